# Any Debian or Ubuntu image will do to build in. The result holds no shell and no package manager.
ARG BASE=debian:bookworm-slim

FROM ${BASE} AS build
WORKDIR /source
COPY deploy/packages.sh deploy/
RUN bash -c 'set -e; source deploy/packages.sh; install_missing "${BUILD_PACKAGES[@]}"'
COPY . .
RUN cmake -S . -B build -DPSYCHRO_TESTS=OFF \
    && cmake --build build --parallel "$(nproc)" --target psychrod \
    && bash deploy/image_root.sh build/psychrod /image

FROM scratch
COPY --from=build /image /

# The service writes no file, so run it with --read-only.
USER 65532:65532
ENV PATH=/usr/bin PSYCHRO_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=2s CMD ["psychrod", "--probe-running"]
ENTRYPOINT ["psychrod"]
