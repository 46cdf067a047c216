#!/usr/bin/env bash
# Runs the spreadsheet recipe in LibreOffice Calc and the flow in Node-RED, against build/psychrod on loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
install_missing "${BUILD_PACKAGES[@]}" libreoffice-calc-nogui
install_node_tools
npm install --prefix build-clients --ignore-scripts --no-audit --no-fund --loglevel error node-red@4.0.9
TARGET=psychrod build_in build
node --test tests/clients/recipes.test.js
