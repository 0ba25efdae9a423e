//! The vector loops between the rows of a table and one margin.
//!
//! Sums use eight lanes on every instruction set and nothing is fused, so the bits never differ.

use remblai::InstructionSet;
use remblai::internal::vectorized;

use crate::projection::Projection;
use crate::table::MOST_AXES;

pub(super) const LANES: usize = 8;

/// The entries that the cells of a row add to, from that of its first cell.
pub(super) enum Pattern {
    Same,
    Consecutive,
    /// Rows that start at the same entry share one gathering or scattering.
    Scattered(Vec<usize>),
}

/// One margin, as the rows of a table see it.
pub(super) struct View {
    /// The length of each axis outside the rows and its step in the margin, fastest first.
    outer: Vec<(usize, usize)>,
    pub width: usize,
    pub pattern: Pattern,
    pub instruction_set: InstructionSet,
}

/// Counts through rows without dividing.
pub(super) struct Odometer<'a> {
    outer: &'a [(usize, usize)],
    positions: [usize; MOST_AXES],
    pub entry: usize,
}

impl Odometer<'_> {
    /// The entry of this row's first cell; then moves to the next row.
    #[inline(always)]
    pub fn advance(&mut self) -> usize {
        let entry = self.entry;
        for (position, &(length, step)) in self.positions.iter_mut().zip(self.outer) {
            if *position + 1 < length {
                *position += 1;
                self.entry += step;
                break;
            }
            self.entry -= *position * step;
            *position = 0;
        }
        entry
    }
}

impl View {
    /// The rows are made of all axes but the first `outer`.
    pub fn new(
        shape: &[usize],
        outer: usize,
        kept: &[usize],
        instruction_set: InstructionSet,
    ) -> Self {
        let projection = Projection::new(shape, kept);
        let cells_from = |axis: usize| shape[axis..].iter().product::<usize>();
        let width = cells_from(outer);
        let kept_in_row = kept.iter().filter(|&&axis| axis >= outer);
        let pattern = match kept_in_row.map(|&axis| shape[axis]).product() {
            1 => Pattern::Same,
            entries if width == entries => Pattern::Consecutive,
            _ => Pattern::Scattered(projection.each_entry().take(width).collect()),
        };
        let with_step = |axis: usize| (shape[axis], projection.entry(cells_from(axis + 1)));
        Self {
            outer: (0..outer).rev().map(with_step).collect(),
            width,
            pattern,
            instruction_set,
        }
    }

    pub fn is_scattered(&self) -> bool {
        matches!(self.pattern, Pattern::Scattered(_))
    }

    #[inline(always)]
    pub fn odometer(&self, start: usize) -> Odometer<'_> {
        let (mut positions, mut entry, mut row) = ([0; MOST_AXES], 0, start / self.width);
        for (position, (length, step)) in positions.iter_mut().zip(&self.outer) {
            (*position, row) = (row % length, row / length);
            entry += *position * step;
        }
        Odometer {
            outer: &self.outer,
            positions,
            entry,
        }
    }

    /// Combines each cell of a tile with its entry's value. The tile starts at cell `start`, and
    /// `values` at entry `first`.
    pub fn spread(
        &self,
        tile: &mut [f64],
        start: usize,
        (values, first): (&[f64], usize),
        rule: impl Fn(f64, f64) -> f64 + Copy,
    ) {
        vectorized(
            self.instruction_set,
            #[inline(always)]
            || {
                let mut odometer = self.odometer(start);
                let (mut gathered, mut gathered_at) = (Vec::new(), usize::MAX);
                for row in tile.chunks_exact_mut(self.width) {
                    let entry = odometer.advance() - first;
                    match &self.pattern {
                        Pattern::Same => {
                            let value = values[entry];
                            for cell in row {
                                *cell = rule(*cell, value);
                            }
                        }
                        Pattern::Consecutive => combine(row, &values[entry..], rule),
                        Pattern::Scattered(offsets) => {
                            if gathered_at != entry {
                                gathered.clear();
                                gathered
                                    .extend(offsets.iter().map(|offset| values[entry + offset]));
                                gathered_at = entry;
                            }
                            combine(row, &gathered, rule);
                        }
                    }
                }
            },
        );
    }

    /// Adds each cell of a tile to its entry's sum. The tile starts at cell `start`, and `sums` at
    /// entry `first`.
    pub fn add_up(&self, tile: &[f64], start: usize, sums: &mut [f64], first: usize) {
        vectorized(
            self.instruction_set,
            #[inline(always)]
            || {
                let mut odometer = self.odometer(start);
                let add = |sum, cell| sum + cell;
                let mut held = Vec::new();
                for (index, row) in tile.chunks_exact(self.width).enumerate() {
                    let entry = odometer.advance() - first;
                    match &self.pattern {
                        Pattern::Same => sums[entry] += total(row),
                        Pattern::Consecutive => combine(&mut sums[entry..], row, add),
                        Pattern::Scattered(offsets) => {
                            held.resize(self.width, 0.0);
                            combine(&mut held, row, add);
                            let is_last = (index + 1) * self.width == tile.len();
                            if is_last || odometer.entry != entry + first {
                                for (offset, sum) in offsets.iter().zip(held.drain(..)) {
                                    sums[entry + offset] += sum;
                                }
                            }
                        }
                    }
                }
            },
        );
    }

    /// Combines each cell with the matching value.
    pub fn pairwise(&self, cells: &mut [f64], values: &[f64], rule: impl Fn(f64, f64) -> f64) {
        vectorized(
            self.instruction_set,
            #[inline(always)]
            || combine(cells, values, rule),
        );
    }
}

#[inline(always)]
pub(super) fn combine(cells: &mut [f64], values: &[f64], rule: impl Fn(f64, f64) -> f64) {
    for (cell, &value) in cells.iter_mut().zip(values) {
        *cell = rule(*cell, value);
    }
}

#[inline(always)]
pub(super) fn total(row: &[f64]) -> f64 {
    let (vectors, rest) = row.as_chunks::<LANES>();
    let mut lanes = [0.0; LANES];
    for vector in vectors {
        for lane in 0..LANES {
            lanes[lane] += vector[lane];
        }
    }
    lanes.iter().sum::<f64>() + rest.iter().sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::super::layout::Layout;
    use super::*;
    use crate::Table;

    #[test]
    fn every_instruction_set_gives_the_same_bits_and_the_naive_sums() {
        let shapes: [&[usize]; 5] = [&[37], &[70, 131], &[9, 1, 300, 3], &[3; 8], &[41, 43, 45]];
        for shape in shapes {
            let cells = 0..shape.iter().product();
            let values: Vec<f64> = cells
                .map(|cell: usize| 1.0 / (1 + cell % 97) as f64)
                .collect();
            let table = Table::from_shape(shape, &values[..]).unwrap();
            let margins: Vec<_> = (0..1_usize << shape.len())
                .step_by(1 + shape.len() / 8 * 22)
                .map(|mask| {
                    (0..shape.len())
                        .filter(|axis| mask >> axis & 1 == 1)
                        .collect()
                })
                .map(|kept: Vec<usize>| table.margin(&kept).unwrap())
                .collect();
            let scalar = Layout::new(shape, &margins, InstructionSet::Scalar).sums(&values);
            let naive = margins.iter().flat_map(|margin| margin.values());
            for (sum, naive) in scalar.iter().flatten().zip(naive) {
                assert!((sum - naive).abs() <= 1e-11 * naive, "{shape:?}");
            }
            for &set in InstructionSet::ALL {
                assert_eq!(Layout::new(shape, &margins, set).sums(&values), scalar);
            }
        }
    }
}
