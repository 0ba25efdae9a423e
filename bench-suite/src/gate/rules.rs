//! What makes one run worse than another. No rule here looks at a time.

use serde::Serialize;

use super::case::{Metric, answered};
use crate::{Measurement, Status};

/// Two sound sums of the same real costs differ by far less than this share of their size.
const ROUNDING: f64 = 1e-9;
/// Below 2⁵³ whole numbers are exact, so they get no room for rounding.
const LARGEST_WHOLE: f64 = (1_u64 << 53) as f64;

/// A reason to fail a gate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RegressionKind {
    /// The instance has other data under the same name.
    ChangedInstance,
    /// The proven optimum differs, up or down, or feasibility does.
    ChangedOptimum,
    /// A run is missing.
    LostRun,
    /// A run gave no accepted answer, or no longer gave a proof.
    FailedRun,
    /// The start costs more.
    WorseStart,
    /// A heuristic's plan costs more.
    WorseObjective,
    /// Pivots rose by more than the tolerance.
    MorePivots,
    /// Cells priced rose by more than the tolerance.
    MoreCellsPriced,
    /// A lower bound fell.
    WeakerBound,
}

/// One way in which a case got worse.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Regression {
    /// The rule that was broken.
    pub kind: RegressionKind,
    /// What changed, with the values.
    pub detail: String,
}

impl RegressionKind {
    pub(super) fn because(self, detail: impl Into<String>) -> Regression {
        Regression {
            kind: self,
            detail: detail.into(),
        }
    }
}

/// Whether a run failed. What the baseline could not do either is no regression, but a crash or a
/// wrong answer is never accepted.
pub(super) fn failure(base: Option<&Measurement>, new: &Measurement) -> Option<Regression> {
    let (how, is_excused) = match new.status {
        Status::Optimal | Status::Feasible | Status::Infeasible | Status::Bound => return None,
        Status::Crashed => ("crashed", false),
        Status::Wrong => ("gave a wrong answer", false),
        Status::Timeout => ("timed out", base.is_some()),
        Status::OutOfMemory => ("ran out of memory", base.is_some()),
        Status::Unsupported => ("declined the problem", true),
        Status::NotInstalled => ("is not installed", true),
    };
    if is_excused && !base.is_some_and(answered) {
        return None;
    }
    Some(RegressionKind::FailedRun.because(match &new.message {
        Some(message) => format!("the solver {how}: {message}"),
        None => format!("the solver {how}"),
    }))
}

/// Whether the second of two accepted answers is worse than the first, or contradicts it.
pub(super) fn worse_answer(base: &Measurement, new: &Measurement) -> Option<Regression> {
    use RegressionKind::{ChangedOptimum, FailedRun, WorseObjective};
    let (was, is) = (base.objective, new.objective);
    match (base.status, new.status) {
        (Status::Infeasible, Status::Infeasible) => None,
        (Status::Infeasible, _) => Some(ChangedOptimum.because("was infeasible, now has a plan")),
        (_, Status::Infeasible) => Some(ChangedOptimum.because("had a plan, now is infeasible")),
        (Status::Optimal, Status::Optimal) => (costs_more(was, is) || costs_more(is, was))
            .then(|| ChangedOptimum.because(change("optimum", was, is))),
        (Status::Optimal, _) => Some(FailedRun.because("the plan is no longer proven optimal")),
        _ => costs_more(was, is).then(|| WorseObjective.because(change("objective", was, is))),
    }
}

/// The ways in which the path to an accepted answer got worse.
pub(super) fn worse_path(base: &Measurement, new: &Measurement, percent: f64) -> Vec<Regression> {
    let mut found = Vec::new();
    let (was, is) = (base.start_objective, new.start_objective);
    if costs_more(was, is) {
        found.push(RegressionKind::WorseStart.because(change("start", was, is)));
    }
    let negated = |run: &Measurement| run.bound.map(|bound| -bound);
    if new.status != Status::Optimal && costs_more(negated(base), negated(new)) {
        found.push(RegressionKind::WeakerBound.because(change("bound", base.bound, new.bound)));
    }
    for (metric, kind) in [
        (Metric::Pivots, RegressionKind::MorePivots),
        (Metric::CellsPriced, RegressionKind::MoreCellsPriced),
    ] {
        let Some(was) = metric.of(base).map(|count| count as f64) else {
            continue;
        };
        let is = metric.of(new).map(|count| count as f64);
        let detail = change(metric.name(), Some(was), is);
        match is {
            Some(is) if 100.0 * (is - was) > percent * was => {
                let rise = 100.0 * (is - was) / was;
                found.push(kind.because(format!("{detail} (+{rise:.1}%, allowed {percent}%)")));
            }
            Some(_) => {}
            None => found.push(kind.because(detail)),
        }
    }
    found
}

/// A cost that is no longer reported counts as a rise.
fn costs_more(was: Option<f64>, is: Option<f64>) -> bool {
    let is_whole = |cost: f64| cost.fract() == 0.0 && cost.abs() < LARGEST_WHOLE;
    match (was, is) {
        (None, _) => false,
        (Some(_), None) => true,
        (Some(was), Some(is)) if is_whole(was) && is_whole(is) => is > was,
        (Some(was), Some(is)) => is - was > ROUNDING * was.abs().max(is.abs()),
    }
}

fn change(what: &str, was: Option<f64>, is: Option<f64>) -> String {
    let [was, is] = [was, is].map(|value| value.map_or("none".into(), |value| value.to_string()));
    format!("{what} {was} → {is}")
}
