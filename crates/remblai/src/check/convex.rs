//! Convex costs: a feasible plan is optimal if each cell's price, the sum of its two duals, is a
//! slope of its cost at an amount within rounding of its own. It takes two passes over the cells.

use super::masses::{SIDES, TOLERANCE};
use super::plan::{FeasiblePlan, amount_in};
use super::sum::Sum;
use super::{Violation, cells, require};
use crate::convex::CellCost;
use crate::error::short;
use crate::{Outcome, Place, Problem, Shipment};

/// The error allowed in a price, relative to the slopes that the plan pays.
const LARGEST_RESIDUAL: f64 = 1e-8;
/// The share of two duals that their sum may lose to rounding.
const DUAL_ROUNDING: f64 = 1e-14;

/// Verifies that the shipments are feasible and total `objective` with the convex `cost` added,
/// and that the duals of the rows and columns, if given, prove them optimal.
///
/// Gives the residual: the greatest relative error of a margin or a price. `docs/convex.md`
/// defines both.
pub fn convex(
    problem: &Problem<'_>,
    cost: &impl CellCost,
    shipments: &[Shipment],
    objective: f64,
    duals: Option<(&[f64], &[f64])>,
) -> Result<f64, Violation> {
    let plan = FeasiblePlan::unpriced(problem, shipments)?;
    let paid = verify_objective(&plan, cost, objective)?;
    let prices = duals.map_or(Ok(0.0), |duals| verify_prices(&plan, cost, duals, paid))?;
    Ok(prices.max(margin_error(&plan)))
}

/// Verifies whatever an outcome under a convex `cost` claims. Gives the residual of an optimum.
pub fn convex_outcome(
    problem: &Problem<'_>,
    cost: &impl CellCost,
    outcome: &Outcome,
) -> Result<Option<f64>, Violation> {
    let (plan, duals) = match outcome {
        Outcome::Optimal(found) => (
            Some(found.plan()),
            Some((found.row_duals(), found.column_duals())),
        ),
        Outcome::Stopped(stopped) => (stopped.plan(), None),
        Outcome::Infeasible(reason) => return super::infeasible(problem, reason).map(|()| None),
    };
    let Some(plan) = plan else { return Ok(None) };
    FeasiblePlan::unpriced(problem, plan.shipments())?.verify_leftovers(plan)?;
    let residual = convex(problem, cost, plan.shipments(), plan.cost(), duals)?;
    Ok(duals.map(|_| residual))
}

/// The row, column, linear cost and amount of each cell that is not forbidden.
fn allowed(plan: &FeasiblePlan<'_>) -> impl Iterator<Item = (usize, usize, f64, f64)> {
    cells::stored(plan.problem).filter_map(|(row, column)| {
        let linear = plan.problem.cost(row, column);
        let amount = amount_in(plan.row(row), column).max(0.0);
        linear.is_finite().then_some((row, column, linear, amount))
    })
}

/// Gives the mean size of the slopes paid.
fn verify_objective(
    plan: &FeasiblePlan<'_>,
    cost: &impl CellCost,
    claimed: f64,
) -> Result<f64, Violation> {
    let (mut total, mut size, mut paid) = (Sum::default(), 0.0, 0.0);
    for (row, column, linear, amount) in allowed(plan) {
        for term in [linear * amount, cost.value(row, column, amount)] {
            total.add(term);
            size += term.abs();
        }
        let slope = linear.abs() + cost.slope(row, column, amount).abs();
        if amount > 0.0 && slope.is_finite() {
            paid += slope * (amount / plan.masses.shipped());
        }
    }
    require!(
        (total.value() - claimed).abs() <= TOLERANCE * size,
        "the objective is given as {}, but the plan totals {}",
        short(claimed),
        short(total.value())
    );
    Ok(paid)
}

fn margin_error(plan: &FeasiblePlan<'_>) -> f64 {
    let masses = &plan.masses;
    let mut error = 0.0_f64;
    for side in SIDES {
        for (left, mass) in plan.leftovers(side).into_iter().zip(masses.of(side)) {
            let miss = if masses.is_larger(side) {
                -left
            } else {
                left.abs()
            };
            error = error.max(miss / (mass + masses.shipped() / masses.of(side).len() as f64));
        }
    }
    error
}

fn verify_prices(
    plan: &FeasiblePlan<'_>,
    cost: &impl CellCost,
    (rows, columns): (&[f64], &[f64]),
    paid: f64,
) -> Result<f64, Violation> {
    let (problem, masses) = (plan.problem, &plan.masses);
    require!(
        !problem.maximizes(),
        "duals cannot prove a maximum of convex costs"
    );
    let least_cost = cells::cost_range(problem).map_or(1.0, |(least, _)| least);
    let scale = if paid > 0.0 { paid } else { least_cost };
    let mut worst = 0.0_f64;
    for (side, duals) in SIDES.into_iter().zip([rows, columns]) {
        let duals = super::proof::minimising(plan, side, duals)?;
        if !masses.is_larger(side) {
            continue;
        }
        for (line, (left, dual)) in plan.leftovers(side).into_iter().zip(duals).enumerate() {
            let has_left = left > masses.tolerance(masses.of(side)[line]);
            let error = if has_left { dual.abs() } else { dual } / scale;
            require!(
                error <= LARGEST_RESIDUAL,
                "{} has dual {}, but it is on the larger side and has {} left",
                side.place(line),
                short(dual),
                short(left)
            );
            worst = worst.max(error);
        }
    }
    for (row, column, linear, amount) in allowed(plan) {
        let (lower, upper) = problem.bounds(row, column);
        let rounding = masses.tolerance(amount);
        if problem.supply()[row].min(problem.demand()[column]) <= rounding {
            continue;
        }
        let price = rows[row] + columns[column];
        // Huge duals must not buy an excuse.
        let noise = (DUAL_ROUNDING * (rows[row].abs() + columns[column].abs()))
            .min(LARGEST_RESIDUAL * scale.max(least_cost));
        // A cell that can ship less must not pay more than its price, and the other way round.
        let (less, more) = (amount - rounding, amount + rounding);
        for (nearby, is_open, sign) in [(less, less > lower, 1.0), (more, more < upper, -1.0)] {
            if is_open {
                let slope = linear + cost.slope(row, column, nearby);
                let error = (sign * (slope - price) - noise) / (scale + price.abs());
                require!(
                    error <= LARGEST_RESIDUAL,
                    "the duals do not prove the plan optimal: {} ships {} at a slope of {}, but its duals add up to {}",
                    Place::Cell(row, column),
                    short(amount),
                    short(slope),
                    short(price)
                );
                worst = worst.max(error);
            }
        }
    }
    Ok(worst)
}
