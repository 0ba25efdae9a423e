//! Far from the fit, only a response's side matters. So neighbours in a cell travel as one arc.
//!
//! A run that is empty and wholly above the fit, or full and wholly below, would be so arc by arc.
//! Any other is split and the problem solved again, so a cell of n arcs needs about log n of them.
//! Likewise a wild response stands nearer until the fit meets it, so that it blurs no other's digits.

use std::ops::Range;

use remblai::internal::Watch;

use super::arcs::{Arcs, Flow};
use super::solve::Halt;

/// The runs that a cell starts as, and that a run is split into.
const PARTS: usize = 16;
/// Beside a response this many times the typical one, the others lose eight bits to rounding.
const WILD: f64 = 256.0;
/// The share of its capacity by which a linear program may miss a bound.
const AT_BOUND: f64 = 1e-11;

type Solver = fn(&Arcs, &mut Watch<'_>) -> Result<Flow, Halt>;

pub(super) fn solve(arcs: &Arcs, solver: Solver, watch: &mut Watch<'_>) -> Result<Flow, Halt> {
    let mut runs: Vec<Range<usize>> = arcs.cells().flat_map(split).collect();
    let mut reach = tame_reach(arcs);
    loop {
        watch.poll().map_err(Halt::Stopped)?;
        let mut coarse = Arcs::empty(arcs.starts.clone());
        for run in &runs {
            let (middle, counts) = (run.start.midpoint(run.end), &arcs.counts[run.clone()]);
            let response = arcs.responses[middle].clamp(-reach, reach);
            coarse.push(arcs.cell(middle), response, counts.iter().sum());
        }
        let flow = solver(&coarse, watch)?;
        let (mut finer, mut amounts) = (Vec::new(), Vec::with_capacity(arcs.len()));
        let mut further = reach;
        for (at, run) in runs.iter().enumerate() {
            let share = flow.amounts[at] / (2.0 * coarse.counts[at]);
            let fitted = coarse.fitted(at, &flow.potentials);
            let (lowest, highest) = (arcs.responses[run.start], arcs.responses[run.end - 1]);
            let is_above = share <= AT_BOUND && fitted <= lowest;
            let is_below = share >= 1.0 - AT_BOUND && fitted >= highest;
            if is_above || is_below {
                finer.push(run.clone());
            } else {
                finer.extend(split(run.clone()));
                if run.len() == 1 && lowest.abs() > reach {
                    further = further.max(WILD * lowest.abs());
                }
            }
            let counts = arcs.counts[run.clone()].iter();
            amounts.extend(counts.map(|count| flow.amounts[at] * count / coarse.counts[at]));
        }
        if finer.len() == runs.len() && further == reach {
            return Ok(Flow { amounts, ..flow });
        }
        (runs, reach) = (finer, further);
    }
}

/// The distance from the median past which a response is wild.
fn tame_reach(arcs: &Arcs) -> f64 {
    let distances = arcs.responses.iter().map(|response| response.abs());
    let mut distances: Vec<f64> = distances.filter(|&distance| distance > 0.0).collect();
    match distances.len() {
        0 => 0.0,
        count => {
            WILD * *distances
                .select_nth_unstable_by((count - 1) / 2, f64::total_cmp)
                .1
        }
    }
}

fn split(run: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let (end, step) = (run.end, run.len().div_ceil(PARTS));
    (run.step_by(step)).map(move |start| start..end.min(start + step))
}
