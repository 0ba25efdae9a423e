//! Overlapping margins must agree on the axes that they share. That is necessary, not sufficient.

use std::cell::LazyCell;

use crate::projection::Projection;
use crate::{Infeasibility, Margin};

/// The first place where two checked margins differ by more than `tolerance` of the larger sum.
/// Whole sums must agree exactly.
pub(crate) fn first_disagreement(
    shape: &[usize],
    margins: &[Margin],
    tolerance: f64,
) -> Option<Infeasibility> {
    let pairs = (0..margins.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
    pairs.into_iter().find_map(|pair| {
        let [first, second] = pair.map(|index| &margins[index]);
        let axes: Vec<usize> = first
            .axes()
            .iter()
            .copied()
            .filter(|axis| second.axes().contains(axis))
            .collect();
        let [first_sums, second_sums] =
            [first, second].map(|margin| shared_sums(shape, margin, &axes));
        let is_whole = LazyCell::new(|| {
            (first.values().iter().chain(second.values())).all(|sum| sum.fract() == 0.0)
        });
        let exceeds = |sum: f64, limit: f64| {
            sum - limit > tolerance * sum || (sum > limit && sum < 2_f64.powi(53) && *is_whole)
        };
        let entry = first_sums
            .iter()
            .zip(&second_sums)
            .position(|(&of_first, &of_second)| {
                (!first.is_at_most() && exceeds(of_first, of_second))
                    || (!second.is_at_most() && exceeds(of_second, of_first))
            })?;
        Some(Infeasibility::Disagreement {
            margins: pair,
            axes,
            entry,
            sums: [first_sums[entry], second_sums[entry]],
        })
    })
}

/// A margin summed down to some of its own axes.
fn shared_sums(shape: &[usize], margin: &Margin, shared: &[usize]) -> Vec<f64> {
    let own_shape: Vec<usize> = margin.axes().iter().map(|&axis| shape[axis]).collect();
    let kept: Vec<usize> = (0..own_shape.len())
        .filter(|&place| shared.contains(&margin.axes()[place]))
        .collect();
    Projection::new(&own_shape, &kept).sums(margin.values())
}
