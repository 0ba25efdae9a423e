//! Block search over a pool of promising arcs, a few for each line.
//!
//! Pivots never touch the matrix. When the pool has no improving arc, one shared scan adds the
//! best of each row; a scan that finds none is the proof of optimality.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Rule;
use crate::Side;
use crate::StopReason;
use crate::control::Watch;
use crate::simplex::arc::Arc;
use crate::simplex::guess::{self, Candidates};
use crate::simplex::partners::Partners;
use crate::simplex::scan::{RowScanner, Scan, Wanted, scattered, share_rows};
use crate::simplex::tree::Tree;

const LEAST_BLOCK: usize = 16;
/// The most improving cells that a scan takes from a row of a square problem.
const REFILL_PER_ROW: usize = 8;

pub(in crate::simplex) struct Pool {
    arcs: Vec<Arc>,
    /// Candidates that look too dear to be priced for every pivot.
    reserve: Vec<Arc>,
    /// The reduced cost up to which an arc of the reserve is worth calling up.
    near: f64,
    block: usize,
    /// Where the next block starts.
    next: usize,
    /// The place of the arc that was selected last.
    selected: usize,
    random: ChaCha8Rng,
}

impl Pool {
    pub fn empty() -> Self {
        Self {
            arcs: Vec::new(),
            reserve: Vec::new(),
            near: 0.0,
            block: 0,
            next: 0,
            selected: 0,
            random: ChaCha8Rng::seed_from_u64(0),
        }
    }

    /// Candidates more than `within` doubts from improving go to the reserve.
    pub fn new(tree: &Tree<'_>, candidates: Candidates, within: f64) -> Self {
        let Candidates {
            arcs: mut reserve,
            potentials,
            doubt,
        } = candidates;
        if tree.network.is_capacitated() {
            for arc in &mut reserve {
                if tree.saturated.contains(arc.cell(tree.network)) {
                    *arc = arc.reversed();
                }
            }
        }
        let mut pool = Self {
            reserve,
            near: 2.0 * doubt,
            ..Self::empty()
        };
        pool.call_up(
            &potentials,
            if within.is_finite() && doubt > 0.0 {
                within * doubt
            } else {
                f64::INFINITY
            },
        );
        pool
    }

    /// Moves the reserve's arcs of reduced cost up to `limit` into the pool.
    fn call_up(&mut self, potentials: &[f64], limit: f64) {
        let is_near = |arc: &mut Arc| arc.reduced_cost(potentials) <= limit;
        self.arcs.extend(self.reserve.extract_if(.., is_near));
        self.shuffle();
    }

    /// Calls up the reserve if any of it improves.
    fn reinforce(&mut self, tree: &Tree<'_>, watch: &mut Watch<'_>) -> bool {
        let (potentials, below) = (tree.potentials(), tree.improving_below());
        watch.counts.cells_priced += self.reserve.len() as u64;
        let improves = self
            .reserve
            .iter()
            .any(|arc| arc.reduced_cost(potentials) < below);
        if improves {
            self.call_up(potentials, self.near);
        }
        improves
    }

    /// In a random order, every block is a fair sample of the whole problem.
    fn shuffle(&mut self) {
        self.arcs.shuffle(&mut self.random);
        self.block = (2 * self.arcs.len()).isqrt().max(LEAST_BLOCK);
        self.next = 0;
    }

    /// When most rows improve, the potentials are far off and all rows point at the same few columns.
    /// Cells drawn at random then show the pool the problem's overall shape.
    fn add_random_arcs(&mut self, tree: &Tree<'_>, count: usize) {
        let network = tree.network;
        for _ in 0..count {
            let (row, column) = (
                self.random.random_range(0..network.rows()),
                self.random.random_range(0..network.columns()),
            );
            let cost = network.cost(row, column);
            if cost < f64::INFINITY && network.supply[row] > 0 && network.demand[column] > 0 {
                self.arcs.push(Arc::filling(network, row, column, cost));
            }
        }
    }

