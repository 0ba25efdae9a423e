//! From a claim to a row, by way of the checker.
//!
//! A claim without a proof is settled by a proven solve of our own. Optimal duals prove every
//! optimal plan, so a plan that lacks duals is checked with ours, to the checker's own tolerance.

use std::sync::atomic::AtomicBool;

use remblai::{Infeasibility, Outcome, Problem, Shipment, check};
use serde::Deserialize;

use super::answer::{Answer, Claim, Verdict};
use super::{Staged, bare, failed, timeout};
use crate::{Error, Measurement, Status};

/// Gives `None` if interrupted.
pub(super) fn judge(
    staged: &Staged,
    claim: &Claim,
    interrupted: &AtomicBool,
) -> Result<Option<Measurement>, Error> {
    let answer = &claim.answer;
    match answer.status {
        Verdict::Limit => return Ok(Some(timeout())),
        Verdict::Unsupported => {
            let reason = answer.reason.as_str().unwrap_or("it gave no reason");
            return Ok(Some(failed(Status::Unsupported, reason)));
        }
        _ => {}
    }
    if let Some(problem) = staged.tables() {
        return Ok(Some(problem.judge(&staged.table_folder(), claim)));
    }
    if let Some(row) = super::quadratic::judge(staged, claim) {
        return Ok(Some(row));
    }
    let problem = staged.problem()?;
    let reason = Infeasibility::deserialize(&answer.reason).ok();
    let duals = (answer.row_duals.as_deref()).zip(answer.column_duals.as_deref());
    let mut bound = None;
    let (status, checked) = match (answer.status, reason, duals) {
        (Verdict::Bound, ..) => {
            let reference = staged.reference(interrupted)?;
            return Ok(reference.map(|best| super::bound::judge(&problem, claim, best)));
        }
        (Verdict::Feasible, _, Some(_)) if answer.bound.is_some() => {
            bound = answer.bound;
            (Status::Feasible, plan(&problem, answer, duals).map(Some))
        }
        (Verdict::Feasible, ..) => (Status::Feasible, plan(&problem, answer, None).map(Some)),
        (Verdict::Optimal, _, Some(_)) => {
            (Status::Optimal, plan(&problem, answer, duals).map(Some))
        }
        (Verdict::Infeasible, Some(reason), _) => {
            let checked = check::infeasible(&problem, &reason).map_err(|fault| fault.to_string());
            (Status::Infeasible, checked.map(|()| None))
        }
        _ => match staged.reference(interrupted)? {
            Some(reference) => settle(&problem, answer, reference),
            None => return Ok(None),
        },
    };
    let start = (claim.start.as_ref())
        .map(|start| plan(&problem, start, None).map_err(|fault| format!("the start: {fault}")))
        .transpose();
    Ok(Some(match (start, checked) {
        (Err(fault), _) | (_, Err(fault)) => failed(Status::Wrong, fault),
        (Ok(start_objective), Ok(objective)) => Measurement {
            start_objective,
            objective,
            bound,
            pivots: claim.counts.map(|counts| counts.pivots).or(answer.pivots),
            degenerate_pivots: claim.counts.map(|counts| counts.degenerate_pivots),
            cells_priced: claim.counts.map(|counts| counts.cells_priced),
            nanoseconds: Some(claim.nanoseconds),
            start_nanoseconds: claim.start_nanoseconds,
            ..bare(status)
        },
    }))
}

/// The status that an unproven claim would earn, and its objective or its fault.
fn settle(
    problem: &Problem<'_>,
    answer: &Answer,
    reference: &Outcome,
) -> (Status, Result<Option<f64>, String>) {
    match (answer.status, reference) {
        (Verdict::Infeasible, Outcome::Optimal(best)) => {
            let fault = format!("it says that no plan exists, but one costs {}", best.cost());
            (Status::Infeasible, Err(fault))
        }
        (Verdict::Infeasible, _) => (Status::Infeasible, Ok(None)),
        (_, Outcome::Optimal(best)) => {
            let duals = Some((best.row_duals(), best.column_duals()));
            let checked = plan(problem, answer, duals).or_else(|_| {
                let (cost, best) = (plan(problem, answer, None)?, best.cost());
                Err(format!(
                    "it calls a plan of cost {cost} optimal, but the optimum is {best}"
                ))
            });
            (Status::Optimal, checked.map(Some))
        }
        _ => (
            Status::Optimal,
            Err("it claims an optimum, but no plan exists".into()),
        ),
    }
}

/// The cost of the answer's plan, if it is feasible, and any duals given prove its bound or its optimality.
fn plan(
    problem: &Problem<'_>,
    answer: &Answer,
    duals: Option<(&[f64], &[f64])>,
) -> Result<f64, String> {
    let cells = answer.plan.as_ref().ok_or("the answer has no \"plan\"")?;
    let shipments: Vec<_> = (cells.iter())
        .map(|&(row, column, amount)| Shipment {
            row,
            column,
            amount,
        })
        .collect();
    let objective = (answer.objective).unwrap_or_else(|| total(problem, &shipments));
    let bound = answer.bound.filter(|_| answer.status == Verdict::Feasible);
    match (duals, bound) {
        (Some((rows, columns)), Some(bound)) => {
            check::bounded(problem, &shipments, objective, bound, rows, columns)
        }
        (Some((rows, columns)), None) => {
            check::optimal(problem, &shipments, objective, rows, columns)
        }
        (None, _) => check::feasible(problem, &shipments, objective),
    }
    .map(|()| objective)
    .map_err(|violation| violation.to_string())
}

/// The cost of a plan, rounded only once if it is whole. Cells that the checker will refuse add 0.
fn total(problem: &Problem<'_>, shipments: &[Shipment]) -> f64 {
    let terms = (shipments.iter())
        .filter(|cell| cell.row < problem.rows() && cell.column < problem.columns())
        .map(|cell| (problem.cost(cell.row, cell.column), cell.amount))
        .filter(|(cost, _)| cost.is_finite());
    let whole = |value: f64| (value as i64 as f64 == value).then_some(value as i128);
    let exact = terms.clone().try_fold(0_i128, |sum, (cost, amount)| {
        sum.checked_add(whole(cost)? * whole(amount)?)
    });
    exact.map_or_else(
        || terms.map(|(cost, amount)| cost * amount).sum(),
        |sum| sum as f64,
    )
}
