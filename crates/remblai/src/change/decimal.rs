//! Amounts as whole multiples of a power of ten, in which 0.1 + 0.2 is 0.3.

use crate::model::LARGEST_WHOLE;

const MOST_DECIMALS: u32 = 9;
/// Up to here, scaling a decimal amount errs by less than half a unit.
const LARGEST_SCALED: f64 = LARGEST_WHOLE / 8.0;

/// The least power of ten that makes every amount whole, and leaves sums up to `total` exact.
pub(super) fn scale(amounts: impl Iterator<Item = f64> + Clone, total: f64) -> Option<f64> {
    let mut scales = (0..=MOST_DECIMALS).map(|decimals| f64::from(10_u32.pow(decimals)));
    scales.find(|&scale| {
        let largest = if scale == 1.0 {
            LARGEST_WHOLE
        } else {
            LARGEST_SCALED
        };
        let is_whole = |amount: f64| (amount * scale).round() / scale == amount;
        total * scale <= largest && amounts.clone().all(is_whole)
    })
}

/// The sum: exact for short decimals, and that of the floats otherwise.
pub(super) fn add(left: f64, right: f64) -> f64 {
    scale([left, right].into_iter(), left.abs().max(right.abs())).map_or(left + right, |scale| {
        ((left * scale).round() + (right * scale).round()) / scale
    })
}
