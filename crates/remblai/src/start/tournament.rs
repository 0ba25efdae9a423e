//! The least of the keys of all rows and columns, as the keys change.
//!
//! Each inner node holds the lesser key of its children. A change climbs only while it wins or won.

use super::ledger::Ledger;
use crate::Side;

pub(super) struct Tournament<Key> {
    /// The root is node 1; the leaves are the second half, the rows before the columns.
    nodes: Vec<Option<Key>>,
    rows: usize,
}

impl<Key: Copy + Ord> Tournament<Key> {
    pub fn new(ledger: &Ledger<'_, '_>) -> Self {
        let rows = ledger.lines(Side::Rows);
        Self {
            nodes: vec![None; 2 * (rows + ledger.lines(Side::Columns))],
            rows,
        }
    }

    pub fn least(&self) -> Option<Key> {
        self.nodes[1]
    }

    /// Gives a line its key, or withdraws it.
    #[inline]
    pub fn set(&mut self, side: Side, line: usize, mut key: Option<Key>) {
        let mut node = self.nodes.len() / 2 + line + if side == Side::Rows { 0 } else { self.rows };
        while node > 0 && self.nodes[node] != key {
            self.nodes[node] = key;
            key = match (key, self.nodes[node ^ 1]) {
                (Some(own), Some(sibling)) => Some(own.min(sibling)),
                (own, sibling) => own.or(sibling),
            };
            node /= 2;
        }
    }
}
