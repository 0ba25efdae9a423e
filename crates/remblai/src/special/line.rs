//! Points on a line. Every metric is convex there, so sorted points make a Monge matrix.
//!
//! The duals follow along the staircase, and no other cell is read: the cost is that of sorting.

use rayon::prelude::*;

use super::{SpecialCase, sorted_by};
use crate::network::{Flow, Network};
use crate::start::steps;
use crate::{Costs, Counts, Error, Points, Solution};

pub(super) fn solve(network: &Network<'_>) -> Option<Result<Solution, Error>> {
    let Costs::Points(points) = network.problem.costs() else {
        return None;
    };
    // A dummy line would break the order.
    let axis = varying_axis(points).filter(|_| network.dummy.is_none() && points.is_convex())?;
    let along = |coordinates: &[f64], direction: f64| {
        let places = &coordinates[axis..];
        let lines = sorted_by(
            places
                .iter()
                .step_by(points.dimension)
                .map(|place| direction * place),
        );
        let places: Vec<f64> = lines
            .iter()
            .map(|line| places[line * points.dimension])
            .collect();
        (lines, places)
    };
    let sign = if network.problem.maximizes() {
        -1.0
    } else {
        1.0
    };
    let ((rows, sources), (columns, targets)) = rayon::join(
        || along(points.sources, 1.0),
        || along(points.targets, sign),
    );
    // The path is walked in sorted order, where neighbours are neighbours in memory too.
    let path = steps(network, &rows, &columns);
    let priced = path.clone().map(|step| {
        (
            step,
            sign * points.between(&[sources[step.row]], &[targets[step.column]]),
        )
    });
    let ((row_duals, column_duals), flows) = rayon::join(
        || duals(priced, &rows, &columns),
        || in_row_order(path, &rows, &columns),
    );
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
fn duals(
    path: impl Iterator<Item = (Flow, f64)>,
    rows: &[usize],
    columns: &[usize],
) -> (Vec<f64>, Vec<f64>) {
    let (mut row_duals, mut column_duals) = (vec![0.0; rows.len()], vec![0.0; columns.len()]);
    // A dual and the rounding error that it carries, so that a million steps lose no digit.
    let less = |cost: f64, (dual, error): (f64, f64)| {
        let difference = cost - dual;
        let taken = cost - difference;
        (
            difference,
            (cost - (difference + taken)) + (taken - dual) - error,
        )
    };
    let (mut row, mut of_row, mut of_column) = (0, (0.0, 0.0), (0.0, 0.0));
    for (step, cost) in path {
        if step.row == row {
            of_column = less(cost, of_row);
            column_duals[columns[step.column]] = of_column.0 + of_column.1;
        } else {
            (row, of_row) = (step.row, less(cost, of_column));
            row_duals[rows[row]] = of_row.0 + of_row.1;
        }
    }
    (row_duals, column_duals)
}

/// The flows by row and column, as a plan lists them.
fn in_row_order(path: impl Iterator<Item = Flow>, rows: &[usize], columns: &[usize]) -> Vec<Flow> {
    let mut flows = Vec::with_capacity(rows.len() + columns.len());
    flows.extend(path.filter(|step| step.units > 0).map(|step| Flow {
        row: rows[step.row],
        column: columns[step.column],
        ..step
    }));
    flows.par_sort_unstable_by_key(|flow| (flow.row as u64) << 32 | flow.column as u64);
    flows
}
