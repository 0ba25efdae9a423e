//! The dense inverse of the basis, kept up by one elimination for each pivot.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::lu::partial_pivoting::{factor, inverse};
use faer::{Mat, MatMut, Par};
use remblai::InstructionSet;
use remblai::internal::vectorized;

/// Entries of a column below this are zeros but for rounding.
const NOISE: f64 = 1e-13;
const LANES: usize = 16;

pub(super) struct Inverse {
    size: usize,
    /// Row by row; a row belongs to a place of the basis.
    entries: Vec<f64>,
    /// The squared length of each row, for steepest-edge pricing.
    pub weights: Vec<f64>,
    instruction_set: InstructionSet,
}

impl Inverse {
    pub fn identity(size: usize) -> Self {
        let mut entries = vec![0.0; size * size];
        entries
            .iter_mut()
            .step_by(size + 1)
            .for_each(|entry| *entry = 1.0);
        Self {
            size,
            entries,
            weights: vec![1.0; size],
            instruction_set: InstructionSet::best(),
        }
    }

    pub fn row(&self, place: usize) -> &[f64] {
        &self.entries[place * self.size..][..self.size]
    }

    /// The inverse times a column with ones in these rows.
    pub fn times_ones(&self, rows: impl Iterator<Item = usize>) -> Vec<f64> {
        let mut column = vec![0.0; self.size];
        for row in rows {
            let entries = self.entries[row..].iter().step_by(self.size);
            column
                .iter_mut()
                .zip(entries)
                .for_each(|(sum, entry)| *sum += entry);
        }
        column
    }

    /// Adds the inverse times `column` to `values`.
    pub fn add_times(&self, column: &[f64], values: &mut [f64]) {
        for (place, value) in values.iter_mut().enumerate() {
            *value += dot(self.row(place), column);
        }
    }

    /// Adds `row` times the inverse to `values`.
    pub fn add_times_left(&self, row: &[f64], values: &mut [f64]) {
        for (place, factor) in row.iter().enumerate() {
            values
                .iter_mut()
                .zip(self.row(place))
                .for_each(|(value, entry)| *value += factor * entry);
        }
    }

    /// Gives `place` to the variable whose column, times the inverse, is `column`.
    pub fn replace(&mut self, place: usize, column: &[f64]) {
        let pivot_row: Vec<f64> = self
            .row(place)
            .iter()
            .map(|entry| entry / column[place])
            .collect();
        let rows = self
            .entries
            .chunks_exact_mut(self.size)
            .zip(&mut self.weights);
        vectorized(
            self.instruction_set,
            #[inline(always)]
            || {
                for (other, ((row, weight), &factor)) in rows.zip(column).enumerate() {
                    if other == place {
                        row.copy_from_slice(&pivot_row);
                    } else if factor.abs() > NOISE {
                        row.iter_mut()
                            .zip(&pivot_row)
                            .for_each(|(entry, pivot)| *entry -= factor * pivot);
                    } else {
                        continue;
                    }
                    *weight = dot(row, row);
                }
            },
        );
    }

    /// Inverts afresh the basis whose ones are at these rows and places.
    pub fn refactor(&mut self, ones: &mut dyn Iterator<Item = (usize, usize)>) {
        let size = self.size;
        // The transpose, since faer lists by column.
        let mut matrix = Mat::<f64>::zeros(size, size);
        ones.for_each(|(row, place)| matrix[(place, row)] = 1.0);
        let (mut forward, mut backward) = (vec![0_usize; size], vec![0_usize; size]);
        let mut scratch = MemBuffer::new(
            factor::lu_in_place_scratch::<usize, f64>(size, size, Par::Seq, Default::default())
                .or(inverse::inverse_scratch::<usize, f64>(size, Par::Seq)),
        );
        let stack = MemStack::new(&mut scratch);
        let (_, pivots) = factor::lu_in_place(
            matrix.as_mut(),
            &mut forward,
            &mut backward,
            Par::Seq,
            stack,
            Default::default(),
        );
        let entries = MatMut::from_column_major_slice_mut(&mut self.entries, size, size);
        inverse::inverse(
            entries,
            matrix.as_ref(),
            matrix.as_ref(),
            pivots,
            Par::Seq,
            stack,
        );
        self.weights = (0..size)
            .map(|place| dot(self.row(place), self.row(place)))
            .collect();
    }
}

/// In a fixed order of lanes, so that every instruction set gives the same bits.
#[inline(always)]
fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) =
        (left.as_chunks::<LANES>(), right.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (left, right) in left.iter().zip(right) {
        for lane in 0..LANES {
            sums[lane] += left[lane] * right[lane];
        }
    }
    let rest: f64 = left_rest
        .iter()
        .zip(right_rest)
        .map(|(left, right)| left * right)
        .sum();
    sums.iter().fold(rest, |total, sum| total + sum)
}
