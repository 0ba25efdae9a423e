#!/usr/bin/env bash
# Fuzzes the readers, starting from the repository's own samples. Needs cargo-fuzz, a C++ compiler and python3.
#
# usage: fuzz/run.sh [TARGET...]     (default: every target, for $FUZZ_SECONDS or 45 s each)
#
# The readers have no unsafe code, so no sanitizer is used and stable Rust will do. A failing input
# is saved under fuzz/artifacts/.
set -euo pipefail
cd "$(dirname "$0")"

samples=../crates/remblai-io/tests/files

seed() {
    case $1 in
    problem) cp seeds/* $samples/*.* "$2" ;;
    table) cp ../examples/*.csv $samples/*.* "$2" ;;
    campaign) cp ../bench-suite/campaigns/*.toml ../examples/heuristic/campaign.toml "$2" ;;
    array) for archive in "$samples"/*.npz; do python3 -m zipfile -e "$archive" "$2/${archive##*/}"; done ;;
    results)
        python3 - ../results/baseline >"$2/baseline" <<'PYTHON'
import json, sys
manifest = json.load(open(f"{sys.argv[1]}/manifest.json"))
manifest["instances"] = manifest["instances"][:1]
runs = [line for line in open(f"{sys.argv[1]}/runs.jsonl") if json.loads(line)["instance"] == manifest["instances"][0]["name"]]
sys.stdout.write(json.dumps(manifest) + "\0" + "".join(runs[:4]))
PYTHON
        ;;
    *) echo "error: there is no target $1" >&2 && exit 2 ;;
    esac
}

(($#)) || set -- array campaign results problem table
for target; do
    mkdir -p "corpus/$target"
    seed "$target" "corpus/$target"
    cargo fuzz run --dev --sanitizer none "$target" -- \
        -max_total_time="${FUZZ_SECONDS:-45}" -timeout=10 -rss_limit_mb=1000 -max_len=16384
done
