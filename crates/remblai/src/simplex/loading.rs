//! Flows built by giving each cell in turn all that it can take.
//!
//! Every step uses up a row, a column or a cell, so the cells that are neither empty nor full form a
//! forest, and each of its trees has at most one line with mass left. That is what a basis needs.

use super::forest::{Groups, breadth_first};
use super::saturated::Saturated;
use crate::network::{Flow, Network};

pub(super) struct Loading<'a> {
    pub network: &'a Network<'a>,
    supply_left: Vec<i64>,
    demand_left: Vec<i64>,
    /// Cells with flow and with room for more.
    partial: Vec<Flow>,
    pub saturated: Saturated<'a>,
    /// Empty cells that should join the tree if they can.
    idle: Vec<Flow>,
}

impl<'a> Loading<'a> {
    pub fn new(network: &'a Network<'a>) -> Self {
        Self {
            network,
            supply_left: network.supply.clone(),
            demand_left: network.demand.clone(),
            partial: Vec::new(),
            saturated: Saturated::none(network.problem),
            idle: Vec::new(),
        }
    }

    /// Loads the cells of an earlier plan or basis. If the problem is the same, so are the flows;
    /// if it has changed, they are as close as greed can make them.
    pub fn replay(network: &'a Network<'a>, flows: impl Iterator<Item = Flow>) -> Self {
        let mut loading = Self::new(network);
        let is_usable = |&Flow { row, column, .. }: &Flow| {
            row < network.rows()
                && column < network.columns()
                && network.supply[row] > 0
                && network.demand[column] > 0
                && network.cost(row, column) < f64::INFINITY
        };
        let mut partial = Vec::new();
        for flow in flows.filter(is_usable) {
            if flow.units == 0 {
                loading.idle.push(flow);
            } else if flow.units >= network.capacity(flow.row, flow.column) - network.dust() {
                loading.ship(flow.row, flow.column);
            } else {
                partial.push(flow);
            }
        }
        // A leaf's mass decides the flow on its edge, so leaves go first.
        let ends = partial
            .iter()
            .map(|flow| (flow.row, network.rows() + flow.column));
        let order = breadth_first(network.rows() + network.columns(), ends, std::iter::empty());
        for edge in order.into_iter().rev().filter_map(|(_, edge)| edge) {
            loading.ship(partial[edge].row, partial[edge].column);
        }
        loading
    }

    /// Gives an allowed cell all that it can take.
    #[inline]
    pub fn ship(&mut self, row: usize, column: usize) {
        let wanted = self.supply_left[row].min(self.demand_left[column]);
        if wanted == 0 {
            return;
        }
        let capacity = self.network.capacity(row, column);
        if self.saturated.contains((row, column)) {
            return;
        }
        if wanted < capacity {
            self.partial.push(Flow {
                row,
                column,
                units: wanted,
            });
        } else {
            self.saturated.toggle((row, column));
        }
        self.supply_left[row] -= wanted.min(capacity);
        self.demand_left[column] -= wanted.min(capacity);
    }

    /// The plan that results when the north-west corner rule ships the rest. Every cell must be open.
    pub fn completed(mut self) -> Vec<Flow> {
        let mut column = 0;
        for row in 0..self.supply_left.len() {
            while self.supply_left[row] > 0 {
                self.ship(row, column);
                column += usize::from(self.demand_left[column] == 0);
            }
        }
        self.partial
    }

    /// The supply that a node has left, or minus the demand.
    pub fn excess(&self, node: usize) -> i64 {
        match node.checked_sub(self.supply_left.len()) {
            None => self.supply_left[node],
            Some(column) => -self.demand_left[column],
        }
    }

    /// The partly filled cells, and the idle ones that close no cycle, not even through the root.
    pub fn forest(&self) -> Vec<Flow> {
        if self.idle.is_empty() {
            return self.partial.clone();
        }
        let rows = self.network.rows();
        let root = rows + self.network.columns();
        let mut groups = Groups::new(root + 1);
        for node in (0..root).filter(|&node| self.excess(node) != 0) {
            groups.join(node, root);
        }
        let idle = self
            .idle
            .iter()
            .filter(|flow| !self.saturated.contains((flow.row, flow.column)));
        self.partial
            .iter()
            .chain(idle)
            .copied()
            .filter(|flow| groups.join(flow.row, rows + flow.column))
            .collect()
    }
}
