//! What has been shipped, and what is left.
//!
//! A shipment joins the tree only if it closes a line, which no later one can use, so the tree
//! never has a cycle.

use super::Basis;
use super::sides::{BySide, Cell, SIDES, across, oriented};
use crate::control::Watch;
use crate::network::{Flow, Network};
use crate::{Error, Side, StopReason};

pub(super) struct Ledger<'a, 'w> {
    pub network: &'a Network<'a>,
    pub watch: &'a mut Watch<'w>,
    pub tree: Vec<Flow>,
    pub saturated: Vec<Flow>,
    /// Every shipment in order, if a trace wants them.
    pub journal: Option<Vec<Flow>>,
    /// The mass that each line has left.
    left: BySide<Vec<i64>>,
    open: BySide<usize>,
    /// The partners of each line's saturated cells, oldest first; no lists without capacities.
    full: BySide<Vec<Vec<usize>>>,
    /// The lines that have closed, oldest first.
    closed: BySide<Vec<usize>>,
}

impl<'a, 'w> Ledger<'a, 'w> {
    pub fn new(network: &'a Network<'a>, watch: &'a mut Watch<'w>) -> Self {
        let left = BySide::new(|side| match side {
            Side::Rows => network.supply.clone(),
            Side::Columns => network.demand.clone(),
        });
        let closed: BySide<Vec<usize>> = BySide::new(|side| {
            (0..left[side].len())
                .filter(|&line| left[side][line] == 0)
                .collect()
        });
        let lists = |side| {
            if network.is_capacitated() {
                left[side].len()
            } else {
                0
            }
        };
        Self {
            network,
            watch,
            tree: Vec::with_capacity(network.rows() + network.columns()),
            saturated: Vec::new(),
            journal: None,
            open: BySide::new(|side| left[side].len() - closed[side].len()),
            full: BySide::new(|side| vec![Vec::new(); lists(side)]),
            closed,
            left,
        }
    }

    /// The number of lines, open or not.
    #[inline]
    pub fn lines(&self, side: Side) -> usize {
        self.left[side].len()
    }

    #[inline]
    pub fn is_open(&self, side: Side, line: usize) -> bool {
        self.left[side][line] > 0
    }

    pub fn open_lines(&self, side: Side) -> impl Iterator<Item = usize> {
        (0..self.lines(side)).filter(move |&line| self.is_open(side, line))
    }

    /// The lines that have closed, oldest first.
    pub fn closed_lines(&self, side: Side) -> &[usize] {
        &self.closed[side]
    }

    /// The partners of a line's saturated cells, oldest first.
    #[inline]
    pub fn full_partners(&self, side: Side, line: usize) -> &[usize] {
        self.full[side].get(line).map_or(&[], Vec::as_slice)
    }

    /// Whether the order of shipments still matters: it does not in the last row or column.
    pub fn has_choice(&self) -> bool {
        SIDES.iter().all(|&side| self.open[side] > 1)
    }

    /// Ships all that a live cell can take. It is not live afterwards.
    pub fn ship(&mut self, (row, column): Cell) -> Result<(), StopReason> {
        let wanted = self.left[Side::Rows][row].min(self.left[Side::Columns][column]);
        let units = wanted.min(self.network.capacity(row, column));
        for side in SIDES {
            let (line, partner) = oriented(side, (row, column));
            self.left[side][line] -= units;
            if units < wanted {
                self.full[side][line].push(partner);
            } else if !self.is_open(side, line) {
                self.open[side] -= 1;
                self.closed[side].push(line);
            }
        }
        let flows = if units < wanted {
            &mut self.saturated
        } else {
            &mut self.tree
        };
        flows.push(Flow { row, column, units });
        if let Some(journal) = &mut self.journal {
            journal.push(Flow { row, column, units });
        }
        self.watch.poll()
    }

    /// Ships on every live cell, if only one row or one column is open.
    pub fn fill_last_line(&mut self) -> Result<(), StopReason> {
        let last = SIDES.into_iter().filter(|&side| self.open[side] == 1);
        let Some((side, line)) = last
            .filter_map(|side| Some((side, self.open_lines(side).next()?)))
            .next()
        else {
            return Ok(());
        };
        let mut full = self.full_partners(side, line).to_vec();
        full.sort_unstable();
        for partner in 0..self.lines(across(side)) {
            let (row, column) = oriented(side, (line, partner));
            if self.is_open(across(side), partner)
                && full.binary_search(&partner).is_err()
                && self.network.cost(row, column) < f64::INFINITY
            {
                self.ship((row, column))?;
            }
        }
        Ok(())
    }

    /// Takes flows that meet every mass, in place of shipping cell by cell.
    pub fn settle(&mut self, tree: Vec<Flow>) {
        if let Some(journal) = &mut self.journal {
            journal.extend(&tree);
        }
        self.tree = tree;
        for side in SIDES {
            self.left[side].fill(0);
            self.open[side] = 0;
        }
    }

    pub fn into_basis(self) -> Result<Basis, Error> {
        let network = self.network;
        let shortfall: i64 = self.left[Side::Rows].iter().sum();
        let flows = self.tree.iter().chain(&self.saturated).copied();
        let plan = (shortfall <= network.tolerance).then(|| network.plan(flows));
        Ok(Basis {
            shape: (network.problem.rows(), network.problem.columns()),
            plan: plan.transpose()?,
            tree: self.tree,
            saturated: self.saturated,
        })
    }
}
