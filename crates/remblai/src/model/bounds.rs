//! One vector reading of the bounds on cells, so that nothing else has to go through them all.

use rayon::prelude::*;

use super::validate::LARGEST_NUMBER;
use crate::InstructionSet;
use crate::kernel::{Kernels, PARALLEL_CELLS};

/// What the bounds have in common.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BoundSummary {
    /// No bound has a fraction.
    pub whole: bool,
    /// Some lower bound is above zero.
    pub has_floors: bool,
    /// The least difference of an upper bound and its lower one.
    pub least_room: f64,
    pub has_invalid: bool,
}

impl BoundSummary {
    pub const NONE: Self = Self {
        whole: true,
        has_floors: false,
        least_room: f64::INFINITY,
        has_invalid: false,
    };

    /// Of lists that are equally long, where both are given.
    pub fn of(lower: Option<&[f64]>, upper: Option<&[f64]>) -> Self {
        let kernels = Kernels::new(InstructionSet::best());
        let length = lower.or(upper).map_or(0, <[f64]>::len);
        let read = |part: usize| {
            let span = part * PARALLEL_CELLS..length.min((part + 1) * PARALLEL_CELLS);
            let [lower, upper] = [lower, upper]
                .map(|bounds| bounds.map(|bounds| bounds[span.clone()].iter().copied()));
            kernels.run(
                #[inline(always)]
                || match (lower, upper) {
                    (Some(lower), Some(upper)) => Self::read(lower.zip(upper)),
                    (Some(lower), None) => Self::read(lower.map(|lower| (lower, f64::INFINITY))),
                    (None, Some(upper)) => Self::read(upper.map(|upper| (0.0, upper))),
                    (None, None) => Self::NONE,
                },
            )
        };
        match length.div_ceil(PARALLEL_CELLS) {
            0 | 1 => read(0),
            parts => (0..parts)
                .into_par_iter()
                .map(read)
                .reduce(|| Self::NONE, Self::merge),
        }
    }

    /// Reductions on the bits may be reordered, so the compiler vectorises them.
    #[inline(always)]
    fn read(cells: impl Iterator<Item = (f64, f64)>) -> Self {
        let (mut fractions, mut floors, mut invalid, mut room) = (0, 0, 0, f64::INFINITY.to_bits());
        for (lower, upper) in cells {
            fractions |= u64::from((lower.trunc() != lower) | (upper.trunc() != upper));
            floors |= u64::from(lower > 0.0);
            invalid |= u64::from(!((0.0..=LARGEST_NUMBER).contains(&lower) & (upper >= lower)));
            room = room.min((upper - lower).abs().to_bits());
        }
        Self {
            whole: fractions == 0,
            has_floors: floors != 0,
            least_room: f64::from_bits(room),
            has_invalid: invalid != 0,
        }
    }

    fn merge(self, other: Self) -> Self {
        Self {
            whole: self.whole && other.whole,
            has_floors: self.has_floors || other.has_floors,
            least_room: self.least_room.min(other.least_room),
            has_invalid: self.has_invalid || other.has_invalid,
        }
    }
}
