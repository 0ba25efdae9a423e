//! Many observations in a cell: neighbouring responses travel as one arc until the fit meets them.
//!
//! A run that is empty and wholly above the fit, or full and wholly below, would be so arc by arc.
//! Any other is split and the problem solved again, so a cell of n arcs needs about log n of them.

use std::ops::Range;

use remblai::internal::Watch;

use super::arcs::{Arcs, Flow};
use super::solve::Halt;

/// The runs that a cell starts as, and that a run is split into.
const PARTS: usize = 16;
/// The share of its capacity by which a linear program may miss a bound.
const AT_BOUND: f64 = 1e-11;

type Solver = fn(&Arcs, &mut Watch<'_>) -> Result<Flow, Halt>;

pub(super) fn solve(arcs: &Arcs, solver: Solver, watch: &mut Watch<'_>) -> Result<Flow, Halt> {
    let mut runs: Vec<Range<usize>> = arcs.cells().flat_map(split).collect();
    while runs.len() < arcs.len() {
        watch.poll().map_err(Halt::Stopped)?;
        let mut coarse = Arcs::empty(arcs.starts.clone());
        for run in &runs {
            let (middle, count) = (run.start.midpoint(run.end), &arcs.counts[run.clone()]);
            coarse.push(
                arcs.cell(middle),
                arcs.responses[middle],
                count.iter().sum(),
            );
        }
        let flow = solver(&coarse, watch)?;
        let (mut finer, mut amounts) = (Vec::new(), Vec::with_capacity(arcs.len()));
        for (at, run) in runs.iter().enumerate() {
            let share = flow.amounts[at] / (2.0 * coarse.counts[at]);
            let fitted = coarse.fitted(at, &flow.potentials);
            let is_above = share <= AT_BOUND && fitted <= arcs.responses[run.start];
            let is_below = share >= 1.0 - AT_BOUND && fitted >= arcs.responses[run.end - 1];
            if is_above || is_below {
                finer.push(run.clone());
            } else {
                finer.extend(split(run.clone()));
            }
            let counts = arcs.counts[run.clone()].iter();
            amounts.extend(counts.map(|count| flow.amounts[at] * count / coarse.counts[at]));
        }
        if finer.len() == runs.len() {
            return Ok(Flow { amounts, ..flow });
        }
        runs = finer;
    }
    solver(arcs, watch)
}

fn split(run: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let (end, step) = (run.end, run.len().div_ceil(PARTS));
    (run.step_by(step)).map(move |start| start..end.min(start + step))
}
