//! L1 fits: known optima, refusals, and random designs against a general LP solver.

mod examples;
mod properties;

use remblai::Control;
use remblai_tables::lad::{Factor, Fit, Problem};
use remblai_tables::{Axis, check};

/// Levels are numbered as they first appear, and labelled as they are given.
fn problem(observations: &[(Vec<usize>, f64)]) -> Problem {
    let factors = (0..observations[0].0.len()).map(|factor| {
        let mut labels = Vec::new();
        let levels = (observations.iter())
            .map(|(cell, _)| {
                let label = cell[factor].to_string();
                (labels.iter().position(|known| *known == label)).unwrap_or_else(|| {
                    labels.push(label);
                    labels.len() - 1
                })
            })
            .collect();
        Factor::new(Axis::new(format!("f{factor}"), labels), levels)
    });
    let responses = observations.iter().map(|&(_, response)| response);
    Problem::new(responses.collect(), factors.collect()).unwrap()
}

#[track_caller]
fn proven(problem: &Problem) -> Fit {
    let fit = problem.solve(&Control::new()).unwrap().optimal().unwrap();
    check::lad(problem, &fit).unwrap();
    fit
}
