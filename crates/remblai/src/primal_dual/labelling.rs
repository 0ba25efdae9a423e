//! The search for augmenting paths: Dijkstra's on reduced costs, breadth first among equals.
//!
//! The level is the sum of the dual changes θ so far. A line remembers the level at which it was
//! labelled, and its dual moves once, at the end. Each labelled row is read once: O(mn) at worst.

use super::duals::Duals;
use super::residual::{Residual, Step};
use crate::control::Watch;
use crate::kernel::{Length, Origin};
use crate::network::{Network, RowScratch};
use crate::{Infeasibility, Side, StopReason};

/// The parent of a row at which the search began.
const SOURCE: usize = usize::MAX;

/// How long a search goes on. While paths end only because their columns are served, it always does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Until {
    /// To the first path that empties its source or blocks a cell.
    PathBlocked,
    /// Past that path, through all that can be labelled without changing the duals.
    LevelExhausted,
}

/// What a search knows of the lines of one side.
struct Labels<L> {
    /// The shortest way found to each line without a label, or `FAR`.
    distances: Vec<L>,
    /// The line of the other side from which that way comes.
    parents: Vec<usize>,
    is_labelled: Vec<bool>,
    /// The labelled lines in order, with their levels.
    order: Vec<(usize, L)>,
}

impl<L: Length> Labels<L> {
    fn new(lines: usize) -> Self {
        Self {
            distances: vec![L::FAR; lines],
            parents: vec![SOURCE; lines],
            is_labelled: vec![false; lines],
            order: Vec::new(),
        }
    }

    fn clear(&mut self) {
        self.distances.fill(L::FAR);
        self.is_labelled.fill(false);
        self.order.clear();
    }

    fn label(&mut self, line: usize, level: L) {
        self.distances[line] = L::FAR;
        self.is_labelled[line] = true;
        self.order.push((line, level));
    }
}

pub(super) struct Labelling<'a, L> {
    network: &'a Network<'a>,
    pub residual: Residual<'a>,
    pub duals: Duals<L>,
    rows: Labels<L>,
    columns: Labels<L>,
    /// The offsets of the duals, with `FAR` for a labelled column so that no scan reaches it again.
    open: Vec<L>,
    level: L,
    /// The level of the last augmentation: the duals move no further.
    paid: Option<L>,
    /// Some labels rest on a path that can carry no more.
    is_stale: bool,
    scratch: RowScratch,
    path: Vec<Step>,
}

impl<'a, L: Length> Labelling<'a, L> {
    pub fn new(network: &'a Network<'a>, watch: &mut Watch<'_>) -> Result<Self, StopReason> {
        Ok(Self {
            network,
            residual: Residual::new(network),
            duals: Duals::new(network, watch)?,
            rows: Labels::new(network.rows()),
            columns: Labels::new(network.columns()),
            open: Vec::new(),
            level: L::ZERO,
            paid: None,
            is_stale: false,
            scratch: RowScratch::default(),
            path: Vec::new(),
        })
    }

    /// Ships from these rows along shortest paths and moves the duals. Says whether there was a path.
    pub fn augment_from(
        &mut self,
        sources: &[usize],
        until: Until,
        watch: &mut Watch<'_>,
    ) -> Result<bool, StopReason> {
        self.rows.clear();
        self.columns.clear();
        self.open.clone_from(&self.duals.offsets);
        (self.level, self.paid, self.is_stale) = (L::ZERO, None, false);
        for &row in sources {
            self.rows.parents[row] = SOURCE;
            self.rows.label(row, L::ZERO);
        }
        self.spread(until, watch)?;
        let Some(paid) = self.paid else {
            return Ok(false);
        };
        for (side, labels) in [(Side::Rows, &self.rows), (Side::Columns, &self.columns)] {
            for &(line, level) in labels.order.iter().take_while(|label| label.1 < paid) {
                self.duals.raise(side, line, paid - level);
            }
        }
        Ok(true)
    }

    /// The cut around all that can be reached from rows that have no augmenting path.
    pub fn cut(
        &mut self,
        stuck: &[usize],
        watch: &mut Watch<'_>,
    ) -> Result<Infeasibility, StopReason> {
        let has_path = self.augment_from(stuck, Until::LevelExhausted, watch)?;
        debug_assert!(!has_path, "no later path can enter a cut and leave it");
        Ok(self.network.bottleneck(|side, line| match side {
            Side::Rows => !self.rows.is_labelled[line],
            Side::Columns => !self.columns.is_labelled[line],
        }))
    }

