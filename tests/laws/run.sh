#!/usr/bin/env bash
# Usage: tests/laws/run.sh [ROUNDS [SEED]]. Holds build/psychrod to the laws. ROUNDS multiplies the cases.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
install_missing "${BUILD_PACKAGES[@]}"
install_node_tools
TARGET=psychrod build_in build
LAW_ROUNDS=${1:-1} LAW_SEED=${2:-1} node --test tests/laws/*.test.js
