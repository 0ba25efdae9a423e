//! The basis: a spanning tree with its flows and potentials, as flat arrays indexed by node.
//!
//! An extra node is the root. Its edges, the anchors, are artificial: they carry whatever supply
//! is not yet shipped and whatever demand is not yet met, and they never come back once they leave.
//!
//! The tree is strongly feasible: every node can send some flow up to the root. With the rule for
//! the leaving edge in `pivot.rs`, and flows that are whole numbers, no basis can come twice.

mod anchors;
mod build;
mod pivot;
mod potentials;
mod tableau;

#[cfg(test)]
mod tests;
mod tour;

use tour::Tour;

use super::arc::{Arc, Node};
use super::saturated::Saturated;
use crate::network::{Flow, Network};

/// What a walk up the tree reads, packed so that it stays in cache.
#[derive(Clone, Copy)]
struct Link {
    parent: Node,
    /// The number of nodes in the subtree.
    size: u32,
}

/// How much more can pass along the edge to a node's parent, each way.
#[derive(Clone, Copy)]
struct Room {
    up: i64,
    down: i64,
}

impl Room {
    fn reversed(self) -> Self {
        Self {
            up: self.down,
            down: self.up,
        }
    }
}

pub(super) struct Tree<'a> {
    pub network: &'a Network<'a>,
    links: Vec<Link>,
    rooms: Vec<Room>,
    /// The cost of sending a unit from each node to its parent.
    costs: Vec<f64>,
    potentials: Vec<f64>,
    tour: Tour,
    pub saturated: Saturated<'a>,
    /// The number of anchors that bring unmet demand. Without any, the flows are a plan.
    deficits: usize,
    /// About the largest potential since they were last computed afresh.
    scale: f64,
    /// The two sides of the current cycle, from the entering arc's ends up to where they meet.
    tail_path: Vec<Node>,
    head_path: Vec<Node>,
}

impl Tree<'_> {
    /// The number of nodes, without the root.
    pub fn nodes(&self) -> usize {
        self.links.len() - 1
    }

    fn root(&self) -> Node {
        self.nodes() as Node
    }

    /// The arc from a node to its parent.
    fn upward(&self, node: usize) -> Arc {
        Arc {
            tail: node as Node,
            head: self.links[node].parent,
            cost: self.costs[node],
        }
    }

    fn is_anchored(&self, node: usize) -> bool {
        self.links[node].parent == self.root()
    }

    /// The flow in the cell between a node and its parent.
    fn flow(&self, node: usize) -> i64 {
        if node < self.network.rows() {
            self.rooms[node].down
        } else {
            self.rooms[node].up
        }
    }

    /// The cells of the tree.
    fn basic_flows(&self) -> impl Iterator<Item = Flow> {
        (0..self.nodes())
            .filter(|&node| !self.is_anchored(node))
            .map(|node| {
                let (row, column) = self.upward(node).cell(self.network);
                Flow {
                    row,
                    column,
                    units: self.flow(node),
                }
            })
    }

    /// The cells of the tree, and the full ones outside it.
    pub fn flows(&self) -> impl Iterator<Item = Flow> {
        let full = self.saturated.cells().map(|(row, column, position)| Flow {
            row,
            column,
            units: self.network.capacity_at(position),
        });
        full.chain(self.basic_flows())
    }

    /// Every node, the root first and each parent before its children.
    fn top_down(links: &[Link]) -> Vec<Node> {
        let root = links.len() - 1;
        let mut is_listed = vec![false; links.len()];
        is_listed[root] = true;
        let mut order = Vec::with_capacity(links.len());
        order.push(root as Node);
        for mut node in 0..root {
            let listed = order.len();
            while !is_listed[node] {
                is_listed[node] = true;
                order.push(node as Node);
                node = links[node].parent as usize;
            }
            order[listed..].reverse();
        }
        order
    }
}
