#!/usr/bin/env bash
# Remakes results/starts/ and results/ibfs-640/, the current comparison of the starts.
#
# usage: REMBLAI_DATA=/path/to/data scripts/make-report.sh
#
# Times go into these reports, so run nothing else meanwhile.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

work=$(mktemp -d results/.new-XXXXXX)
trap 'rm -r "$work"' EXIT

for campaign in starts ibfs-640; do
    cargo run --quiet --release --locked -- bench run "$campaign" --out "$work/$campaign"
    mkdir -p "results/$campaign"
    mv "$work/$campaign"/{manifest.json,runs.jsonl,report.html} "results/$campaign/"
done
