//! What a child is asked to do, for each kind of solver on each kind of problem.

use std::path::Path;

use remblai::{Method, Settings};

use super::outside::Capture;
use super::protocol::Job;
use super::tables::{TableMethod, TableProblem, TableSnapshot};
use super::{Limits, Peer, Solver, Staged, failed};
use crate::{Error, Measurement, Status};

/// A job with the file for a command's output, or else the row of a run that need not be made.
type Assignment<'a> = Result<(Job, Option<Capture<'a>>), Measurement>;

pub(super) fn assign<'a>(
    staged: &'a Staged,
    solver: &Solver,
    limits: &Limits,
) -> Result<Assignment<'a>, Error> {
    let job = match (solver, staged.tables()) {
        // One that ignored the array would solve another problem.
        (Solver::Peer(_) | Solver::Command(_), _) if staged.quadratic().is_some() => {
            return declined("an outside solver cannot take quadratic costs");
        }
        (Solver::Peer(name), _) => {
            return match Peer::installed(name, Path::new(".")) {
                Ok(peer) => outside(staged, peer.command()?),
                Err(missing) => Ok(Err(failed(Status::NotInstalled, missing))),
            };
        }
        (Solver::Command(command), _) => return outside(staged, command.clone()),
        (Solver::Own(settings), None) => Job::Solve {
            snapshot: staged.snapshot()?,
            settings: settings.clone(),
            time_limit: limits.time,
        },
        (Solver::Bound(method), None) => Job::Bound {
            snapshot: staged.snapshot()?,
            method: *method,
        },
        (Solver::Table(method), None) => return declined(method.refusal()),
        (Solver::Table(method), Some(problem)) => {
            return on_table(staged, problem, Some(method), limits);
        }
        (Solver::Own(settings), Some(problem)) if *settings == Settings::new(Method::Auto) => {
            return on_table(staged, problem, None, limits);
        }
        (Solver::Own(_) | Solver::Bound(_), Some(_)) => {
            return declined("this method takes only two-index problems");
        }
    };
    Ok(Ok((job, None)))
}

fn declined<'a>(reason: impl ToString) -> Result<Assignment<'a>, Error> {
    Ok(Err(failed(Status::Unsupported, reason)))
}

fn outside(staged: &Staged, command: Vec<String>) -> Result<Assignment<'_>, Error> {
    if let Some(refusal) = staged.too_large_for_a_matrix() {
        return declined(refusal);
    }
    let problem = match staged.tables() {
        Some(problem) => {
            problem.prepare(&staged.table_folder(), true)?;
            staged.table_folder()
        }
        None => staged.npz()?,
    };
    let capture = Capture::new(staged)?;
    let job = Job::Run {
        command,
        problem,
        output: capture.path().to_owned(),
    };
    Ok(Ok((job, Some(capture))))
}

fn on_table<'a>(
    staged: &Staged,
    problem: &TableProblem,
    asked: Option<&TableMethod>,
    limits: &Limits,
) -> Result<Assignment<'a>, Error> {
    let method = match problem.method(asked) {
        Ok(method) => method,
        Err(refusal) => return declined(refusal),
    };
    let folder = staged.table_folder();
    problem.prepare(&folder, false)?;
    let job = Job::Table {
        snapshot: TableSnapshot::write(&folder, &problem.instance).map_err(Error::at(&folder))?,
        method,
        time_limit: limits.time,
    };
    Ok(Ok((job, None)))
}
