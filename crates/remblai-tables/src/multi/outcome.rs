//! The ways in which a multi-index solve ends.

use remblai::StopReason;

use super::Problem;
use crate::Infeasibility;

/// How a solve ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The best table.
    Optimal(Solution),
    /// A table that meets the margins, from a method that does not seek the best.
    Feasible(Plan),
    /// No table exists.
    Infeasible(Infeasibility),
    /// A limit came first.
    Stopped(Stopped),
}

impl Outcome {
    /// `optimal`, `feasible`, `infeasible` or `limit`.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Optimal(_) => "optimal",
            Self::Feasible(_) => "feasible",
            Self::Infeasible(_) => "infeasible",
            Self::Stopped(_) => "limit",
        }
    }

    /// The table, if one was found.
    pub fn plan(&self) -> Option<&Plan> {
        match self {
            Self::Optimal(solution) => Some(solution.plan()),
            Self::Feasible(plan) => Some(plan),
            Self::Infeasible(_) => None,
            Self::Stopped(stopped) => stopped.plan(),
        }
    }
}

/// A table that meets the margins and capacities of its problem.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    cells: Vec<(usize, f64)>,
    objective: f64,
}

impl Plan {
    pub(super) fn new(
        problem: &Problem<'_>,
        amounts: impl IntoIterator<Item = (usize, f64)>,
    ) -> Self {
        let mut cells: Vec<_> = amounts
            .into_iter()
            .filter(|&(_, amount)| amount > 0.0)
            .collect();
        cells.sort_unstable_by_key(|&(cell, _)| cell);
        let costs = problem.costs().values();
        let objective = cells
            .iter()
            .fold(0.0, |total, &(cell, amount)| total + costs[cell] * amount);
        Self { cells, objective }
    }

    /// Each cell that is not empty, by its rising index in the flat table, with its amount.
    pub fn cells(&self) -> &[(usize, f64)] {
        &self.cells
    }

    /// The total cost.
    pub fn objective(&self) -> f64 {
        self.objective
    }
}

/// An optimal table and its proof.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub(super) plan: Plan,
    pub(super) duals: Option<Vec<Vec<f64>>>,
    pub(super) route: &'static str,
    pub(super) pivots: u64,
}

impl Solution {
    /// The table.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// A dual for each entry of each margin. Branch and bound gives none.
    pub fn duals(&self) -> Option<&[Vec<f64>]> {
        self.duals.as_deref()
    }

    /// What found it: `monge`, `network-simplex`, `lp`, `lp-after-three-phase` or `branch-and-bound`.
    pub fn route(&self) -> &'static str {
        self.route
    }

    /// The pivots and interior-point steps made, apart from those of branch and bound.
    pub fn pivots(&self) -> u64 {
        self.pivots
    }
}

/// A solve that a limit cut short.
#[derive(Clone, Debug, PartialEq)]
pub struct Stopped {
    pub(super) reason: StopReason,
    pub(super) plan: Option<Plan>,
}

impl Stopped {
    /// The limit.
    pub fn reason(&self) -> StopReason {
        self.reason
    }

    /// The best table found, if any.
    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }
}

pub(super) fn stopped(reason: StopReason, plan: Option<Plan>) -> Outcome {
    Outcome::Stopped(Stopped { reason, plan })
}