    fn spread(&mut self, until: Until, watch: &mut Watch<'_>) -> Result<(), StopReason> {
        let (kernels, mut scanned, mut found) = (self.network.kernels, 0, Vec::new());
        loop {
            watch.poll()?;
            if let Some(&(row, _)) = self.rows.order.get(scanned) {
                scanned += 1;
                if !self.scan(row, watch) {
                    continue;
                }
            } else if self.is_stale || !self.rise(&mut found) {
                return Ok(());
            }
            kernels.within(&self.columns.distances, self.level, &mut found);
            for &column in &found {
                self.label_column(column);
                if self.residual.deficit[column] > 0 {
                    self.augment(column, watch)?;
                    if self.is_stale && until == Until::PathBlocked {
                        return Ok(());
                    }
                }
            }
        }
    }

    /// Offers each column the way through `row`, and says whether one is now within the level.
    fn scan(&mut self, row: usize, watch: &mut Watch<'_>) -> bool {
        let base = self.level - self.duals.rows[row];
        let (origin, level) = (Origin { row, base }, self.level);
        let cells = self.network.row(row, &mut self.scratch);
        watch.counts.cells_priced += cells.costs.len() as u64;
        let (open, full) = (&mut self.open, &self.residual.full[row]);
        let (distances, parents) = (&mut self.columns.distances, &mut self.columns.parents);
        full.iter().for_each(|&column| open[column] = L::FAR);
        let is_tight = if cells.columns.is_none() {
            let kernels = self.network.kernels;
            kernels.relax(origin, level, cells.costs, open, distances, parents)
        } else {
            cells.allowed().fold(false, |any, (column, cost)| {
                let (distance, parent) = (&mut distances[column], &mut parents[column]);
                any | (origin.relax(cost, open[column], distance, parent) <= level)
            })
        };
        for &column in full {
            if !self.columns.is_labelled[column] {
                open[column] = self.duals.offsets[column];
            }
        }
        is_tight
    }

    /// Raises the level by θ and labels the rows that this frees. Fails if nothing is left in reach.
    fn rise(&mut self, found: &mut Vec<usize>) -> bool {
        let kernels = self.network.kernels;
        // Only a full cell keeps a row waiting.
        let waiting: &[L] = if self.network.is_capacitated() {
            &self.rows.distances
        } else {
            &[]
        };
        let nearest = kernels.nearest(&self.columns.distances);
        self.level = nearest.lesser(kernels.nearest(waiting));
        if self.level == L::FAR {
            return false;
        }
        kernels.within(waiting, self.level, found);
        for &row in found.iter() {
            self.rows.label(row, self.level);
        }
        true
    }

    /// Labels a column, and goes on to the rows that could take their flow back from it.
    fn label_column(&mut self, column: usize) {
        self.columns.label(column, self.level);
        self.open[column] = L::FAR;
        for load in &self.residual.loads[column] {
            let row = load.row;
            if self.rows.is_labelled[row] {
                continue;
            }
            // A cell between its bounds is tight. A full one may have a negative reduced cost.
            let mut distance = self.level;
            if load.is_full {
                let cost = L::of(self.network.cost(row, column));
                distance = distance + (self.duals.rows[row] - self.duals.offsets[column] - cost);
            }
            if distance < self.rows.distances[row] {
                (self.rows.distances[row], self.rows.parents[row]) = (distance, column);
                if distance <= self.level {
                    self.rows.label(row, self.level);
                }
            }
        }
    }

    /// Sends all that the labelled path to `sink` can still carry.
    fn augment(&mut self, sink: usize, watch: &mut Watch<'_>) -> Result<(), StopReason> {
        self.path.clear();
        let mut step = |row, column, gains| self.path.push(Step { row, column, gains });
        let mut column = sink;
        let source = loop {
            let row = self.columns.parents[column];
            step(row, column, true);
            column = self.rows.parents[row];
            if column == SOURCE {
                break row;
            }
            step(row, column, false);
        };
        let units = self.residual.width(source, &self.path, sink);
        if units > 0 {
            watch.allow_pivot()?;
            self.is_stale |= !self.residual.send(source, &self.path, sink, units);
            self.paid = Some(self.level);
        }
        Ok(())
    }
}
