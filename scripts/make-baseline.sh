#!/usr/bin/env bash
# Remakes results/baseline/, to which .ci/run holds every change, from the shipped gate campaign.
#
# usage: scripts/make-baseline.sh
#
# It uses the dev build, as .ci/run does: answers and counts are the same in every profile.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
remblai() { cargo run --quiet --locked --bin remblai -- "$@"; }

remblai bench run gate --out "$work/new" >/dev/null
# Results fail against themselves only if a run is missing, crashed or wrong.
remblai bench compare "$work/new" "$work/new" >"$work/verdict" || {
    cat "$work/verdict"
    exit 1
}
if [[ -e results/baseline/manifest.json ]]; then
    echo "Changes that the new baseline accepts:"
    remblai bench compare results/baseline "$work/new" || (($? == 1))
fi
mkdir -p results/baseline
mv "$work/new/manifest.json" "$work/new/runs.jsonl" results/baseline/
