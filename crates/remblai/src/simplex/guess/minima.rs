//! For each column, the least reduced cost over some rows, and the row that has it.

use crate::StopReason;
use crate::control::Watch;
use crate::network::{Network, Row, RowScratch};
use crate::simplex::scan::share;

/// Enough parts to share among threads; each holds a value for every column.
const PARTS: usize = 8;
const LEAST_ROWS_PER_PART: usize = 32;

/// A row, and its dual if one is known.
pub(in crate::simplex) type RowDual = (usize, Option<f64>);

pub(in crate::simplex) struct ColumnMinima {
    pub values: Vec<f64>,
    pub rows: Vec<u32>,
}

impl ColumnMinima {
    pub fn new(network: &Network<'_>) -> Self {
        Self {
            values: vec![f64::INFINITY; network.columns()],
            rows: vec![0; network.columns()],
        }
    }

    /// Takes in the costs of a row less its dual.
    pub fn lower(&mut self, network: &Network<'_>, row: usize, cells: Row<'_>, dual: f64) {
        if cells.columns.is_none() {
            return network.kernels.lower_minima(
                cells.costs,
                -dual,
                row as u32,
                &mut self.values,
                &mut self.rows,
            );
        }
        for (column, cost) in cells.allowed() {
            if cost - dual < self.values[column] {
                (self.values[column], self.rows[column]) = (cost - dual, row as u32);
            }
        }
    }
}

/// The least of `cost − dual` in each column over the given rows; infinity where they have no cell.
/// A row without a dual gets its own least cost.
pub(in crate::simplex) fn column_duals(
    network: &Network<'_>,
    rows: &[RowDual],
    watch: &mut Watch<'_>,
) -> Result<Vec<f64>, StopReason> {
    let zeros = vec![0.0; network.columns()];
    let parts: Vec<_> = rows
        .chunks(rows.len().div_ceil(PARTS).max(LEAST_ROWS_PER_PART))
        .collect();
    let parts = share(network, watch, parts.len(), |part, _, watch| {
        let (mut minima, mut scratch, mut priced) =
            (ColumnMinima::new(network), RowScratch::default(), 0);
        for &(row, dual) in parts[part] {
            watch.interruption()?;
            let cells = network.row(row, &mut scratch);
            let dual = dual.unwrap_or_else(|| network.kernels.minimum(cells.costs, &zeros));
            if dual.is_finite() {
                minima.lower(network, row, cells, dual);
            }
            priced += cells.costs.len();
        }
        Ok((minima.values, priced))
    })?;
    Ok((0..network.columns())
        .map(|column| {
            parts
                .iter()
                .map(|part| part[column])
                .fold(f64::INFINITY, f64::min)
        })
        .collect())
}