    /// The place of the best arc in the next block that has an improving one.
    #[inline(never)]
    fn search(&mut self, tree: &Tree<'_>, watch: &mut Watch<'_>) -> Option<usize> {
        let potentials = tree.potentials();
        let mut least = tree.improving_below();
        let (mut best, mut priced) = (None, 0);
        while best.is_none() && priced < self.arcs.len() {
            // Blocks begin at other places in each round, or ties would always go to the same few arcs.
            let length = if self.next == 0 {
                self.random.random_range(self.block / 2..self.block * 3 / 2)
            } else {
                self.block
            };
            let end = (self.next + length).min(self.arcs.len());
            for (place, arc) in (self.next..).zip(&self.arcs[self.next..end]) {
                let reduced_cost = arc.reduced_cost(potentials);
                if reduced_cost < least {
                    (least, best) = (reduced_cost, Some(place));
                }
            }
            priced += end - self.next;
            self.next = if end == self.arcs.len() { 0 } else { end };
        }
        watch.counts.cells_priced += priced as u64;
        best
    }
}

impl Rule for Pool {
    #[inline]
    fn select(
        &mut self,
        tree: &Tree<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Arc>, StopReason> {
        loop {
            let Some(place) = self.search(tree, watch) else {
                if self.reinforce(tree, watch) {
                    continue;
                }
                return Ok(None);
            };
            let arc = self.arcs[place];
            // A cell may stand in the pool twice, and have gone to its other bound through its twin.
            if !tree.network.is_capacitated()
                || tree.saturated.contains(arc.cell(tree.network)) == arc.drains()
            {
                self.selected = place;
                return Ok(Some(arc));
            }
            self.arcs[place] = arc.reversed();
        }
    }

    #[inline]
    fn replace(&mut self, leaving: Arc) {
        self.arcs[self.selected] = leaving;
    }

    fn widen(&mut self, tree: &Tree<'_>, watch: &mut Watch<'_>) -> Result<bool, StopReason> {
        let network = tree.network;
        let count = REFILL_PER_ROW * (network.columns() / network.rows()).max(1);
        let found = improving_arcs(tree, count, watch)?;
        if found.is_empty() {
            return Ok(false);
        }
        if self.arcs.is_empty() && self.reserve.is_empty() {
            // A given start may be optimal already, so its pool is chosen only now.
            *self = Self::new(tree, guess::candidates(network, watch)?, f64::INFINITY);
        } else if 2 * found.len() > count * network.rows() && !network.is_sparse() {
            self.add_random_arcs(tree, found.len());
        }
        self.arcs.extend(found);
        self.shuffle();
        Ok(true)
    }
}

/// Up to `count` improving arcs of each row.
fn improving_arcs(
    tree: &Tree<'_>,
    count: usize,
    watch: &mut Watch<'_>,
) -> Result<Vec<Arc>, StopReason> {
    let (network, potentials, below) = (tree.network, tree.potentials(), tree.improving_below());
    let found =
        if let Some(partners) = Partners::new(network, Side::Rows, &potentials[network.rows()..]) {
            let mut found = partners.arcs(watch, |row| (potentials[row] + below, count))?;
            // The search rounds in another order, and the pool must agree that the arc improves.
            found
                .iter_mut()
                .for_each(|arcs| arcs.retain(|arc| arc.reduced_cost(potentials) < below));
            found
        } else {
            let scan = Scan::new(tree);
            share_rows(
                network,
                watch,
                Vec::new,
                |arcs, scanner: &mut RowScanner, row| {
                    let wanted = Wanted {
                        below,
                        count,
                        turn: scattered(row),
                    };
                    scanner.improving(&scan, row, wanted, |arc, _| arcs.push(arc))
                },
            )?
        };
    Ok(found.concat())
}
