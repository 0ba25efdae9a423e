//! Optimality: how small the gap of the duals must be.
//!
//! Whole data has a whole optimum, so a gap under 1 is an exact proof. On real data the allowance
//! follows the costs that the plan pays, which neither the duals nor an unused cost can change.

use super::gap::{Breach, Duals, Gap};
use super::masses::SIDES;
use super::plan::FeasiblePlan;
use super::sum::LARGEST_EXACT;
use super::{Violation, cells, require};
use crate::error::short;
use crate::{Place, Side};

/// The noise allowed in a reduced cost, which adds up the errors of a cost and two duals.
const NOISE: f64 = 1e-8;
/// Duals that are far larger than the costs paid are noisier, but never excuse more than this.
const WIDEST_GAP: f64 = 1e-6;
/// Just under 1, for the rounding of the gap's own sum.
const WHOLE_GAP: f64 = 0.999;
/// Two duals and a cost must add up without overflow.
const LARGEST_DUAL: f64 = f64::MAX / 3.0;

pub(super) fn verify(
    plan: &FeasiblePlan<'_>,
    row_duals: &[f64],
    column_duals: &[f64],
) -> Result<(), Violation> {
    let duals = duals(plan, row_duals, column_duals)?;
    let gap = Gap::measure(plan, &duals);
    let duals_are_held = SIDES
        .into_iter()
        .all(|side| with_mass(plan, &duals, side).all(|dual| dual.abs() <= LARGEST_EXACT));
    if duals_are_held && plan.exact_objective().is_some() {
        let judge = |gap: &Gap| within(plan, gap, WHOLE_GAP / plan.masses.shipped(), 0.5);
        judge(&gap).or_else(|violation| {
            judge(&Gap::measure(plan, &rounded(plan, &duals))).map_err(|_| violation)
        })
    } else {
        verify_real(plan, &duals, &gap)
    }
}

pub(super) fn duals(
    plan: &FeasiblePlan<'_>,
    rows: &[f64],
    columns: &[f64],
) -> Result<Duals, Violation> {
    Ok(Duals {
        rows: minimising(plan, Side::Rows, rows)?,
        columns: minimising(plan, Side::Columns, columns)?,
    })
}

pub(super) fn minimising(
    plan: &FeasiblePlan<'_>,
    side: Side,
    duals: &[f64],
) -> Result<Vec<f64>, Violation> {
    let lines = plan.masses.of(side).len();
    require!(
        duals.len() == lines,
        "there are {} {} duals where {lines} are needed",
        duals.len(),
        if side == Side::Rows { "row" } else { "column" }
    );
    for (line, &dual) in duals.iter().enumerate() {
        require!(
            dual.abs() <= LARGEST_DUAL,
            "the dual of {} is {}, which proves nothing",
            side.place(line),
            short(dual)
        );
    }
    Ok(duals.iter().map(|dual| sign(plan) * dual).collect())
}

pub(super) fn sign(plan: &FeasiblePlan<'_>) -> f64 {
    if plan.problem.maximizes() { -1.0 } else { 1.0 }
}

/// The duals of the lines of a side that have mass.
fn with_mass(plan: &FeasiblePlan<'_>, duals: &Duals, side: Side) -> impl Iterator<Item = f64> {
    let lines = duals.of(side).iter().zip(plan.masses.of(side));
    lines.filter_map(|(&dual, &mass)| (mass > 0.0).then_some(dual))
}

/// The whole duals that noisy ones stand for. Balanced problems leave a common shift free.
fn rounded(plan: &FeasiblePlan<'_>, duals: &Duals) -> Duals {
    let is_balanced = !SIDES.into_iter().any(|side| plan.masses.is_larger(side));
    let first = with_mass(plan, duals, Side::Rows).next();
    let shift = first.filter(|_| is_balanced).map_or(0.0, f64::fract);
    let round = |duals: &[f64], by: f64| duals.iter().map(|dual| (dual + by).round()).collect();
    Duals {
        rows: round(&duals.rows, -shift),
        columns: round(&duals.columns, shift),
    }
}

fn verify_real(plan: &FeasiblePlan<'_>, duals: &Duals, gap: &Gap) -> Result<(), Violation> {
    let shipped = plan.masses.shipped().max(f64::MIN_POSITIVE);
    let shares = plan.terms().map(|(cost, amount)| cost * (amount / shipped));
    let mean_cost: f64 = shares.map(f64::abs).sum();
    if within(plan, gap, NOISE * mean_cost, NOISE * mean_cost).is_ok() {
        return Ok(());
    }
    // Where every cost is 0 any plan is optimal, and the scale of the duals is arbitrary.
    let (least_cost, greatest_cost) = cells::cost_range(plan.problem).unwrap_or((1.0, 1.0));
    let scale = mean_cost.max(least_cost);
    let noise = NOISE * spread(plan, duals).min(greatest_cost).max(scale);
    let allowed = noise.min(WIDEST_GAP * scale);
    within(plan, gap, noise, noise.max(WIDEST_GAP * scale))?;
    // Duals that are right but for their noise can still be too coarse for an optimum near 0.
    within(plan, gap, allowed, f64::INFINITY).or_else(|violation| {
        let gap = Gap::measure(plan, &row_minima(plan));
        within(plan, &gap, allowed, f64::INFINITY).map_err(|_| violation)
    })
}

/// The widest difference between two duals of one side, which no common shift changes.
fn spread(plan: &FeasiblePlan<'_>, duals: &Duals) -> f64 {
    let [rows, columns] = SIDES.map(|side| {
        let duals = || with_mass(plan, duals, side);
        duals().fold(f64::NEG_INFINITY, f64::max) - duals().fold(f64::INFINITY, f64::min)
    });
    rows.max(columns)
}

/// Duals without noise, which prove a plan in which each row uses its best cells alone.
fn row_minima(plan: &FeasiblePlan<'_>) -> Duals {
    let is_capped = plan.masses.is_larger(Side::Rows);
    let columns = vec![0.0; plan.problem.columns()];
    let rows = cells::map_least_cells(plan.problem, &columns, |row| {
        let allowed = row.costs.iter().filter(|cost| cost.is_finite());
        let least = allowed.map(|cost| sign(plan) * cost).reduce(f64::min);
        least
            .filter(|&least| !is_capped || least < 0.0)
            .unwrap_or(0.0)
    });
    Duals { rows, columns }
}

fn within(plan: &FeasiblePlan<'_>, gap: &Gap, per_unit: f64, depth: f64) -> Result<(), Violation> {
    if let Some(breach) = gap.costliest {
        require!(
            gap.per_unit <= per_unit,
            "the duals do not prove the plan optimal: {}",
            describe(plan, breach)
        );
    }
    if let Some(breach) = gap.deepest {
        require!(
            gap.depth() <= depth,
            "the duals are not feasible: {}",
            describe(plan, breach)
        );
    }
    Ok(())
}

fn describe(plan: &FeasiblePlan<'_>, breach: Breach) -> String {
    let (place, value) = (breach.place, sign(plan) * breach.reduced_cost);
    let (name, value, objection) = match (place, breach.reduced_cost < 0.0) {
        (Place::Cell(..), true) => ("reduced cost", value, "is below its upper bound"),
        (Place::Cell(..), false) => ("reduced cost", value, "ships more than it must"),
        (_, true) => (
            "dual",
            -value,
            "is on the larger side, where that sign is wrong",
        ),
        (_, false) => ("dual", -value, "has something left"),
    };
    format!("{place} has {name} {}, yet it {objection}", short(value))
}
