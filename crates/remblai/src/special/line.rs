//! Points on a line. Every metric is convex there, so sorted points make a Monge matrix.
//!
//! The duals follow along the staircase, and no other cell is read: the cost is that of sorting.

use super::{SpecialCase, sorted_by};
use crate::network::{Flow, Network};
use crate::start::staircase;
use crate::{Costs, Counts, Error, Points, Solution};

pub(super) fn solve(network: &Network<'_>) -> Option<Result<Solution, Error>> {
    let Costs::Points(points) = network.problem.costs() else {
        return None;
    };
    // A dummy line would break the order.
    let axis = varying_axis(points).filter(|_| network.dummy.is_none())?;
    let along = |coordinates: &[f64], sign: f64| {
        sorted_by(
            coordinates[axis..]
                .iter()
                .step_by(points.dimension)
                .map(|place| sign * place),
        )
    };
    let direction = if network.problem.maximizes() {
        -1.0
    } else {
        1.0
    };
    let (rows, columns) = rayon::join(
        || along(points.sources, 1.0),
        || along(points.targets, direction),
    );
    let path = staircase(network, &rows, &columns);
    let ((row_duals, column_duals), flows) =
        rayon::join(|| duals(network, &path), || in_row_order(network, &path));
    let solution = network.solution(flows, row_duals, column_duals, Counts::default());
    Some(solution.map(|solution| Solution {
        special_case: Some(SpecialCase::Line),
        ..solution
    }))
}

/// The axis along which all the points lie, if there is one.
fn varying_axis(points: Points<'_>) -> Option<usize> {
    let varies = |&axis: &usize| {
        let mut all = points
            .sources
            .chunks(points.dimension)
            .chain(points.targets.chunks(points.dimension));
        all.any(|point| point[axis] != points.sources[axis])
    };
    let mut varying = (0..points.dimension).filter(varies);
    let axis = varying.next().unwrap_or(0);
    varying.next().is_none().then_some(axis)
}

/// Each step of the path reaches one new line, whose dual is the cost less the other line's.
fn duals(network: &Network<'_>, path: &[Flow]) -> (Vec<f64>, Vec<f64>) {
    let costs: Vec<f64> = path
        .iter()
        .map(|flow| network.cost(flow.row, flow.column))
        .collect();
    let (mut rows, mut columns) = (vec![0.0; network.rows()], vec![0.0; network.columns()]);
    // A dual and the rounding error that it carries, so that a million steps lose no digit.
    let less = |cost: f64, (dual, error): (f64, f64)| {
        let difference = cost - dual;
        let taken = cost - difference;
        (
            difference,
            (cost - (difference + taken)) + (taken - dual) - error,
        )
    };
    let (mut row, mut of_row, mut of_column) = (path[0].row, (0.0, 0.0), (0.0, 0.0));
    for (flow, cost) in path.iter().zip(costs) {
        if flow.row == row {
            of_column = less(cost, of_row);
            columns[flow.column] = of_column.0 + of_column.1;
        } else {
            (row, of_row) = (flow.row, less(cost, of_column));
            rows[row] = of_row.0 + of_row.1;
        }
    }
    (rows, columns)
}

/// The flows by row and column, as a plan lists them, without a second sort.
fn in_row_order(network: &Network<'_>, path: &[Flow]) -> Vec<Flow> {
    let mut by_row: Vec<&[Flow]> = vec![&[]; network.rows()];
    for run in path.chunk_by(|left, right| left.row == right.row) {
        by_row[run[0].row] = run;
    }
    let mut flows = Vec::with_capacity(path.len());
    for run in by_row {
        let first = flows.len();
        flows.extend(run.iter().filter(|flow| flow.units > 0));
        flows[first..].sort_unstable();
    }
    flows
}
