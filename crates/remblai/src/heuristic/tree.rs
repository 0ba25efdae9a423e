//! A plan on a spanning tree of cells, and the ε-changes that lead to its neighbours.
//!
//! Nodes are the rows, then the columns. A cell outside the tree closes one cycle; an ε-change
//! adds and takes ε round it in turn, which keeps every margin. Only parents are stored, so a
//! change costs the depth of the tree, and a copy is cheap.

use super::chance::Chance;
use crate::control::Watch;
use crate::network::{Flow, Network};
use crate::{Basis, StopReason};

/// A saving below this share of the costs round its cycle may be rounding.
const NOISE: f64 = 1e-13;
const NO_PARENT: usize = usize::MAX;

/// A row and a column.
pub(super) type Cell = (usize, usize);

/// The cell that joins a node to its parent.
#[derive(Clone, Copy)]
struct Link {
    parent: usize,
    units: i64,
    cost: f64,
}

const ROOT: Link = Link {
    parent: NO_PARENT,
    units: 0,
    cost: 0.0,
};

#[derive(Clone)]
pub(super) struct Tree<'a> {
    network: &'a Network<'a>,
    links: Vec<Link>,
    /// The cycle last traced: the nodes from its row and from its column up to where they meet.
    paths: [Vec<usize>; 2],
}

impl<'a> Tree<'a> {
    fn unlinked(network: &'a Network<'a>) -> Self {
        Self {
            network,
            links: vec![ROOT; network.rows() + network.columns()],
            paths: Default::default(),
        }
    }

    pub fn of_basis(network: &'a Network<'a>, basis: &Basis) -> Self {
        let mut tree = Self::unlinked(network);
        let mut neighbours = vec![Vec::new(); tree.links.len()];
        for flow in &basis.tree {
            let [row, column] = tree.ends((flow.row, flow.column));
            neighbours[row].push((column, flow));
            neighbours[column].push((row, flow));
        }
        let mut waiting = vec![0];
        while let Some(parent) = waiting.pop() {
            for &(node, flow) in &neighbours[parent] {
                if node != tree.links[parent].parent {
                    tree.links[node] = Link {
                        parent,
                        units: flow.units,
                        cost: network.cost(flow.row, flow.column),
                    };
                    waiting.push(node);
                }
            }
        }
        tree
    }

    /// A plan in O(m + n).
    pub fn northwest(network: &'a Network<'a>) -> Self {
        let masses = [&network.supply[..], &network.demand].concat();
        Self::greedy(network, masses, &[])
    }

    /// Ships all it can of each node's mass on the cells in turn, and the rest from the north-west.
    ///
    /// Each shipment closes one line and hangs it on the other, so the cells form a spanning tree.
    pub fn greedy(network: &'a Network<'a>, mut left: Vec<i64>, cells: &[Cell]) -> Self {
        let mut tree = Self::unlinked(network);
        let (rows, columns) = (network.rows(), network.columns());
        let mut open_rows = rows;
        let mut ship = |tree: &mut Self, cell: Cell| {
            let [row, column] = tree.ends(cell);
            if tree.is_root(row) && tree.is_root(column) {
                let closes_row = left[row] <= left[column] && open_rows > 1;
                let (node, parent) = if closes_row {
                    (row, column)
                } else {
                    (column, row)
                };
                let (units, cost) = (left[node], network.cost(cell.0, cell.1));
                left[parent] -= units;
                open_rows -= usize::from(closes_row);
                tree.links[node] = Link {
                    parent,
                    units,
                    cost,
                };
            }
        };
        cells.iter().for_each(|&cell| ship(&mut tree, cell));
        let (mut row, mut column) = (0, 0);
        while row < rows && column < columns {
            ship(&mut tree, (row, column));
            row += usize::from(!tree.is_root(row));
            column += usize::from(!tree.is_root(rows + column));
        }
        tree
    }

    fn is_root(&self, node: usize) -> bool {
        self.links[node].parent == NO_PARENT
    }

    fn ends(&self, (row, column): Cell) -> [usize; 2] {
        [row, self.network.rows() + column]
    }

