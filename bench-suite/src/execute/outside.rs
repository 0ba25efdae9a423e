//! An outside command: starting it, and reading what it printed.
//!
//! It prints to files. A pipe could be held open for ever by a process that it leaves behind.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::NamedTempFile;

use super::answer::{Answer, Claim};
use super::protocol::{Exit, Report};
use super::{Staged, failed, nanoseconds};
use crate::{Error, Measurement, Status};

/// Room for logs, on each of standard output and standard error.
pub(super) const MOST_LOG_BYTES: u64 = 64 << 20;
/// Two indices and an amount in full, with punctuation: a plan may use every cell.
const ANSWER_BYTES_PER_CELL: u64 = 64;

/// Runs a command to its end.
pub(super) fn run(command: &[String], problem: &Path, output: File) -> Report {
    let Some((program, arguments)) = command.split_first() else {
        return Report::Fault("the command is empty".into());
    };
    let started = Instant::now();
    let mut command = Command::new(program);
    command.args(arguments).arg(problem);
    match command.stdin(Stdio::null()).stdout(output).status() {
        Ok(status) => Report::Ran(Exit {
            nanoseconds: nanoseconds(started.elapsed()),
            description: super::process::describe(status),
            by_signal: status.code().is_none(),
        }),
        Err(error) => Report::Unstarted {
            missing: error.kind() == ErrorKind::NotFound,
            cause: format!("{program} did not start: {error}"),
        },
    }
}

/// The file that takes a command's standard output.
pub(super) struct Capture<'a> {
    staged: &'a Staged,
    file: NamedTempFile,
}

impl<'a> Capture<'a> {
    pub fn new(staged: &'a Staged) -> Result<Self, Error> {
        let file = staged.scratch().file()?;
        Ok(Self { staged, file })
    }

    pub fn path(&self) -> &Path {
        self.file.path()
    }

    pub fn is_flooded(&self) -> bool {
        let answer = self.staged.cells().saturating_mul(ANSWER_BYTES_PER_CELL);
        length(self.file.as_file()) > answer.saturating_add(MOST_LOG_BYTES)
    }

    /// What the command claims, or the row of one that claims nothing. Its exit status does not
    /// count against an answer: solvers use it to signal infeasibility.
    pub fn claim(&self, exit: &Exit, complaint: &str) -> Result<Result<Claim, Measurement>, Error> {
        let output = fs::read(self.path()).map_err(Error::at(self.path()))?;
        let answer = match Answer::parse(&output) {
            Ok(answer) if !exit.by_signal => answer,
            unusable => {
                self.staged.scratch().require_room()?;
                let fault = match unusable {
                    Err(error) if error.is_data() => {
                        format!("a malformed answer: {}", cause(&error))
                    }
                    _ => "no answer".into(),
                };
                let message = format!("{} with {fault}{complaint}", exit.description);
                return Ok(Err(failed(Status::Crashed, message)));
            }
        };
        let nanoseconds = match answer.seconds.map(Duration::try_from_secs_f64) {
            None => exit.nanoseconds,
            Some(Ok(time)) if nanoseconds(time) <= exit.nanoseconds => nanoseconds(time),
            Some(_) => {
                let message = "\"seconds\" is negative, or longer than the command ran";
                return Ok(Err(failed(Status::Wrong, message)));
            }
        };
        Ok(Ok(Claim {
            answer,
            nanoseconds,
            ..Claim::default()
        }))
    }
}

/// The error without its position, which moves with the digits of a printed time.
fn cause(error: &serde_json::Error) -> String {
    let text = error.to_string();
    let end = text.rfind(" at line ").unwrap_or(text.len());
    text[..end].to_owned()
}

pub(super) fn length(file: &File) -> u64 {
    file.metadata().map_or(0, |metadata| metadata.len())
}
