#!/usr/bin/env bash
# Usage: tests/structure/exports.sh STATIC-LIBRARY SHARED-LIBRARY
# Both export the functions that the public headers declare, and nothing else.
set -euo pipefail
headers=$(dirname "$0")/../../core/include/psychro

declared() { cat "$headers"/*.h | tr -d '\n' | grep -oE 'PSYCHRO_API [a-z][^(]*\(' | grep -oE '\w+\($' | grep '^psychro_' | tr -d '(' | sort; }
exported() { nm --extern-only --defined-only -P "$@" | awk 'NF > 1 { print $1 }' | sort; }

[[ -n $(declared) ]]
diff <(declared) <(exported "$1")
diff <(declared) <(exported --dynamic "$2")
