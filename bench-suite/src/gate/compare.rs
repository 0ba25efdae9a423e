//! Holds new results to a baseline, run by run.
//!
//! Each new run meets the baseline's run of the same repeat, so one bad repeat is enough to fail,
//! and a solver that differs from repeat to repeat still passes against its own results.

use std::collections::BTreeSet;

use serde::Serialize;

use super::case::{self, Metric, answered};
use super::rules::{self, Regression, RegressionKind};
use super::tolerance::{self, Tolerance};
use crate::{Error, Results, Run};

/// New results against a baseline.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comparison {
    /// Every case of either side, by name.
    pub cases: Vec<CaseComparison>,
}

/// One solver on one instance, against the baseline.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CaseComparison {
    /// `INSTANCE:SOLVER`.
    pub case: String,
    /// The instance's name.
    pub instance: String,
    /// The solver's name.
    pub solver: String,
    /// How it got worse; at most one of each kind.
    pub regressions: Vec<Regression>,
    /// Whether the baseline, taken as the new side, would fail: a gain that a new baseline would keep.
    pub improved: bool,
    /// Whether the baseline has an accepted answer to hold it to.
    pub in_baseline: bool,
    /// The baseline's median time.
    pub base_seconds: Option<f64>,
    /// The new median time.
    pub new_seconds: Option<f64>,
}

impl Comparison {
    /// Compares. A baseline without one accepted answer could fail nothing, and is refused.
    pub fn new(base: &Results, new: &Results, tolerances: &[Tolerance]) -> Result<Self, Error> {
        if !base.runs.iter().any(|run| answered(&run.measurement)) {
            return Err(Error::new(
                "the baseline has no answered run to compare with",
            ));
        }
        let [base_cases, new_cases] = [base, new].map(case::cases);
        let [base_hashes, new_hashes] = [base, new].map(case::hashes);
        let keys: BTreeSet<_> = base_cases.keys().chain(new_cases.keys()).collect();
        let names: Vec<_> = (keys.iter().map(|key| case::name(key.0, key.1))).collect();
        let percentages = tolerance::percentages(tolerances, &names)?;

        let mut cases = Vec::new();
        for ((key, name), percent) in keys.into_iter().zip(names).zip(percentages) {
            let [was, is] = [&base_cases, &new_cases]
                .map(|cases| cases.get(key).map_or(&[][..], Vec::as_slice));
            // A shard's manifest lists the whole campaign, so it is held to the baseline's runs alone.
            let is_promised = new_cases.contains_key(key) && new.manifest.shard.is_none();
            let promised = if is_promised {
                new.manifest.repeats_of(key.1)
            } else {
                0
            };
            let is_other_data = (base_hashes.get(key.0).zip(new_hashes.get(key.0)))
                .is_some_and(|(was, is)| was != is);
            let regressions = if is_other_data {
                vec![RegressionKind::ChangedInstance.because("the instance's data changed")]
            } else {
                let lost = lost_runs(was, is, promised);
                lost.into_iter().chain(judge(was, is, percent)).collect()
            };
            let seconds = |runs| Some(Metric::Time.spread(runs)?.median / 1e9);
            cases.push(CaseComparison {
                case: name,
                instance: key.0.to_owned(),
                solver: key.1.to_owned(),
                improved: regressions.is_empty() && !judge(is, was, percent).is_empty(),
                regressions,
                in_baseline: was.iter().any(|run| answered(&run.measurement)),
                base_seconds: seconds(was),
                new_seconds: seconds(is),
            });
        }
        Ok(Self { cases })
    }

    /// Whether no case got worse.
    pub fn passed(&self) -> bool {
        self.cases.iter().all(|case| case.regressions.is_empty())
    }
}

/// A run is owed if the baseline has it or the new manifest promises it.
fn lost_runs(base: &[&Run], new: &[&Run], promised: u32) -> Option<Regression> {
    let [base, new] =
        [base, new].map(|runs| BTreeSet::from_iter(runs.iter().map(|run| run.repeat)));
    let owed = promised as usize + base.range(promised..).count();
    let is_owed = |repeat: &&u32| **repeat < promised || base.contains(repeat);
    let lost = owed - new.iter().filter(is_owed).count();
    (lost > 0).then(|| RegressionKind::LostRun.because(format!("{lost} of {owed} runs missing")))
}

fn judge(base: &[&Run], new: &[&Run], percent: f64) -> Vec<Regression> {
    let mut found: Vec<Regression> = Vec::new();
    for run in new {
        let twin = base.binary_search_by_key(&run.repeat, |run| run.repeat);
        let was = base.get(twin.unwrap_or(0)).map(|run| &run.measurement);
        let is = &run.measurement;
        let mut broken = Vec::from_iter(rules::failure(was, is));
        if let Some(was) = was.filter(|was| answered(was) && answered(is)) {
            broken.extend(rules::worse_answer(was, is));
            broken.extend(rules::worse_path(was, is, percent));
        }
        broken.retain(|regression| found.iter().all(|known| known.kind != regression.kind));
        found.extend(broken);
    }
    found
}
