//! Cells as arcs of the residual network. Rows are the first nodes, and columns follow.

use crate::network::Network;

pub(super) type Node = u32;

/// A way to change a cell outside the tree: from row to column fills an empty cell, and from
/// column to row, at the opposite cost, drains a full one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Arc {
    pub tail: Node,
    pub head: Node,
    pub cost: f64,
}

impl Arc {
    #[inline]
    pub fn filling(network: &Network<'_>, row: usize, column: usize, cost: f64) -> Self {
        Self {
            tail: row as Node,
            head: (network.rows() + column) as Node,
            cost,
        }
    }

    #[inline]
    pub fn reversed(self) -> Self {
        Self {
            tail: self.head,
            head: self.tail,
            cost: -self.cost,
        }
    }

    #[inline]
    pub fn drains(self) -> bool {
        self.tail > self.head
    }

    /// The row and the column.
    #[inline]
    pub fn cell(self, network: &Network<'_>) -> (usize, usize) {
        (
            self.tail.min(self.head) as usize,
            self.tail.max(self.head) as usize - network.rows(),
        )
    }

    /// A row's potential is its dual, and a column's is minus its dual.
    #[inline]
    pub fn reduced_cost(self, potentials: &[f64]) -> f64 {
        self.cost + potentials[self.head as usize] - potentials[self.tail as usize]
    }
}
