#!/usr/bin/env bash
# Tries the A/B gate at its default settings, each time with another seed. It must pass a program
# against itself 20 times in 20, and fail it 20 times in 20 once steal.c has slowed it by 15%.
#
# usage: scripts/ab-trial/run.sh [PROGRAM]     (default: a fresh dev build; needs Linux and cc)
set -euo pipefail

trials=20
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
if (($# == 0)); then
    cargo build --locked --manifest-path "$here/../../Cargo.toml"
    set -- "${CARGO_TARGET_DIR:-$here/../../target}/debug/remblai"
fi
program=$(realpath "$1")

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cc -O2 -shared -fPIC -o "$work/steal.so" "$here/steal.c" -lrt
printf '#!/usr/bin/env bash\nLD_PRELOAD=%q exec %q "$@"\n' "$work/steal.so" "$program" >"$work/slowed"
chmod +x "$work/slowed"

# usage: try LABEL NEW_PROGRAM VERDICT
try() {
    local seed right=0 ratios=()
    for ((seed = 1; seed <= trials; seed++)); do
        "$program" bench ab "$here/campaign.toml" "$program" "$2" --seed "$seed" >"$work/out" ||
            (($? == 1))
        grep -Eq "^Gate +$3\$" "$work/out" && right=$((right + 1))
        ratios+=("$(awk '/^All cases/ { print $7 }' "$work/out")")
    done
    mapfile -t ratios < <(printf '%s\n' "${ratios[@]}" | sort -n)
    echo "$1: $3 $right times in $trials; new/base from ${ratios[0]} to ${ratios[-1]}"
    ((right == trials)) || status=1
}

status=0
try "same program" "$program" passed
try "slowed by 15%" "$work/slowed" "failed: slower"
exit "$status"
