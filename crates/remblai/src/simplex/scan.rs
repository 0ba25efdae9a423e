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

/// The buffers of one thread.
#[derive(Default)]
pub(super) struct RowScanner {
    row: RowScratch,
    offsets: Vec<f64>,
    found: Vec<Priced>,
}

impl RowScanner {
    /// A row and its `count` least cells of `cost + offset` below `limit`, leaving out the `hidden`
    /// columns. `turn` says where in the row ties start.
    #[expect(clippy::too_many_arguments)]
    pub fn least<'b>(
        &'b mut self,
        network: &'b Network<'_>,
        row: usize,
        offsets: &[f64],
        hidden: &[u32],
        limit: f64,
        count: usize,
        turn: u32,
    ) -> (Row<'b>, &'b [Priced]) {
        let cells = network.row(row, &mut self.row);
        let mut offsets = offsets;
        if cells.columns.is_some() || !hidden.is_empty() {
            self.offsets.clear();
            match cells.columns {
                Some(columns) => self
                    .offsets
                    .extend(columns.iter().map(|&column| offsets[column])),
                None => self.offsets.extend_from_slice(offsets),
            }
            for &column in hidden {
                let column = column as usize;
                self.offsets[cells.columns.map_or(column, |columns| {
                    columns.partition_point(|&other| other < column)
                })] = f64::INFINITY;
            }
            offsets = &self.offsets;
        }
        let first = ((u64::from(turn) * cells.costs.len() as u64) >> 32) as usize;
        network
            .kernels
            .least_cells(cells.costs, offsets, limit, count, first, &mut self.found);
        (cells, &self.found)
    }

    /// Offers, with their reduced costs, a row's `count` best empty cells and all its full ones that
    /// price below `limit`. Returns the number of cells priced.
    pub fn improving(
        &mut self,
        scan: &Scan<'_>,
        row: usize,
        limit: f64,
        count: usize,
        turn: u32,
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
            full,
            potentials[row] + limit,
            count,
            turn,
        );
        let filling = found.iter().map(|cell| {
            Arc::filling(
                network,
                row,
                cells.column(cell.position as usize),
                cells.costs[cell.position as usize],
            )
        });
        let draining = full.iter().map(|&column| {
            Arc::filling(
                network,
                row,
                column as usize,
                network.cost(row, column as usize),
            )
            .reversed()
        });
        for arc in filling.chain(draining) {
            // The kernel rounds in another order, and the pool must agree that the arc improves.
            let reduced_cost = arc.reduced_cost(potentials);
            if reduced_cost < limit {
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
    let results: Result<Vec<(T, usize)>, StopReason> = if network.cells() > 2 * PARALLEL_CELLS {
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
