//! The cells outside the tree that are at their upper bound: a bit for each stored cell.

use crate::Problem;

#[derive(Clone)]
pub(super) struct Saturated<'a> {
    problem: &'a Problem<'a>,
    /// Empty if no cell has an upper bound.
    bits: Vec<u64>,
}

impl<'a> Saturated<'a> {
    pub fn none(problem: &'a Problem<'a>) -> Self {
        let bounds = problem.upper().map_or(0, <[f64]>::len);
        Self {
            problem,
            bits: vec![0; bounds.div_ceil(64)],
        }
    }

    /// The places of a row's full cells among its stored ones, rising.
    #[inline]
    pub fn in_row(&self, row: usize) -> impl Iterator<Item = usize> + Clone {
        let has_bits = !self.bits.is_empty() && row < self.problem.rows();
        let span = if has_bits {
            self.problem.row_positions(row)
        } else {
            0..0
        };
        let first = span.start;
        (first / 64..span.end.div_ceil(64))
            .flat_map(|word| {
                let unless_zero = |bits: u64| (bits != 0).then_some(bits);
                std::iter::successors(unless_zero(self.bits[word]), move |bits| {
                    unless_zero(bits & (bits - 1))
                })
                .map(move |bits| word * 64 + bits.trailing_zeros() as usize)
            })
            .filter(move |position| span.contains(position))
            .map(move |position| position - first)
    }

    #[inline]
    pub fn contains(&self, (row, column): (usize, usize)) -> bool {
        !self.bits.is_empty()
            && (self.problem.position(row, column))
                .is_some_and(|position| self.bits[position / 64] >> (position % 64) & 1 == 1)
    }

    /// The row, the column and the position of every full cell, in row order.
    pub fn cells(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let rows = if self.bits.is_empty() {
            0
        } else {
            self.problem.rows()
        };
        (0..rows).flat_map(move |row| {
            let first = self.problem.row_positions(row).start;
            self.in_row(row)
                .map(move |offset| (row, self.problem.column_at(first, offset), first + offset))
        })
    }

    /// Adds a bounded cell that is absent, or removes one that is present.
    #[inline]
    pub fn toggle(&mut self, (row, column): (usize, usize)) {
        if let Some(position) = self.problem.position(row, column) {
            self.bits[position / 64] ^= 1 << (position % 64);
        }
    }
}
