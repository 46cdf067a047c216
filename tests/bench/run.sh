#!/usr/bin/env bash
# Usage: tests/bench/run.sh [--psychrolib LIB] [--coolprop LIB]
# Times the library, then the service against nginx and Node. About a minute, on loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
install_missing "${BUILD_PACKAGES[@]}" wrk nginx curl util-linux
install_node_tools
build_in build
build/psychro-bench "$@"
node tests/bench/http.js
