//! The ways in which a fit ends.

use remblai::StopReason;

use crate::{Infeasibility, Table};

/// How a fit ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// Sweeps brought the margins within the tolerance.
    Converged(Fit),
    /// A direct method found the nearest table.
    Optimal(Fit),
    /// No table with the seed's zeros has the margins.
    Infeasible(Infeasibility),
    /// A limit came first.
    Stopped(Stopped),
}

impl Outcome {
    /// `converged`, `optimal`, `infeasible` or `limit`.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Converged(_) => "converged",
            Self::Optimal(_) => "optimal",
            Self::Infeasible(_) => "infeasible",
            Self::Stopped(_) => "limit",
        }
    }

    /// The fit, if the margins hold.
    pub fn fit(&self) -> Option<&Fit> {
        match self {
            Self::Converged(fit) | Self::Optimal(fit) => Some(fit),
            Self::Infeasible(_) | Self::Stopped(_) => None,
        }
    }
}

/// A table that meets its margins, with the evidence that it is the nearest to the seed.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub(crate) table: Table<'static>,
    pub(crate) objective: f64,
    pub(crate) residual: f64,
    pub(crate) sweeps: u64,
    pub(crate) multipliers: Vec<Vec<f64>>,
    pub(crate) dropped_cells: usize,
    /// Multipliers under which the margins are worth nothing, no cell more, and each dropped cell less.
    pub(crate) boundary: Option<Vec<Vec<f64>>>,
}

impl Fit {
    /// The fitted table.
    pub fn table(&self) -> &Table<'static> {
        &self.table
    }

    /// Gives up the fitted table.
    pub fn into_table(self) -> Table<'static> {
        self.table
    }

    /// The distance from the seed that the [method](super::Method) minimises.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// The greatest miss of a wanted sum, as a share of that sum. Methods other than IPF subtract,
    /// so they measure a sum below the mean of its margin against that mean.
    pub fn residual(&self) -> f64 {
        self.residual
    }

    /// The sweeps made; none by a direct method.
    pub fn sweeps(&self) -> u64 {
        self.sweeps
    }

    /// A multiplier for each entry of each margin. With p the sum of a cell's multipliers, IPF gives
    /// X·exp(p) and Friedlander X·(1 + p). For least absolute change they are the duals.
    pub fn multipliers(&self) -> &[Vec<f64>] {
        &self.multipliers
    }

    /// Counts the cells below zero.
    pub fn negative_cells(&self) -> usize {
        let values = self.table.values();
        values.iter().filter(|&&value| value < 0.0).count()
    }

    /// The cells that IPF dropped to reach a limit on the boundary: their seed and their wanted sums
    /// are positive, yet they are zero in every table with these margins.
    pub fn dropped_cells(&self) -> usize {
        self.dropped_cells
    }
}

/// A fit that ended before its margins held.
#[derive(Clone, Debug, PartialEq)]
pub struct Stopped {
    pub(super) reason: StopReason,
    pub(super) sweeps: u64,
    pub(super) residual: f64,
}

impl Stopped {
    /// What ended it.
    pub fn reason(&self) -> StopReason {
        self.reason
    }

    /// The sweeps made.
    pub fn sweeps(&self) -> u64 {
        self.sweeps
    }

    /// The [residual](Fit::residual) when it was last measured.
    pub fn residual(&self) -> f64 {
        self.residual
    }
}
