#!/usr/bin/env bash
# As root: installs the .deb in a bare root, boots that under systemd-nspawn, and tries the unit as the docs describe
# it. It uses the host's network and binds to loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
# shellcheck source=deploy/checks.sh
source deploy/checks.sh
install_missing "${BUILD_PACKAGES[@]}" "${PACKAGING_PACKAGES[@]}" systemd-container
work=$(mktemp -d)
root=$work/root
machine=
blocker=

clean_up() {
  [[ -z $blocker ]] || kill "$blocker"
  [[ -z $machine ]] || { kill "$machine" && wait "$machine"; } || true
  rm -rf --one-file-system "$work"
}
trap clean_up EXIT

# These options let it run on a host that has no systemd of its own.
spawn=(systemd-nspawn --quiet --register=no --keep-unit --console=pipe --directory "$root")
inside() { nsenter --all --target "$(pgrep --parent "$machine" --exact systemd)" "$@"; }
state() { inside systemctl show --value --property "$1" psychrod; }

await() {
  local tries=0
  until "$@" &>/dev/null; do
    ((tries++ < 60)) || { echo "Gave up on: $*" && inside journalctl --no-pager --unit psychrod && exit 1; }
    sleep 1
  done
}

has_restarted() { (($(state NRestarts) > 5)); }
has_failed() { [[ $(state ActiveState) == failed ]]; }

TARGET=package build_in "$work/build" -DPSYCHRO_TESTS=OFF >/dev/null
mkdir "$root"
bootstrap_root "$root"
cp "$work"/build/psychrod_*.deb "$root/psychrod.deb"
"${spawn[@]}" sh -ec 'apt-get update -qq; apt-get install -y -qq --no-install-recommends systemd dbus /psychrod.deb' >/dev/null
printf 'PSYCHRO_PORT=%s\n' "$PORT" >"$root/etc/default/psychrod"
echo s3cret | install -D -m 600 /dev/stdin "$root/etc/psychrod/api-key"
# shellcheck disable=SC2016
sed -n '/^```ini/,/^```$/{/^```/d;/tls/d;p}' docs/deployment.md | install -D -m 644 /dev/stdin "$root/etc/systemd/system/psychrod.service.d/override.conf"
"${spawn[@]}" --boot &>"$work/console" &
machine=$!
await inside systemctl start basic.target

echo "While its port is taken, the unit keeps trying, past systemd's usual five starts."
"$work/build/psychrod" --port "$PORT" 2>/dev/null &
blocker=$!
ask "127.0.0.1:$PORT/healthz"
inside systemctl start psychrod
await has_restarted
kill "$blocker" && wait "$blocker"
blocker=

echo "It then serves as a dynamic user, with a key that only root can read, and outlives a reload."
check_service --header 'X-API-Key: s3cret'
[[ $(curl -s --noproxy '*' -o /dev/null -w '%{http_code}' "127.0.0.1:$PORT/models") == 401 ]]
process=$(state MainPID)
[[ $(inside stat -c %u "/proc/$process") != 0 ]]
inside systemctl reload psychrod
check_service --header 'X-API-Key: s3cret'
[[ $(state MainPID) == "$process" ]]

echo "It stops cleanly, and a bad setting is not tried again."
inside systemctl stop psychrod
[[ $(state Result) == success ]]
echo PSYCHRO_THREADS=none >>"$root/etc/default/psychrod"
inside systemctl start psychrod || true
await has_failed
echo "The unit works."
