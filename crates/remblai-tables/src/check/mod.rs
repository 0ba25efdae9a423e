//! Verifies answers by adding up, with no code of the solvers.
//!
//! Any multipliers on the margins give a bound on the objective. An optimum must reach the bound of
//! its duals, and a Farkas certificate must bound a zero objective above zero.

/// Returns a [`Violation`] unless the condition holds, so a comparison with NaN fails.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(Violation(format!($($message)+)));
        }
    };
}

mod fit;
mod lad;
mod proof;
mod round;

pub use fit::{fit, fitted_table};
pub use lad::lad;
pub use proof::infeasible;
pub use round::{round, whole_table};

use crate::multi::{Outcome, Problem};

/// The share of a sum by which it may be missed.
const TOLERANCE: f64 = 1e-8;
/// The share of the largest terms that rounding may leave behind when they cancel.
const ROUNDING: f64 = 1e-12;

/// What is wrong with an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Violation(pub(crate) String);

/// Verifies an outcome. Branch and bound leaves no short proof, so its table is only checked to be
/// feasible and whole, and its verdict that no whole table exists is accepted.
pub fn multi(problem: &Problem<'_>, outcome: &Outcome) -> Result<(), Violation> {
    if let Outcome::Infeasible(reason) = outcome {
        return infeasible(
            problem.costs().shape(),
            problem.margins(),
            |cell| problem.capacity(cell),
            reason,
        );
    }
    let Some(plan) = outcome.plan() else {
        return Ok(());
    };
    let duals = match outcome {
        Outcome::Optimal(solution) => {
            require!(
                solution.duals().is_some()
                    || plan.cells().iter().all(|(_, amount)| amount.fract() == 0.0),
                "an optimum without duals must be whole"
            );
            solution.duals()
        }
        _ => None,
    };
    multi_cells(problem, plan.cells(), plan.objective(), duals)
}

/// Verifies a table from any solver, given as in [`Plan::cells`](crate::multi::Plan::cells): that it
/// is feasible at this objective, and that any duals prove it optimal.
pub fn multi_cells(
    problem: &Problem<'_>,
    cells: &[(usize, f64)],
    objective: f64,
    duals: Option<&[Vec<f64>]>,
) -> Result<(), Violation> {
    let size = feasible(problem, cells, objective)?;
    let Some(duals) = duals else {
        return Ok(());
    };
    let (costs, sign) = (problem.costs(), problem.sign());
    let (bound, terms) = proof::bound(
        costs.shape(),
        problem.margins(),
        |cell| (problem.signed_cost(cell), problem.capacity(cell)),
        duals,
        sign,
    )?;
    require!(
        sign * objective - bound <= TOLERANCE * size + ROUNDING * terms,
        "the objective is {objective}, but the duals prove only {}",
        sign * bound
    );
    Ok(())
}

/// Verifies bounds, margins and objective, and returns the objective's size without cancellation.
fn feasible(
    problem: &Problem<'_>,
    cells: &[(usize, f64)],
    objective: f64,
) -> Result<f64, Violation> {
    let costs = problem.costs();
    require!(
        cells.is_sorted_by(|one, next| one.0 < next.0),
        "the cells do not rise"
    );
    let (mut total, mut size) = (0.0, 0.0);
    for &(cell, amount) in cells {
        require!(
            cell < costs.values().len(),
            "cell {cell} is outside the table"
        );
        let capacity = problem.capacity(cell);
        require!(
            amount > 0.0 && amount <= capacity * (1.0 + TOLERANCE),
            "{} holds {amount}, outside 0 to {capacity}",
            costs.place(cell)
        );
        total += amount * costs.values()[cell];
        size += amount * costs.values()[cell].abs();
    }
    require!(
        (total - objective).abs() <= TOLERANCE * size,
        "the cells cost {total}, not {objective}"
    );
    for (number, margin) in (1..).zip(problem.margins()) {
        let mut sums = vec![0.0; margin.values().len()];
        for &(cell, amount) in cells {
            sums[entry_of(costs.shape(), margin.axes(), cell)] += amount;
        }
        let noise = ROUNDING * margin.values().iter().sum::<f64>();
        for (entry, (sum, wanted)) in sums.iter().zip(margin.values()).enumerate() {
            let miss = if margin.is_at_most() {
                sum - wanted
            } else {
                (sum - wanted).abs()
            };
            require!(
                miss <= TOLERANCE * wanted + noise,
                "margin {number} wants {wanted} at {}, but gets {sum}",
                crate::table::place(costs.axes(), margin.axes(), entry)
            );
        }
    }
    Ok(size)
}

/// The entry that a cell adds to in a margin that keeps these axes.
fn entry_of(shape: &[usize], kept: &[usize], cell: usize) -> usize {
    kept.iter().fold(0, |entry, &axis| {
        entry * shape[axis] + cell / shape[axis + 1..].iter().product::<usize>() % shape[axis]
    })
}
