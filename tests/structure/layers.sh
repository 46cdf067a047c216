#!/usr/bin/env bash
# Usage: tests/structure/layers.sh BUILD-DIRECTORY
# Fails on an include that points upward or sideways, and on a circle of calls between files of core or api.
set -euo pipefail
build=$(realpath "$1")
cd "$(dirname "$0")/../.."

# A folder may include itself and the folders of a lower level. docs/architecture.md shows the same order.
declare -A level=(
  [core/include]=0 [core/numeric]=1 [core/water]=2 [core/fluids]=2 [core/models]=3 [core/estimates]=4 [core/fast]=5
  [core/solve]=6 [core/process]=7 [core/zones]=7 [api/base]=8 [api/quantities]=9 [api/request]=10 [api/reply]=11
  [api/chart]=12 [api/exercise]=12 [api/table/words]=12 [api/table/rules]=12 [api/table/grid]=13
  [api/table/layout]=14 [api/table/options]=15 [api/table/profile]=16 [api/table/choice]=17 [api/table]=18
  [api/table/rows]=19 [api/table/report]=20 [api/summary]=21 [api/routes]=22 [server]=23
)
declare -A foreign=([core]='jansson|microhttpd|curl/|stdio' [api]='microhttpd|curl/|sys/socket')
faults=0

complain() {
  echo "$1"
  faults=$((faults + 1))
}

folder_of() {
  case $1 in
  server/*) echo server ;;
  api/table/*) dirname "$1" ;;
  *) cut -d/ -f1-2 <<<"$1" ;;
  esac
}

# Usage: check_include FILE HEADER. Outside core, only its public headers can be found.
check_include() {
  local from to root
  from=$(folder_of "$1")
  for root in "${1%%/*}" api core/include ''; do
    [[ ! -f $root/$2 ]] || break
  done
  [[ -n $root && $2 != *..* ]] || { complain "$1 includes $2, which is out of its reach" && return; }
  to=$(folder_of "$root/$2")
  [[ -v level[$from] && -v level[$to] ]] || { complain "$1 includes $2: give both folders a level" && return; }
  [[ $from == "$to" ]] || ((level[$to] < level[$from])) || complain "$1 includes $2, which is not below it"
}

# A generator is a program of its own, and may use all of its part.
while IFS=: read -r file line; do
  header=${line#*\"}
  check_include "$file" "${header%\"*}"
done < <(grep -r --include='*.[ch]' --exclude-dir=generate '^#include "' core api server)

for part in core api; do
  if grep -rE --include='*.[ch]' --exclude-dir=generate "^#include <(${foreign[$part]})" "$part"; then
    complain "$part may not use those libraries"
  fi
done

# An old build directory keeps the objects of sources that have gone.
objects() {
  for source in core/*/*.c; do echo "$build/core/CMakeFiles/psychro_objects.dir/${source#*/}.o"; done
  for source in api/*/*.c api/table/*/*.c; do echo "$build/api/CMakeFiles/psychro_api.dir/${source#*/}.o"; done
}

# Prints "user definer" for each name that one object file takes from another.
calls() {
  objects | xargs -d '\n' nm -A -g -P |
    awk '{ sub(/.*\.dir\//, "", $1) }
         $3 == "U" { users[$2] = users[$2] " " $1 }
         $3 ~ /^[TDRB]$/ { definer[$2] = $1 }
         END { for (name in definer) for (i = split(users[name], user, " "); i > 0; i--) print user[i], definer[name] }'
}
[[ -n $(calls) ]] || complain "There are no object files in $build"
calls | tsort >/dev/null || complain "Those files call each other in a circle"

((faults == 0))
