//! The table of least Σ (x−X)²/X is X·(1 + the sum of a cell's multipliers).
//!
//! The multipliers solve a linear system. Either solver of it is used in rounds, each on what the
//! table itself still lacks, so rounding in one round is mended by the next.

use remblai::StopReason;

use super::lagrange::Factors;
use super::task::{ByMargin, Halt, Task, dot, update};
use super::{Fit, friedlander, least_change};

/// A round that leaves more than this share of the residual has stalled.
const STALL: f64 = 0.9;

pub(super) fn by_sweeps(task: &mut Task<'_>) -> Result<Fit, Halt> {
    refine(task, friedlander::multipliers)
}

pub(super) fn directly(task: &mut Task<'_>) -> Result<Fit, Halt> {
    let factors = Factors::new(task)?;
    refine(task, |_, _, shortfalls| Ok(factors.multipliers(shortfalls)))
}

/// `solve` takes the seed's sums and the shortfalls to the multipliers that make those up.
fn refine(
    task: &mut Task<'_>,
    solve: impl Fn(&mut Task<'_>, &ByMargin, ByMargin) -> Result<ByMargin, StopReason>,
) -> Result<Fit, Halt> {
    let seed_sums = task.layout.sums(task.seed.values());
    task.require_cells(&seed_sums)?;
    let mut shortfalls = task.shortfalls(&seed_sums);
    let (mut values, mut multipliers) = (Vec::new(), task.filled(0.0));
    let mut previous = f64::INFINITY;
    loop {
        let step = solve(task, &seed_sums, shortfalls)?;
        update(&mut multipliers, &step, |total, step| total + step);
        let mut sums = apply(task, &step, &mut values);
        shortfalls = task.shortfalls(&sums);
        if task.is_met(&shortfalls) {
            update(&mut sums, &seed_sums, |sum, of_seed| sum - of_seed);
            return Ok(task.fit(values, dot(&multipliers, &sums).max(0.0), multipliers));
        }
        if task.last_residual() >= STALL * previous {
            // Without zeros, margins that agree can always be met by cells of either sign.
            if task.has_zeros {
                least_change::require_a_table(task)?;
            }
            return Err(StopReason::Stalled.into());
        }
        previous = task.last_residual();
    }
}

/// Adds the change that multipliers make to `values`, or to the seed if there are none yet.
/// Returns the new sums.
fn apply(task: &Task<'_>, multipliers: &ByMargin, values: &mut Vec<f64>) -> ByMargin {
    let (layout, seed, is_first) = (&task.layout, task.seed.values(), values.is_empty());
    if is_first {
        *values = layout.untouched();
    }
    layout.merge(layout.write(values, |cells, chunk| {
        let (mut partials, mut change) = (layout.partials(cells.clone()), vec![0.0; layout.tile()]);
        for (start, tile) in cells
            .step_by(layout.tile())
            .zip(chunk.chunks_mut(layout.tile()))
        {
            if is_first {
                friedlander::change(layout, seed, multipliers, start, tile);
                layout.views[0].pairwise(tile, &seed[start..], |change, cell| cell + change);
            } else {
                let change = &mut change[..tile.len()];
                friedlander::change(layout, seed, multipliers, start, change);
                layout.views[0].pairwise(tile, change, |cell, change| cell + change);
            }
            layout.add_up(tile, start, &mut partials);
        }
        partials
    }))
}
