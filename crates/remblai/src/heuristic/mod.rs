//! Searches that end with a good plan and a proven bound, but no proof of optimality.
//!
//! Each improves the plan of a start, held as a [`Tree`], so a feasible plan is at hand whenever
//! it is stopped. They run on one thread, with `libm` and raw ChaCha draws, so a seed gives the
//! same result on any machine. Inside, costs and bounds are means over the mass shipped.

mod ascent;
mod bound;
mod candidates;
mod chance;
mod genetic;
mod local_search;
mod softassign;
mod tree;

pub(crate) use {genetic::genetic, local_search::local_search, softassign::softassign};

use ascent::Ascent;
use chance::Chance;
use tree::Tree;

use crate::control::Watch;
use crate::network::Network;
use crate::{Control, Error, Outcome, Problem, Settings, Start, StopReason, Stopped};

/// Rounds of ascent before the search: they guide it, and give a stopped run a fair bound.
const EARLY_ROUNDS: usize = 30;
/// Rounds after it, when the plan's cost is a close target for the steps.
const LATE_ROUNDS: usize = 150;

/// What every heuristic works with.
pub(crate) struct Search<'a, 'w> {
    network: &'a Network<'a>,
    watch: Watch<'w>,
    chance: Chance,
    ascent: Ascent<'a>,
    /// The cheapest plan so far.
    best: Tree<'a>,
}

/// Runs `improve` from the start that the settings name, or Vogel's.
pub(crate) fn solve(
    improve: fn(&mut Search<'_, '_>) -> Result<(), StopReason>,
    settings: &Settings,
    problem: &Problem<'_>,
    control: &Control,
) -> Result<Outcome, Error> {
    let mut watch = control.watch();
    let network = match Network::new(problem) {
        Ok(network) => network,
        Err(reason) => return Ok(Outcome::Infeasible(reason)),
    };
    if !network.is_complete() {
        return Err(Error::Unsupported {
            method: settings.method.name(),
            feature: if network.is_capacitated() {
                "upper bounds (capacities)"
            } else {
                "forbidden routes"
            },
        });
    }
    let start = (settings.start.unwrap_or(Start::Vogel)).build_on(&network, &mut watch)?;
    let mut search = Search {
        network: &network,
        watch,
        chance: Chance::new(settings.seed),
        ascent: Ascent::new(&network),
        best: match &start {
            Ok(basis) => Tree::of_basis(&network, basis),
            Err(_) => Tree::northwest(&network),
        },
    };
    let ending = start.and_then(|_| {
        search.ascend(EARLY_ROUNDS)?;
        improve(&mut search)?;
        search.ascend(LATE_ROUNDS)
    });
    let (plan, bound) = bound::prove(&network, &search.best, search.ascent.column_duals())?;
    Ok(Outcome::Stopped(Stopped {
        reason: ending.err().unwrap_or(StopReason::Finished),
        plan: Some(plan),
        bound: Some(Box::new(bound)),
        counts: search.watch.counts,
    }))
}

impl Search<'_, '_> {
    fn ascend(&mut self, rounds: usize) -> Result<(), StopReason> {
        (self.ascent).climb(self.best.mean_cost(), rounds, &mut self.watch)
    }
}

/// Each mass as a share of their total.
fn shares(masses: &[i64]) -> Vec<f64> {
    let total = masses.iter().sum::<i64>().max(1) as f64;
    masses.iter().map(|&mass| mass as f64 / total).collect()
}
