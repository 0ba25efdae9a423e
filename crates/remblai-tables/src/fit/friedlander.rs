//! Friedlander's additive method, accelerated by conjugate residuals.
//!
//! His correction, a shortfall over the seed's sum, is the preconditioner. A sweep reads the seed
//! once and writes no table. Unlike conjugate gradients, the residual also falls steadily when the
//! margins cannot be met, so a stall shows.

use remblai::StopReason;

use super::fused::add_up_change;
use super::layout::Layout;
use super::task::{ByMargin, Task, dot, update};

/// A correction that moves the sums by less than this share of its size moves them by rounding alone.
const NO_EFFECT: f64 = 1e-15;
/// A round ends once the squared residual is this share of its first: the rest would be rounding.
const EXHAUSTED: f64 = 1e-28;
/// A round also ends when this many sweeps leave this share of the squared residual.
const PATIENCE: (u64, f64) = (256, 0.999);

/// The multipliers that make up the shortfalls, or come as near as they can.
pub(super) fn multipliers(
    task: &mut Task<'_>,
    seed_sums: &ByMargin,
    mut shortfalls: ByMargin,
) -> Result<ByMargin, StopReason> {
    let correct = |shortfalls: &ByMargin, correction: &mut ByMargin| {
        for ((correction, shortfalls), sums) in correction.iter_mut().zip(shortfalls).zip(seed_sums)
        {
            for ((correction, shortfall), &sum) in correction.iter_mut().zip(shortfalls).zip(sums) {
                *correction = if sum > 0.0 { shortfall / sum } else { 0.0 };
            }
        }
    };
    let mut multipliers = task.filled(0.0);
    let (mut direction, mut effect) = (task.filled(0.0), task.filled(0.0));
    let mut correction = task.filled(0.0);
    correct(&shortfalls, &mut correction);
    let first_size = dot(&correction, &shortfalls);
    let (mut previous_energy, mut reviewed) = (f64::INFINITY, f64::INFINITY);
    for sweep in 0_u64.. {
        let size = dot(&correction, &shortfalls);
        let has_stalled = sweep.is_multiple_of(PATIENCE.0)
            && size > PATIENCE.1 * std::mem::replace(&mut reviewed, size);
        if task.is_met(&shortfalls) || has_stalled || size <= EXHAUSTED * first_size {
            break;
        }
        task.allow_sweep()?;
        let moved = sums_of_change(&task.layout, task.seed.values(), &correction);
        let energy = dot(&correction, &moved);
        let kept = energy / std::mem::replace(&mut previous_energy, energy);
        update(&mut direction, &correction, |old, new| new + kept * old);
        update(&mut effect, &moved, |old, new| new + kept * old);
        let mut corrected_effect = moved;
        correct(&effect, &mut corrected_effect);
        let length = energy / dot(&effect, &corrected_effect);
        if energy <= NO_EFFECT * size || !length.is_finite() {
            break;
        }
        update(&mut multipliers, &direction, |value, step| {
            value + length * step
        });
        update(&mut shortfalls, &effect, |value, step| {
            value - length * step
        });
        update(&mut correction, &corrected_effect, |value, step| {
            value - length * step
        });
    }
    Ok(multipliers)
}

/// Fills a tile that starts at cell `start` with the seed times the sum of each cell's multipliers.
pub(super) fn change(
    layout: &Layout,
    seed: &[f64],
    multipliers: &ByMargin,
    start: usize,
    tile: &mut [f64],
) {
    let first = &layout.views[0];
    first.spread(tile, start, (&multipliers[0], 0), |_, value| value);
    for (view, values) in layout.views.iter().zip(multipliers).skip(1) {
        view.spread(tile, start, (values, 0), |sum, value| sum + value);
    }
    first.pairwise(tile, &seed[start..], |sum, seed| sum * seed);
}

fn sums_of_change(layout: &Layout, seed: &[f64], multipliers: &ByMargin) -> ByMargin {
    layout.merge(layout.read(|cells| {
        let (mut partials, mut tile) = (layout.partials(cells.clone()), vec![0.0; layout.tile()]);
        if add_up_change(
            &layout.views,
            &seed[cells.clone()],
            cells.start,
            multipliers,
            &mut partials,
        ) {
            return partials;
        }
        for start in cells.clone().step_by(layout.tile()) {
            tile.truncate(cells.end - start);
            change(layout, seed, multipliers, start, &mut tile);
            layout.add_up(&tile, start, &mut partials);
        }
        partials
    }))
}
