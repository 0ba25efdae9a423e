#!/usr/bin/env bash
# Measures the targets of docs/speed.md, and prints their tables as Markdown.
#
# usage: REMBLAI_DATA=/path/to/data scripts/measure-speed.sh [NAME...]     (default: every name)
#
# Each campaign's whole report replaces bench-results/speed/NAME/. $REMBLAI names a binary to measure
# in the campaigns instead of a new release build. Run nothing else meanwhile.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

known=(headline sizes hard threads assignment real-costs scaling grids passes tables lad rounding)

remblai() {
    if [[ ${REMBLAI:-} ]]; then
        "$REMBLAI" "$@"
    else
        cargo run --quiet --release --locked -- "$@"
    fi
}

# campaign NAME PATTERN: prints the report's caveats and failures, and the tables whose captions match.
campaign() {
    local folder=bench-results/speed/$1
    rm -rf "$folder"
    remblai bench run "$1" --out "$folder" >/dev/null
    awk -v wanted="$2" '
        BEGIN { RS = ""; ORS = "\n\n" }
        /^## / { is_failures = $0 == "## Failures" }
        match($0, /- Not installed[^\n]*/) { print substr($0, RSTART, RLENGTH) }
        /^\|/ && (is_failures || caption ~ wanted) { print caption; print }
        { caption = $0 }
    ' "$folder/report.md"
}

measure() {
    local times='^Time to the optimum in milliseconds' peers='^The fastest peer'
    case $1 in
    passes | lad | rounding) cargo bench --quiet --locked --workspace --bench "$1" && echo ;;
    sizes) campaign "$1" "$peers.*geometric mean for each" ;;
    threads | real-costs | grids) campaign "$1" "$times|^The time (on one thread|with real costs)" ;;
    scaling) campaign "$1" "$times|^The exponent" ;;
    *) campaign "$1" "$times|$peers" ;;
    esac
}

(($#)) || set -- "${known[@]}"
for name; do
    [[ $name != *" "* && " ${known[*]} " == *" $name "* ]] || {
        echo "error: unknown name \"$name\"; choose from ${known[*]}" >&2
        exit 2
    }
done
for name; do
    if [[ -z ${REMBLAI_DATA:-} && ($name == grids || $name == lad) ]]; then
        echo "note: skipping $name: REMBLAI_DATA is not set" >&2
        continue
    fi
    printf '## %s\n\n' "$name"
    measure "$name"
done
