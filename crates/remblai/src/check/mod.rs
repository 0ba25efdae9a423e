//! Verifies answers from the problem's data alone. It shares no code with the solvers.

use crate::{Infeasibility, Outcome, Problem, Shipment};

/// Why an answer is wrong.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct Violation {
    message: String,
}

/// Verifies that the shipments meet the margins and bounds, and that they total `objective`.
pub fn feasible(
    problem: &Problem<'_>,
    shipments: &[Shipment],
    objective: f64,
) -> Result<(), Violation> {
    let _ = (problem, shipments, objective);
    todo!()
}

/// Verifies as [`feasible`] does, and that the duals prove the shipments optimal.
pub fn optimal(
    problem: &Problem<'_>,
    shipments: &[Shipment],
    objective: f64,
    row_duals: &[f64],
    column_duals: &[f64],
) -> Result<(), Violation> {
    let _ = (problem, shipments, objective, row_duals, column_duals);
    todo!()
}

/// Verifies that the reason holds, and so that no plan exists.
pub fn infeasible(problem: &Problem<'_>, reason: &Infeasibility) -> Result<(), Violation> {
    let _ = (problem, reason);
    todo!()
}

/// Verifies whatever the outcome claims.
pub fn outcome(problem: &Problem<'_>, outcome: &Outcome) -> Result<(), Violation> {
    let _ = (problem, outcome);
    todo!()
}
