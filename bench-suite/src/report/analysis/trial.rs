//! One solver on one instance, over all its repeats. If any repeat failed, the trial has no answer and no time.

use crate::statistics::median;
use crate::{Measurement, Run, Status};

/// Costs this close, relative to the optimum, differ only by rounding.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Debug, Default)]
pub(crate) struct Trial {
    /// Every repeat gave a checked answer.
    pub(crate) is_answered: bool,
    /// Every answer came with a proof.
    pub(crate) is_proven: bool,
    /// The answer was proven, or its cost is an optimum that another run proved.
    pub(crate) is_solved: bool,
    /// Every answer was a bound without a plan.
    pub(crate) is_bound_alone: bool,
    /// The median time.
    pub(crate) milliseconds: Option<f64>,
    pub(crate) start_milliseconds: Option<f64>,
    pub(crate) pivots: Option<f64>,
    pub(crate) megabytes: Option<f64>,
    /// How far the plan's cost is from the proven optimum.
    pub(crate) excess: Option<f64>,
    /// Whether it gave a lower bound, and how far that is from the proven optimum.
    pub(crate) has_bound: bool,
    pub(crate) shortfall: Option<f64>,
    /// How far the start is from it, which stands even if the solver did not finish.
    pub(crate) start_excess: Option<f64>,
}

impl Trial {
    pub(super) fn of(repeats: &[&Run], optimum: Option<f64>) -> Self {
        let measurements = || repeats.iter().map(|run| &run.measurement);
        let excess_of = |cost: Option<f64>| Some(excess(cost?, optimum?));
        let start_excess = measurements()
            .filter(|run| run.status != Status::Wrong)
            .find_map(|run| excess_of(run.start_objective));
        if !measurements().all(|run| run.status.is_answer()) {
            return Self {
                start_excess,
                ..Self::default()
            };
        }
        let middle = |value: &dyn Fn(&Measurement) -> Option<f64>| {
            median(&measurements().filter_map(value).collect::<Vec<_>>())
        };
        let is_proven =
            measurements().all(|run| matches!(run.status, Status::Optimal | Status::Infeasible));
        let excess = middle(&|run| match run.status {
            Status::Optimal => Some(0.0),
            _ => excess_of(run.objective),
        });
        Self {
            is_answered: true,
            is_proven,
            is_bound_alone: measurements().all(|run| run.status == Status::Bound),
            is_solved: is_proven || excess == Some(0.0),
            milliseconds: middle(&|run| run.nanoseconds.map(milliseconds)),
            start_milliseconds: middle(&|run| run.start_nanoseconds.map(milliseconds)),
            pivots: middle(&|run| Some(run.pivots? as f64)),
            megabytes: middle(&|run| Some(run.peak_memory_bytes? as f64 / 1e6)),
            excess,
            has_bound: measurements().any(|run| run.bound.is_some()),
            shortfall: middle(&|run| match run.status {
                Status::Optimal => Some(0.0),
                _ => excess_of(run.bound),
            }),
            start_excess,
        }
    }
}

/// Never zero, so that times have ratios and logarithms.
pub(super) fn milliseconds(nanoseconds: u64) -> f64 {
    nanoseconds.max(1) as f64 / 1e6
}

fn excess(cost: f64, optimum: f64) -> f64 {
    let distance = (cost - optimum).abs();
    let is_exact = cost.fract() == 0.0 && optimum.fract() == 0.0;
    if !is_exact && distance <= ROUNDING * optimum.abs() {
        0.0
    } else {
        distance
    }
}
