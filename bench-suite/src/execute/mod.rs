//! One run: a solver on an instance, in a child process, under limits, with its answer checked.
//!
//! Every run is a `remblai bench child` that leads a process group of its own. It either solves
//! the problem or waits on an outside command, and it takes the group down if its parent dies.
//! Whatever the solver does is a [`Measurement`]; only a fault of the harness is an [`Error`].

mod answer;
mod bound;
mod child;
mod installer;
mod job;
mod judge;
mod memory;
mod outside;
mod own;
mod peer;
mod process;
mod protocol;
mod quadratic;
mod scratch;
mod snapshot;
mod staged;
mod tables;
#[cfg(all(test, target_os = "linux"))]
mod tests;

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub(crate) use bound::BoundMethod;
pub use child::serve_child;
pub use peer::Peer;
pub(crate) use staged::{Data, Staged};
pub(crate) use tables::{Distance, TableMethod, TableProblem};

use crate::{Error, Measurement, Status};
use process::{Ending, Supervisor};
use protocol::Report;

/// The time limit is on solving, but only the whole child can be timed from outside. It gets this
/// much more to start an interpreter and print its answer…
const GRACE: Duration = Duration::from_secs(2);
/// …and this much for each number that it must load, enough to build a graph from Python.
const GRACE_NANOSECONDS_PER_NUMBER: u64 = 500;

const BYTES_PER_MB: u64 = 1 << 20;

/// What solves the problem.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Solver {
    /// A method of `solve`. Plain `auto` takes tables too.
    Own(remblai::Settings),
    Bound(BoundMethod),
    Table(TableMethod),
    /// An adapter that `scripts/install-peers.sh` installs, by its name.
    Peer(String),
    /// A program and its arguments, which follow `docs/peers.md`.
    Command(Vec<String>),
}

impl Solver {
    /// The name of its method, if that is one of remblai's.
    pub(crate) fn method(&self) -> Option<&'static str> {
        match self {
            Self::Own(settings) => Some(settings.method.name()),
            Self::Bound(method) => Some(method.name()),
            Self::Table(method) => Some(method.name()),
            Self::Peer(_) | Self::Command(_) => None,
        }
    }
}

/// What one run may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Limits {
    /// Time of solving, by the solver's own clock.
    pub time: Option<Duration>,
    /// Resident memory, the instance included, in units of 2²⁰ bytes.
    pub memory_mb: Option<u64>,
    pub threads: Option<usize>,
}

impl Limits {
    fn allow_memory(&self, bytes: u64) -> bool {
        self.memory_mb
            .is_none_or(|limit| bytes <= limit.saturating_mul(BYTES_PER_MB))
    }

    /// The row of a run that broke a limit holds no figures: none would repeat.
    fn enforce(&self, measurement: Measurement) -> Measurement {
        let took = Duration::from_nanos(measurement.nanoseconds.unwrap_or(0));
        if !self.allow_memory(measurement.peak_memory_bytes.unwrap_or(0)) {
            out_of_memory()
        } else if self.time.is_some_and(|limit| took > limit) {
            timeout()
        } else {
            measurement
        }
    }
}

/// Runs `solver` once under `program`, a remblai binary. Gives `None` if `interrupted` is raised.
pub(crate) fn measure(
    program: &Path,
    staged: &Staged,
    solver: &Solver,
    limits: &Limits,
    interrupted: &AtomicBool,
) -> Result<Option<Measurement>, Error> {
    let (job, capture) = match job::assign(staged, solver, limits)? {
        Ok(assignment) => assignment,
        Err(row) => return Ok(Some(row)),
    };
    let numbers = match capture {
        Some(_) => staged.cells(),
        None => staged.stored_costs(),
    };
    let grace = GRACE + Duration::from_nanos(numbers.saturating_mul(GRACE_NANOSECONDS_PER_NUMBER));
    let supervisor = Supervisor {
        program,
        staged,
        limits,
        patience: limits.time.map(|limit| limit.saturating_add(grace)),
        capture: capture.as_ref(),
        interrupted,
    };
    let ending = supervisor.run(&job)?;
    // A scheduler signals the child too, whose death is then no fault of the solver.
    if interrupted.load(Ordering::Relaxed) {
        return Ok(None);
    }
    let (reply, complaint) = match ending {
        Ending::Interrupted => return Ok(None),
        Ending::Failed(measurement) => return Ok(Some(measurement)),
        Ending::Replied { reply, complaint } => (reply, complaint),
    };
    let claim = match (reply.report, &capture) {
        (Report::Solved(claim), _) => Ok(*claim),
        (Report::Ran(exit), Some(capture)) => capture.claim(&exit, &complaint)?,
        (Report::Unstarted { missing, cause }, _) if missing => {
            Err(failed(Status::NotInstalled, cause))
        }
        (Report::Unstarted { cause, .. }, _) => Err(failed(Status::Crashed, cause)),
        (Report::Fault(cause), _) => return Err(Error::at(program)(cause)),
        (Report::Ran(_), None) => return Err(Error::at(program)("it did another job")),
    };
    let measurement = match claim {
        Ok(claim) => judge::judge(staged, &claim, interrupted)?,
        Err(failure) => Some(failure),
    };
    Ok(measurement.map(|measurement| {
        limits.enforce(Measurement {
            peak_memory_bytes: reply.peak_memory_bytes,
            ..measurement
        })
    }))
}

fn bare(status: Status) -> Measurement {
    Measurement {
        status,
        start_objective: None,
        objective: None,
        bound: None,
        pivots: None,
        degenerate_pivots: None,
        cells_priced: None,
        nanoseconds: None,
        start_nanoseconds: None,
        peak_memory_bytes: None,
        message: None,
    }
}

fn failed(status: Status, message: impl ToString) -> Measurement {
    Measurement {
        message: Some(message.to_string()),
        ..bare(status)
    }
}

/// One wording, whether the solver stopped itself, ended late or was killed: chance decides which.
fn timeout() -> Measurement {
    failed(Status::Timeout, "a limit was reached before an answer")
}

fn out_of_memory() -> Measurement {
    failed(Status::OutOfMemory, "the memory limit was reached")
}

fn nanoseconds(time: Duration) -> u64 {
    time.as_nanos().try_into().unwrap_or(u64::MAX)
}
