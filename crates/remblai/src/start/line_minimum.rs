//! Row minimum and column minimum: line after line, each filled from its cheapest live cells.
//!
//! A line is read once, or a few times if it has many partners to fill.

use super::ledger::Ledger;
use super::shortlist::{Order, Shortlists};
use super::sides::oriented;
use crate::{Side, StopReason};

pub(super) fn fill(ledger: &mut Ledger<'_, '_>, side: Side) -> Result<(), StopReason> {
    let mut lists = Shortlists::new(ledger, side, Order::Cheapest);
    for line in 0..ledger.lines(side) {
        ledger.watch.poll()?;
        while ledger.is_open(side, line)
            && let [Some(cheapest), _] = lists.least(ledger, line)
        {
            ledger.ship(oriented(side, (line, cheapest.index)))?;
        }
    }
    Ok(())
}
