//! The artificial edges at the root, whose costs are ours to choose.
//!
//! While demand is unmet, they cost a penalty that draws flow onto real cells. Afterwards they
//! carry nothing and cannot, so the penalty is taken off and leaves no trace in the duals.

use super::{Link, Room, Tree};
use crate::network::UNBOUNDED;

/// An idle cell this many times dearer than any used one is costing the potentials digits.
const OUTSIZED: f64 = 1024.0;

impl Room {
    /// An anchor that takes `excess` to the root or, if that is negative, brings its opposite.
    pub(super) fn anchor(excess: i64) -> Self {
        let outward = Self {
            up: UNBOUNDED - excess.abs(),
            down: excess.abs(),
        };
        if excess < 0 {
            outward.reversed()
        } else {
            outward
        }
    }
}

impl Tree<'_> {
    #[inline]
    pub fn is_feasible(&self) -> bool {
        self.deficits == 0
    }

    fn anchored(&self) -> Vec<usize> {
        (0..self.nodes())
            .filter(|&node| self.is_anchored(node))
            .collect()
    }

    /// The unmet demand that an anchor brings.
    fn deficit(&self, node: usize) -> i64 {
        let Room { up, down } = self.rooms[node];
        if up < down { up } else { 0 }
    }

    /// Raises the cost of using each anchor, either way, by `penalty`.
    pub fn penalize(&mut self, penalty: f64) {
        for node in self.anchored() {
            self.costs[node] += if self.deficit(node) > 0 {
                -penalty
            } else {
                penalty
            };
        }
        self.refresh_potentials();
    }

    /// Sets the potential of each anchored node.
    pub fn set_anchors(&mut self, potential: impl Fn(usize) -> f64) {
        for node in self.anchored() {
            self.costs[node] = potential(node);
        }
        self.refresh_potentials();
    }

    /// Writes off the unmet demand if it is no more than rounding, and says whether it did.
    pub fn forgive_rounding(&mut self) -> bool {
        let anchored = self.anchored();
        if anchored.iter().map(|&node| self.deficit(node)).sum::<i64>() > self.network.tolerance {
            return false;
        }
        anchored
            .into_iter()
            .for_each(|node| self.rooms[node] = Room::anchor(0));
        self.deficits = 0;
        true
    }

    /// For each node, whether it hangs below an anchor that brings unmet demand.
    pub fn starved(&self) -> Vec<bool> {
        let mut is_starved = vec![false; self.links.len()];
        for &node in &Self::top_down(&self.links)[1..] {
            let node = node as usize;
            is_starved[node] = if self.is_anchored(node) {
                self.deficit(node) > 0
            } else {
                is_starved[self.links[node].parent as usize]
            };
        }
        is_starved
    }

    /// Swaps idle cells of outsized cost for anchors, so that a "big M" that ships nothing does not
    /// blur the small costs. Says whether there were any.
    pub fn drop_outsized_edges(&mut self) -> bool {
        let is_idle =
            |node: usize| self.is_anchored(node) || self.flow(node) <= self.network.dust();
        let used = self.flows().filter(|flow| flow.units > self.network.dust());
        let dearest_used = used
            .map(|flow| self.network.cost(flow.row, flow.column).abs())
            .fold(0.0, f64::max);
        let outsized: Vec<usize> = (0..self.nodes())
            .filter(|&node| is_idle(node) && self.costs[node].abs() > OUTSIZED * dearest_used)
            .collect();
        if outsized.is_empty() {
            return false;
        }
        for node in outsized {
            self.links[node] = Link {
                parent: self.root(),
                size: 0,
            };
            self.rooms[node] = Room::anchor(0);
        }
        self.tour = Self::survey(&mut self.links);
        self.set_anchors(|_| 0.0);
        true
    }
}
