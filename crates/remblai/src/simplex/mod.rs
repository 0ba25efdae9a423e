//! The network simplex.

use crate::names::named_enum;
use crate::{Basis, Control, Error, Infeasibility, Outcome, Plan, Problem, Solution, Start};

named_enum! {
    /// How the entering cell is chosen.
    #[derive(Default)]
    pub enum Pricing as "pricing rule" {
        /// The most negative reduced cost of the whole matrix: the MODI method.
        Dantzig = "dantzig",
        /// The most negative of the next block of cells that has one.
        Block = "block",
        /// Block search over a small pool of promising cells, refilled by scans of the matrix.
        #[default]
        Pool = "pool",
    }
}

/// The network simplex and its options.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Simplex {}

impl Simplex {
    /// Pool pricing, from the solver's own start, without limits.
    pub fn new() -> Self {
        Self::default()
    }
    /// Chooses the pricing rule.
    pub fn pricing(self, _pricing: Pricing) -> Self {
        self
    }
    /// Sets limits, cancellation and progress.
    pub fn control(self, _control: Control) -> Self {
        self
    }
    /// Starts from a basis that a [`Start`] built.
    pub fn start_from(self, _basis: Basis) -> Self {
        self
    }
    /// Builds this start as part of the solve, under its limits.
    pub fn start_with(self, _start: Start) -> Self {
        self
    }
    /// Starts from the solution of a problem of the same shape; costs, masses and bounds may differ.
    pub fn warm_start(self, _earlier: &Solution) -> Self {
        self
    }
    /// Solves the problem.
    pub fn solve(&self, _problem: &Problem<'_>) -> Result<Outcome, Error> {
        todo!()
    }

    pub(crate) fn first_plan(
        _problem: &Problem<'_>,
        _basis: &Basis,
    ) -> Result<Result<Plan, Infeasibility>, Error> {
        todo!()
    }
}
