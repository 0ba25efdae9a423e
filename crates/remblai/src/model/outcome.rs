//! How a solve ended, with its evidence.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::error::short;
use crate::{Infeasibility, Plan, SpecialCase};

/// The three ways in which a solve can end.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub enum Outcome {
    /// A plan, with the duals that prove it optimal.
    Optimal(Solution),
    /// No plan exists, and why.
    Infeasible(Infeasibility),
    /// The run ended without a proof either way: at a limit, or as a heuristic does.
    Stopped(Stopped),
}

impl Outcome {
    /// The solution, if it is proven optimal.
    pub fn optimal(self) -> Option<Solution> {
        match self {
            Self::Optimal(solution) => Some(solution),
            _ => None,
        }
    }

    /// The word for this outcome in JSON: `optimal`, `infeasible`, `feasible` for the plan of a
    /// heuristic however it ended, or `limit`.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Optimal(_) => "optimal",
            Self::Infeasible(_) => "infeasible",
            Self::Stopped(stopped) if stopped.bound.is_some() => "feasible",
            Self::Stopped(_) => "limit",
        }
    }
}

/// The work of one solve. It is the same for any thread count and instruction set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// Changes of basis in the problem itself.
    pub pivots: u64,
    /// The pivots that moved nothing.
    pub degenerate_pivots: u64,
    /// Reduced costs computed, also in the coarser problems that the solver makes for itself.
    pub cells_priced: u64,
}

/// An optimal plan and its proof.
///
/// When minimising, `cost − row dual − column dual` is at least 0 in each cell below its upper
/// bound and at most 0 in each cell above its lower bound. Where totals differ, the duals of the
/// larger side are at most 0, and 0 on each line with something left. Maximising flips each sign.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    pub(crate) plan: Plan,
    pub(crate) row_duals: Vec<f64>,
    pub(crate) column_duals: Vec<f64>,
    pub(crate) special_case: Option<SpecialCase>,
    pub(crate) counts: Counts,
}

impl Solution {
    /// The plan.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The optimum.
    pub fn cost(&self) -> f64 {
        self.plan.cost()
    }

    /// The dual value of each row.
    pub fn row_duals(&self) -> &[f64] {
        &self.row_duals
    }

    /// The dual value of each column.
    pub fn column_duals(&self) -> &[f64] {
        &self.column_duals
    }

    /// The structure that gave the plan, if the method looked for one and found it.
    pub fn special_case(&self) -> Option<SpecialCase> {
        self.special_case
    }

    /// The number of pivots made.
    pub fn pivots(&self) -> u64 {
        self.counts.pivots
    }

    /// All the counts of work.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}

/// What ended a run without a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// The time limit.
    TimeLimit,
    /// The pivot limit.
    PivotLimit,
    /// The limit on the sweeps of a table's fit.
    SweepLimit,
    /// The cancellation flag.
    Cancelled,
    /// Under convex costs, the residual could not be made small enough for a proof.
    Stalled,
    /// A heuristic came to the end of its search.
    Finished,
}

impl fmt::Display for StopReason {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::TimeLimit => "the time limit was reached",
            Self::PivotLimit => "the pivot limit was reached",
            Self::SweepLimit => "the sweep limit was reached",
            Self::Cancelled => "the run was cancelled",
            Self::Stalled => "the residual stopped falling",
            Self::Finished => "the search finished",
        })
    }
}

/// A value that no plan can beat, and the duals that prove it.
#[derive(Clone, Debug, PartialEq)]
pub struct Bound {
    pub(crate) value: f64,
    pub(crate) row_duals: Vec<f64>,
    pub(crate) column_duals: Vec<f64>,
}

impl Bound {
    /// At most the optimum when minimising, and at least the optimum when maximising.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The dual value of each row.
    pub fn row_duals(&self) -> &[f64] {
        &self.row_duals
    }

    /// The dual value of each column.
    pub fn column_duals(&self) -> &[f64] {
        &self.column_duals
    }
}

/// A run that ended without a proof.
#[derive(Clone, Debug, PartialEq)]
pub struct Stopped {
    pub(crate) reason: StopReason,
    pub(crate) plan: Option<Plan>,
    pub(crate) bound: Option<Box<Bound>>,
    pub(crate) counts: Counts,
}

impl Stopped {
    /// What ended the run.
    pub fn reason(&self) -> StopReason {
        self.reason
    }

    /// A feasible plan, if the run had reached one. It may not be optimal.
    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    /// The bound on the optimum that a heuristic proved.
    pub fn bound(&self) -> Option<&Bound> {
        self.bound.as_deref()
    }

    /// The distance from the plan's cost to the bound, as a share of the greater of their magnitudes.
    pub fn gap(&self) -> Option<f64> {
        let (cost, bound) = (self.plan()?.cost(), self.bound()?.value);
        Some((cost - bound).abs() / cost.abs().max(bound.abs()).max(f64::MIN_POSITIVE))
    }

    /// The work done.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}

impl fmt::Display for Stopped {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.plan, self.bound()) {
            (Some(plan), Some(bound)) => write!(
                formatter,
                "{}; the plan totals {}, and none can beat {}",
                self.reason,
                short(plan.cost()),
                short(bound.value)
            ),
            (Some(plan), None) => write!(
                formatter,
                "{}; the plan so far totals {} and is not proven optimal",
                self.reason,
                short(plan.cost())
            ),
            (None, _) => write!(formatter, "{} before a plan was found", self.reason),
        }
    }
}