    /// The cells of the tree, zeros included.
    pub fn flows(&self) -> impl Iterator<Item = Flow> {
        let links = self.links.iter().enumerate();
        (links.filter(|(_, link)| link.parent != NO_PARENT)).map(|(node, link)| Flow {
            row: node.min(link.parent),
            column: node.max(link.parent) - self.network.rows(),
            units: link.units,
        })
    }

    /// The cost of a unit shipped, on average.
    pub fn mean_cost(&self) -> f64 {
        let total = self.network.supply.iter().sum::<i64>().max(1) as f64;
        let shares = (self.links.iter()).map(|link| link.cost * (link.units as f64 / total));
        shares.sum()
    }

    /// Divides every flow by 2^`bits`.
    pub fn coarsen(&mut self, bits: u32) {
        self.links.iter_mut().for_each(|link| link.units >>= bits);
    }

    /// Makes the ε-change of a cell if it lowers the cost of a unit, even where ε is 0: such a
    /// change opens the way to others. Says whether it did.
    pub fn improve(
        &mut self,
        cell: Cell,
        chance: &mut Chance,
        watch: &mut Watch<'_>,
    ) -> Result<bool, StopReason> {
        watch.counts.cells_priced += 1;
        let saves = self.trace(cell);
        if saves {
            watch.allow_pivot()?;
            watch.counts.degenerate_pivots += u64::from(self.push(cell, 0, true, chance) == 0);
        }
        Ok(saves)
    }

    /// Makes the ε-change of a cell, whatever it costs.
    pub fn kick(&mut self, cell: Cell, chance: &mut Chance) {
        self.trace(cell);
        self.push(cell, 0, true, chance);
    }

    /// Takes in a flow from outside the tree, pushed round its cycle the cheaper way until a cell is empty.
    pub fn absorb(&mut self, flow: Flow, chance: &mut Chance) {
        let cell = (flow.row, flow.column);
        let saves = self.trace(cell);
        self.push(cell, flow.units, saves, chance);
    }

    /// Finds the cycle of a cell, and says whether shipping more in the cell saves anything.
    fn trace(&mut self, cell: Cell) -> bool {
        for (mut node, path) in self.ends(cell).into_iter().zip(&mut self.paths) {
            path.clear();
            while node != NO_PARENT {
                path.push(node);
                node = self.links[node].parent;
            }
        }
        let [up, down] = &mut self.paths;
        while !up.is_empty() && up.last() == down.last() {
            up.pop();
            down.pop();
        }
        let mut change = self.network.cost(cell.0, cell.1);
        let mut size = change.abs();
        for (step, &node) in self.paths.iter().flat_map(|path| path.iter().enumerate()) {
            let cost = self.links[node].cost;
            change += if step % 2 == 0 { -cost } else { cost };
            size += cost.abs();
        }
        change < -NOISE * size
    }

    /// Raises or lowers the `units` of the cell last traced as far as its cycle allows. Returns ε.
    fn push(&mut self, cell: Cell, units: i64, raises: bool, chance: &mut Chance) -> i64 {
        let loses = |step: usize| step.is_multiple_of(2) == raises;
        let mut epsilon = if raises { i64::MAX } else { units };
        let (mut leaving, mut ties) = (None, 0);
        for (side, path) in self.paths.iter().enumerate() {
            for (step, &node) in path.iter().enumerate().filter(|&(step, _)| loses(step)) {
                let held = self.links[node].units;
                if held < epsilon {
                    (epsilon, leaving, ties) = (held, Some((side, step)), 1);
                } else if held == epsilon {
                    // A fixed choice among ties could go round in circles.
                    ties += 1;
                    if chance.index(ties) == 0 {
                        leaving = Some((side, step));
                    }
                }
            }
        }
        for (step, &node) in self.paths.iter().flat_map(|path| path.iter().enumerate()) {
            self.links[node].units += if loses(step) { -epsilon } else { epsilon };
        }
        if let Some((side, step)) = leaving {
            let mut link = Link {
                parent: self.ends(cell)[1 - side],
                units: if raises {
                    units + epsilon
                } else {
                    units - epsilon
                },
                cost: self.network.cost(cell.0, cell.1),
            };
            // The path from the new cell up to the one that leaves turns round.
            for &node in &self.paths[side][..=step] {
                link = std::mem::replace(&mut self.links[node], link);
                link.parent = node;
            }
        }
        epsilon
    }
}
