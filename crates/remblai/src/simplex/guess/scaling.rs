//! The arithmetic of entropic scaling (Sinkhorn's method), for `sharpen` and `small`.
//!
//! Each cell carries a flow that decays with its reduced cost over a temperature, and each line is
//! scaled in turn to meet its mass. Only exactly rounded operations are used, so all machines agree.

use crate::network::Network;

/// A cell this many temperatures from a reduced cost of zero is empty or full. At 5 the pivots double.
pub(super) const DECIDED: f32 = 8.0;
/// Keeps the products of scales within single precision.
pub(super) const LEAST_MASS: f32 = 1e-12;
/// A scale moves at most this far in one stage, since the cells in view may hold no plan.
const REACH: f32 = 1e4;
/// A line this near to its mass needs no more rounds.
const NEAR: f32 = 0.05;

/// The temperature below which there are only ties left to tell apart.
pub(super) fn coldest(network: &Network<'_>) -> f64 {
    if network.problem.summary().whole {
        0.2
    } else {
        f64::MIN_POSITIVE
    }
}

/// The masses of the rows, then of the columns, as shares of their mean; and the share that one unit is.
pub(super) fn masses(network: &Network<'_>) -> (Vec<f32>, f32) {
    let lines = network.rows() + network.columns();
    let share = lines as f32 / (2.0 * network.supply.iter().sum::<i64>().max(1) as f32);
    let masses = network.supply.iter().chain(&network.demand);
    (
        masses
            .map(|&mass| (mass as f32 * share).max(LEAST_MASS))
            .collect(),
        share,
    )
}

/// About e⁻ˣ for small x, and zero for large ones.
#[inline(always)]
pub(super) fn decay(x: f32) -> f32 {
    let base = if x < 24.0 {
        1.0 - within(x, -30.0, 24.0) / 64.0
    } else {
        0.0
    };
    (0..6).fold(base, |power, _| power * power)
}

/// How far one step may move a scale.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    longest: f32,
    /// Steps up to this long are raised to the power 1¾. Such overshooting carries a correction
    /// across the whole problem in far fewer rounds.
    overshot: f32,
}

impl Pace {
    /// Under bounds Newton's step is only approximate.
    pub const CAREFUL: Self = Self {
        longest: 3.0,
        overshot: 1.0,
    };

    #[inline(always)]
    pub fn exact(overshoots: bool) -> Self {
        Self {
            longest: 64.0,
            overshot: if overshoots { 2.0 } else { 1.0 },
        }
    }
}

/// One Newton step for a line's scale, which stands at `root` when its dual is right. `slope` is how
/// fast its `flow` grows with the logarithm of the scale. Says whether the line was far from its mass.
#[inline(always)]
pub(super) fn step(
    scale: &mut f32,
    root: f32,
    mass: f32,
    [flow, slope]: [f32; 2],
    pace: Pace,
) -> bool {
    let step = within(
        1.0 + (mass - flow) / (slope + 1e-30),
        pace.longest.recip(),
        pace.longest,
    );
    let half = within(step, pace.overshot.recip(), pace.overshot).sqrt();
    *scale = within(
        *scale * step * half * half.sqrt(),
        root * REACH.recip(),
        root * REACH,
    );
    (step - 1.0).abs() > NEAR
}

/// Moves potentials by what their scales stand for at a temperature, which is negated for columns.
#[inline(always)]
pub(super) fn absorb(potentials: &mut [f64], scales: &[f32], roots: &[f32], temperature: f64) {
    for ((potential, scale), root) in potentials.iter_mut().zip(scales).zip(roots) {
        *potential += temperature * f64::from(logarithm(scale / root));
    }
}

/// Within 10⁻³, from the exponent and two terms of the series for the rest.
#[inline(always)]
fn logarithm(value: f32) -> f32 {
    let exponent =
        (value.to_bits() as i32 - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let rest = f32::from_bits((value.to_bits() as i32 - (exponent << 23)) as u32);
    let ratio = (rest - 1.0) / (rest + 1.0);
    exponent as f32 * std::f32::consts::LN_2 + ratio * (2.0 + ratio * ratio * (2.0 / 3.0))
}

/// Unlike `clamp`, this lets no NaN through.
#[inline(always)]
fn within(value: f32, low: f32, high: f32) -> f32 {
    let value = if value > low { value } else { low };
    if value < high { value } else { high }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_approximations_are_close() {
        for tenth in -90..90 {
            let x = tenth as f32 / 10.0;
            assert!((logarithm(x.exp()) - x).abs() < 1e-3);
            assert!((decay(x).ln() + x).abs() <= x * x / 100.0 + 1e-4);
        }
        assert_eq!(decay(f32::INFINITY), 0.0);
    }
}
