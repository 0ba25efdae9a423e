//! The two rules that price the matrix itself for every pivot.

use super::Rule;
use crate::StopReason;
use crate::control::Watch;
use crate::simplex::arc::Arc;
use crate::simplex::scan::{RowScanner, Scan, Wanted, share_rows};
use crate::simplex::tree::Tree;

/// The most improving arc found so far; the first one wins a tie.
#[derive(Clone, Copy)]
struct Best {
    arc: Option<Arc>,
    reduced_cost: f64,
}

impl Best {
    fn new(tree: &Tree<'_>) -> Self {
        Self {
            arc: None,
            reduced_cost: tree.improving_below(),
        }
    }

    /// Takes in a row, and returns the number of its cells.
    fn scan_row(&mut self, scanner: &mut RowScanner, scan: &Scan<'_>, row: usize) -> usize {
        let wanted = Wanted {
            below: self.reduced_cost,
            count: 1,
            turn: 0,
        };
        scanner.improving(scan, row, wanted, |arc, reduced_cost| {
            if reduced_cost < self.reduced_cost {
                *self = Self {
                    arc: Some(arc),
                    reduced_cost,
                };
            }
        })
    }
}

/// The most negative reduced cost of all; the lowest row and column win a tie.
pub(in crate::simplex) struct Dantzig;

impl Rule for Dantzig {
    fn select(
        &mut self,
        tree: &Tree<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Arc>, StopReason> {
        let scan = Scan::new(tree);
        let bands = share_rows(
            tree.network,
            watch,
            || Best::new(tree),
            |best, scanner, row| best.scan_row(scanner, &scan, row),
        )?;
        let best = bands.into_iter().reduce(|best, band| {
            if band.reduced_cost < best.reduced_cost {
                band
            } else {
                best
            }
        });
        Ok(best.and_then(|best| best.arc))
    }
}

/// Goes round the rows in blocks of about the root of the number of cells.
#[derive(Default)]
pub(in crate::simplex) struct Block {
    next_row: usize,
    scanner: RowScanner,
}

impl Rule for Block {
    fn select(
        &mut self,
        tree: &Tree<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Arc>, StopReason> {
        let (scan, rows) = (Scan::new(tree), tree.network.rows());
        let block = tree.network.cells().isqrt();
        let (mut best, mut priced) = (Best::new(tree), 0);
        for _ in 0..rows {
            let cells = best.scan_row(&mut self.scanner, &scan, self.next_row);
            self.next_row = (self.next_row + 1) % rows;
            watch.counts.cells_priced += cells as u64;
            priced += cells;
            if priced >= block {
                if best.arc.is_some() {
                    break;
                }
                watch.interruption()?;
                priced = 0;
            }
        }
        Ok(best.arc)
    }
}
