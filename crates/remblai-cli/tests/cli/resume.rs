//! `bench run` stopped in each way that it can be, and given the same command again.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::campaign::{CAMPAIGN, rows, sandbox};
use crate::sandbox::{Sandbox, assert_has};

const RUN: &str = "bench run c.toml --out r";

/// Adds a solver that waits, with its process id in `pid`, for as long as `hold` exists, and then fails.
fn add_waiting_solver(sandbox: &Sandbox) {
    let script =
        "echo $$ > pid.new; mv pid.new pid; while [ -e hold ]; do sleep 0.02; done; exit 1";
    sandbox.write(
        "c.toml",
        &format!("{CAMPAIGN}[[solvers]]\ncommand = ['sh', '-c', '{script}']"),
    );
}

/// Starts the campaign, and returns it and the waiting solver's process id once two rows are written.
fn start_and_hold(sandbox: &Sandbox) -> (Child, String) {
    add_waiting_solver(sandbox);
    sandbox.write("hold", "");
    let child = sandbox
        .command(RUN)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    wait_until(|| sandbox.path("pid").exists());
    assert_eq!(rows(sandbox, "r").len(), 2);
    (child, sandbox.read("pid").trim().to_owned())
}

#[track_caller]
fn wait_until(condition: impl Fn() -> bool) {
    let began = Instant::now();
    while !condition() {
        assert!(began.elapsed() < Duration::from_secs(60));
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// A zombie has ended, though nothing may have collected it.
fn is_running(process: &str) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).is_ok_and(|facts| !facts.contains(") Z "))
}

/// The same command must keep every whole row as it is, and end with the rows of an undisturbed run.
#[track_caller]
fn assert_resumes(sandbox: &Sandbox) {
    let before = sandbox.read("r/runs.jsonl");
    sandbox.run(RUN, 0);
    let whole_rows = &before[..before.rfind('\n').map_or(0, |end| end + 1)];
    assert!(sandbox.read("r/runs.jsonl").starts_with(whole_rows));
    sandbox.run("bench run c.toml --out undisturbed", 0);
    assert_eq!(rows(sandbox, "r"), rows(sandbox, "undisturbed"));
}

#[test]
fn a_signal_loses_no_run_and_leaves_no_child() {
    for (signal, status) in [("KILL", None), ("INT", Some(130)), ("TERM", Some(130))] {
        let sandbox = sandbox();
        let (mut child, solver) = start_and_hold(&sandbox);
        let kill = format!("kill -{signal} {}", child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(child.wait().unwrap().code(), status);
        wait_until(|| !is_running(&solver));
        assert_eq!(rows(&sandbox, "r").len(), 2);
        fs::remove_file(sandbox.path("hold")).unwrap();
        assert_resumes(&sandbox);
    }
}

#[test]
fn a_second_process_is_refused_and_the_first_goes_on() {
    let sandbox = sandbox();
    let (mut child, _) = start_and_hold(&sandbox);
    sandbox.refuses(RUN, "another process is using this folder");
    fs::remove_file(sandbox.path("hold")).unwrap();
    assert!(child.wait().unwrap().success());
    let rows = rows(&sandbox, "r");
    assert_eq!(rows.len(), 18);
    assert_eq!(rows["classic.csv sh 1"]["status"], "crashed");
}

#[test]
fn a_torn_line_is_run_again() {
    let sandbox = sandbox();
    sandbox.run(RUN, 0);
    let journal = sandbox.read("r/runs.jsonl");
    let first_break = journal.find('\n').unwrap();
    for length in [
        0,
        9,
        first_break,
        first_break + 1,
        journal.len() - 2,
        journal.len() - 1,
    ] {
        sandbox.write("r/runs.jsonl", &journal[..length]);
        assert_resumes(&sandbox);
    }
}

/// A limit on the size of files fails a write half way, as a full disk does.
#[test]
fn a_full_disk_is_an_error_and_loses_no_run() {
    for (blocks, file) in [(1, "manifest.json"), (5, "runs.jsonl")] {
        let sandbox = sandbox();
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" {RUN}");
        let output = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_remblai")])
            .current_dir(sandbox.path(""))
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert_has(&String::from_utf8_lossy(&output.stderr), file);
        if file == "runs.jsonl" {
            assert_resumes(&sandbox);
        } else {
            assert_eq!(sandbox.json(RUN, 0)["runs"], 12);
        }
    }
}

#[test]
fn other_work_is_refused_and_the_folder_left_as_it_was() {
    let sandbox = sandbox();
    sandbox.run(RUN, 0);
    let files = || ["r/runs.jsonl", "r/manifest.json"].map(|name| sandbox.read(name));
    let before = files();
    sandbox.refuses(&format!("{RUN} --shard 1/2"), "it was begun without shards");
    sandbox.refuses(
        &format!("{RUN} --threads 1"),
        "the solvers or their threads differ",
    );
    for (campaign, key) in [
        (CAMPAIGN.replace("seed = 5", "seed = 6"), "seed"),
        (CAMPAIGN.replace("vogel", "berka"), "solvers"),
        (
            format!("memory_limit_mb = 900\n{CAMPAIGN}"),
            "memory_limit_mb",
        ),
    ] {
        sandbox.write("c.toml", &campaign);
        sandbox.refuses(
            RUN,
            &format!("different campaign: the campaign files differ in `{key}`"),
        );
    }
    sandbox.write(
        "c.toml",
        &format!("# A comment changes nothing.\n{CAMPAIGN}"),
    );
    assert_has(&sandbox.run(RUN, 0).1, "has all its runs already");
    sandbox.write(
        "classic.csv",
        &sandbox.read("classic.csv").replace("19", "18"),
    );
    sandbox.refuses(RUN, "the data of classic.csv differs");
    assert_eq!(files(), before);
}

#[test]
fn a_solver_that_was_not_installed_is_tried_again() {
    let sandbox = sandbox();
    sandbox.write(
        "c.toml",
        &format!("{CAMPAIGN}[[solvers]]\ncommand = ['./late']"),
    );
    sandbox.run(RUN, 0);
    assert_eq!(
        rows(&sandbox, "r")["classic.csv late 0"]["status"],
        "not-installed"
    );
    std::os::unix::fs::symlink("/bin/false", sandbox.path("late")).unwrap();
    assert_has(&sandbox.run(RUN, 0).1, "12 of 18 runs");
    let rows = rows(&sandbox, "r");
    assert_eq!(
        (rows.len(), &rows["classic.csv late 0"]["status"]),
        (18, &"crashed".into())
    );
}

#[test]
fn resuming_on_another_machine_is_recorded() {
    let sandbox = sandbox();
    sandbox.run(RUN, 0);
    sandbox.write(
        "r/manifest.json",
        &sandbox
            .read("r/manifest.json")
            .replace("\"cpu\": \"", "\"cpu\": \"other "),
    );
    sandbox.write("r/runs.jsonl", "");
    assert_has(&sandbox.run(RUN, 0).1, "more than one build or machine");
    assert_has(&sandbox.read("r/manifest.json"), "resumed_by");
}
