//! Whole tables, by microlp's branch and bound. The search runs in slices, so that it can be stopped.
//!
//! A table that uses a cell costs at least the linear optimum plus that cell's reduced cost. So the
//! search starts on the cells of least reduced cost, and widens until the rest cannot beat its best.

use std::time::Duration;

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection};
use remblai::StopReason;
use remblai::internal::Watch;

use super::outcome::stopped;
use super::{Outcome, Plan, Problem, Solution};
use crate::lp::Program;
use crate::{Error, Infeasibility};

/// Beyond this a search seldom ends; a dedicated solver should have the MPS file.
const MOST_CELLS: usize = 20_000;
/// Keeps a unit far above the search's floating-point tolerances.
const LARGEST_SUM: f64 = 1e9;
/// How long a limit or a cancellation may go unnoticed.
const SLICE: Duration = Duration::from_millis(100);
/// An amount this near to a whole number is taken for it.
const WHOLE_WITHIN: f64 = 1e-7;
/// The cells of the first search, for each row. Each later search has up to twice as many.
const FIRST_PER_ROW: usize = 2;
/// The share of the objective's terms by which a bound from duals may be wrong.
const BOUND_ERROR: f64 = 1e-7;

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
    let duals: Vec<f64> = relaxed
        .duals
        .iter()
        .flatten()
        .flatten()
        .map(|dual| problem.sign() * dual)
        .collect();
    let mut ranked: Vec<(f64, usize)> = (0..cells.len())
        .map(|variable| {
            (
                program.costs[variable] - program.price(variable, &duals),
                variable,
            )
        })
        .collect();
    ranked.sort_by(|one, other| one.0.total_cmp(&other.0));
    let cost_of = |plan: &Plan| problem.sign() * plan.objective();
    let terms: f64 = duals
        .iter()
        .zip(&program.targets)
        .map(|(dual, sum)| (dual * sum).abs())
        .sum();
    let error = BOUND_ERROR * terms;
    // With whole costs, a better table is better by one at least.
    let least_gain = f64::from(program.costs.iter().all(|cost| cost.fract() == 0.0));
    let up_to =
        |limit: f64| ranked.partition_point(|&(reduced_cost, _)| reduced_cost <= limit + error);
    let (mut best, mut searched, mut needed) = (None::<Plan>, 0, ranked.len());
    while searched < needed {
        let wanted = (2 * searched)
            .max(FIRST_PER_ROW * program.targets.len())
            .min(needed);
        searched = up_to(ranked[wanted - 1].0.max(0.0));
        let mut chosen: Vec<usize> = ranked[..searched]
            .iter()
            .map(|&(_, variable)| variable)
            .collect();
        chosen.sort_unstable();
        let (found, stop) = search(problem, &program, &cells, &chosen, watch)?;
        best = best
            .into_iter()
            .chain(found)
            .min_by(|one, other| cost_of(one).total_cmp(&cost_of(other)));
        if let Some(reason) = stop {
            return Ok(stopped(reason, best));
        }
        if let Some(best) = &best {
            needed = up_to(cost_of(best) - least_gain - cost_of(&relaxed.plan));
        }
    }
    Ok(match best {
        Some(plan) => Outcome::Optimal(Solution {
            plan,
            duals: None,
            route: "branch-and-bound",
            ..relaxed
        }),
        None => Outcome::Infeasible(Infeasibility::NoWholeTable),
    })
}

/// The best whole table on the chosen variables, if any, and the limit that cut the search short, if one did.
fn search(
    problem: &Problem<'_>,
    program: &Program,
    cells: &[usize],
    chosen: &[usize],
    watch: &mut Watch<'_>,
) -> Result<(Option<Plan>, Option<StopReason>), Error> {
    if let Err(reason) = watch.poll() {
        return Ok((None, Some(reason)));
    }
    let mut model = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut sums = vec![LinearExpr::empty(); program.targets.len()];
    let mut variables = Vec::new();
    // The search's tolerances are absolute, so it would take tiny costs for ties.
    let dearest = chosen
        .iter()
        .fold(0.0, |most, &index| program.costs[index].abs().max(most));
    let unit = if dearest > 0.0 {
        dearest / dearest.clamp(1.0, 1e9)
    } else {
        1.0
    };
    for &index in chosen {
        let variable =
            model.add_integer_var(program.costs[index] / unit, (0, program.most(index) as i32));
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
            Err(microlp::Error::Infeasible) => return Ok((None, None)),
            Err(_) => return Err(Error::Numerical("branch and bound broke down")),
        };
        let best = search.solution().map(|found| {
            let amounts = variables
                .iter()
                .map(|&variable| found.var_value(variable).round());
            Plan::new(
                problem,
                chosen.iter().map(|&index| cells[index]).zip(amounts),
            )
        });
        if search.is_optimal() {
            return Ok((best, None));
        }
        if let Err(reason) = watch.poll() {
            return Ok((best, Some(reason)));
        }
        slice = search.resume();
    }
}
