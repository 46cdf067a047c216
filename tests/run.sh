#!/usr/bin/env bash
# Installs what is missing, builds, and runs the C tests. Arguments go to ctest.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
install_missing "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
build_in build
cd build
ctest --output-on-failure --no-tests=error --parallel "$(nproc)" "$@"
