//! Iterative proportional fitting, in place in the result.
//!
//! A pass scales a tile to one margin, takes every local step on it while it is in cache, and adds
//! it up for the next margin. So a sweep costs one pass for each margin that is not local: one in
//! all for a two-way table, or for a three-way one with planar margins.

use remblai::StopReason;

use super::fused::Ratios;
use super::layout::Partial;
use super::task::{ByMargin, Halt, Task, dot, update};
use super::{Fit, boundary};

/// Progress is judged at this sweep, and again whenever the count has doubled.
const FIRST_REVIEW: u64 = 64;
/// On the boundary a doubling only halves the residual, so a fit must do clearly better.
const HEALTHY_FALL: f64 = 0.25;
/// A residual that keeps this share over a doubling has stopped falling.
const NO_FALL: f64 = 0.99;
/// Far above the tolerance, a residual can rest for long while tiny cells grow.
const LONGEST_REST: u64 = 1 << 17;
/// Below this, rounding alone can hold a residual up.
const ROUNDING: f64 = 1e-12;
/// Ratios and their running products stay between the inverse of this and this, far from overflow.
const LARGEST_FACTOR: f64 = 1e150;

pub(super) fn solve(task: &mut Task<'_>) -> Result<Fit, Halt> {
    let tolerance = task.settings.tolerance;
    let mut scaling = Scaling::new(task);
    let (mut previous, mut reviewed) = (0.0, f64::INFINITY);
    let (mut is_settled, mut dropped) = (false, None);
    loop {
        task.allow_sweep()?;
        let residual = scaling.sweep(task);
        task.residual = Some(residual);
        // A sweep sees the misses that it then mends, so what it leaves is forecast from its rate.
        let is_last = task.settings.max_sweeps == Some(task.sweeps);
        if residual <= tolerance || residual * residual <= tolerance * previous || is_last {
            let every: Vec<usize> = (0..task.margins.len()).collect();
            let (sums, _) = scaling.pass(task, false, &every);
            if task.is_met(&task.shortfalls(&sums)) {
                let multipliers = scaling.logarithms();
                let mut fit = task.fit(scaling.values, dot(&multipliers, &sums), multipliers);
                if let Some((cells, proof)) = dropped {
                    (fit.dropped_cells, fit.boundary) = (cells, Some(proof));
                }
                return Ok(fit);
            }
        }
        // A sum with no cells is missed by exactly itself. If another hides it, a review finds it.
        if task.sweeps == 2 && residual == 1.0 {
            boundary::require_open_cells(task)?;
        }
        previous = residual;
        if !task.sweeps.is_power_of_two() {
            continue;
        }
        let fall = residual / std::mem::replace(&mut reviewed, residual);
        if task.sweeps < FIRST_REVIEW || fall < HEALTHY_FALL {
            continue;
        }
        if !is_settled && fall >= NO_FALL && task.two_way().is_none() {
            task.allow_sweep()?;
            let before = scaling.logarithms();
            scaling.sweep(task);
            let mut drift = scaling.logarithms();
            update(&mut drift, &before, |after, before| after - before);
            boundary::refute_by_drift(task, drift)?;
        }
        if !is_settled && boundary::is_worth_settling(task) {
            is_settled = true;
            if let Some(boundary) = boundary::settle(task)? {
                boundary
                    .cells
                    .iter()
                    .for_each(|&cell| scaling.values[cell] = 0.0);
                dropped = Some((boundary.cells.len(), boundary.proof));
            }
        } else if (fall >= NO_FALL || fall.is_nan())
            && (residual <= ROUNDING.max(2.0 * tolerance) || task.sweeps >= LONGEST_REST)
        {
            return Err(StopReason::Stalled.into());
        }
    }
}

/// The table so far: the seed times a factor for each entry of each margin.
struct Scaling {
    values: Vec<f64>,
    holds_seed: bool,
    local: Vec<usize>,
    shared: Vec<usize>,
    /// A margin's ratios that the next pass begins with.
    pending: Option<(usize, Vec<f64>)>,
    /// Each factor is a product, times the exponential of what was taken out to keep that in range.
    products: ByMargin,
    taken_out: ByMargin,
}

impl Scaling {
    fn new(task: &Task<'_>) -> Self {
        let (local, shared) =
            (0..task.margins.len()).partition(|&margin| task.layout.is_local(margin));
        Self {
            values: task.layout.untouched(),
            holds_seed: false,
            local,
            shared,
            pending: None,
            products: task.filled(1.0),
            taken_out: task.filled(0.0),
        }
    }

