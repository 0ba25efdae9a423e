//! Reads the cells of a problem row by row: O(nnz) for sparse costs, one row of memory for points.

use rayon::prelude::*;

use super::line::Line;
use super::sum::is_whole;
use crate::{Costs, Metric, Problem};

/// Rows are shared among threads in pieces of at least this many cells, to repay the hand-over.
const CELLS_PER_TASK: usize = 1 << 16;

/// The stored cells of one row.
pub(super) struct Row<'a> {
    pub index: usize,
    pub costs: &'a [f64],
    /// The column of each cost; `None` when the row has every column.
    pub columns: Option<&'a [usize]>,
    /// The row has more cells, none of a lower reduced cost than the one shown.
    pub is_least_only: bool,
}

/// What `visit` makes of each row, in row order for any number of threads.
pub(super) fn map_rows<T: Send>(
    problem: &Problem<'_>,
    visit: impl Fn(Row<'_>) -> T + Sync,
) -> Vec<T> {
    let width = problem.columns();
    let axes: Vec<Vec<f64>> = match problem.costs() {
        Costs::Points(points) => (0..points.dimension)
            .map(|axis| points.targets[axis..].iter().step_by(points.dimension))
            .map(|coordinates| coordinates.copied().collect())
            .collect(),
        _ => Vec::new(),
    };
    let read = |buffer: &mut Vec<f64>, index: usize| {
        let (costs, columns) = match problem.costs() {
            Costs::Dense(costs) => (&costs[index * width..][..width], None),
            Costs::Sparse(matrix) => (
                &matrix.values()[matrix.row_offsets()[index]..matrix.row_offsets()[index + 1]],
                Some(matrix.pattern().lane(index)),
            ),
            Costs::Points(points) => {
                let source = &points.sources[index * points.dimension..][..points.dimension];
                buffer.clear();
                buffer.resize(width, 0.0);
                add_distances(points.metric, source, &axes, buffer);
                points.bend_all(buffer);
                (&buffer[..], None)
            }
        };
        visit(Row {
            index,
            costs,
            columns,
            is_least_only: false,
        })
    };
    (0..problem.rows())
        .into_par_iter()
        .with_min_len(CELLS_PER_TASK.div_ceil(width))
        .map_init(Vec::new, read)
        .collect()
}

/// As [`map_rows`], but a long line of points shows only the cell of each row that is least under these duals.
pub(super) fn map_least_cells<T: Send>(
    problem: &Problem<'_>,
    column_duals: &[f64],
    visit: impl Fn(Row<'_>) -> T + Sync,
) -> Vec<T> {
    let Some(line) = Line::of(problem) else {
        return map_rows(problem, visit);
    };
    let best = line.best_columns(column_duals).into_par_iter().enumerate();
    best.map(|(index, column)| {
        visit(Row {
            index,
            costs: &[problem.cost(index, column)],
            columns: Some(&[column]),
            is_least_only: true,
        })
    })
    .collect()
}

/// Takes the steps of [`Metric::between`] an axis at a time, which the compiler vectorises.
fn add_distances(metric: Metric, source: &[f64], axes: &[Vec<f64>], distances: &mut [f64]) {
    for (from, axis) in source.iter().zip(axes) {
        let cells = distances.iter_mut().zip(axis);
        match metric {
            Metric::Cityblock => cells.for_each(|(sum, to)| *sum += (to - from).abs()),
            Metric::SqEuclidean | Metric::Euclidean => {
                cells.for_each(|(sum, to)| *sum += (to - from) * (to - from));
            }
        }
    }
    if metric == Metric::Euclidean {
        distances.iter_mut().for_each(|sum| *sum = sum.sqrt());
    }
}

/// The row and column of every stored cell, in the order of the bounds.
pub(super) fn stored<'a>(problem: &'a Problem<'_>) -> impl Iterator<Item = (usize, usize)> + 'a {
    (0..problem.rows()).flat_map(|row| {
        let (listed, counted) = match problem.costs() {
            Costs::Sparse(matrix) => (matrix.pattern().lane(row), 0),
            _ => (&[][..], problem.columns()),
        };
        let columns = listed.iter().copied().chain(0..counted);
        columns.map(move |column| (row, column))
    })
}

/// Whether no cost has a fraction.
pub(super) fn costs_are_whole(problem: &Problem<'_>) -> bool {
    let all_whole = |values: &[f64]| {
        values
            .par_chunks(CELLS_PER_TASK)
            .all(|chunk| chunk.iter().all(|&value| is_whole(value)))
    };
    match problem.costs() {
        Costs::Dense(costs) => all_whole(costs),
        Costs::Sparse(matrix) => all_whole(matrix.values()),
        Costs::Points(points) => {
            points.metric != Metric::Euclidean
                && points.is_plain()
                && all_whole(points.sources)
                && all_whole(points.targets)
        }
    }
}

/// The least and the greatest magnitude of the finite costs other than 0, if there are any.
pub(super) fn cost_range(problem: &Problem<'_>) -> Option<(f64, f64)> {
    if let Some(line) = Line::of(problem) {
        return line.cost_range();
    }
    let widen = |left: (f64, f64), right: (f64, f64)| (left.0.min(right.0), left.1.max(right.1));
    let by_row = map_rows(problem, |row| {
        let sizes = row.costs.iter().map(|cost| cost.abs());
        sizes
            .filter(|&size| size > 0.0 && size < f64::INFINITY)
            .map(|size| (size, size))
            .reduce(widen)
    });
    by_row.into_iter().flatten().reduce(widen)
}
