#!/usr/bin/env bash
# Builds the image psychrod:1.0.0, runs it on loopback with a read-only root, and checks that it answers.
# Uses Docker where there is an engine. Otherwise it uses buildah, on a base made with debootstrap.
# BASE names another base image for Docker; PORT another port than 18080.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
IMAGE=psychrod:1.0.0
PORT=${PORT:-18080}
command -v curl >/dev/null || install_missing curl

# Its arguments are a command that runs a program inside the container.
check_service() {
  local ask=(curl -fsS --noproxy '*' --retry 30 --retry-delay 1 --retry-all-errors --max-time 5)
  "${ask[@]}" "127.0.0.1:$PORT/wetbulb?dry_bulb=25&rh=50" | grep -F '"wet_bulb":17.8835'
  # Windows-1252 needs the C library's conversion modules.
  printf 'Temp \xb0C,RH\n25,50\n' | "${ask[@]}" --data-binary @- "127.0.0.1:$PORT/table" | grep -F ,17.8835
  "$@" psychrod --probe
  [[ $("$@" id -u) != 0 ]]
  { "$@" touch /tmp/written 2>&1 || true; } | grep -F 'Read-only file system'
}

with_docker() {
  docker build ${BASE:+--build-arg "BASE=$BASE"} -t "$IMAGE" .
  container=$(docker run -d --read-only --cap-drop ALL -p "127.0.0.1:$PORT:8080" "$IMAGE")
  trap 'docker rm -f "$container" >/dev/null' EXIT
  check_service docker exec "$container"
  docker stop "$container" >/dev/null
  [[ $(docker wait "$container") == 0 ]]
}

builder() { buildah --storage-driver vfs "$@"; }

make_base() {
  local root base
  root=$(mktemp -d)
  bootstrap_root "$root"
  base=$(builder from scratch)
  builder add --quiet "$base" "$root" /
  builder commit --quiet --rm "$base" psychrod-base
  rm -rf --one-file-system "$root"
}

# buildah has no --read-only, so the container's root is mounted on itself that way. It shares the host's network.
with_buildah() {
  install_missing buildah
  builder inspect --type image psychrod-base &>/dev/null || make_base
  builder bud --isolation chroot --pull-never --format docker --build-arg BASE=psychrod-base -t "$IMAGE" .
  builder inspect --type image --format '{{.Docker.Config.Healthcheck.Test}}' "$IMAGE" | grep -F -- --probe
  container=$(builder from --pull-never "$IMAGE")
  trap 'builder rm "$container" >/dev/null' EXIT
  builder run --isolation chroot "$container" psychrod --version
  local root user
  root=$(builder mount "$container")
  user=$(builder inspect --format '{{.Docker.Config.User}}' "$container")
  # shellcheck disable=SC2016
  local inside=(env PSYCHRO_HOST=127.0.0.1 "PSYCHRO_PORT=$PORT" unshare --mount bash -ec
    'mount --bind -o ro "$1" "$1"; exec chroot "--userspec=$2" "$1" "${@:3}"' - "$root" "$user")
  "${inside[@]}" psychrod &
  server=$!
  trap 'kill "$server" 2>/dev/null || true; builder rm "$container" >/dev/null' EXIT
  check_service "${inside[@]}"
  kill "$server"
  wait "$server"
}

if docker info &>/dev/null; then
  with_docker
elif ((EUID != 0)); then
  as_root env "PORT=$PORT" bash deploy/container.sh
  exit
else
  with_buildah
fi
echo "The image $IMAGE works."
