//! Pricing whole rows of the matrix with the vector kernels, on all threads.

use std::borrow::Cow;

use rayon::prelude::*;

use super::arc::Arc;
use super::tree::Tree;
use crate::StopReason;
use crate::control::Watch;
use crate::kernel::{PARALLEL_CELLS, Priced};
use crate::network::{Network, Row, RowScratch};

/// A tree's potentials, ready for the kernels.
pub(super) struct Scan<'a> {
    tree: &'a Tree<'a>,
    offsets: Cow<'a, [f64]>,
}

impl<'a> Scan<'a> {
    pub fn new(tree: &'a Tree<'a>) -> Self {
        let network = tree.network;
        let mut offsets = Cow::Borrowed(&tree.potentials()[network.rows()..][..network.columns()]);
        if network.has_empty_columns {
            hide_empty_columns(network, offsets.to_mut());
        }
        Self { tree, offsets }
    }
}

/// Makes the columns without demand look infinitely dear.
pub(super) fn hide_empty_columns(network: &Network<'_>, offsets: &mut [f64]) {
    for (offset, _) in offsets
        .iter_mut()
        .zip(&network.demand)
        .filter(|&(_, &demand)| demand == 0)
    {
        *offset = f64::INFINITY;
    }
}

/// Which cells of a row to find.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub below: f64,
    /// The most to find; the least values win.
    pub count: usize,
    /// Where in the row ties start, as a share of 2³².
    pub turn: u32,
}

/// The buffers of one thread.
#[derive(Default)]
pub(super) struct RowScanner {
    row: RowScratch,
    offsets: Vec<f64>,
    found: Vec<Priced>,
}

impl RowScanner {
    /// A row and its wanted cells by `cost + offset`, leaving out those at the `hidden` places.
    pub fn least<'b>(
        &'b mut self,
        network: &'b Network<'_>,
        row: usize,
        offsets: &[f64],
        hidden: impl Iterator<Item = usize>,
        wanted: Wanted,
    ) -> (Row<'b>, &'b [Priced]) {
        let cells = network.row(row, &mut self.row);
        let mut offsets = offsets;
        let mut hidden = hidden.peekable();
        if cells.columns.is_some() || hidden.peek().is_some() {
            self.offsets.clear();
            match cells.columns {
                Some(columns) => self
                    .offsets
                    .extend(columns.iter().map(|&column| offsets[column])),
                None => self.offsets.extend_from_slice(offsets),
            }
            hidden.for_each(|place| self.offsets[place] = f64::INFINITY);
            offsets = &self.offsets;
        }
        let first = share_of(wanted.turn, cells.costs.len());
        network.kernels.least_cells(
            cells.costs,
            offsets,
            wanted.below,
            wanted.count,
            first,
            &mut self.found,
        );
        (cells, &self.found)
    }

    /// Offers, with their reduced costs, a row's wanted empty cells and all its full ones that
    /// price as low. Returns the number of cells priced.
    pub fn improving(
        &mut self,
        scan: &Scan<'_>,
        row: usize,
        wanted: Wanted,
        mut offer: impl FnMut(Arc, f64),
    ) -> usize {
        let (network, potentials) = (scan.tree.network, scan.tree.potentials());
        if network.supply[row] == 0 {
            return 0;
        }
        let full = scan.tree.saturated.in_row(row);
        let (cells, found) = self.least(
            network,
            row,
            &scan.offsets,
            full.clone(),
            Wanted {
                below: potentials[row] + wanted.below,
                ..wanted
            },
        );
        let filling =
            |place: usize| Arc::filling(network, row, cells.column(place), cells.costs[place]);
        let draining = full.map(|place| filling(place).reversed());
        for arc in found
            .iter()
            .map(|cell| filling(cell.position as usize))
            .chain(draining)
        {
            // The kernel rounds in another order, and the pool must agree that the arc improves.
            let reduced_cost = arc.reduced_cost(potentials);
            if reduced_cost < wanted.below {
                offer(arc, reduced_cost);
            }
        }
        cells.costs.len()
    }
}

/// A number that looks random and spreads neighbouring lines evenly over its range.
pub(super) fn scattered(line: usize) -> u32 {
    (line as u32).wrapping_mul(0x9E37_79B9)
}

/// The place among `places` that lies a share of 2³² along them.
pub(super) fn share_of(share: u32, places: usize) -> usize {
    ((u64::from(share) * places as u64) >> 32) as usize
}

/// Folds each band of rows into a value of its own. `take_row` returns the cells that it priced.
/// The bands depend on the problem alone, so the result does not depend on the threads.
pub(super) fn share_rows<T: Send>(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
    empty: impl Fn() -> T + Sync,
    take_row: impl Fn(&mut T, &mut RowScanner, usize) -> usize + Sync,
) -> Result<Vec<T>, StopReason> {
    let rows = network.rows();
    let band = rows.div_ceil(network.cells().div_ceil(PARALLEL_CELLS).max(1));
    share(network, watch, rows.div_ceil(band), |index, scanner, _| {
        let mut value = empty();
        let priced = (index * band..rows.min((index + 1) * band))
            .map(|row| take_row(&mut value, scanner, row))
            .sum();
        Ok((value, priced))
    })
}

/// Runs numbered tasks that together read the matrix, on all threads if it is large. Each returns
/// its value and the cells that it priced.
pub(super) fn share<T: Send>(
    network: &Network<'_>,
    watch: &mut Watch<'_>,
    tasks: usize,
    task: impl Fn(usize, &mut RowScanner, &Watch<'_>) -> Result<(T, usize), StopReason> + Sync,
) -> Result<Vec<T>, StopReason> {
    watch.poll()?;
    let shared = &*watch;
    let run = |scanner: &mut RowScanner, index: usize| {
        shared.interruption()?;
        task(index, scanner, shared)
    };
    let results: Result<Vec<(T, usize)>, StopReason> = if network.is_worth_threads() {
        (0..tasks)
            .into_par_iter()
            .map_init(RowScanner::default, run)
            .collect()
    } else {
        let mut scanner = RowScanner::default();
        (0..tasks).map(|index| run(&mut scanner, index)).collect()
    };
    let (values, priced): (Vec<T>, Vec<usize>) = results?.into_iter().unzip();
    watch.counts.cells_priced += priced.iter().sum::<usize>() as u64;
    Ok(values)
}
