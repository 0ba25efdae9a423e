//! How a pass cuts up a table. The cuts depend on the shape and the margins alone, so sums are
//! added in one order on any machine.
//!
//! The last axes make a *row*, long enough for vectors. The first axes number the *slabs*; a margin
//! that keeps them all is *local*, for a slab holds whole sums of it. A *tile* is as many rows as
//! stay in cache, and a *chunk* is the run of slabs that one thread takes.

use std::ops::Range;

use rayon::prelude::*;
use remblai::InstructionSet;
use remblai::internal::ask_for_huge_pages;

use super::rows::View;
use super::task::ByMargin;
use crate::Margin;

/// Fewer cells than this are not worth waking another thread for.
pub(super) const PARALLEL_CELLS: usize = 1 << 16;
/// 32 KiB, so that a tile stays in the nearest cache between steps.
const TILE_CELLS: usize = 1 << 12;
/// A row shorter than two vectors takes in another axis, as does any that then stays a short row.
const NARROW_ROW: usize = 16;
const SHORT_ROW: usize = 256;
const FEWEST_SLABS: usize = 8;
const MOST_CHUNKS: usize = 64;
/// Each chunk has its own sums of the margins that are not local: at most one for this many cells.
const CELLS_PER_PARTIAL_SUM: usize = 32;

pub(super) struct Layout {
    pub views: Vec<View>,
    cells: usize,
    width: usize,
    slab: usize,
    chunk: usize,
    /// For each margin, its entries in all, and in one slab if it is local.
    entries: Vec<(usize, Option<usize>)>,
}

/// Sums over some cells, for the entries of one margin from `first` on.
pub(super) struct Partial {
    pub margin: usize,
    pub first: usize,
    pub sums: Vec<f64>,
}

impl Layout {
    pub fn new(shape: &[usize], margins: &[Margin], instruction_set: InstructionSet) -> Self {
        let cells: usize = shape.iter().product();
        let (mut outer, mut width) = (shape.len() - 1, shape[shape.len() - 1]);
        let (mut leading, mut slabs) = (0, 1);
        while leading < outer && slabs < FEWEST_SLABS && cells > TILE_CELLS {
            slabs *= shape[leading];
            leading += 1;
        }
        while outer > leading {
            let wider = width * shape[outer - 1];
            if wider
                > if width < NARROW_ROW {
                    TILE_CELLS
                } else {
                    SHORT_ROW
                }
            {
                break;
            }
            (outer, width) = (outer - 1, wider);
        }
        let entries: Vec<_> = margins
            .iter()
            .map(|margin| {
                let is_local =
                    (0..leading).all(|axis| shape[axis] == 1 || margin.axes().contains(&axis));
                let entries = margin.values().len();
                (entries, is_local.then_some(entries / slabs))
            })
            .collect();
        let shared = entries.iter().filter(|(_, local)| local.is_none());
        let shared: usize = shared.map(|(entries, _)| entries).sum();
        let affordable = (cells / CELLS_PER_PARTIAL_SUM / shared.max(1)).clamp(2, MOST_CHUNKS);
        let chunks = 1 << affordable.min(cells.div_ceil(PARALLEL_CELLS)).ilog2();
        let view = |margin: &Margin| View::new(shape, outer, margin.axes(), instruction_set);
        Self {
            views: margins.iter().map(view).collect(),
            cells,
            width,
            slab: cells / slabs,
            chunk: slabs.div_ceil(chunks) * (cells / slabs),
            entries,
        }
    }

    /// A table of zeros that are not yet touched, so that each thread faults in its own part.
    pub fn untouched(&self) -> Vec<f64> {
        let mut values = vec![0.0; self.cells];
        ask_for_huge_pages(&mut values);
        values
    }

    pub fn is_local(&self, margin: usize) -> bool {
        self.entries[margin].1.is_some()
    }

    /// The cells of a tile of whole rows.
    pub fn tile(&self) -> usize {
        (TILE_CELLS / self.width).max(1) * self.width
    }

    /// The cells of a tile of whole slabs.
    pub fn slab_tile(&self) -> usize {
        (TILE_CELLS / self.slab).max(1) * self.slab
    }

    /// The entries of a margin that some whole slabs add to.
    pub fn span(&self, margin: usize, cells: Range<usize>) -> Range<usize> {
        match self.entries[margin] {
            (_, Some(each)) => cells.start / self.slab * each..cells.end / self.slab * each,
            (entries, None) => 0..entries,
        }
    }

    /// Zero sums for some whole slabs.
    pub fn partial(&self, margin: usize, cells: Range<usize>) -> Partial {
        let span = self.span(margin, cells);
        Partial {
            margin,
            first: span.start,
            sums: vec![0.0; span.len()],
        }
    }

    /// Zero sums of every margin for some whole slabs.
    pub fn partials(&self, cells: Range<usize>) -> Vec<Partial> {
        let partial = |margin| self.partial(margin, cells.clone());
        (0..self.views.len()).map(partial).collect()
    }

    /// Adds a tile, which starts at cell `start`, to each of the sums.
    pub fn add_up(&self, tile: &[f64], start: usize, partials: &mut [Partial]) {
        for partial in partials {
            self.views[partial.margin].add_up(tile, start, &mut partial.sums, partial.first);
        }
    }

    /// Adds up partial sums in their order. A margin that has none is left empty.
    pub fn merge(&self, chunks: Vec<Vec<Partial>>) -> ByMargin {
        let mut merged = vec![Vec::new(); self.views.len()];
        for partial in chunks.into_iter().flatten() {
            let sums = &mut merged[partial.margin];
            if sums.is_empty() {
                *sums = partial.sums;
            } else if self.is_local(partial.margin) {
                sums.extend(partial.sums);
            } else {
                sums.iter_mut()
                    .zip(partial.sums)
                    .for_each(|(sum, part)| *sum += part);
            }
        }
        merged
    }

    /// Works on the cells of each chunk in parallel.
    pub fn read<T: Send>(&self, work: impl Fn(Range<usize>) -> T + Sync) -> Vec<T> {
        (0..self.cells.div_ceil(self.chunk))
            .into_par_iter()
            .map(|index| work(index * self.chunk..self.cells.min((index + 1) * self.chunk)))
            .collect()
    }

    /// Changes each chunk in parallel.
    pub fn write<T: Send>(
        &self,
        values: &mut [f64],
        work: impl Fn(Range<usize>, &mut [f64]) -> T + Sync,
    ) -> Vec<T> {
        (values.par_chunks_mut(self.chunk).enumerate())
            .map(|(index, chunk)| work(index * self.chunk..index * self.chunk + chunk.len(), chunk))
            .collect()
    }

    /// Every margin of a table, in one read.
    pub fn sums(&self, values: &[f64]) -> ByMargin {
        self.merge(self.read(|cells| {
            let mut partials = self.partials(cells.clone());
            let starts = cells.clone().step_by(self.tile());
            for (start, tile) in starts.zip(values[cells].chunks(self.tile())) {
                self.add_up(tile, start, &mut partials);
            }
            partials
        }))
    }
}
