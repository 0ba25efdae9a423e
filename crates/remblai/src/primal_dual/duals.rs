//! Duals under which no cell with room has a negative reduced cost.
//!
//! They begin at the row minima and move only by the lengths of paths that carry flow, so a huge
//! cost that is never used never enters them. Lines without mass take no part until the end.

use crate::control::Watch;
use crate::kernel::Length;
use crate::network::{Network, RowScratch};
use crate::{Side, StopReason};

pub(super) struct Duals<L> {
    pub rows: Vec<L>,
    /// Minus the dual of each column, or `FAR` for a column without demand.
    pub offsets: Vec<L>,
    /// The greatest size that a dual has had.
    pub largest: f64,
}

impl<L: Length> Duals<L> {
    pub fn new(network: &Network<'_>, watch: &mut Watch<'_>) -> Result<Self, StopReason> {
        let offset = |&demand: &i64| if demand > 0 { L::ZERO } else { L::FAR };
        let mut duals = Self {
            rows: vec![L::ZERO; network.rows()],
            offsets: network.demand.iter().map(offset).collect(),
            largest: 0.0,
        };
        let mut scratch = RowScratch::default();
        for row in (0..network.rows()).filter(|&row| network.supply[row] > 0) {
            watch.poll()?;
            let cells = network.row(row, &mut scratch);
            watch.counts.cells_priced += cells.costs.len() as u64;
            let wanted = cells.allowed().filter(|cell| network.demand[cell.0] > 0);
            let least = wanted.map(|(_, cost)| cost).reduce(f64::min).unwrap_or(0.0);
            // A row of dust may never ship, and then its costs must leave no trace.
            if least < 0.0 || network.supply[row] > network.dust() {
                duals.raise(Side::Rows, row, L::of(least));
            }
        }
        Ok(duals)
    }

    /// Adds `step` to the dual of a row, or takes it from that of a column.
    pub fn raise(&mut self, side: Side, line: usize, step: L) {
        let value = match side {
            Side::Rows => &mut self.rows[line],
            Side::Columns => &mut self.offsets[line],
        };
        *value = *value + step;
        self.largest = self.largest.max(value.to_float().abs());
    }

    /// The duals of all rows and all columns as floats.
    pub fn complete(
        &self,
        network: &Network<'_>,
        watch: &Watch<'_>,
    ) -> Result<(Vec<f64>, Vec<f64>), StopReason> {
        let dual = |&offset: &L| {
            if offset == L::FAR {
                0.0
            } else {
                -offset.to_float()
            }
        };
        let mut rows: Vec<f64> = self.rows.iter().map(|dual| dual.to_float()).collect();
        let mut columns: Vec<f64> = self.offsets.iter().map(dual).collect();
        let (with_mass, empty): (Vec<usize>, Vec<usize>) =
            (0..network.rows()).partition(|&row| network.supply[row] > 0);
        let mut scratch = RowScratch::default();
        if network.has_empty_columns {
            for row in with_mass {
                watch.interruption()?;
                for (column, cost) in network.row(row, &mut scratch).allowed() {
                    if network.demand[column] == 0 {
                        columns[column] = columns[column].min(cost - rows[row]);
                    }
                }
            }
        }
        for row in empty {
            watch.interruption()?;
            let cells = network.row(row, &mut scratch);
            let slacks = cells.allowed().map(|(column, cost)| cost - columns[column]);
            rows[row] = slacks.fold(0.0, f64::min);
        }
        Ok((rows, columns))
    }
}

impl Duals<i128> {
    /// Shifts the duals before they are rounded, so that floats hold them if they can.
    pub fn centre(&mut self, network: &Network<'_>) {
        let dummy = match network.dummy {
            Some(Side::Rows) => self.rows.last().copied(),
            Some(Side::Columns) => self.offsets.last().copied(),
            None => None,
        };
        let rows = self.rows.iter_mut().zip(&network.supply);
        let lines = rows.chain(self.offsets.iter_mut().zip(&network.demand));
        let mut values: Vec<&mut i128> = lines
            .filter_map(|(value, &mass)| (mass > 0).then_some(value))
            .collect();
        let ends = values.iter().min().zip(values.iter().max());
        let middle = ends.map_or(0, |(low, high)| i128::midpoint(**low, **high));
        let centre = dummy.filter(|&dual| dual != i128::FAR).unwrap_or(middle);
        values.iter_mut().for_each(|value| **value -= centre);
    }
}
