//! A temporary folder with a few problems in it, and a way to run the binary there.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// Each problem's optimum is small enough to confirm by hand.
const PROBLEMS: &[(&str, &str)] = &[
    // Optimum 743; north-west corner 1015, least cost 814, Vogel 779.
    (
        "classic.csv",
        ",A,B,C,D,Supply\nP,19,30,50,10,7\nQ,70,30,40,60,9\nR,40,8,70,20,18\nDemand,5,8,7,14,\n",
    ),
    // Least 4, with 3 left in Q; greatest 12.
    (
        "surplus.csv",
        ",A,B,Supply\nP,1,2,2\nQ,5,2,4\nDemand,2,1,\n",
    ),
    (
        "blocked.csv",
        ",Bath,Hull,Supply\nP,1,x,1\nQ,2,x,1\nDemand,1,1,\n",
    ),
    // The north-west corner runs into Q to B; the only plan totals 5.
    (
        "dead-end.csv",
        ",A,B,Supply\nP,1,2,1\nQ,3,x,1\nDemand,1,1,\n",
    ),
    ("from.csv", "x,y\n0,0\n10,0\n"),
    ("to.csv", "x,y\n13,4\n3,4\n"),
];

pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        for (name, content) in PROBLEMS {
            sandbox.write(name, content);
        }
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: &str) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_remblai"));
        command.args(line.split_whitespace()).current_dir(&self.0);
        command
    }

    /// Standard output and standard error of a run that must end with this status.
    #[track_caller]
    pub fn run(&self, line: &str, status: i32) -> (String, String) {
        let output = self.command(line).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(
            output.status.code(),
            Some(status),
            "{line}\n{stdout}{stderr}"
        );
        (stdout, stderr)
    }

    /// Standard output of a run that says nothing on standard error but how it read its files.
    #[track_caller]
    pub fn text(&self, line: &str, status: i32) -> String {
        let (stdout, stderr) = self.run(line, status);
        assert_eq!(without_readings(&stderr), "", "{line}");
        stdout
    }

    #[track_caller]
    pub fn json(&self, line: &str, status: i32) -> Value {
        serde_json::from_str(&self.text(&format!("{line} --json"), status)).unwrap()
    }

    #[track_caller]
    pub fn refuses(&self, line: &str, cause: &str) {
        let (stdout, stderr) = self.run(line, 2);
        assert_eq!(stdout, "", "{line}");
        assert_has(&stderr, cause);
    }
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

pub fn without_readings(text: &str) -> String {
    let lines = text.split_inclusive('\n');
    lines.filter(|line| !line.starts_with("read: ")).collect()
}
