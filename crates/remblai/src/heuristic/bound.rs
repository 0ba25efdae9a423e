//! Turns any column duals into a bound that holds despite rounding.
//!
//! Row duals are rounded down, so no reduced cost is negative. The bound is then the plan's cost
//! less its *slack*, the reduced costs that it pays: a sum in which nothing cancels.

use super::tree::Tree;
use crate::model::LARGEST_WHOLE;
use crate::network::{Network, RowScratch};
use crate::{Bound, Counts, Error, Plan, Problem, Side, Solution};

/// More than the relative error of the slack's sum.
const SLACK_ROUNDING: f64 = 1e-9;

pub(super) fn prove(
    network: &Network<'_>,
    tree: &Tree<'_>,
    column_duals: &[f64],
) -> Result<(Plan, Bound), Error> {
    // The dummy's dual is brought to 0 first, since a later shift would round again.
    let shift = match network.dummy {
        Some(Side::Rows) => column_duals.iter().copied().reduce(f64::max),
        Some(Side::Columns) => column_duals.last().copied(),
        None => None,
    };
    let shift = shift.unwrap_or(0.0);
    let columns: Vec<f64> = column_duals.iter().map(|dual| dual - shift).collect();
    let mut scratch = RowScratch::default();
    let rows = (0..network.rows()).map(|row| {
        let cells = network.row(row, &mut scratch).costs.iter().zip(&columns);
        let below = cells.map(|(&cost, &dual)| match difference(cost, dual) {
            (rounded, error) if error < 0.0 => rounded.next_down(),
            (rounded, _) => rounded,
        });
        below.fold(f64::INFINITY, f64::min)
    });
    let rows = rows.collect();
    let solution = network.solution(tree.flows(), rows, columns, Counts::default())?;
    let (problem, cost) = (network.problem, solution.cost());
    let mut slack = slack(problem, &solution);
    if has_whole_optimum(problem, solution.plan()) {
        slack = (slack * (1.0 + SLACK_ROUNDING)).floor();
    }
    let value = if problem.maximizes() {
        cost + slack
    } else {
        cost - slack
    };
    if !value.is_finite() {
        return Err(Error::TooLarge {
            what: "the bound on the total cost",
            limit: "a 64-bit float",
        });
    }
    let bound = Bound {
        value,
        row_duals: solution.row_duals,
        column_duals: solution.column_duals,
    };
    Ok((solution.plan, bound))
}

/// `left − right` as rounded, and what the rounding dropped.
fn difference(left: f64, right: f64) -> (f64, f64) {
    let rounded = left - right;
    let taken = rounded - left;
    (rounded, (left - (rounded - taken)) - (right + taken))
}

fn slack(problem: &Problem<'_>, solution: &Solution) -> f64 {
    let (plan, rows, columns) = (&solution.plan, &solution.row_duals, &solution.column_duals);
    let shipped = plan.shipments().iter().map(|cell| {
        let (row, column) = (cell.row, cell.column);
        let (rounded, error) = difference(problem.cost(row, column), columns[column]);
        (rounded - rows[row] + error).abs() * (cell.amount - problem.bounds(row, column).0)
    });
    let sides = [(Side::Rows, rows), (Side::Columns, columns)].into_iter();
    let left = sides.flat_map(|(side, duals)| {
        (plan.leftover(side).iter()).map(|&(line, amount)| duals[line].abs() * amount)
    });
    shipped.chain(left).sum()
}

fn has_whole_optimum(problem: &Problem<'_>, plan: &Plan) -> bool {
    let is_held = |value: f64| value.fract() == 0.0 && value.abs() <= LARGEST_WHOLE;
    let masses = [
        problem.supply(),
        problem.demand(),
        problem.lower().unwrap_or_default(),
    ];
    problem.summary().whole
        && plan.exact_cost().is_some()
        && masses.into_iter().flatten().copied().all(is_held)
        && (plan.shipments().iter()).all(|cell| is_held(problem.cost(cell.row, cell.column)))
}
