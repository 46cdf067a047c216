#!/usr/bin/env bash
# Cross-builds everything for aarch64, and runs the core's and the API's tests and the service under qemu-user.
# The ARM libraries are unpacked into build-arm, and not installed. It needs a mirror that has arm64, as Debian's do.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
# shellcheck source=deploy/checks.sh
source deploy/checks.sh
install_missing make cmake pkg-config gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
sysroot=$PWD/build-arm/sysroot

make_sysroot() {
  local state=$PWD/build-arm/apt package libraries=()
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User=root
    -o "Dir::State=$state" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state" -o "Dir::Cache::archives=$state/archives")
  mkdir -p "$state/lists/partial" "$state/archives/partial" "$sysroot"
  touch "$state/status"
  for package in "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"; do
    [[ $package != *-dev ]] || libraries+=("$package")
  done
  "${apt[@]}" update
  "${apt[@]}" install -y --download-only --no-install-recommends "${libraries[@]}"
  for package in "$state"/archives/*.deb; do
    dpkg-deb --extract "$package" "$sysroot"
  done
  # An absolute link would lead out of the sysroot.
  find "$sysroot" -type l -lname '/*' -exec sh -c 'ln -sfn "$1$(readlink "$2")" "$2"' - "$sysroot" {} \;
  touch "$sysroot/complete"
}

[[ -f $sysroot/complete ]] || make_sysroot
export PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$sysroot/usr/lib/aarch64-linux-gnu/pkgconfig:$sysroot/usr/share/pkgconfig
export QEMU_LD_PREFIX=$sysroot
build_in build-arm -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc \
  "-DCMAKE_SYSROOT=$sysroot" -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64 -DPSYCHRO_WERROR=ON
(cd build-arm && ctest --output-on-failure --no-tests=error --parallel "$(nproc)" -R '^(core|api)_')

qemu-aarch64 build-arm/psychrod --port "$PORT" &
trap 'kill $!' EXIT
check_service
echo "It works on aarch64."
