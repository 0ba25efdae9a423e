//! Least cost: the cheapest live cell, again and again.
//!
//! Rows wait in a heap under the cost of their cheapest cell. That cost can only rise, so an old
//! key is a lower bound, and a row is looked at again only when it comes to the top.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::ledger::Ledger;
use super::shortlist::{Order, Shortlists};
use super::sides::Cell;
use crate::kernel::{Entry, rank};
use crate::{Side, StopReason};

pub(super) fn fill(ledger: &mut Ledger<'_, '_>) -> Result<(), StopReason> {
    let rows: Vec<usize> = ledger.open_lines(Side::Rows).collect();
    let mut lists = Shortlists::new(ledger, Side::Rows, Order::Cheapest);
    lists.scan(ledger, &rows)?;
    let mut queue = RowQueue::new(&rows);
    while ledger.has_choice()
        && let Some(cell) = queue.least(ledger, |row| lists.least(ledger, row)[0])?
    {
        ledger.ship(cell)?;
    }
    Ok(())
}

/// Rows in order of their least value, which never falls; of equals, the lowest row comes first.
pub(super) struct RowQueue(BinaryHeap<Reverse<(i64, usize)>>);

impl RowQueue {
    pub fn new(rows: &[usize]) -> Self {
        Self(rows.iter().map(|&row| Reverse((i64::MIN, row))).collect())
    }

    /// The least live cell, given a way to find that of an open row.
    pub fn least(
        &mut self,
        ledger: &Ledger<'_, '_>,
        mut least_of: impl FnMut(usize) -> Option<Entry>,
    ) -> Result<Option<Cell>, StopReason> {
        while let Some(mut top) = self.0.peek_mut() {
            let Reverse((bound, row)) = *top;
            match ledger
                .is_open(Side::Rows, row)
                .then(|| least_of(row))
                .flatten()
            {
                Some(entry) if rank(entry.value) <= bound => return Ok(Some((row, entry.index))),
                Some(entry) => *top = Reverse((rank(entry.value), row)),
                None => drop(PeekMut::pop(top)),
            }
            ledger.watch.interruption()?;
        }
        Ok(None)
    }
}
