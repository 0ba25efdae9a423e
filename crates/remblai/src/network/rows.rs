//! The costs of one row as a flat slice, whatever form they are stored in.
//!
//! A dense row that needs no change is lent as it is. Any other is written to a scratch buffer.

use super::{Network, negated};
use crate::{Costs, Side};

/// The cells of one row. An infinite cost means that the cell can take no flow.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub costs: &'a [f64],
    /// The column of each cost, rising; `None` when the row has every column.
    pub columns: Option<&'a [usize]>,
}

impl Row<'_> {
    /// The column of the cost at `offset`.
    #[inline]
    pub fn column(&self, offset: usize) -> usize {
        self.columns.map_or(offset, |columns| columns[offset])
    }

    /// The column and cost of each cell that can take flow.
    pub fn allowed(&self) -> impl Iterator<Item = (usize, f64)> {
        let cells = self
            .costs
            .iter()
            .enumerate()
            .filter(|&(_, &cost)| cost < f64::INFINITY);
        cells.map(|(offset, &cost)| (self.column(offset), cost))
    }
}

/// Buffers that one thread reuses from row to row.
#[derive(Default)]
pub(crate) struct RowScratch {
    costs: Vec<f64>,
    columns: Vec<usize>,
}

impl Network<'_> {
    pub fn row<'b>(&'b self, row: usize, scratch: &'b mut RowScratch) -> Row<'b> {
        let problem = self.problem;
        let width = problem.columns();
        let buffer = &mut scratch.costs;
        if row == problem.rows() {
            buffer.clear();
            buffer.resize(width, 0.0);
            return Row {
                costs: buffer,
                columns: None,
            };
        }
        let (first, stored, mut columns) = match problem.costs() {
            Costs::Dense(costs) => (row * width, Some(&costs[row * width..][..width]), None),
            Costs::Sparse(matrix) => {
                let span = matrix.row_offsets()[row]..matrix.row_offsets()[row + 1];
                (
                    span.start,
                    Some(&matrix.values()[span.clone()]),
                    Some(&matrix.col_indices()[span]),
                )
            }
            Costs::Points(points) => {
                buffer.resize(width, 0.0);
                self.kernels
                    .distances(&points, points.source(row), &self.target_axes, buffer);
                (row * width, None, None)
            }
        };
        let has_dummy_column = self.dummy == Some(Side::Columns);
        if let Some(costs) = stored {
            if !(problem.maximizes() || self.has_fixed_cells || has_dummy_column) {
                return Row { costs, columns };
            }
            buffer.clear();
            buffer.extend_from_slice(costs);
        }
        if problem.maximizes() {
            buffer.iter_mut().for_each(|cost| *cost = negated(*cost));
        }
        if self.has_fixed_cells {
            self.hide_fixed_cells(first, buffer);
        }
        if has_dummy_column {
            buffer.push(0.0);
            if let Some(stored_columns) = columns {
                scratch.columns.clear();
                scratch
                    .columns
                    .extend(stored_columns.iter().chain([&width]));
                columns = Some(&scratch.columns);
            }
        }
        Row {
            costs: buffer,
            columns,
        }
    }

    /// Forbids the cells without room, among those from position `first` on.
    fn hide_fixed_cells(&self, first: usize, costs: &mut [f64]) {
        let hide =
            |cost: &mut f64, is_fixed: bool| *cost = if is_fixed { f64::INFINITY } else { *cost };
        match (self.problem.lower(), self.problem.upper()) {
            (None, Some(upper)) if self.unit.is_exact() => {
                costs
                    .iter_mut()
                    .zip(&upper[first..])
                    .for_each(|(cost, &upper)| hide(cost, upper == 0.0));
            }
            _ => (first..)
                .zip(costs)
                .for_each(|(position, cost)| hide(cost, self.capacity_at(position) == 0)),
        }
    }

    /// Turns the problem's costs of a whole column, none for the dummy, into the network's.
    pub fn standardize_column(&self, column: usize, costs: &mut Vec<f64>) {
        if self.problem.maximizes() {
            costs.iter_mut().for_each(|cost| *cost = negated(*cost));
        }
        if self.has_fixed_cells {
            for (row, cost) in costs.iter_mut().enumerate() {
                if self.capacity(row, column) == 0 {
                    *cost = f64::INFINITY;
                }
            }
        }
        costs.resize(self.rows(), 0.0);
    }

    /// Whether rows list their columns.
    pub fn is_sparse(&self) -> bool {
        matches!(self.problem.costs(), Costs::Sparse(_))
    }

    /// The number of cells in all rows together.
    pub fn cells(&self) -> usize {
        self.problem.positions()
            + match self.dummy {
                Some(Side::Rows) => self.columns(),
                Some(Side::Columns) => self.rows(),
                None => 0,
            }
    }
}
