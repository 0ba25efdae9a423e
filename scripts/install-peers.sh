#!/usr/bin/env bash
# Installs the solvers that remblai is compared with. Running it again refreshes the adapters.
#
# usage: scripts/install-peers.sh [PEER...]     (default: every peer)
#
# Everything goes under $REMBLAI_PEERS, or .peers/ in the repository. Peer NAME becomes the command
# bin/NAME there, which follows the protocol of docs/peers.md. It appears only once it is complete.
set -euo pipefail

known=(lemon pot ortools highs highs-simplex highs-ipm scipy lap lapx numpy)
highspy='highspy==1.16.1'

repository=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# `remblai bench install-peers` runs a copy of this script, with the adapters beside it.
adapters=${REMBLAI_ADAPTERS:-$repository/bench-suite/peers}
peers=${REMBLAI_PEERS:-$repository/.peers}

fail() {
    echo "error: $1" >&2
    exit 2
}

install_lemon() {
    local compiler=${CXX:-g++}
    echo '#include <lemon/config.h>' | "$compiler" -E -x c++ - >/dev/null 2>&1 ||
        fail "lemon needs a C++ compiler and LEMON's headers: apt-get install g++ liblemon-dev"
    # C++20 removed allocator members that LEMON 1.3.1 uses.
    "$compiler" -std=c++17 -O3 -march=native -DNDEBUG "$adapters/lemon.cpp" -o "$peers/bin/lemon.new"
}

install_pot() {
    python_peer pot pot_adapter.py 'POT==0.9.7.post1'
}

install_ortools() {
    python_peer ortools ortools_adapter.py 'ortools==9.15.6755'
}

install_highs() {
    python_peer highs highs_adapter.py "$highspy"
}

install_highs_simplex() {
    python_peer highs-simplex highs_adapter.py "$highspy" simplex
}

install_highs_ipm() {
    python_peer highs-ipm highs_adapter.py "$highspy" ipm
}

install_numpy() {
    python_peer numpy numpy_adapter.py 'numpy==2.4.6'
}

install_scipy() {
    python_peer scipy scipy_adapter.py 'scipy==1.17.1'
}

install_lap() {
    python_peer lap lap_adapter.py 'lap==0.5.13'
}

# A fork of lap, which is imported under the same name.
install_lapx() {
    python_peer lapx lap_adapter.py 'lapx==0.11.1'
}

# python_peer NAME ADAPTER REQUIREMENT [ARGUMENT]: each has its own environment, so that packages cannot clash.
python_peer() {
    local name=$1 adapter=$2 requirement=$3 argument=${4:+ $4} home=$peers/$1
    "$home/bin/python" -m pip --version >/dev/null 2>&1 || python3 -m venv "$home" ||
        fail "$name needs Python with venv: apt-get install python3-venv"
    "$home/bin/python" -m pip install --quiet --disable-pip-version-check "$requirement"
    cp "$adapters/protocol.py" "$adapters/tables.py" "$adapters/$adapter" "$home/"
    cat >"$peers/bin/$name.new" <<LAUNCHER
#!/bin/sh
home=\$(dirname "\$0")/../$name
exec "\$home/bin/python" "\$home/$adapter"$argument "\$@"
LAUNCHER
    chmod +x "$peers/bin/$name.new"
}

(($#)) || set -- "${known[@]}"
for name; do
    [[ $name != *" "* && " ${known[*]} " == *" $name "* ]] ||
        fail "unknown peer \"$name\"; choose from ${known[*]}"
done
mkdir -p "$peers/bin"
for name; do
    "install_${name//-/_}"
    mv "$peers/bin/$name.new" "$peers/bin/$name"
    echo "installed $peers/bin/$name"
done
