//! Bounds from multipliers, and reasons for infeasibility. Each costs a pass over the cells.

use super::{ROUNDING, Violation, entry_of};
use crate::{Infeasibility, Margin};

/// Verifies that no table of this shape, with cells from zero to `upper_of_cell`, has the margins.
/// [`Infeasibility::NoWholeTable`] carries no proof and is accepted.
pub fn infeasible(
    shape: &[usize],
    margins: &[Margin],
    upper_of_cell: impl Fn(usize) -> f64,
    reason: &Infeasibility,
) -> Result<(), Violation> {
    for margin in margins {
        let entries: Option<usize> = margin.axes().iter().map(|&axis| shape.get(axis)).product();
        require!(
            entries == Some(margin.values().len()),
            "a margin does not fit the table"
        );
    }
    match reason {
        Infeasibility::Disagreement {
            margins: pair,
            axes,
            entry,
            sums,
        } => {
            let mut found = [0.0; 2];
            for side in 0..2 {
                require!(
                    pair[side] < margins.len(),
                    "there is no margin {}",
                    pair[side]
                );
                let margin = &margins[pair[side]];
                let own_shape: Vec<usize> = margin.axes().iter().map(|&axis| shape[axis]).collect();
                let kept: Vec<usize> = axes
                    .iter()
                    .filter_map(|axis| margin.axes().iter().position(|own| own == axis))
                    .collect();
                require!(
                    kept.len() == axes.len(),
                    "the margins do not share the axes {axes:?}"
                );
                found[side] = (0..margin.values().len())
                    .filter(|&own| entry_of(&own_shape, &kept, own) == *entry)
                    .map(|own| margin.values()[own])
                    .sum();
                require!(
                    (found[side] - sums[side]).abs() <= ROUNDING * found[side],
                    "the sum is {}, not {}",
                    found[side],
                    sums[side]
                );
            }
            let exceeds = |side: usize| {
                !margins[pair[side]].is_at_most()
                    && found[side] - found[1 - side] > (ROUNDING * found[side]).min(0.5)
            };
            require!(
                exceeds(0) || exceeds(1),
                "the margins agree at entry {entry}"
            );
        }
        &Infeasibility::EmptyLine { margin, entry } => {
            require!(margin < margins.len(), "there is no margin {margin}");
            let margin = &margins[margin];
            require!(
                !margin.is_at_most() && margin.values().get(entry).is_some_and(|&sum| sum > 0.0),
                "entry {entry} asks for nothing"
            );
            for cell in (0..shape.iter().product())
                .filter(|&cell| entry_of(shape, margin.axes(), cell) == entry)
            {
                require!(
                    most(shape, margins, cell, upper_of_cell(cell)) == 0.0,
                    "cell {cell} can serve entry {entry}"
                );
            }
        }
        Infeasibility::Farkas { multipliers } => {
            let (excess, terms) = bound(
                shape,
                margins,
                |cell| (0.0, upper_of_cell(cell)),
                multipliers,
                1.0,
            )?;
            require!(
                excess > ROUNDING * terms,
                "the multipliers ask for no more than the cells can give"
            );
        }
        Infeasibility::NoWholeTable => {}
    }
    Ok(())
}

/// No cell exceeds its capacity, nor any sum that it adds to.
fn most(shape: &[usize], margins: &[Margin], cell: usize, capacity: f64) -> f64 {
    margins
        .iter()
        .map(|margin| margin.values()[entry_of(shape, margin.axes(), cell)])
        .fold(capacity, f64::min)
}

/// The least cost of any table according to `sign` times the multipliers, and the size of the terms in it.
pub(super) fn bound(
    shape: &[usize],
    margins: &[Margin],
    cost_and_capacity: impl Fn(usize) -> (f64, f64),
    multipliers: &[Vec<f64>],
    sign: f64,
) -> Result<(f64, f64), Violation> {
    require!(
        multipliers
            .iter()
            .map(Vec::len)
            .eq(margins.iter().map(|margin| margin.values().len())),
        "the multipliers do not fit the margins"
    );
    require!(
        multipliers.iter().flatten().all(|value| value.is_finite()),
        "a multiplier is not finite"
    );
    // A limit need not be reached, so a positive multiplier on it proves nothing.
    let weight = |number: usize, entry: usize| {
        let weight = sign * multipliers[number][entry];
        if margins[number].is_at_most() {
            weight.min(0.0)
        } else {
            weight
        }
    };
    let (mut bound, mut terms) = (0.0, 0.0);
    for (number, margin) in margins.iter().enumerate() {
        for (entry, sum) in margin.values().iter().enumerate() {
            bound += weight(number, entry) * sum;
            terms += weight(number, entry).abs() * sum;
        }
    }
    for cell in 0..shape.iter().product() {
        let (cost, capacity) = cost_and_capacity(cell);
        let price: f64 = (0..margins.len())
            .map(|number| weight(number, entry_of(shape, margins[number].axes(), cell)))
            .sum();
        if capacity > 0.0 && cost < price {
            bound += (cost - price) * most(shape, margins, cell, capacity);
        }
    }
    Ok((bound, terms))
}
