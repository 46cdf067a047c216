#!/usr/bin/env bash
# Usage, as root: tests/deploy/podman.sh run|kube
# Runs the image that deploy/container.sh built under podman and crun: by itself, or from the Kubernetes file.
# Both use the host's network and bind to loopback.
set -euo pipefail
cd "$(dirname "$0")/../.."
# shellcheck source=deploy/packages.sh
source deploy/packages.sh
# shellcheck source=deploy/checks.sh
source deploy/checks.sh
install_missing podman crun catatonit
work=$(mktemp -d)

engine() { podman --storage-driver vfs --runtime crun "$@"; }

run_image() {
  trap 'engine rm -f psychrod-test >/dev/null; rm -rf "$work"' EXIT
  engine run -d --name psychrod-test --pull never --network host --read-only --cap-drop ALL "$IMAGE" --host 127.0.0.1 --port "$PORT"
  check_service
  engine healthcheck run psychrod-test
  engine stop psychrod-test
  [[ $(engine wait psychrod-test) == 0 ]]
}

# podman knows only the Deployment, the file's first document, and maps no ports on the host's network.
run_kube() {
  sed -e '/^---/,$d' -e '/ports:/d;/containerPort/d' -e "s/port: http/port: $PORT/" -e "s/^\( *\)env:/&\n\1  - { name: PSYCHRO_HOST, value: 127.0.0.1 }\n\1  - { name: PSYCHRO_PORT, value: \"$PORT\" }/" \
    deploy/kubernetes/psychrod.yaml >"$work/pod.yaml"
  trap 'engine kube down "$work/pod.yaml" >/dev/null; rm -rf "$work"' EXIT
  engine kube play --network host "$work/pod.yaml"
  check_service
}

case ${1:-} in
run) run_image ;;
kube) run_kube ;;
*) echo "Usage: $0 run|kube" >&2 && exit 2 ;;
esac
echo "It works under podman."
