//! The corner rules: row after row, each filled from the left, whatever the costs.
//!
//! Where every cell is allowed and unbounded, the plan is a merge of the cumulative supplies and
//! demands, in O(m + n). Otherwise each row is read once to step over what it cannot use.

use super::ledger::Ledger;
use crate::network::{Flow, Network, RowScratch};
use crate::{Side, StopReason};

/// Fills the rows in the order given: top down for north-west, bottom up for south-west.
pub(super) fn fill(
    ledger: &mut Ledger<'_, '_>,
    rows: impl Iterator<Item = usize>,
) -> Result<(), StopReason> {
    let network = ledger.network;
    if network.is_complete() {
        let (rows, columns): (Vec<_>, Vec<_>) = (rows.collect(), (0..network.columns()).collect());
        ledger.settle(staircase(network, &rows, &columns));
        return Ok(());
    }
    let mut scratch = RowScratch::default();
    for row in rows {
        ledger.watch.poll()?;
        for (column, _) in network.row(row, &mut scratch).allowed() {
            if !ledger.is_open(Side::Rows, row) {
                break;
            }
            if ledger.is_open(Side::Columns, column) {
                ledger.ship((row, column))?;
            }
        }
    }
    Ok(())
}

/// The path from corner to corner. Its zero cells stay on the path, so that on Monge costs the
/// basis is optimal as well as the plan.
pub(crate) fn staircase(network: &Network<'_>, rows: &[usize], columns: &[usize]) -> Vec<Flow> {
    let path = steps(network, rows, columns);
    path.map(|step| Flow {
        row: rows[step.row],
        column: columns[step.column],
        ..step
    })
    .collect()
}

/// The same path, with each line given by its place in the order.
pub(crate) fn steps(
    network: &Network<'_>,
    rows: &[usize],
    columns: &[usize],
) -> impl Iterator<Item = Flow> + Clone + use<> {
    let row_ends = cumulative(rows.iter().map(|&row| network.supply[row]));
    let column_ends = cumulative(columns.iter().map(|&column| network.demand[column]));
    let (mut row, mut column, mut shipped) = (0, 0, 0);
    (1..rows.len() + columns.len()).map(move |_| {
        let end = row_ends[row].min(column_ends[column]);
        let step = Flow {
            row,
            column,
            units: end - shipped,
        };
        let leaves_row = row_ends[row] == end && row + 1 < row_ends.len();
        row += usize::from(leaves_row);
        column += usize::from(!leaves_row);
        shipped = end;
        step
    })
}

fn cumulative(masses: impl Iterator<Item = i64>) -> Vec<i64> {
    let totals = masses.scan(0, |total, mass| {
        *total += mass;
        Some(*total)
    });
    totals.collect()
}
