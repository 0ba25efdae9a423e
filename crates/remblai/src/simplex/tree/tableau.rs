//! The tree in the terms of a tableau, for a trace. What hangs from one anchor is a *part*.

use super::Tree;
use crate::simplex::arc::{Arc, Node};
use crate::trace::{Cell, Pivot, Tableau};

impl Tree<'_> {
    pub fn units_in(&self, cell: Cell) -> i64 {
        let flows = self.flows().filter(|flow| (flow.row, flow.column) == cell);
        flows.map(|flow| flow.units).sum()
    }

    pub fn tableau(&self) -> Tableau {
        let (network, rows) = (self.network, self.network.rows());
        let sign = if network.problem.maximizes() {
            -1.0
        } else {
            1.0
        };
        let masses = || network.supply.iter().chain(&network.demand);
        let active: Vec<bool> = masses().map(|&units| units > 0).collect();
        let first = active.iter().position(|&is_active| is_active).unwrap_or(0);
        // What the solver takes for rounding is shown as zero.
        let cleaned = |value: f64| {
            if value.abs() <= -self.improving_below() {
                0.0
            } else {
                sign * value
            }
        };
        let dual = |node: usize, side: f64| {
            active[node].then(|| cleaned(side * (self.potentials[node] - self.potentials[first])))
        };
        let mut basis: Vec<Cell> = self
            .basic_flows()
            .map(|flow| (flow.row, flow.column))
            .collect();
        basis.sort_unstable();
        let reduced_cost = |row: usize, column: usize| {
            let arc = Arc::filling(network, row, column, network.cost(row, column));
            let takes_part = active[row] && active[rows + column] && arc.cost.is_finite();
            (takes_part && !basis.contains(&(row, column)))
                .then(|| cleaned(arc.reduced_cost(&self.potentials)))
        };
        let mut units = vec![vec![0; network.columns()]; rows];
        self.flows()
            .for_each(|flow| units[flow.row][flow.column] = flow.units);
        let unshipped = network.supply.iter().sum::<i64>() - units.iter().flatten().sum::<i64>();
        let amount = |row: usize, column: usize| network.amount_in(row, column, units[row][column]);
        Tableau {
            amounts: self.table(amount),
            objective: network
                .plan(self.flows())
                .map_or(f64::INFINITY, |plan| plan.cost()),
            unshipped: if self.is_feasible() {
                0.0
            } else {
                network.amount(unshipped)
            },
            parts: (0..self.nodes())
                .filter(|&node| active[node] && self.is_anchored(node))
                .count(),
            row_duals: (0..rows).map(|node| dual(node, 1.0)).collect(),
            column_duals: (rows..self.nodes()).map(|node| dual(node, -1.0)).collect(),
            reduced_costs: self.table(reduced_cost),
            basis,
            pivot: None,
        }
    }

    fn table<T>(&self, entry: impl Fn(usize, usize) -> T) -> Vec<Vec<T>> {
        let row = |row| {
            (0..self.network.columns())
                .map(|column| entry(row, column))
                .collect()
        };
        (0..self.network.rows()).map(row).collect()
    }

    /// The cells that an entering arc would move flow through. θ and the leaving cell are left open.
    pub fn cycle_of(&self, entering: Arc) -> Pivot {
        let climb = |node: Node| -> Vec<Node> {
            let above = |&node: &Node| {
                Some(self.links[node as usize].parent).filter(|&parent| parent != self.root())
            };
            std::iter::successors(Some(node), above).collect()
        };
        let (mut tail_side, mut head_side) = (climb(entering.tail), climb(entering.head));
        let is_closed = tail_side.last() == head_side.last();
        // The tops go in any case: either they are shared, or the edges above them are anchors.
        while tail_side.pop() == head_side.pop()
            && !tail_side.is_empty()
            && tail_side.last() == head_side.last()
        {}
        let signed = |arc: Arc| (arc.cell(self.network), if arc.drains() { -1 } else { 1 });
        let down = tail_side
            .iter()
            .rev()
            .map(|&node| self.upward(node as usize).reversed());
        let up = head_side.iter().map(|&node| self.upward(node as usize));
        let mut cycle: Vec<(Cell, i8)> = down.chain([entering]).chain(up).map(signed).collect();
        if is_closed {
            cycle.rotate_left(tail_side.len());
        }
        Pivot {
            entering: entering.cell(self.network),
            cycle,
            is_closed,
            theta: 0.0,
            leaving: None,
        }
    }
}
