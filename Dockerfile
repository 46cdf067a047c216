# Any Debian or Ubuntu image will do as the base.
ARG BASE=debian:bookworm-slim

FROM ${BASE} AS build
WORKDIR /source
COPY deploy/packages.sh deploy/
RUN bash -c 'set -e; source deploy/packages.sh; install_missing "${BUILD_PACKAGES[@]}" "${PACKAGING_PACKAGES[@]}"'
COPY . .
RUN cmake -S . -B build -DPSYCHRO_TESTS=OFF && cmake --build build --parallel "$(nproc)" --target package

FROM ${BASE}
COPY --from=build /source/build/psychrod_*.deb /tmp/
RUN apt-get update -qq \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends /tmp/psychrod_*.deb \
    && rm -rf /tmp/psychrod_*.deb /var/lib/apt/lists/* /var/cache/apt/archives/*.deb

# The service writes no file, so run it with --read-only.
USER 65532:65532
ENV PSYCHRO_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=2s CMD ["psychrod", "--probe"]
ENTRYPOINT ["psychrod"]
