//! Vogel: the cheapest cell of the lines with the greatest penalty.
//!
//! A line's penalty is its second cheapest live cost less its cheapest, and infinite if it has one
//! live cell. It changes only when one of those two dies, so no other line is looked at again.

use super::leaders::Leaders;
use super::ledger::Ledger;
use super::shortlist::{Order, Pair};
use super::sides::{BySide, Cell, SIDES, oriented};
use super::tournament::Tournament;
use crate::kernel::rank;
use crate::{Side, StopReason};

/// A line's claim to go next. The least wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    negated_penalty: i64,
    cost: i64,
    cell: Cell,
}

pub(super) fn fill(ledger: &mut Ledger<'_, '_>) -> Result<(), StopReason> {
    let mut leaders = BySide::new(|side| Leaders::new(ledger, side, Order::Cheapest));
    let mut claims = Tournament::new(ledger);
    let mut upset: BySide<Vec<usize>> = BySide::new(|side| ledger.open_lines(side).collect());
    while ledger.has_choice() {
        for side in SIDES {
            leaders[side].refresh(ledger, &upset[side])?;
            for &line in &upset[side] {
                claims.set(side, line, claim(side, line, leaders[side].pair(line)));
            }
        }
        let Some(Claim { cell, .. }) = claims.least() else {
            break;
        };
        ledger.ship(cell)?;
        for side in SIDES {
            let (line, _) = oriented(side, cell);
            if !ledger.is_open(side, line) {
                claims.set(side, line, None);
            }
            upset[side] = leaders[side].upset_by(ledger, cell);
        }
    }
    Ok(())
}

#[inline]
fn claim(side: Side, line: usize, [cheapest, second]: Pair) -> Option<Claim> {
    let cheapest = cheapest?;
    let second = second.map_or(f64::INFINITY, |entry| entry.value);
    Some(Claim {
        negated_penalty: rank(cheapest.value - second),
        cost: rank(cheapest.value),
        cell: oriented(side, (line, cheapest.index)),
    })
}
