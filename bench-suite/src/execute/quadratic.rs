//! Instances with quadratic costs: how a child solves one, and how its plan is checked.

use std::time::Instant;

use remblai::convex::Quadratic;
use remblai::{Control, Error, Instance, Outcome, Settings, Shipment, check};

use super::answer::{Answer, Claim, Verdict};
use super::{Staged, bare, failed, nanoseconds};
use crate::{Measurement, Status};

/// Solves, and notes the time in `claim`.
pub(super) fn timed(
    instance: &Instance,
    coefficients: &[f64],
    settings: &Settings,
    control: &Control,
    claim: &mut Claim,
) -> Result<Outcome, Error> {
    let started = Instant::now();
    let problem = instance.linear_part()?;
    let cost = Quadratic::new(&problem, coefficients)?;
    let solved = settings.solve_quadratic(&problem, &cost, control)?;
    claim.nanoseconds = nanoseconds(started.elapsed());
    Ok(solved.outcome)
}

/// The row of a claim that has a plan. Other claims do not depend on the costs.
pub(super) fn judge(staged: &Staged, claim: &Claim) -> Option<Measurement> {
    let coefficients = staged.quadratic()?;
    let status = match claim.answer.status {
        Verdict::Optimal => Status::Optimal,
        Verdict::Feasible => Status::Feasible,
        _ => return None,
    };
    Some(match objective(staged, coefficients, &claim.answer) {
        Err(fault) => failed(Status::Wrong, fault),
        Ok(objective) => Measurement {
            objective: Some(objective),
            pivots: claim.counts.map(|counts| counts.pivots),
            degenerate_pivots: claim.counts.map(|counts| counts.degenerate_pivots),
            cells_priced: claim.counts.map(|counts| counts.cells_priced),
            nanoseconds: Some(claim.nanoseconds),
            ..bare(status)
        },
    })
}

/// The answer's objective, if the checker finds all that it claims.
fn objective(
    staged: &Staged,
    coefficients: &[f64],
    answer: &Answer,
) -> Result<f64, Box<dyn std::error::Error>> {
    let problem = staged.problem()?;
    let cost = Quadratic::new(&problem, coefficients)?;
    let (cells, objective) =
        (answer.plan.as_ref().zip(answer.objective)).ok_or("the answer has no priced plan")?;
    let duals = (answer.row_duals.as_deref()).zip(answer.column_duals.as_deref());
    if answer.status == Verdict::Optimal && duals.is_none() {
        return Err("an optimum under quadratic costs needs its duals".into());
    }
    let shipment = |&(row, column, amount)| Shipment {
        row,
        column,
        amount,
    };
    let shipments: Vec<_> = cells.iter().map(shipment).collect();
    check::convex(&problem, &cost, &shipments, objective, duals)?;
    Ok(objective)
}
