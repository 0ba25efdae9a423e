//! Steps that change a row and add it up at once, so that arithmetic hides the wait for memory.

use std::array::from_fn;

use remblai::internal::{prefetch, vectorized};

use super::layout::Partial;
use super::rows::{LANES, Pattern, View, combine, total};
use super::task::ByMargin;

/// Fetching this many cells ahead saves an eighth of a fit of 200³; from 256 to 1024 it is the same.
const AHEAD: usize = 512;

/// Ratios for the entries of a margin from `first` on.
#[derive(Clone, Copy)]
pub(super) struct Ratios<'a> {
    pub view: &'a View,
    pub values: &'a [f64],
    pub first: usize,
    /// Whether they are the first to touch a tile, which then comes from memory.
    pub opens_pass: bool,
}

impl Ratios<'_> {
    /// Scales a tile that starts at cell `start`.
    pub fn scale(self, tile: &mut [f64], start: usize) {
        let values = (self.values, self.first);
        self.view
            .spread(tile, start, values, |cell, ratio| cell * ratio);
    }

    /// Scales a tile and adds it to the sums of another margin, which start at entry `first`.
    pub fn scale_and_add_up(
        self,
        tile: &mut [f64],
        start: usize,
        onto: &View,
        sums: &mut [f64],
        first: usize,
    ) {
        if self.view.is_scattered() || onto.is_scattered() {
            self.scale(tile, start);
            return onto.add_up(tile, start, sums, first);
        }
        vectorized(
            onto.instruction_set,
            #[inline(always)]
            || {
                let (mut from, mut to) = (self.view.odometer(start), onto.odometer(start));
                for row in tile.chunks_exact_mut(onto.width) {
                    let ratios = &self.values[from.advance() - self.first..];
                    let sums = &mut sums[to.advance() - first..];
                    let ratio = ratios[0];
                    if self.opens_pass {
                        row.iter()
                            .step_by(LANES)
                            .for_each(|cell| prefetch(cell, AHEAD));
                    }
                    match (&self.view.pattern, &onto.pattern) {
                        (Pattern::Same, Pattern::Same) => {
                            row.iter_mut().for_each(|cell| *cell *= ratio);
                            sums[0] += total(row);
                        }
                        (_, Pattern::Same) => {
                            combine(row, ratios, |cell, ratio| cell * ratio);
                            sums[0] += total(row);
                        }
                        (Pattern::Same, _) => {
                            for (cell, sum) in row.iter_mut().zip(sums) {
                                *cell *= ratio;
                                *sum += *cell;
                            }
                        }
                        _ => {
                            for ((cell, sum), ratio) in row.iter_mut().zip(sums).zip(ratios) {
                                *cell *= ratio;
                                *sum += *cell;
                            }
                        }
                    }
                }
            },
        );
    }
}

/// Adds to every margin's sums some rows of the seed, each cell times the sum of its multipliers.
/// Declines, with `false`, unless one or two margins run along the rows and the rest are constant on them.
pub(super) fn add_up_change(
    views: &[View],
    seed: &[f64],
    start: usize,
    multipliers: &ByMargin,
    partials: &mut [Partial],
) -> bool {
    match views
        .iter()
        .filter(|view| matches!(view.pattern, Pattern::Consecutive))
        .count()
    {
        _ if views.iter().any(View::is_scattered) => return false,
        1 => add_up_along::<1>(views, seed, start, multipliers, partials),
        2 => add_up_along::<2>(views, seed, start, multipliers, partials),
        _ => return false,
    }
    true
}

fn add_up_along<const ALONG: usize>(
    views: &[View],
    seed: &[f64],
    start: usize,
    multipliers: &ByMargin,
    partials: &mut [Partial],
) {
    let (mut along, mut constant): (Vec<_>, Vec<_>) = (partials.iter_mut())
        .map(|partial| {
            (
                views[partial.margin].odometer(start),
                &multipliers[partial.margin][..],
                partial,
            )
        })
        .partition(|(.., partial)| matches!(views[partial.margin].pattern, Pattern::Consecutive));
    let along = along.first_chunk_mut::<ALONG>().expect("they were counted");
    let width = views[0].width;
    vectorized(
        views[0].instruction_set,
        #[inline(always)]
        || {
            for row in seed.chunks_exact(width) {
                let base: f64 = constant
                    .iter()
                    .map(|(at, values, _)| values[at.entry])
                    .sum();
                let mut lines = along.each_mut().map(
                    #[inline(always)]
                    |(at, values, partial)| {
                        let entry = at.advance();
                        let sums = &mut partial.sums[entry - partial.first..][..width];
                        (
                            values[entry..][..width].as_chunks::<LANES>(),
                            sums.as_chunks_mut::<LANES>(),
                        )
                    },
                );
                let ((vectors, rest), mut lanes) = (row.as_chunks::<LANES>(), [0.0; LANES]);
                let add = |left: [f64; LANES], right: [f64; LANES]| {
                    from_fn(|lane| left[lane] + right[lane])
                };
                for (index, vector) in vectors.iter().enumerate() {
                    prefetch(&vector[0], AHEAD);
                    let mut prices = [base; LANES];
                    for ((values, _), _) in &lines {
                        prices = add(prices, values[index]);
                    }
                    let changes = from_fn(|lane| prices[lane] * vector[lane]);
                    lanes = add(lanes, changes);
                    for (_, (sums, _)) in &mut lines {
                        sums[index] = add(sums[index], changes);
                    }
                }
                let mut row_sum: f64 = lanes.iter().sum();
                for (index, cell) in rest.iter().enumerate() {
                    let change = cell
                        * lines
                            .iter()
                            .fold(base, |price, ((_, values), _)| price + values[index]);
                    row_sum += change;
                    lines
                        .iter_mut()
                        .for_each(|(_, (_, sums))| sums[index] += change);
                }
                for (at, _, partial) in &mut constant {
                    partial.sums[at.advance() - partial.first] += row_sum;
                }
            }
        },
    );
}
