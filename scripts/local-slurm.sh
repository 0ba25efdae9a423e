#!/usr/bin/env bash
# Runs a campaign through a real one-node Slurm, kills one task on the way, and checks that the rows
# are those of a plain run. Then checks that a killed or interrupted submitter leaves the queue right.
#
# usage: scripts/local-slurm.sh [REMBLAI]     (default: target/release/remblai)
#
# Needs root, and on Debian or Ubuntu:
#     apt-get install slurmctld slurmd slurm-client munge iproute2 jq
#
# The cluster has network and process namespaces of its own, and its state in a temporary folder. It
# sees only loopback, and when this script ends the kernel ends whatever it started, and nothing else.
set -euo pipefail

shards=3
victim=2
patience_seconds=120

fail() {
    echo "error: $1" >&2
    exit "${2:-1}"
}

# await WHAT COMMAND...
await() {
    local deadline=$((SECONDS + patience_seconds))
    until "${@:2}"; do
        ((SECONDS < deadline)) || fail "gave up waiting for $1"
        sleep 0.1
    done
}

enter_namespaces() {
    local tool
    for tool in slurmctld slurmd sbatch munged ip jq unshare; do
        command -v "$tool" >/dev/null ||
            fail "$tool is missing: apt-get install slurmctld slurmd slurm-client munge iproute2 jq" 2
    done
    ((EUID == 0)) || fail "namespaces and slurmd need root" 2
    [[ -x $1 ]] || fail "there is no $1: cargo build --release" 2
    state=$(mktemp -d)
    trap 'rm -rf "$state"' EXIT
    unshare --net --pid --mount-proc --kill-child \
        "$BASH" "${BASH_SOURCE[0]}" --inside "$(realpath "$1")" "$state"
}

node_is_idle() {
    [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]
}

start_cluster() {
    ip link set lo up
    # With 127.0.0.1 alone, Slurm resolves no address.
    ip address add 127.0.0.2/8 dev lo
    mkdir controller node
    (umask 077 && head -c 128 /dev/urandom >munge.key)
    export SLURM_CONF=$PWD/slurm.conf
    cat >"$SLURM_CONF" <<END
ClusterName=local
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$PWD/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$PWD/controller
SlurmdSpoolDir=$PWD/node
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
SlurmctldLogFile=$PWD/slurmctld.log
SlurmdLogFile=$PWD/slurmd.log
NodeName=n1 NodeAddr=127.0.0.1 CPUs=$shards
PartitionName=trial Nodes=n1 Default=YES State=UP
END
    munged --foreground --force --key-file="$PWD/munge.key" --socket="$PWD/munge.socket" \
        --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" &>munged.out &
    await munged test -S munge.socket
    slurmctld -D &>slurmctld.out &
    slurmd -D -N n1 &>slurmd.out &
    await "the node" node_is_idle
    echo "$(sinfo --version) is up"
}

rows() {
    jq --compact-output 'del(.nanoseconds, .start_nanoseconds, .peak_memory_bytes)' "$1/runs.jsonl"
}

expect_plain_rows() {
    diff <(rows plain) <(rows "$1") || fail "the rows of $1 are not those of the plain run"
    [[ -s $1/report.html ]] || fail "$1 has no report"
}

queued_jobs() {
    squeue --noheader --format=%F | sort -u
}

# submit FOLDER [OPTION...], in the background
submit() {
    : >submitter.log
    "$remblai" bench run campaign.toml --out "$1" --executor slurm --shards "$shards" "${@:2}" \
        >/dev/null 2>submitter.log &
    submitter=$!
}

expect_exit() {
    local status=0
    wait "$submitter" || status=$?
    cat submitter.log
    ((status == $1)) || fail "the submitter ended with status $status, not $1"
}

try_killed_task() {
    # The name has what a shell or Slurm's file name patterns would otherwise interpret.
    local out="it's 100%j \$HOME"
    local runs=$out/shards/$victim/runs.jsonl
    submit "$out" --sbatch-option=--time=5
    await "a row from shard $victim" test -s "$runs"
    scancel --full --signal=KILL "$(queued_jobs)_$victim"
    echo "killed task $victim after $(wc -l <"$runs") rows"
    expect_exit 0
    grep -q "submitted shard $victim of" submitter.log || fail "shard $victim was not resubmitted alone"
    expect_plain_rows "$out"
    echo "ok: after a killed task, the $(rows plain | wc -l) rows are those of the plain run"
}

try_killed_submitter() {
    local out='back\slash' job
    submit "$out" --sbatch-option=--hold
    await "the job" grep -q 'submitted shard' submitter.log
    job=$(queued_jobs)
    kill -KILL "$submitter"
    wait "$submitter" 2>/dev/null || true
    submit "$out"
    await "the second submitter" grep -q waiting submitter.log
    scontrol release "$job"
    expect_exit 0
    if grep -q 'submitted shard' submitter.log; then fail "the job was doubled"; fi
    expect_plain_rows "$out"
    echo "ok: a second submitter took over job $job"
}

try_interrupt() {
    local bystander
    bystander=$(sbatch --parsable --hold --output=/dev/null --wrap=true)
    submit interrupted --sbatch-option=--hold
    await "the job" grep -q 'submitted shard' submitter.log
    kill -INT "$submitter"
    expect_exit 130
    [[ $(queued_jobs) == "$bystander" ]] || fail "Ctrl-C must cancel its own job and no other"
    echo "ok: Ctrl-C cancelled its own job and no other"
}

PATH=$PATH:/usr/sbin:/sbin
if [[ ${1:-} != --inside ]]; then
    enter_namespaces "${1:-$(dirname "${BASH_SOURCE[0]}")/../target/release/remblai}"
    exit
fi

remblai=$2
cd "$3"
# The first process of a namespace gets only the signals that it handles.
trap 'exit 130' INT TERM
# Settings meant for a real cluster must not reach this one.
unset "${!SLURM_@}" "${!SBATCH_@}" "${!SQUEUE_@}" "${!SCANCEL_@}" "${!SINFO_@}"
start_cluster
cat >campaign.toml <<'END'
name = "slurm-trial"
seed = 1
repeats = 3

[[instances]]
family = "uniform"
sizes = ["50x50", "200x200"]
count = 5

[[solvers]]
method = "modi"
starts = ["northwest", "least-cost", "vogel", "berka"]
END
"$remblai" bench run campaign.toml --out plain >/dev/null
try_killed_task
try_killed_submitter
try_interrupt
