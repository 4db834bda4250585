#!/usr/bin/env bash
# Renders a map for each settings file, and holds its metrics against the baseline beside it.
#
#   examples/batch.sh out examples/maps/*.toml
#
# NAME.toml gives out/NAME.png, .pdf, .html and .json. If there is a NAME.baseline.json, the script
# ends with status 3 when a metric is over 10% worse. To accept a change, copy out/NAME.json there.
set -euo pipefail

if [ $# -lt 2 ]; then
    echo "usage: $0 FOLDER SETTINGS.toml..." >&2
    exit 2
fi
folder=$1
shift
mkdir -p "$folder"

status=0
for settings in "$@"; do
    out=$folder/$(basename "$settings" .toml)
    echo "== $settings"
    geocloud render --settings "$settings" --json -o "$out.png" -o "$out.pdf" -o "$out.html" >"$out.json"

    baseline=${settings%.toml}.baseline.json
    if [ -e "$baseline" ]; then
        # Figures that are near 0 need an absolute tolerance.
        geocloud check "$baseline" "$out.json" --tolerance 10% \
            --tolerance size_error=0.01 --tolerance center_error_px=5 --tolerance misplaced=0.01 || status=$?
    fi
done
exit "$status"
