//! Verifies answers from the problem's data alone. It shares no code with the solvers.
//!
//! Whole-number data is checked exactly, and real data to tolerances that follow its scale.
//! `docs/proofs.md` states each test.
//!
//! ```
//! use remblai::{Problem, Shipment, check};
//!
//! let problem = Problem::new(&[2.], &[1., 1.], &[5., 7.])?;
//! let plan = [0, 1].map(|column| Shipment { row: 0, column, amount: 1. });
//! assert!(check::optimal(&problem, &plan, 12., &[0.], &[5., 7.]).is_ok());
//! assert!(check::optimal(&problem, &plan, 12., &[0.], &[5., 6.]).is_err());
//! # Ok::<(), remblai::Error>(())
//! ```

mod bound;
mod cells;
mod convex;
mod gap;
mod line;
mod masses;
mod plan;
mod proof;
mod reason;
mod sum;
#[cfg(test)]
mod tests;

use crate::{Infeasibility, Outcome, Plan, Problem, Shipment};
pub use convex::{convex, convex_outcome};
use plan::FeasiblePlan;

/// Why an answer is wrong. The message counts rows and columns from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Violation {
    message: String,
}

/// Returns a [`Violation`] unless the condition holds, so a comparison with NaN fails.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::check::Violation { message: format!($($message)+) });
        }
    };
}
use require;

/// Verifies that the shipments meet the margins and bounds, and that they total `objective`.
///
/// They may come in any order, but no cell may stand twice.
pub fn feasible(
    problem: &Problem<'_>,
    shipments: &[Shipment],
    objective: f64,
) -> Result<(), Violation> {
    FeasiblePlan::verify(problem, shipments, objective).map(drop)
}

/// Verifies as [`feasible`] does, and that the duals prove the shipments optimal.
///
/// The duals have the signs that [`crate::Solution`] describes.
pub fn optimal(
    problem: &Problem<'_>,
    shipments: &[Shipment],
    objective: f64,
    row_duals: &[f64],
    column_duals: &[f64],
) -> Result<(), Violation> {
    let plan = FeasiblePlan::verify(problem, shipments, objective)?;
    proof::verify(&plan, row_duals, column_duals)
}

/// Verifies as [`feasible`] does, and that the duals prove that no plan beats `bound`.
pub fn bounded(
    problem: &Problem<'_>,
    shipments: &[Shipment],
    objective: f64,
    bound: f64,
    row_duals: &[f64],
    column_duals: &[f64],
) -> Result<(), Violation> {
    let plan = FeasiblePlan::verify(problem, shipments, objective)?;
    bound::verify(&plan, bound, row_duals, column_duals)
}

/// Verifies that the reason holds, and so that no plan exists.
pub fn infeasible(problem: &Problem<'_>, reason: &Infeasibility) -> Result<(), Violation> {
    reason::verify(problem, reason)
}

/// Verifies whatever the outcome claims.
pub fn outcome(problem: &Problem<'_>, outcome: &Outcome) -> Result<(), Violation> {
    match outcome {
        Outcome::Optimal(solution) => proof::verify(
            &with_leftovers(problem, solution.plan())?,
            solution.row_duals(),
            solution.column_duals(),
        ),
        Outcome::Infeasible(reason) => infeasible(problem, reason),
        Outcome::Stopped(stopped) => stopped.plan().map_or(Ok(()), |plan| {
            let plan = with_leftovers(problem, plan)?;
            stopped.bound().map_or(Ok(()), |claim| {
                bound::verify(
                    &plan,
                    claim.value(),
                    claim.row_duals(),
                    claim.column_duals(),
                )
            })
        }),
    }
}

fn with_leftovers<'a>(
    problem: &'a Problem<'a>,
    plan: &Plan,
) -> Result<FeasiblePlan<'a>, Violation> {
    let feasible = FeasiblePlan::verify(problem, plan.shipments(), plan.cost())?;
    feasible.verify_leftovers(plan)?;
    Ok(feasible)
}
