//! The cells worth trying: the few of least reduced cost in each row and in each column.

use super::Search;
use super::tree::Cell;
use crate::StopReason;

/// A plan uses two cells a line on average; four times that leaves room for rough duals.
const PER_LINE: usize = 8;

impl Search<'_, '_> {
    /// The candidates under the best duals so far, by rising reduced cost. Two passes over the cells.
    pub(super) fn candidates(&mut self) -> Result<Vec<Cell>, StopReason> {
        let (rows, columns) = (self.network.rows(), self.network.columns());
        let (row_duals, column_duals) = (&self.ascent.row_duals, self.ascent.column_duals());
        let order = |left: &(f64, Cell), right: &(f64, Cell)| left.0.total_cmp(&right.0);
        let mut all = Vec::new();
        for line in 0..rows + columns {
            self.watch.poll()?;
            let length = if line < rows { columns } else { rows };
            // Each line is read from a random place, so that ties do not crowd the first lines.
            let first = self.chance.index(length);
            let mut kept: Vec<(f64, Cell)> = Vec::with_capacity(PER_LINE + 1);
            for partner in (first..length).chain(0..first) {
                let (row, column) = if line < rows {
                    (line, partner)
                } else {
                    (partner, line - rows)
                };
                let reduced =
                    self.network.cost(row, column) - column_duals[column] - row_duals[row];
                if kept.len() < PER_LINE || reduced < kept[PER_LINE - 1].0 {
                    let place = kept.partition_point(|other| other.0 <= reduced);
                    kept.insert(place, (reduced, (row, column)));
                    kept.truncate(PER_LINE);
                }
            }
            self.watch.counts.cells_priced += length as u64;
            all.append(&mut kept);
        }
        all.sort_by(|left, right| order(left, right).then(left.1.cmp(&right.1)));
        all.dedup_by_key(|&mut (_, cell)| cell);
        Ok(all.into_iter().map(|(_, cell)| cell).collect())
    }
}
