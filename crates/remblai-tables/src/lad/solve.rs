//! From a problem to its dual flow, by the method that the number of factors allows, and back.

use remblai::internal::Watch;
use remblai::{Control, StopReason};

use super::arcs::{Arcs, Flow, Numbering};
use super::connection::Parts;
use super::unit::Unit;
use super::{Fit, Outcome, Problem, additive, centre, medians, network, runs};
use crate::Error;

/// Every arc half full is a flow, so only rounding can deny that there is one.
pub(super) const NO_FLOW: &str = "no flow was found for the dual of the fit";

/// The share of a sum's terms that rounding may leave behind in it.
const ROUNDING: f64 = 1e-13;

/// What ends a solve short of its optimum.
pub(super) enum Halt {
    Stopped(StopReason),
    Failed(Error),
}

impl From<remblai::Error> for Halt {
    fn from(error: remblai::Error) -> Self {
        Self::Failed(error.into())
    }
}

impl Problem {
    /// Finds a fit with the least sum of absolute residuals. Which of several it is depends on the
    /// labels and the order of the factors, but not on the order of the observations.
    pub fn solve(&self, control: &Control) -> Result<Outcome, Error> {
        let mut watch = control.watch();
        let (unit, responses) = Unit::of(self.responses());
        let (arcs, numbering) = Arcs::of(self.factors(), &responses);
        match optimal_flow(&arcs, &mut watch) {
            Ok(flow) => Ok(Outcome::Optimal(fit(&arcs, &flow, &numbering, &unit))),
            Err(Halt::Stopped(reason)) => Ok(Outcome::Stopped(reason)),
            Err(Halt::Failed(error)) => Err(error),
        }
    }
}

fn optimal_flow(arcs: &Arcs, watch: &mut Watch<'_>) -> Result<Flow, Halt> {
    watch.poll().map_err(Halt::Stopped)?;
    match arcs.factors() {
        1 => Ok(medians::solve(arcs)),
        2 => {
            let mut flow = runs::solve(arcs, network::solve, watch)?;
            centre::centre(arcs, &mut flow);
            Ok(flow)
        }
        _ => runs::solve(arcs, additive::solve, watch),
    }
}

fn fit(arcs: &Arcs, flow: &Flow, numbering: &Numbering, unit: &Unit) -> Fit {
    // The fits of whole responses are mostly halves, which a linear program misses by its rounding.
    let tidy = |value: f64, terms: f64| {
        let nearest = if unit.is_whole {
            (2.0 * value).round() / 2.0
        } else {
            0.0
        };
        let is_near = (value - nearest).abs() <= ROUNDING * terms;
        0.0 + if is_near { nearest } else { value }
    };
    let (mut objective, mut all_terms) = (0.0, 0.0);
    let mut residuals = Vec::with_capacity(arcs.len());
    for arc in 0..arcs.len() {
        let levels = arcs.cell(arc).iter();
        let terms: f64 = (levels.map(|&level| flow.potentials[level as usize].abs())).sum();
        let residual = arcs.responses[arc] - arcs.fitted(arc, &flow.potentials);
        residuals.push(tidy(residual, terms));
        objective += arcs.counts[arc] * residuals[arc].abs();
        all_terms += arcs.counts[arc] * terms;
    }
    let by_observation =
        |of: &dyn Fn(usize) -> f64| numbering.arcs.iter().map(|&arc| of(arc)).collect();
    let fitted = |arc: usize| match residuals[arc] {
        0.0 => arcs.responses[arc],
        _ => {
            let fitted = arcs.fitted(arc, &flow.potentials);
            tidy(fitted, fitted.abs())
        }
    };
    let (intercept, effects) = effects(arcs, &flow.potentials);
    let size = (effects.iter()).fold(0.0, |size, effect| effect.abs().max(size));
    let effect = |&level: &usize| tidy(effects[level], size) / unit.scale;
    Fit {
        objective: tidy(objective, all_terms) / unit.scale,
        intercept: (unit.origin + tidy(intercept, size)) / unit.scale,
        effects: (numbering.levels.iter())
            .map(|levels| levels.iter().map(effect).collect())
            .collect(),
        fitted: by_observation(&|arc| (unit.origin + fitted(arc)) / unit.scale),
        residuals: by_observation(&|arc| residuals[arc] / unit.scale),
        duals: by_observation(&|arc| (1.0 - flow.amounts[arc] / arcs.counts[arc]).clamp(-1.0, 1.0)),
    }
}

/// The intercept and each level's effect. A later factor's effects sum to zero within each part
/// that it forms with the first factor, which so takes the differences between the parts.
fn effects(arcs: &Arcs, potentials: &[f64]) -> (f64, Vec<f64>) {
    let (mut effects, first) = (potentials.to_vec(), arcs.starts[1]);
    for factor in 1..arcs.factors() {
        let levels = arcs.starts[factor]..arcs.starts[factor + 1];
        let node = |level: usize| first + level - levels.start;
        let links = (arcs.levels.chunks(arcs.factors()))
            .map(|cell| [cell[0] as usize, node(cell[factor] as usize)]);
        let mut parts = Parts::of(first + levels.len(), links);
        let (mut sums, mut counts) = (vec![0.0; first], vec![0.0; first]);
        for level in levels.clone() {
            let part = parts.leader(node(level));
            sums[part] += effects[level];
            counts[part] += 1.0;
        }
        let mut mean_at = |node: usize| {
            let part = parts.leader(node);
            sums[part] / counts[part]
        };
        (levels.clone()).for_each(|level| effects[level] -= mean_at(node(level)));
        (0..first).for_each(|level| effects[level] += mean_at(level));
    }
    let intercept = effects[..first].iter().sum::<f64>() / first as f64;
    (effects[..first].iter_mut()).for_each(|effect| *effect -= intercept);
    (intercept, effects)
}
