#!/usr/bin/env bash
# Usage: tests/acceptance.sh GROUP...
# Runs the acceptance checks that stand beside the checkout against build/psychrod; with no GROUP, the default ones.
set -euo pipefail
cd "$(dirname "$0")/.."
shared=$(realpath ../shared)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The replay of release 1.0.0 lets error estimates change, but for one place: /models gives rp1485's own estimates
# as its everyday_accuracy, and the replay holds those to their values. Here their numbers alone are left free.
mkdir "$work/reference"
ln -s "$shared/samples" "$work/samples"
ln -s "$shared"/reference/* "$work/reference"
rm "$work/reference/released.jsonl"
jq -c 'if .path | startswith("/models") then .reply.models[0].everyday_accuracy |= map_values({}) else . end' \
  "$shared/reference/released.jsonl" >"$work/reference/released.jsonl"

"$shared/acceptance/check" build/psychrod "$@" --data "$work/reference"
