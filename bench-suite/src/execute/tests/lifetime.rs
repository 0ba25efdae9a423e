//! However a run ends, nothing that it started lives on.

use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs, thread};

use tempfile::NamedTempFile;

use super::*;

/// A solver that starts a long sleep, notes its process number, and goes on with `rest`.
fn leaves_a_sleeper(note: &Path, rest: &str) -> Solver {
    shell(&format!(
        "sleep 100 & echo $! >'{}'; {rest}",
        note.display()
    ))
}

#[track_caller]
fn eventually(condition: impl Fn() -> bool) {
    let started = Instant::now();
    while !condition() {
        assert!(started.elapsed() < Duration::from_secs(30));
        thread::sleep(Duration::from_millis(5));
    }
}

fn sleeper(note: &NamedTempFile) -> u32 {
    let read = || fs::read_to_string(note).unwrap();
    eventually(|| read().ends_with('\n'));
    read().trim().parse().unwrap()
}

#[track_caller]
fn assert_dies(process: u32) {
    // A zombie has no command line.
    let command = || fs::read(format!("/proc/{process}/cmdline")).unwrap_or_default();
    eventually(|| command().is_empty());
}

#[test]
fn after_an_answer() {
    let note = NamedTempFile::new().unwrap();
    let solver = leaves_a_sleeper(note.path(), &format!("echo '{{{BEST}}}'"));
    assert_eq!(run(&small(), &solver).status, Status::Feasible);
    assert_dies(sleeper(&note));
}

#[test]
fn after_a_timeout() {
    let note = NamedTempFile::new().unwrap();
    let solver = leaves_a_sleeper(note.path(), "trap '' TERM; wait");
    let row = run_under(within(Duration::from_millis(200)), &small(), &solver);
    assert_eq!(row, timeout());
    assert_dies(sleeper(&note));
}

#[test]
fn after_an_interruption() {
    let note = NamedTempFile::new().unwrap();
    let solver = leaves_a_sleeper(note.path(), "wait");
    let interrupted = AtomicBool::new(false);
    thread::scope(|scope| {
        scope.spawn(|| {
            sleeper(&note);
            interrupted.store(true, Ordering::Relaxed);
        });
        let row = measure(
            PROGRAM.as_ref(),
            &small(),
            &solver,
            &Limits::default(),
            &interrupted,
        );
        assert_eq!(row.unwrap(), None);
    });
    assert_dies(sleeper(&note));
}

#[test]
#[ignore = "a part that other tests start"]
fn as_parent() {
    if let Some(note) = env::var_os("SLEEPER_NOTE") {
        run(&small(), &leaves_a_sleeper(note.as_ref(), "wait"));
    }
}

#[test]
fn after_the_parent_is_killed() {
    let (note, scratch) = (NamedTempFile::new().unwrap(), tempfile::tempdir().unwrap());
    let mut parent = Command::new(env::current_exe().unwrap())
        .args([
            "--exact",
            "execute::tests::lifetime::as_parent",
            "--ignored",
        ])
        .env("SLEEPER_NOTE", note.path())
        .env("TMPDIR", scratch.path())
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let sleeper = sleeper(&note);
    parent.kill().unwrap();
    parent.wait().unwrap();
    assert_dies(sleeper);
}
