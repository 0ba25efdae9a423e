//! Results arranged for comparison: a trial for each solver on each instance, and the measures taken of them.
//!
//! Solvers are compared only on the instances that all of them have met, so that an unfinished campaign
//! favours none. A solver that is not installed takes no part.

mod contest;
mod group;
mod measure;
mod trial;

use std::collections::HashMap;

pub(super) use contest::Contest;
pub(super) use group::{Family, Group};
pub(super) use measure::{Column, Measure};
pub(super) use trial::Trial;

use crate::execute::BoundMethod;
use crate::{InstanceEntry, Results, Run, Shard, SolverEntry, Status};

/// An unsolved instance is charged this many times the limit, as in the PAR2 score of solver contests.
const PENALTY: f64 = 2.0;

pub(super) struct Analysis<'a> {
    pub(super) results: &'a Results,
    pub(super) instances: Vec<&'a InstanceEntry>,
    /// The indices of all of `instances`.
    pub(super) all: Vec<usize>,
    pub(super) families: Vec<Family>,
    /// For each instance, the optimum if any run proved it.
    pub(super) optima: Vec<Option<f64>>,
    pub(super) solvers: Vec<Solver<'a>>,
    /// The solvers that give a bound and no plan. Only their bounds are compared.
    bounders: Vec<Solver<'a>>,
    pub(super) not_installed: Vec<&'a SolverEntry>,
    /// The milliseconds that an unsolved instance counts for: more than any solved one.
    pub(super) charge: f64,
}

pub(super) struct Solver<'a> {
    pub(super) entry: &'a SolverEntry,
    /// One for each instance.
    pub(super) trials: Vec<Trial>,
    /// Whether it is judged by its gap, and not by its time to the optimum.
    pub(super) is_heuristic: bool,
}

impl<'a> Analysis<'a> {
    pub(super) fn of(results: &'a Results) -> Self {
        let manifest = &results.manifest;
        let mut runs: HashMap<(&str, &str), Vec<&Run>> = HashMap::new();
        let mut is_installed: HashMap<&str, bool> = HashMap::new();
        for run in &results.runs {
            runs.entry((&run.solver, &run.instance))
                .or_default()
                .push(run);
            *is_installed.entry(&run.solver).or_default() |=
                run.measurement.status != Status::NotInstalled;
        }
        for repeats in runs.values_mut() {
            repeats.sort_by_key(|run| run.repeat);
        }
        let repeats = |solver: &'a SolverEntry, instance: &'a InstanceEntry| {
            runs.get(&(&*solver.name, &*instance.name))
                .map_or(&[][..], Vec::as_slice)
        };
        let (entries, not_installed): (Vec<_>, _) = (manifest.solvers.iter())
            .partition(|solver| is_installed.get(&*solver.name) != Some(&false));
        let instances: Vec<_> = (manifest.instances.iter())
            .filter(|instance| {
                entries
                    .iter()
                    .all(|solver| !repeats(solver, instance).is_empty())
            })
            .collect();
        let optima: Vec<_> = (instances.iter())
            .map(|instance| {
                (entries.iter().flat_map(|solver| repeats(solver, instance)))
                    .filter(|run| run.measurement.status == Status::Optimal)
                    .find_map(|run| run.measurement.objective)
            })
            .collect();
        let (bounders, solvers) = (entries.iter())
            .map(|&entry| {
                let trials: Vec<_> = (instances.iter().zip(&optima))
                    .map(|(instance, &optimum)| Trial::of(repeats(entry, instance), optimum))
                    .collect();
                let is_heuristic = is_heuristic(entry, &trials);
                Solver {
                    entry,
                    trials,
                    is_heuristic,
                }
            })
            .partition(is_bounder);
        let longest = (results.runs.iter())
            .filter_map(|run| run.measurement.nanoseconds.map(trial::milliseconds))
            .fold(1e3 * manifest.time_limit_seconds.unwrap_or(0.0), f64::max);
        Self {
            results,
            all: (0..instances.len()).collect(),
            families: Family::all_of(&instances),
            instances,
            optima,
            solvers,
            bounders,
            not_installed,
            charge: PENALTY * longest.max(trial::milliseconds(0)),
        }
    }

    /// The runs that the folder has when it is finished.
    pub(super) fn planned_runs(&self) -> usize {
        let manifest = &self.results.manifest;
        let shapes = manifest.instances.iter().map(|instance| &*instance.shape);
        let instances = manifest.shard.unwrap_or(Shard::WHOLE).select(shapes).len();
        (manifest.solver_repeats())
            .map(|repeats| instances.saturating_mul(repeats as usize))
            .fold(0, usize::saturating_add)
    }

    pub(super) fn groups(&self) -> impl Iterator<Item = (&Family, &Group)> {
        (self.families.iter())
            .flat_map(|family| family.groups.iter().map(move |group| (family, group)))
    }

    /// The number of cells of an instance.
    pub(super) fn cells(&self, instance: usize) -> f64 {
        group::cells(self.instances[instance])
    }
}

fn is_bounder(solver: &Solver<'_>) -> bool {
    let method = solver.entry.method.as_deref();
    method.is_some_and(|name| name.parse::<BoundMethod>().is_ok())
        || solver.trials.iter().any(|trial| trial.is_bound_alone)
}

/// remblai's exact methods always give a proof. An exact peer may give none, so a peer is judged by its costs.
fn is_heuristic(entry: &SolverEntry, trials: &[Trial]) -> bool {
    let has_unproven = trials
        .iter()
        .any(|trial| trial.is_answered && !trial.is_proven);
    let has_missed = trials.iter().any(|trial| trial.excess > Some(0.0));
    let has_solved = trials.iter().any(|trial| trial.is_solved);
    has_unproven && (entry.method.is_some() || has_missed || !has_solved)
}

/// Gathers the items that share a key. Keys keep the order in which they first appear.
pub(super) fn gather<Key: PartialEq, Item>(
    items: impl IntoIterator<Item = (Key, Item)>,
) -> Vec<(Key, Vec<Item>)> {
    let mut gathered: Vec<(Key, Vec<Item>)> = Vec::new();
    for (key, item) in items {
        match gathered.iter_mut().rfind(|(known, _)| *known == key) {
            Some((_, members)) => members.push(item),
            None => gathered.push((key, vec![item])),
        }
    }
    gathered
}
