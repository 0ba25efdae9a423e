//! Whole tables, by microlp's branch and bound. The search runs in slices, so that it can be stopped.

use std::time::Duration;

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection};
use remblai::internal::Watch;

use super::outcome::stopped;
use super::{Outcome, Plan, Problem, Solution};
use crate::{Error, Infeasibility};

/// Beyond this a search seldom ends; a dedicated solver should have the MPS file.
const MOST_CELLS: usize = 20_000;
/// Keeps a unit far above the search's floating-point tolerances.
const LARGEST_SUM: f64 = 1e9;
/// How long a limit or a cancellation may go unnoticed.
const SLICE: Duration = Duration::from_millis(100);
/// An amount this near to a whole number is taken for it.
const WHOLE_WITHIN: f64 = 1e-7;

/// The best whole table, given the best table of real numbers.
pub(super) fn solve(
    problem: &Problem<'_>,
    relaxed: Solution,
    watch: &mut Watch<'_>,
) -> Result<Outcome, Error> {
    let to_meet = problem
        .margins()
        .iter()
        .filter(|margin| !margin.is_at_most());
    if to_meet
        .flat_map(|margin| margin.values())
        .any(|sum| sum.fract() != 0.0)
    {
        return Ok(Outcome::Infeasible(Infeasibility::NoWholeTable));
    }
    let amounts = relaxed.plan.cells();
    if amounts
        .iter()
        .all(|(_, amount)| (amount - amount.round()).abs() <= WHOLE_WITHIN)
    {
        let plan = Plan::new(
            problem,
            amounts.iter().map(|&(cell, amount)| (cell, amount.round())),
        );
        return Ok(Outcome::Optimal(Solution { plan, ..relaxed }));
    }
    let (program, cells) = problem.program();
    if cells.len() > MOST_CELLS || program.targets.iter().any(|&sum| sum > LARGEST_SUM) {
        return Err(Error::Shape(format!(
            "branch and bound takes at most {MOST_CELLS} allowed cells and sums up to {LARGEST_SUM}: export the problem as MPS"
        )));
    }
    let mut model = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut sums = vec![LinearExpr::empty(); program.targets.len()];
    let mut variables = Vec::new();
    for index in 0..cells.len() {
        let most = program
            .rows_of(index)
            .map(|row| program.targets[row])
            .fold(program.upper[index], f64::min);
        let variable = model.add_integer_var(program.costs[index], (0, most as i32));
        program
            .rows_of(index)
            .for_each(|row| sums[row].add(variable, 1.0));
        variables.push(variable);
    }
    let mut sums = sums.into_iter();
    for margin in problem.margins() {
        for (&target, sum) in margin.values().iter().zip(&mut sums) {
            if margin.is_at_most() {
                model.add_constraint(sum, ComparisonOp::Le, target.floor());
            } else {
                model.add_constraint(sum, ComparisonOp::Eq, target);
            }
        }
    }
    model.set_time_limit(SLICE);
    let mut slice = model.solve();
    loop {
        let search = match slice {
            Ok(search) => search,
            Err(microlp::Error::Infeasible) => {
                return Ok(Outcome::Infeasible(Infeasibility::NoWholeTable));
            }
            Err(_) => return Err(Error::Numerical("branch and bound broke down")),
        };
        let best = search.solution().map(|found| {
            let amounts = variables
                .iter()
                .map(|&variable| found.var_value(variable).round());
            Plan::new(problem, cells.iter().copied().zip(amounts))
        });
        slice = match (best, watch.poll()) {
            (Some(plan), _) if search.is_optimal() => {
                return Ok(Outcome::Optimal(Solution {
                    plan,
                    duals: None,
                    route: "branch-and-bound",
                    ..relaxed
                }));
            }
            (best, Err(reason)) => return Ok(stopped(reason, best)),
            (_, Ok(())) => search.resume(),
        };
    }
}
