//! A case is one solver on one instance, with all its repeats. Gates and exports work case by case.

use std::collections::BTreeMap;

use crate::statistics::median;
use crate::{Measurement, Results, Run};

/// The runs of each case by instance and solver, in order of repeat. A case not yet run has none.
pub(crate) fn cases(results: &Results) -> BTreeMap<(&str, &str), Vec<&Run>> {
    let mut cases = BTreeMap::<_, Vec<_>>::new();
    for instance in &results.manifest.instances {
        for solver in &results.manifest.solvers {
            cases.entry((&*instance.name, &*solver.name)).or_default();
        }
    }
    for run in &results.runs {
        let key = (&*run.instance, &*run.solver);
        cases.entry(key).or_default().push(run);
    }
    for runs in cases.values_mut() {
        runs.sort_by_key(|run| run.repeat);
    }
    cases
}

/// The fingerprint of each instance, by name.
pub(crate) fn hashes(results: &Results) -> BTreeMap<&str, &str> {
    (results.manifest.instances.iter())
        .map(|instance| (&*instance.name, &*instance.hash))
        .collect()
}

/// Dashboards keep their history under this name, so it must never change.
pub(crate) fn name(instance: &str, solver: &str) -> String {
    format!("{instance}:{solver}")
}

/// Whether the run gave an answer that the checker accepted.
pub(crate) fn answered(measurement: &Measurement) -> bool {
    measurement.status.is_answer()
}

/// The median of some samples, and their extremes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spread {
    pub least: f64,
    pub median: f64,
    pub greatest: f64,
}

impl Spread {
    pub fn of(samples: impl IntoIterator<Item = f64>) -> Option<Self> {
        let samples: Vec<f64> = samples.into_iter().collect();
        Some(Self {
            least: samples.iter().copied().reduce(f64::min)?,
            median: median(&samples)?,
            greatest: samples.iter().copied().reduce(f64::max)?,
        })
    }
}

/// What is followed from one build to the next. Less is better in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Metric {
    Time,
    Pivots,
    CellsPriced,
}

impl Metric {
    pub const ALL: [Self; 3] = [Self::Time, Self::Pivots, Self::CellsPriced];

    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::Pivots => "pivots",
            Self::CellsPriced => "cells priced",
        }
    }

    pub fn of(self, measurement: &Measurement) -> Option<u64> {
        match self {
            Self::Time => measurement.nanoseconds,
            Self::Pivots => measurement.pivots,
            Self::CellsPriced => measurement.cells_priced,
        }
    }

    /// Over the runs that answered: an early crash must not look like a fast solve.
    pub fn spread(self, runs: &[&Run]) -> Option<Spread> {
        let measurements = runs.iter().map(|run| &run.measurement);
        let values = measurements.filter(|measurement| answered(measurement));
        Spread::of(values.filter_map(|measurement| Some(self.of(measurement)? as f64)))
    }
}
