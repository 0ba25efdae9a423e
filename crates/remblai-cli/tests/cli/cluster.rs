//! Shards merged by hand, and through a mock Slurm whose tasks run inside `sbatch`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

use crate::sandbox::{Sandbox, assert_has};

const CAMPAIGN: &str = r#"
name = "small"
seed = 1
repeats = 2

[[instances]]
family = "uniform"
sizes = ["6x5"]
count = 2

[[instances]]
files = ["classic.csv"]

[[solvers]]
method = "modi"
starts = ["northwest", "vogel"]
"#;

/// The file `hold` keeps the job in the queue, and `lose-I` loses task I once. `busy` fails `squeue` once.
const SBATCH: &str = r#"#!/bin/sh
printf '%s\n' "$@" >arguments
for script; do case $script in --array=*) array=${script#*=};; esac; done
echo "$array" >>submitted
echo '41;cluster'
if [ -e lose-2 ]; then touch busy; fi
if [ -e hold ]; then echo 41 >queue; exit; fi
for range in $(echo "$array" | tr , ' '); do
    for task in $(seq "${range%-*}" "${range#*-}"); do
        rm "lose-$task" 2>/dev/null || [ -e "always-lose-$task" ] ||
            SLURM_ARRAY_TASK_ID=$task sh "$script"
    done
done
exit 0
"#;
const SQUEUE: &str = "#!/bin/sh\nif rm busy; then exit 1; fi\ncat queue\n";
const SCANCEL: &str = "#!/bin/sh\necho \"$@\" >cancelled\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("small.toml", CAMPAIGN);
    sandbox.write("queue", "");
    for (name, script) in [("sbatch", SBATCH), ("squeue", SQUEUE), ("scancel", SCANCEL)] {
        sandbox.write(name, script);
        fs::set_permissions(sandbox.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    sandbox
}

fn two_shards() -> Sandbox {
    let sandbox = sandbox();
    sandbox.run("bench run small.toml --out a --shard 1/2", 0);
    sandbox.run("bench run small.toml --out b --shard 2/2", 0);
    sandbox
}

fn rows_without_times(sandbox: &Sandbox, folder: &str) -> Vec<Value> {
    let row = |line| {
        let mut row: Value = serde_json::from_str(line).unwrap();
        for key in ["nanoseconds", "start_nanoseconds", "peak_memory_bytes"] {
            row[key].take();
        }
        row
    };
    let text = sandbox.read(&format!("{folder}/runs.jsonl"));
    text.lines().map(row).collect()
}

#[track_caller]
fn assert_plain_rows(sandbox: &Sandbox, folder: &str) {
    sandbox.run("bench run small.toml --out plain", 0);
    let plain = rows_without_times(sandbox, "plain");
    assert_eq!(plain.len(), 12);
    assert_eq!(rows_without_times(sandbox, folder), plain);
    assert!(sandbox.path(folder).join("report.html").exists());
}

fn edit(sandbox: &Sandbox, file: &str, from: &str, to: &str) {
    let text = sandbox.read(file);
    assert_has(&text, from);
    sandbox.write(file, &text.replacen(from, to, 1));
}

fn submitter(sandbox: &Sandbox, out: &str, options: &str) -> Command {
    let mut command = sandbox.command(&format!("bench run small.toml --executor slurm {options}"));
    let path = std::env::var("PATH").unwrap();
    command.args(["--out", out]);
    command.env("PATH", format!("{}:{path}", sandbox.path("").display()));
    command
}

#[track_caller]
fn finish(mut command: Command, status: i32) -> String {
    let output = command.output().unwrap();
    let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{said}");
    said
}

fn start_until(mut command: Command, word: &str) -> Child {
    command.stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains(word)));
    child
}

#[test]
fn merged_shards_are_one_run() {
    let sandbox = two_shards();
    sandbox.text("bench merge b a b --out all", 0);
    assert_plain_rows(&sandbox, "all");
    let merged = sandbox.read("all/runs.jsonl");
    sandbox.run("bench run small.toml --out all", 0);
    sandbox.text("bench merge plain --out all", 0);
    assert_eq!(sandbox.read("all/runs.jsonl"), merged);
}

#[test]
fn missing_runs_are_named_and_can_come_later() {
    let sandbox = two_shards();
    let missing = sandbox.json("bench merge a --out all", 1)["missing"].take();
    let rest = rows_without_times(&sandbox, "b");
    assert_eq!(missing.as_array().unwrap().len(), rest.len());
    for key in ["instance", "solver", "repeat"] {
        assert_eq!(missing[0][key], rest[0][key]);
    }
    sandbox.text("bench merge b --out all", 0);
    assert_plain_rows(&sandbox, "all");
}

