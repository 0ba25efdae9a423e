//! Two-way tables on the network simplex. Lines are numbered rows first, then columns.

use remblai::nalgebra_sparse::CsrMatrix;
use remblai::{Outcome, Problem, Side, Simplex, Solution};

use super::least_change::{Changed, Weight};
use super::task::{ByMargin, Halt, Task};
use crate::{Error, Infeasibility};

/// Routes listed source by source, each source's in rising order.
pub(crate) fn routes(
    destinations: usize,
    by_source: impl Iterator<Item = impl Iterator<Item = (usize, f64)>>,
) -> Result<CsrMatrix<f64>, Error> {
    let (mut starts, mut lists) = (vec![0], (Vec::new(), Vec::new()));
    for routes in by_source {
        lists.extend(routes);
        starts.push(lists.0.len());
    }
    CsrMatrix::try_from_csr_data(starts.len() - 1, destinations, starts, lists.0, lists.1)
        .map_err(|error| Error::Shape(error.to_string()))
}

/// Solves a flow. `explain` turns a bottleneck into a Farkas multiplier for each line.
pub(super) fn solve(
    task: &Task<'_>,
    problem: &Problem<'_>,
    sides: [usize; 2],
    explain: impl FnOnce(Side, &[usize], &mut [f64]),
) -> Result<Solution, Halt> {
    match Simplex::new().control(task.watch.rest()).solve(problem)? {
        Outcome::Optimal(solution) => Ok(solution),
        Outcome::Stopped(progress) => Err(progress.reason().into()),
        Outcome::Infeasible(remblai::Infeasibility::Bottleneck { side, lines, .. }) => {
            let mut by_line = vec![0.0; task.seed.shape().iter().sum()];
            explain(side, &lines, &mut by_line);
            let multipliers = by_margin(task, sides, &by_line);
            Err(Halt::Infeasible(Infeasibility::Farkas { multipliers }))
        }
        Outcome::Infeasible(_) => {
            Err(Error::Numerical("a flow failed without a bottleneck").into())
        }
    }
}

/// A value for each line, in the order of the margins.
pub(super) fn by_margin(task: &Task<'_>, sides: [usize; 2], by_line: &[f64]) -> ByMargin {
    let (rows, columns) = by_line.split_at(task.seed.shape()[0]);
    sides.map(|side| [rows, columns][side].to_vec()).into()
}

/// A flow from a row to a column raises their cell, and one back lowers it. To let flow pass through
/// a line, each is both a source and a destination, with a free route to itself and a stock that
/// is too large to run out.
pub(super) fn least_change(
    task: &Task<'_>,
    changes: &ByMargin,
    sides: [usize; 2],
    weight: Weight,
) -> Result<Changed, Halt> {
    let (seed, [rises, falls]) = (task.seed.values(), sides.map(|side| &changes[side]));
    let (rows, columns) = (rises.len(), falls.len());
    let outflows: Vec<f64> = rises
        .iter()
        .copied()
        .chain(falls.iter().map(|fall| -fall))
        .collect();
    // The seed's total is in the stock so that the rounding of its sums is small beside it.
    let stock = outflows.iter().map(|flow| flow.abs()).sum::<f64>()
        + seed.iter().sum::<f64>() / outflows.len() as f64;
    let [supply, demand] = [1.0, -1.0].map(|sign| -> Vec<f64> {
        outflows
            .iter()
            .map(|flow| stock + (sign * flow).max(0.0))
            .collect()
    });
    let cell_of = |one: usize, other: usize| one.min(other) * columns + one.max(other) - rows;
    let costs = routes(
        rows + columns,
        (0..rows + columns).map(|from| {
            let (before, after) = if from < rows {
                (0..0, rows..rows + columns)
            } else {
                (0..rows, 0..0)
            };
            before.chain([from]).chain(after).filter_map(move |to| {
                if to == from {
                    return Some((to, 0.0));
                }
                let value = seed[cell_of(from, to)];
                (value > 0.0).then(|| (to, weight(value)))
            })
        }),
    )?;
    let (mut problem, upper): (_, Vec<f64>);
    problem = Problem::new(&supply, &demand, &costs)?;
    if task.settings.non_negative {
        let limit = |(from, to, _)| {
            if to < from {
                seed[cell_of(from, to)]
            } else {
                f64::INFINITY
            }
        };
        upper = costs.triplet_iter().map(limit).collect();
        problem = problem.with_upper(&upper)?;
    }
    let solution = solve(task, &problem, sides, |side, lines, multipliers| {
        for &line in lines {
            multipliers[line] = if (line < rows) == (side == Side::Rows) {
                1.0
            } else {
                -1.0
            };
        }
    })?;
    let mut values = seed.to_vec();
    for flow in solution
        .plan()
        .shipments()
        .iter()
        .filter(|flow| flow.row != flow.column)
    {
        let value = &mut values[cell_of(flow.row, flow.column)];
        *value += if flow.row < rows {
            flow.amount
        } else {
            -flow.amount
        };
        if task.settings.non_negative {
            *value = value.max(0.0);
        }
    }
    let duals = [
        &solution.row_duals()[..rows],
        &solution.column_duals()[rows..],
    ]
    .concat();
    Ok((values, by_margin(task, sides, &duals)))
}
