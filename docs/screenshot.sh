#!/usr/bin/env bash
# Remakes docs/report.png, the README's picture. It needs Chromium, on the PATH or in $CHROMIUM.
set -euo pipefail
cd "$(dirname "$0")/.."

bin/wattspan sweep jobs/front.yaml --out results/front >/dev/null
profile=$(mktemp -d)
trap 'rm -rf "$profile"' EXIT
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --hide-scrollbars --user-data-dir="$profile")
# Chromium's sandbox does not start as root.
((EUID == 0)) && flags+=(--no-sandbox)
"${CHROMIUM:-chromium}" "${flags[@]}" --window-size=1400,1200 --timeout=5000 \
  --screenshot=docs/report.png "file://$PWD/results/front/report.html"
