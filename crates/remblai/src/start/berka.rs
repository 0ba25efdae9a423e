//! Berka: reduce the live rows, then the live columns, and ship on the zero with the best score,
//! which is the least other reduced cost of its row plus that of its column.
//!
//! Reduced costs are the costs less two offsets. Each line holds on to one zero and one runner-up,
//! and is reduced again only when that zero dies. Reduced costs only fall, so a runner-up bounds the
//! score from above, and a line is scanned for the true one only when its claim comes first.

use super::leaders::Leaders;
use super::ledger::Ledger;
use super::shortlist::Order;
use super::sides::{BySide, Cell, SIDES, across, oriented};
use super::tournament::Tournament;
use crate::kernel::rank;
use crate::{Side, StopReason};

pub(super) fn fill(ledger: &mut Ledger<'_, '_>) -> Result<(), StopReason> {
    let mut berka = Berka {
        leaders: BySide::new(|side| Leaders::new(ledger, side, Order::Cheapest)),
        claims: Tournament::new(ledger),
        first_row: 0,
    };
    for side in SIDES {
        let lines: Vec<usize> = ledger.open_lines(side).collect();
        berka.reduce(ledger, side, &lines, &lines)?;
    }
    while ledger.has_choice()
        && let Some(cell) = berka.best_zero(ledger)?
    {
        ledger.ship(cell)?;
        berka.follow(ledger, cell)?;
    }
    Ok(())
}

/// A bound on the score of a line's zero. The least wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    negated_score: i64,
    cell: Cell,
    is_of_column: bool,
}

struct Berka<'a> {
    /// The lists of each side hold the offsets of the other.
    leaders: BySide<Leaders<'a>>,
    /// A zero with a positive score is alone in a line, so that line's claim covers it.
    claims: Tournament<Claim>,
    /// No row before this one has a live cell.
    first_row: usize,
}

impl Berka<'_> {
    /// Mends the lines that a shipment upset, the rows first.
    fn follow(&mut self, ledger: &Ledger<'_, '_>, shipped: Cell) -> Result<(), StopReason> {
        let upset = BySide::new(|side| self.leaders[side].upset_by(ledger, shipped));
        for side in SIDES {
            let (line, partner) = oriented(side, shipped);
            if !ledger.is_open(side, line) {
                self.claims.set(side, line, None);
            }
            let mut without_zero = upset[side].clone();
            without_zero.retain(|&line| self.zero(side, line) == Some(partner));
            self.reduce(ledger, side, &upset[side], &without_zero)?;
        }
        Ok(())
    }

    /// Refreshes `lines`, and takes their minimum from those of them that are `without_zero`.
    fn reduce(
        &mut self,
        ledger: &Ledger<'_, '_>,
        side: Side,
        lines: &[usize],
        without_zero: &[usize],
    ) -> Result<(), StopReason> {
        self.leaders[side].refresh(ledger, lines)?;
        for &line in without_zero {
            if let [Some(least), _] = self.leaders[side].pair(line) {
                self.leaders[across(side)]
                    .lists
                    .set_offset(line, least.value);
            }
        }
        for &line in lines {
            self.claims.set(side, line, self.claim(ledger, side, line));
        }
        Ok(())
    }

    fn best_zero(&mut self, ledger: &Ledger<'_, '_>) -> Result<Option<Cell>, StopReason> {
        while let Some(claim) = self.claims.least() {
            if claim.negated_score >= rank(0.0) {
                return self.first_zero(ledger);
            }
            let side = if claim.is_of_column {
                Side::Columns
            } else {
                Side::Rows
            };
            let (line, partner) = oriented(side, claim.cell);
            let tighter = self.claim(ledger, side, line);
            if tighter != Some(claim) {
                self.claims.set(side, line, tighter);
            } else if self.is_in_doubt(ledger, side, line) {
                self.reduce(ledger, side, &[line], &[])?;
            } else if self.zero(across(side), partner) == Some(line)
                && self.is_in_doubt(ledger, across(side), partner)
            {
                self.reduce(ledger, across(side), &[partner], &[])?;
            } else {
                return Ok(Some(claim.cell));
            }
        }
        Ok(None)
    }

    /// The lowest zero, which wins when every score is nothing.
    fn first_zero(&mut self, ledger: &Ledger<'_, '_>) -> Result<Option<Cell>, StopReason> {
        for row in self.first_row..ledger.lines(Side::Rows) {
            self.first_row = row;
            if ledger.is_open(Side::Rows, row) {
                self.reduce(ledger, Side::Rows, &[row], &[])?;
                if let Some(column) = self.zero(Side::Rows, row) {
                    return Ok(Some((row, column)));
                }
            }
        }
        Ok(None)
    }

    /// The partner at the zero that a line holds.
    #[inline]
    fn zero(&self, side: Side, line: usize) -> Option<usize> {
        self.leaders[side].pair(line)[0].map(|entry| entry.index)
    }

    #[inline]
    fn claim(&self, ledger: &Ledger<'_, '_>, side: Side, line: usize) -> Option<Claim> {
        let partner = self.zero(side, line)?;
        let mut score = self.runner_up(ledger, side, line);
        // A partner that holds another zero has two, and adds nothing.
        if self.zero(across(side), partner) == Some(line) {
            score += self.runner_up(ledger, across(side), partner);
        }
        Some(Claim {
            negated_score: rank(-score),
            cell: oriented(side, (line, partner)),
            is_of_column: side == Side::Columns,
        })
    }

    /// The reduced cost that a line's runner-up has now; infinite if it has none, or it just died.
    #[inline]
    fn runner_up(&self, ledger: &Ledger<'_, '_>, side: Side, line: usize) -> f64 {
        let lists = &self.leaders[side].lists;
        let value = match self.leaders[side].pair(line)[1] {
            Some(second) if ledger.is_open(across(side), second.index) => {
                if lists.is_current(line) {
                    second.value
                } else {
                    let (row, column) = oriented(side, (line, second.index));
                    ledger.network.cost(row, column) - lists.offset(second.index)
                }
            }
            _ => f64::INFINITY,
        };
        // Real costs can round to just under zero.
        (value - self.leaders[across(side)].lists.offset(line)).max(0.0)
    }

    /// Whether another cell of the line may have fallen below its runner-up.
    fn is_in_doubt(&self, ledger: &Ledger<'_, '_>, side: Side, line: usize) -> bool {
        !self.leaders[side].lists.is_current(line) && self.runner_up(ledger, side, line) > 0.0
    }
}
