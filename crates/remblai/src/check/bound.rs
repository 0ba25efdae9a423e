//! A claimed bound on the optimum: it must lie at least the duals' gap away from the plan's cost.

use super::gap::Gap;
use super::plan::FeasiblePlan;
use super::sum::Sum;
use super::{Violation, proof, require};
use crate::error::short;

/// More than the relative error of the gap's sum, which must not cost a whole gap its last unit.
const SUM_ROUNDING: f64 = 1e-12;
/// On real data: the error allowed as a share of the costs paid, and of the gap.
const COST_NOISE: f64 = 1e-9;
const GAP_NOISE: f64 = 1e-6;

pub(super) fn verify(
    plan: &FeasiblePlan<'_>,
    bound: f64,
    row_duals: &[f64],
    column_duals: &[f64],
) -> Result<(), Violation> {
    let duals = proof::duals(plan, row_duals, column_duals)?;
    let mut gap = Gap::measure(plan, &duals).per_unit * plan.masses.shipped();
    let terms = || plan.terms().map(|(cost, amount)| cost * amount);
    let exact = plan.exact_objective();
    let objective = exact.map_or_else(|| Sum::of(terms()).value(), |total| total as f64);
    let allowance = if exact.is_some() {
        // Whole data has a whole optimum.
        gap = (gap * (1.0 + SUM_ROUNDING)).floor();
        f64::EPSILON * (objective.abs() + gap)
    } else {
        COST_NOISE * terms().map(f64::abs).sum::<f64>() + GAP_NOISE * gap
    };
    let sign = proof::sign(plan);
    require!(
        gap.is_finite() && sign * (objective - bound) >= gap - allowance,
        "the bound is {}, but the duals prove only {}",
        short(bound),
        short(objective - sign * gap)
    );
    Ok(())
}
