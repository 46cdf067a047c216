#!/usr/bin/env bash
# Usage: deploy/image_root.sh BINARY DIRECTORY
# Fills the directory with all that the image holds: psychrod, its libraries, their licences, and the C library's
# modules for the encodings that it reads.
set -euo pipefail
binary=$(realpath "$1")
root=$(realpath -m "$2")
cd "$(dirname "$0")/.."

# The names are those in the source. The loader tells which modules iconv needs for each.
conversion_modules() {
  local name
  grep -ohE '"[A-Z][A-Za-z0-9-]+"' api/table/grid/encoding.c api/base/decode.[ch] | tr -d '"' | while read -r name; do
    { LD_DEBUG=files iconv -f "$name" -t UTF-8 </dev/null 2>&1 || true; } | sed -n 's|.*calling init: \(.*/gconv/.*\)|\1|p'
  done | sort -u
}

# dpkg may know a library under /lib or under /usr/lib.
package_of() {
  { dpkg-query --search "*/$(basename "$(realpath "$1")")" || true; } | sed -n '1s/[:,].*//p'
}

mapfile -t modules < <(conversion_modules)
mapfile -t libraries < <(ldd "$binary" | grep -oE '/[^ ]+')
install -D --strip "$binary" "$root/usr/bin/psychrod"
install -D -m 644 LICENSE "$root/usr/share/doc/psychrod/copyright"
cp --parents --dereference "${libraries[@]}" "${modules[@]}" "$(dirname "${modules[0]}")/gconv-modules.cache" "$root"

# Scanners for known flaws read the packages' versions from status.d.
mkdir -p "$root/var/lib/dpkg/status.d"
for library in "${libraries[@]}"; do
  package=$(package_of "$library")
  dpkg-query --status "$package" >"$root/var/lib/dpkg/status.d/$package"
  [[ ! -f /usr/share/doc/$package/copyright ]] || cp --parents --dereference "/usr/share/doc/$package/copyright" "$root"
done
