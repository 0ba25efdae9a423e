//! The inner loops of a shortest-path search over a dense row, in floats or in 128-bit integers.

use std::ops::{Add, Sub};

use super::Kernels;

/// Values compared together: two of the widest vectors.
const CHUNK: usize = 16;

/// A number that holds costs, duals and the lengths of paths.
pub(crate) trait Length:
    Copy + PartialOrd + Add<Output = Self> + Sub<Output = Self>
{
    const ZERO: Self;
    /// The length of a path that does not exist.
    const FAR: Self;

    fn of(cost: f64) -> Self;

    fn to_float(self) -> f64;

    /// A sum that is `FAR` if either term is.
    fn plus(self, other: Self) -> Self;

    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        if other < self { other } else { self }
    }
}

impl Length for f64 {
    const ZERO: Self = 0.0;
    const FAR: Self = Self::INFINITY;

    #[inline(always)]
    fn of(cost: f64) -> Self {
        cost
    }

    fn to_float(self) -> f64 {
        self
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }
}

impl Length for i128 {
    const ZERO: Self = 0;
    const FAR: Self = Self::MAX;

    /// Costs are cut off at about 2¹²⁰, which leaves room to add the duals.
    #[inline(always)]
    fn of(cost: f64) -> Self {
        if cost == f64::INFINITY {
            Self::FAR
        } else {
            cost.clamp(-1e36, 1e36) as Self
        }
    }

    fn to_float(self) -> f64 {
        self as f64
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        if self == Self::FAR || other == Self::FAR {
            Self::FAR
        } else {
            self + other
        }
    }
}

/// A row from which a search goes on.
#[derive(Clone, Copy)]
pub(crate) struct Origin<L> {
    pub row: usize,
    /// The row's distance less its dual.
    pub base: L,
}

impl<L: Length> Origin<L> {
    /// Shortens one column's distance if the way through this row is shorter. Returns that way's length.
    #[inline(always)]
    pub fn relax(self, cost: f64, offset: L, distance: &mut L, parent: &mut usize) -> L {
        let length = L::of(cost).plus(self.base).plus(offset);
        let is_shorter = length < *distance;
        *parent = if is_shorter { self.row } else { *parent };
        *distance = if is_shorter { length } else { *distance };
        length
    }
}

impl Kernels {
    /// Relaxes every cell of a row, and says whether one of them leads no further than `level`.
    pub fn relax<L: Length>(
        self,
        origin: Origin<L>,
        level: L,
        costs: &[f64],
        offsets: &[L],
        distances: &mut [L],
        parents: &mut [usize],
    ) -> bool {
        self.run(
            #[inline(always)]
            move || {
                let mut tight = 0_u64;
                let labels = distances.iter_mut().zip(parents);
                for ((&cost, &offset), (distance, parent)) in costs.iter().zip(offsets).zip(labels)
                {
                    tight |= u64::from(origin.relax(cost, offset, distance, parent) <= level);
                }
                tight != 0
            },
        )
    }

    /// The least distance, or `FAR`.
    pub fn nearest<L: Length>(self, distances: &[L]) -> L {
        self.run(
            #[inline(always)]
            || {
                let (chunks, rest) = distances.as_chunks::<CHUNK>();
                let mut lanes = [L::FAR; CHUNK];
                for chunk in chunks {
                    for (least, &distance) in lanes.iter_mut().zip(chunk) {
                        *least = least.lesser(distance);
                    }
                }
                lanes.iter().chain(rest).copied().fold(L::FAR, L::lesser)
            },
        )
    }

    /// Fills `found` with the indices of the distances up to `level`, rising.
    pub fn within<L: Length>(self, distances: &[L], level: L, found: &mut Vec<usize>) {
        found.clear();
        self.run(
            #[inline(always)]
            || {
                let (chunks, _) = distances.as_chunks::<CHUNK>();
                let is_near = |&index: &usize| distances[index] <= level;
                for (first, chunk) in (0..).step_by(CHUNK).zip(chunks) {
                    if chunk.iter().fold(false, |any, &it| any | (it <= level)) {
                        found.extend((first..first + CHUNK).filter(is_near));
                    }
                }
                found.extend((chunks.len() * CHUNK..distances.len()).filter(is_near));
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::seeded;

    fn number() -> impl Strategy<Value = f64> {
        prop_oneof![4 => (-9..30).prop_map(f64::from), 1 => Just(f64::INFINITY)]
    }

    /// Each cell is a cost, an offset and a distance.
    fn agrees_with_plain_loops<L: Length + std::fmt::Debug>(cells: &[[f64; 3]], level: f64) {
        let length = |cell: &[f64; 3]| cell[0] + 2.0 + cell[1];
        let shortest = |cell: &[f64; 3]| length(cell).min(cell[2]);
        let list = |of: &dyn Fn(&[f64; 3]) -> f64| -> Vec<L> {
            cells.iter().map(|cell| L::of(of(cell))).collect()
        };
        let costs: Vec<f64> = cells.iter().map(|cell| cell[0]).collect();
        let (row, base, bound) = (1, L::of(2.0), L::of(level));
        for kernels in Kernels::available() {
            let (offsets, mut distances) = (list(&|cell| cell[1]), list(&|cell| cell[2]));
            let (origin, mut parents) = (Origin { row, base }, vec![0; cells.len()]);
            let is_tight = kernels.relax(
                origin,
                bound,
                &costs,
                &offsets,
                &mut distances,
                &mut parents,
            );
            assert_eq!(is_tight, cells.iter().any(|cell| length(cell) <= level));
            assert_eq!(distances, list(&shortest));
            let moved = cells.iter().map(|cell| usize::from(length(cell) < cell[2]));
            assert_eq!(parents, moved.collect::<Vec<_>>());
            let least = cells.iter().map(shortest).fold(f64::INFINITY, f64::min);
            assert_eq!(kernels.nearest(&distances), L::of(least));
            let mut found = vec![7];
            kernels.within(&distances, bound, &mut found);
            let near = (0..cells.len()).filter(|&index| shortest(&cells[index]) <= level);
            assert_eq!(found, near.collect::<Vec<_>>());
        }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn searches_match_plain_loops(cells in prop::collection::vec([number(), number(), number()], 0..70), level in -12..9) {
            agrees_with_plain_loops::<f64>(&cells, f64::from(level));
            agrees_with_plain_loops::<i128>(&cells, f64::from(level));
        }
    }
}
