//! An instance made ready for children. Its files and its reference solve are made on first use.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, OnceLock};
use std::thread;

use remblai::{Control, Instance, Outcome, OwnedCosts, Problem, Settings, check};

use super::process::TICK;
use super::scratch::Scratch;
use super::snapshot::Snapshot;
use super::tables::TableProblem;
use crate::Error;

/// 16 GiB as floats, the most that an `.npz` may hold.
const MOST_MATRIX_CELLS: u64 = 1 << 31;

/// A problem of any kind that a campaign runs.
pub(crate) enum Data {
    TwoIndex(Box<Instance>),
    Tables(Box<TableProblem>),
}

impl From<Instance> for Data {
    fn from(instance: Instance) -> Self {
        Self::TwoIndex(instance.into())
    }
}

pub(crate) struct Staged {
    data: Data,
    scratch: Scratch,
    snapshot: OnceLock<Snapshot>,
    reference: OnceLock<Outcome>,
}

impl Staged {
    /// Refuses an instance that is not a valid problem.
    pub(crate) fn new(data: impl Into<Data>) -> Result<Self, Error> {
        let data = data.into();
        if let Data::TwoIndex(instance) = &data {
            instance.linear_part().map_err(Error::new)?;
        }
        Ok(Self {
            data,
            scratch: Scratch::new()?,
            snapshot: OnceLock::new(),
            reference: OnceLock::new(),
        })
    }

    fn instance(&self) -> Result<&Instance, Error> {
        match &self.data {
            Data::TwoIndex(instance) => Ok(instance),
            Data::Tables(_) => Err(Error::new("a table is not a two-index problem")),
        }
    }

    pub(super) fn tables(&self) -> Option<&TableProblem> {
        match &self.data {
            Data::TwoIndex(_) => None,
            Data::Tables(problem) => Some(problem),
        }
    }

    /// Where a solver finds a table's problem, and leaves its answer.
    pub(super) fn table_folder(&self) -> PathBuf {
        self.scratch.path().join("tables")
    }

    /// The problem without what [`Staged::quadratic`] gives.
    pub(super) fn problem(&self) -> Result<Problem<'_>, Error> {
        self.instance()?.linear_part().map_err(Error::new)
    }

    pub(super) fn quadratic(&self) -> Option<&[f64]> {
        self.instance().ok()?.quadratic.as_deref()
    }

    pub(super) fn scratch(&self) -> &Scratch {
        &self.scratch
    }

    pub(super) fn cells(&self) -> u64 {
        match &self.data {
            Data::TwoIndex(instance) => {
                (instance.supply.len() as u64).saturating_mul(instance.demand.len() as u64)
            }
            Data::Tables(problem) => problem.instance.table.values().len() as u64,
        }
    }

    /// How many numbers hold the costs in their own form.
    pub(super) fn stored_costs(&self) -> u64 {
        let Ok(instance) = self.instance() else {
            return self.cells();
        };
        match &instance.costs {
            OwnedCosts::Sparse(matrix) => matrix.nnz() as u64,
            OwnedCosts::Points {
                sources, targets, ..
            } => (sources.len() + targets.len()) as u64,
            _ => self.cells(),
        }
    }

    pub(super) fn too_large_for_a_matrix(&self) -> Option<String> {
        (self.cells() > MOST_MATRIX_CELLS)
            .then(|| format!("a command gets a matrix, of at most {MOST_MATRIX_CELLS} cells"))
    }

    /// The form that remblai's own child reads.
    pub(super) fn snapshot(&self) -> Result<Snapshot, Error> {
        if let Some(snapshot) = self.snapshot.get() {
            return Ok(snapshot.clone());
        }
        let path = self.scratch.path().join("problem.snapshot");
        let snapshot = Snapshot::write(path.clone(), self.instance()?).map_err(Error::at(&path))?;
        Ok(self.snapshot.get_or_init(|| snapshot).clone())
    }

    /// The form that outside commands read. It is written again if one of them has removed it.
    pub(super) fn npz(&self) -> Result<PathBuf, Error> {
        let path = self.scratch.path().join("problem.npz");
        if !path.exists() {
            remblai_io::write_npz(&path, self.instance()?).map_err(Error::new)?;
        }
        Ok(path)
    }

    /// A proven outcome, to settle claims that come without a proof. `None` if interrupted.
    pub(super) fn reference(&self, interrupted: &AtomicBool) -> Result<Option<&Outcome>, Error> {
        if let Some(outcome) = self.reference.get() {
            return Ok(Some(outcome));
        }
        let problem = self.problem()?;
        let cancel = Arc::new(AtomicBool::new(false));
        let control = Control::new().cancel_on(Arc::clone(&cancel));
        let (solving, solved) = mpsc::channel::<()>();
        let outcome = thread::scope(|scope| {
            scope.spawn(move || {
                while solved.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    cancel.fetch_or(interrupted.load(Ordering::Relaxed), Ordering::Relaxed);
                }
            });
            let _until_solved = solving;
            Settings::default().solve(&problem, &control)
        });
        let outcome = outcome.map_err(Error::new)?;
        if matches!(outcome, Outcome::Stopped(_)) {
            return Ok(None);
        }
        check::outcome(&problem, &outcome).map_err(|violation| {
            Error::new(format_args!(
                "remblai's reference answer failed its check: {violation}"
            ))
        })?;
        Ok(Some(self.reference.get_or_init(|| outcome)))
    }
}
