//! The two least live cells of every line of one side, kept up as cells die.
//!
//! Each partner knows the lines that it leads, so a shipment costs time only for the lines it upsets.

use super::ledger::Ledger;
use super::shortlist::{Order, Pair, Shortlists};
use super::sides::{Cell, across, oriented};
use crate::{Side, StopReason};

pub(super) struct Leaders<'a> {
    pub lists: Shortlists<'a>,
    side: Side,
    pairs: Vec<Pair>,
    /// For each partner, the lines in whose pair it has stood.
    followers: Vec<Vec<usize>>,
    unlisted: Vec<usize>,
}

impl<'a> Leaders<'a> {
    /// No line has a pair before it is refreshed.
    pub fn new(ledger: &Ledger<'a, '_>, side: Side, order: Order) -> Self {
        Self {
            lists: Shortlists::new(ledger, side, order),
            side,
            pairs: vec![[None; 2]; ledger.lines(side)],
            followers: vec![Vec::new(); ledger.lines(across(side))],
            unlisted: Vec::new(),
        }
    }

    /// The line's pair when it was last refreshed.
    #[inline]
    pub fn pair(&self, line: usize) -> Pair {
        self.pairs[line]
    }

    /// The open lines that lost a cell of their pair to the shipment just made, rising.
    pub fn upset_by(&mut self, ledger: &Ledger<'_, '_>, shipped: Cell) -> Vec<usize> {
        let (line, partner) = oriented(self.side, shipped);
        let mut lines = if ledger.is_open(across(self.side), partner) {
            vec![line]
        } else {
            std::mem::take(&mut self.followers[partner])
        };
        lines.retain(|&line| ledger.is_open(self.side, line) && holds(self.pairs[line], partner));
        lines.sort_unstable();
        lines.dedup();
        lines
    }

    /// Finds the pairs of these open lines afresh.
    pub fn refresh(&mut self, ledger: &Ledger<'_, '_>, lines: &[usize]) -> Result<(), StopReason> {
        let mut unlisted = std::mem::take(&mut self.unlisted);
        for &line in lines {
            match self.lists.listed(ledger, line) {
                Some(pair) => self.record(line, pair),
                None => unlisted.push(line),
            }
        }
        self.lists.scan(ledger, &unlisted)?;
        for line in unlisted.drain(..) {
            let pair = self.lists.least(ledger, line);
            self.record(line, pair);
        }
        self.unlisted = unlisted;
        Ok(())
    }

    #[inline]
    fn record(&mut self, line: usize, pair: Pair) {
        let before = std::mem::replace(&mut self.pairs[line], pair);
        for entry in pair.into_iter().flatten() {
            if !holds(before, entry.index) {
                self.followers[entry.index].push(line);
            }
        }
    }
}

#[inline]
fn holds(pair: Pair, partner: usize) -> bool {
    pair.iter().flatten().any(|entry| entry.index == partner)
}
