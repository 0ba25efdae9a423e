//! Russell: the live cell with the least cost minus the dearest live costs of its row and column.
//!
//! The dearest costs only fall, so a row's least value only rises and rows can wait in the queue of
//! least cost. The columns' dearest costs are kept up at every step; a row's is found at its turn.

use super::leaders::Leaders;
use super::least_cost::RowQueue;
use super::ledger::Ledger;
use super::shortlist::{Order, Shortlists};
use crate::kernel::Entry;
use crate::{Side, StopReason};

pub(super) fn fill(ledger: &mut Ledger<'_, '_>) -> Result<(), StopReason> {
    let rows: Vec<usize> = ledger.open_lines(Side::Rows).collect();
    let mut dearest_of_rows = Shortlists::new(ledger, Side::Rows, Order::Dearest);
    let mut dearest_of_columns = Leaders::new(ledger, Side::Columns, Order::Dearest);
    // Costs less the dearest of their column.
    let mut reduced = Shortlists::new(ledger, Side::Rows, Order::Cheapest);
    let mut queue = RowQueue::new(&rows);
    dearest_of_rows.scan(ledger, &rows)?;
    let mut upset: Vec<usize> = ledger.open_lines(Side::Columns).collect();
    while ledger.has_choice() {
        dearest_of_columns.refresh(ledger, &upset)?;
        for &column in &upset {
            if let [Some(negated), _] = dearest_of_columns.pair(column) {
                reduced.set_offset(column, -negated.value);
            }
        }
        let least_of = |row| {
            let least = reduced.least(ledger, row)[0]?;
            let negated = dearest_of_rows.least(ledger, row)[0]?;
            Some(Entry {
                value: least.value + negated.value,
                ..least
            })
        };
        let Some(cell) = queue.least(ledger, least_of)? else {
            break;
        };
        ledger.ship(cell)?;
        upset = dearest_of_columns.upset_by(ledger, cell);
    }
    Ok(())
}
