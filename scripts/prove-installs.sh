#!/usr/bin/env bash
# Installs the last commit in each of three ways, and uses each install outside the checkout.
#
# usage: scripts/prove-installs.sh [git] [crates] [wheel]     (default: all three)
#
# PROFILE is cargo's profile: release, or dev for a quicker proof. All builds share
# $CARGO_TARGET_DIR, by default target/installs.
set -euo pipefail

repository=$(cd "$(dirname "$0")/.." && pwd)
profile=${PROFILE:-release}
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$repository/target/installs}
unset REMBLAI_PEERS
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "error: $1" >&2
    exit 1
}

# Whatever is not committed, or is read from the source at run time, must make the proof fail.
fresh_clone() {
    rm -rf "$work/source"
    git clone --quiet "$repository" "$work/source"
}

use_binary() (
    rm -rf "$work/source" "$work/unpacked"
    cd "$(mktemp -d "$work/use-XXXX")"
    remblai=$1/bin/remblai
    "$remblai" bench run
    [[ -s bench-results/quick/report.html ]] || fail "bench run wrote no report"
    "$remblai" generate uniform --size 50x60 --out problem.npz >/dev/null
    "$remblai" solve problem.npz --out answer.json >/dev/null
    "$remblai" verify problem.npz answer.json
    [[ $("$remblai" completions bash) == *install-peers* ]] || fail "the completions lack a command"
    [[ $("$remblai" bench install-peers none 2>&1) == *"choose from lemon"* ]] ||
        fail "the peers' installer did not run"
)

prove_git() {
    fresh_clone
    cargo install --locked --profile "$profile" --root "$work/git" --git "file://$work/source" remblai-cli
    use_binary "$work/git"
}

prove_crates() {
    local packages=$CARGO_TARGET_DIR/package patches=() crate
    fresh_clone
    rm -f "$packages"/*.crate
    # The install below compiles every packaged crate, which is all that cargo's own check does.
    (cd "$work/source" && cargo package --workspace --locked --no-verify)
    mkdir "$work/unpacked"
    for crate in "$packages"/*.crate; do
        tar -xmzf "$crate" -C "$work/unpacked"
    done
    # The unpacked crates stand in for their releases in a registry.
    for crate in "$work"/unpacked/*; do
        [[ -s $crate/LICENSE-MIT && -s $crate/LICENSE-APACHE && -s $crate/README.md ]] ||
            fail "${crate##*/} lacks a licence or the README"
        local name=${crate##*/}
        [[ $name == remblai-cli-* ]] || patches+=(--config "patch.crates-io.${name%-*}.path='$crate'")
    done
    rm -rf "$work/source"
    cargo install --profile "$profile" --root "$work/crates" --path "$work"/unpacked/remblai-cli-* "${patches[@]}"
    use_binary "$work/crates"
}

prove_wheel() {
    local python=$work/venv/bin/python
    fresh_clone
    python3 -m venv "$work/venv"
    MATURIN_PEP517_ARGS="--profile $profile" \
        "$python" -m pip wheel --quiet --no-deps --wheel-dir "$work/wheels" "$work/source/crates/remblai-py"
    rm -rf "$work/source"
    "$python" -m pip install --quiet "$work"/wheels/*.whl
    "$python" -I -c '
import remblai
cost = remblai.emd2([7, 9, 18], [5, 8, 7, 14], [[19, 30, 50, 10], [70, 30, 40, 60], [40, 8, 70, 20]])
assert cost == 743, cost'
}

cd "$work"
(($#)) || set -- git crates wheel
for way; do
    [[ $way =~ ^(git|crates|wheel)$ ]] || fail "choose from git, crates and wheel, not \"$way\""
    "prove_$way"
    echo "proved: $way"
done
