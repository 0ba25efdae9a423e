//! The costs of a row or a column as a flat slice.
//!
//! Rows come from the network. A dense column is gathered from the open rows, a column of points
//! is computed like a row, and sparse costs are transposed once.

use super::ledger::Ledger;
use crate::network::{Network, Row, RowScratch};
use crate::{Costs, Points, Side};

/// A way to read the lines of one side.
pub(super) enum Lines<'a> {
    Rows,
    DenseColumns(&'a [f64]),
    /// With the sources axis by axis.
    PointColumns(Points<'a>, Vec<f64>),
    SparseColumns {
        starts: Vec<usize>,
        rows: Vec<usize>,
        costs: Vec<f64>,
    },
}

/// Buffers that one thread reuses from line to line.
#[derive(Default)]
pub(super) struct LineScratch {
    row: RowScratch,
    column: Vec<f64>,
}

impl<'a> Lines<'a> {
    pub fn new(network: &Network<'a>, side: Side) -> Self {
        match network.problem.costs() {
            _ if side == Side::Rows => Self::Rows,
            Costs::Dense(costs) => Self::DenseColumns(costs),
            Costs::Points(points) => {
                let axis = |axis| {
                    points
                        .sources
                        .iter()
                        .copied()
                        .skip(axis)
                        .step_by(points.dimension)
                };
                Self::PointColumns(points, (0..points.dimension).flat_map(axis).collect())
            }
            Costs::Sparse(_) => Self::transposed(network),
        }
    }

    fn transposed(network: &Network<'_>) -> Self {
        let mut scratch = RowScratch::default();
        let mut starts = vec![0; network.columns() + 1];
        for row in 0..network.rows() {
            for (column, _) in network.row(row, &mut scratch).allowed() {
                starts[column + 1] += 1;
            }
        }
        for column in 0..network.columns() {
            starts[column + 1] += starts[column];
        }
        let cells = starts[network.columns()];
        let (mut rows, mut costs, mut next) = (vec![0; cells], vec![0.0; cells], starts.clone());
        for row in 0..network.rows() {
            for (column, cost) in network.row(row, &mut scratch).allowed() {
                (rows[next[column]], costs[next[column]]) = (row, cost);
                next[column] += 1;
            }
        }
        Self::SparseColumns {
            starts,
            rows,
            costs,
        }
    }

    /// The costs of a line, with its partners in place of columns. Those of closed partners mean nothing.
    pub fn read<'b>(
        &'b self,
        ledger: &'b Ledger<'_, '_>,
        line: usize,
        scratch: &'b mut LineScratch,
    ) -> Row<'b> {
        let (network, buffer) = (ledger.network, &mut scratch.column);
        let problem = network.problem;
        match self {
            Self::Rows => return network.row(line, &mut scratch.row),
            Self::SparseColumns {
                starts,
                rows,
                costs,
            } => {
                let span = starts[line]..starts[line + 1];
                return Row {
                    costs: &costs[span.clone()],
                    columns: Some(&rows[span]),
                };
            }
            _ if line == problem.columns() => buffer.clear(),
            Self::DenseColumns(costs) => {
                buffer.resize(problem.rows(), 0.0);
                for (row, cost) in buffer.iter_mut().enumerate() {
                    // Closed rows all read the first, which saves a cache miss without a branch.
                    let source = row * usize::from(ledger.is_open(Side::Rows, row));
                    *cost = costs[source * problem.columns() + line];
                }
            }
            Self::PointColumns(points, axes) => {
                buffer.resize(problem.rows(), 0.0);
                network
                    .kernels
                    .distances(points, points.target(line), axes, buffer);
            }
        }
        network.standardize_column(line, buffer);
        Row {
            costs: buffer,
            columns: None,
        }
    }
}
