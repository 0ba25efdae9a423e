//! The least of the keys of all rows and columns, as the keys change.
//!
//! Each inner node holds the lesser key of its children. Changes climb together, level by level, so
//! one costs O(log n) and a run of neighbours O(1) each.

use super::ledger::Ledger;
use crate::Side;

pub(super) struct Tournament<Key> {
    /// The root is node 1; the leaves are the second half, the rows before the columns.
    nodes: Vec<Option<Key>>,
    rows: usize,
    /// The leaves set since the inner nodes were last mended.
    changed: Vec<usize>,
}

impl<Key: Copy + Ord> Tournament<Key> {
    pub fn new(ledger: &Ledger<'_, '_>) -> Self {
        let rows = ledger.lines(Side::Rows);
        let leaves = (rows + ledger.lines(Side::Columns)).next_power_of_two();
        Self {
            nodes: vec![None; 2 * leaves],
            rows,
            changed: Vec::new(),
        }
    }

    pub fn least(&mut self) -> Option<Key> {
        while self.changed.first().is_some_and(|&node| node > 1) {
            self.changed.iter_mut().for_each(|node| *node /= 2);
            self.changed.dedup();
            for &node in &self.changed {
                self.nodes[node] = match (self.nodes[2 * node], self.nodes[2 * node + 1]) {
                    (Some(left), Some(right)) => Some(left.min(right)),
                    (left, right) => left.or(right),
                };
            }
        }
        self.changed.clear();
        self.nodes[1]
    }

    /// Gives a line its key, or withdraws it.
    #[inline]
    pub fn set(&mut self, side: Side, line: usize, key: Option<Key>) {
        let first = if side == Side::Rows { 0 } else { self.rows };
        let leaf = self.nodes.len() / 2 + first + line;
        self.nodes[leaf] = key;
        self.changed.push(leaf);
    }
}