    /// Scales to each margin in turn, and returns the greatest miss that it met.
    fn sweep(&mut self, task: &Task<'_>) -> f64 {
        if self.shared.is_empty() {
            return self.pass(task, true, &[]).1;
        }
        let mut worst = 0.0_f64;
        for index in 0..self.shared.len() {
            let margin = self.shared[index];
            let (mut sums, miss) = self.pass(task, index == 0, &[margin]);
            let mut ratios = sums.swap_remove(margin);
            worst = worst
                .max(miss)
                .max(to_ratios(&mut ratios, task.margins[margin].values()));
            self.record(margin, 0, &ratios);
            self.pending = Some((margin, ratios));
        }
        worst
    }

    /// Returns the sums of the margins in `summed`, and the greatest miss of the local steps.
    fn pass(&mut self, task: &Task<'_>, with_local: bool, summed: &[usize]) -> (ByMargin, f64) {
        let (layout, margins) = (&task.layout, task.margins);
        let local = if with_local { &self.local[..] } else { &[] };
        let seed = (!std::mem::replace(&mut self.holds_seed, true)).then_some(task.seed.values());
        let pending = self.pending.take();
        let tile_cells = if local.is_empty() {
            layout.tile()
        } else {
            layout.slab_tile()
        };
        let chunks = layout.write(&mut self.values, |cells, chunk| {
            let zeros = |margins: &[usize]| -> Vec<Partial> {
                margins
                    .iter()
                    .map(|&margin| layout.partial(margin, cells.clone()))
                    .collect()
            };
            let (mut sums, mut steps, mut worst) = (zeros(summed), zeros(local), 0.0_f64);
            for (start, tile) in cells.step_by(tile_cells).zip(chunk.chunks_mut(tile_cells)) {
                let end = start + tile.len();
                if let Some(seed) = seed {
                    tile.copy_from_slice(&seed[start..end]);
                }
                let mut due = pending.as_ref().map(|(margin, values)| Ratios {
                    view: &layout.views[*margin],
                    values,
                    first: 0,
                    opens_pass: true,
                });
                let mut add_up =
                    |due: Option<Ratios<'_>>, margin: usize, sums: &mut [f64], first| match due {
                        Some(ratios) => {
                            ratios.scale_and_add_up(tile, start, &layout.views[margin], sums, first)
                        }
                        None => layout.views[margin].add_up(tile, start, sums, first),
                    };
                for Partial {
                    margin,
                    first,
                    sums,
                } in &mut steps
                {
                    let span = layout.span(*margin, start..end);
                    let values = &mut sums[span.start - *first..span.end - *first];
                    add_up(due, *margin, values, span.start);
                    worst = worst.max(to_ratios(values, &margins[*margin].values()[span.clone()]));
                    due = Some(Ratios {
                        view: &layout.views[*margin],
                        values,
                        first: span.start,
                        opens_pass: false,
                    });
                }
                for partial in &mut sums {
                    add_up(due.take(), partial.margin, &mut partial.sums, partial.first);
                }
                if let Some(ratios) = due {
                    ratios.scale(tile, start);
                }
            }
            (sums, steps, worst)
        });
        let (mut partials, mut worst) = (Vec::new(), 0.0_f64);
        for (sums, steps, miss) in chunks {
            for step in steps {
                self.record(step.margin, step.first, &step.sums);
            }
            partials.push(sums);
            worst = worst.max(miss);
        }
        (layout.merge(partials), worst)
    }

    fn record(&mut self, margin: usize, first: usize, ratios: &[f64]) {
        for (entry, (product, ratio)) in
            (first..).zip(self.products[margin][first..].iter_mut().zip(ratios))
        {
            *product *= ratio;
            if !(1.0 / LARGEST_FACTOR..=LARGEST_FACTOR).contains(product) {
                // The cells of a zero sum are zero whatever its multiplier, which stays finite.
                if *product > 0.0 {
                    self.taken_out[margin][entry] += libm::log(*product);
                }
                *product = 1.0;
            }
        }
    }

    fn logarithms(&self) -> ByMargin {
        let mut logarithms = self.taken_out.clone();
        update(&mut logarithms, &self.products, |taken, product| {
            taken + libm::log(product)
        });
        logarithms
    }
}

/// Replaces sums by the ratios that make them as wanted, and returns their greatest relative miss.
fn to_ratios(sums: &mut [f64], wanted: &[f64]) -> f64 {
    let mut worst = 0.0_f64;
    for (sum, &wanted) in sums.iter_mut().zip(wanted) {
        let (miss, ratio) = if wanted > 0.0 {
            let ratio = (wanted / *sum).clamp(1.0 / LARGEST_FACTOR, LARGEST_FACTOR);
            ((*sum - wanted).abs() / wanted, ratio)
        } else {
            (f64::from(*sum > 0.0), 0.0)
        };
        if miss > worst {
            worst = miss;
        }
        *sum = ratio;
    }
    worst
}
