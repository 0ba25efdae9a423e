//! Points on a line. Every metric is convex there, so sorted points make a Monge matrix.
//!
//! The duals follow along the staircase, and no other cell is read: the cost is that of sorting.

use rayon::prelude::*;

use super::{SpecialCase, sorted_by};
use crate::model::LARGEST_WHOLE;
use crate::network::{Flow, Network};
use crate::start::steps;
use crate::{Costs, Counts, Error, Points, Solution};

/// Larger duals, as a multiple of the mean cost paid, leave too few digits for a proof.
const MOST_DUAL_PER_COST: f64 = 1e8;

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
    let ((rows, sources), (columns, targets)) = network.join(
        || along(points.sources, 1.0),
        || along(points.targets, sign),
    );
    // The path is walked in sorted order, where neighbours are neighbours in memory too.
    let path = steps(network, &rows, &columns);
    let cost =
        |row: usize, column: usize| sign * points.between(&[sources[row]], &[targets[column]]);
    let (duals, flows) = network.join(
        || duals(network, path.clone(), cost, &rows, &columns),
        || in_row_order(path.clone(), &rows, &columns),
    );
    let (row_duals, column_duals) = duals?;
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
/// Nothing if the duals have outgrown the costs that they are to prove.
fn duals(
    network: &Network<'_>,
    path: impl Iterator<Item = Flow>,
    cost: impl Fn(usize, usize) -> f64,
    rows: &[usize],
    columns: &[usize],
) -> Option<(Vec<f64>, Vec<f64>)> {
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
    let (mut path, mut paid, mut shipped, mut largest) = (path.peekable(), 0.0, 0.0, 0.0_f64);
    while let Some(step) = path.next() {
        let (own, is_empty) = (cost(step.row, step.column), step.units <= network.dust());
        if step.row == row {
            of_column = less(own, of_row);
            column_duals[columns[step.column]] = of_column.0 + of_column.1;
        } else {
            let above = std::mem::replace(&mut of_row, less(own, of_column));
            // An empty corner could as well turn the other way, and any dual between the two will do.
            // The one nearest to zero keeps a wide gap between clusters out of all that follow.
            if is_empty
                && of_row.0 > 0.0
                && let Some(next) = path.peek().filter(|next| next.row == step.row)
            {
                let lowest = less(
                    cost(step.row, next.column),
                    less(cost(row, next.column), above),
                );
                of_row = if lowest.0 > 0.0 { lowest } else { (0.0, 0.0) };
            }
            row = step.row;
            row_duals[rows[row]] = of_row.0 + of_row.1;
        }
        if !is_empty {
            (paid, shipped) = (
                paid + own.abs() * step.units as f64,
                shipped + step.units as f64,
            );
            largest = largest.max(of_row.0.abs());
        }
    }
    let is_exact = network.problem.summary().whole && largest < LARGEST_WHOLE / 4.0;
    (is_exact || largest * shipped <= MOST_DUAL_PER_COST * paid)
        .then_some((row_duals, column_duals))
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