#[test]
fn shards_that_disagree_are_refused() {
    let sandbox = two_shards();
    sandbox.text("bench merge a b --out all", 0);
    let merged = sandbox.read("all/runs.jsonl");
    edit(&sandbox, "a/runs.jsonl", "\"optimal\"", "\"wrong\"");
    sandbox.refuses("bench merge a --out all", "differs from");
    edit(&sandbox, "b/runs.jsonl", "\"solver\":\"", "\"solver\":\"x");
    sandbox.refuses("bench merge b --out all", "not in the manifest");
    edit(&sandbox, "classic.csv", "19", "18");
    sandbox.run("bench run small.toml --out data --shard 1/2", 0);
    sandbox.refuses("bench merge data --out all", "classic");
    edit(&sandbox, "small.toml", "repeats = 2", "repeats = 1");
    sandbox.run("bench run small.toml --out other", 0);
    sandbox.refuses("bench merge other --out all", "campaign");
    assert_eq!(sandbox.read("all/runs.jsonl"), merged);
}

#[test]
fn rows_without_a_manifest_are_not_replaced() {
    let sandbox = two_shards();
    let rows = sandbox.read("b/runs.jsonl");
    fs::remove_file(sandbox.path("b/manifest.json")).unwrap();
    sandbox.refuses("bench merge a --out b", "manifest.json");
    assert_eq!(sandbox.read("b/runs.jsonl"), rows);
}

#[test]
fn different_processors_are_noted() {
    let sandbox = two_shards();
    edit(&sandbox, "b/manifest.json", "\"cpu\": \"", "\"cpu\": \"Z80");
    assert_has(&sandbox.run("bench merge a b --out all", 0).1, "Z80");
}

#[test]
fn only_lost_shards_are_submitted_again() {
    let sandbox = sandbox();
    sandbox.write("lose-2", "");
    let out = "it's 100%j $(touch run) \"\n`x`";
    let options = "--shards 3 --sbatch-option=--time=5";
    finish(submitter(&sandbox, out, options), 0);
    assert_plain_rows(&sandbox, out);
    assert_has(&sandbox.read("arguments"), "--time=5\n");
    assert_has(&sandbox.read("arguments"), "100%%j");
    finish(submitter(&sandbox, out, ""), 0);
    assert_eq!(sandbox.read("submitted"), "1-3\n2\n");
    let said = finish(submitter(&sandbox, out, "--shards 2"), 2);
    assert_has(&said, "3 shards");
}

#[test]
fn resubmission_is_bounded_and_keeps_the_rest() {
    let sandbox = sandbox();
    sandbox.write("always-lose-1", "");
    let options = "--shards 2 --resubmissions 1";
    assert_has(&finish(submitter(&sandbox, "out", options), 1), "1.log");
    assert_eq!(sandbox.read("submitted"), "1-2\n1\n");
    assert!(!rows_without_times(&sandbox, "out").is_empty());
    fs::remove_file(sandbox.path("always-lose-1")).unwrap();
    finish(submitter(&sandbox, "out", options), 0);
    assert_plain_rows(&sandbox, "out");
}

#[test]
fn a_queued_job_is_taken_over_and_ctrl_c_cancels_it() {
    let sandbox = sandbox();
    sandbox.write("hold", "");
    let mut first = start_until(submitter(&sandbox, "out", "--shards 2"), "submitted");
    finish(submitter(&sandbox, "out", ""), 2);
    first.kill().unwrap();
    first.wait().unwrap();
    let mut second = start_until(submitter(&sandbox, "out", ""), "waiting for job 41");
    let interrupt = format!("kill -INT {}", second.id());
    Command::new("sh")
        .args(["-c", &interrupt])
        .status()
        .unwrap();
    assert_eq!(second.wait().unwrap().code(), Some(130));
    assert_eq!(sandbox.read("submitted"), "1-2\n");
    assert_eq!(sandbox.read("cancelled"), "41\n");
}

#[test]
fn a_missing_slurm_is_named() {
    let sandbox = sandbox();
    let mut command = submitter(&sandbox, "out", "");
    command.env("PATH", sandbox.path("nowhere"));
    assert_has(&finish(command, 2), "needs Slurm's sbatch");
}
