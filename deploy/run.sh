#!/usr/bin/env bash
# Installs what is missing, builds, and runs psychrod until Ctrl-C. Arguments go to psychrod.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
install_missing "${BUILD_PACKAGES[@]}"
command -v curl >/dev/null || install_missing curl
TARGET=psychrod build_in build
exec build/psychrod "$@"
