//! Times two programs against each other on a campaign's cases.
//!
//! Instances are loaded one at a time. In each round the solvers are shuffled, and the two programs
//! run each solver back to back, in an order that a coin decides. `slowdown` relies on that coin.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::case::{self, answered};
use super::rules::{self, Regression};
use super::slowdown::{self, Pair, Timing};
use crate::campaign::CampaignSolver;
use crate::execute::{Staged, measure};
use crate::{Campaign, Error, Measurement};

/// The settings of an A/B test of time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct AbTest {
    /// Pairs of runs for each case, in place of the campaign's repeats.
    pub rounds: u32,
    /// The slowdown that is let through.
    pub threshold_percent: f64,
    /// Draws the order of the runs.
    pub seed: u64,
}

impl Default for AbTest {
    fn default() -> Self {
        Self {
            rounds: 30,
            threshold_percent: 5.0,
            seed: 1,
        }
    }
}

/// What an A/B test found.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AbVerdict {
    /// Whether nothing got slower or worse.
    pub passed: bool,
    /// The pairs of all cases together.
    pub overall: Option<Timing>,
    /// In the campaign's order.
    pub cases: Vec<AbCase>,
}

/// One solver on one instance, under both programs.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AbCase {
    /// `INSTANCE:SOLVER`.
    pub case: String,
    /// Its times, if any pair was timed.
    pub timing: Option<Timing>,
    /// How the new program failed, or gave a worse answer.
    pub regression: Option<Regression>,
    /// Why the base program gave nothing to compare with.
    pub skipped: Option<String>,
    #[serde(skip)]
    pairs: Vec<Pair>,
}

impl AbTest {
    /// Runs two remblai binaries, base then new. Gives `None` if `interrupted` is raised.
    ///
    /// `on_round` hears each instance's name and the round that begins, from 0.
    pub fn run(
        &self,
        campaign: &Campaign,
        programs: [&Path; 2],
        interrupted: &AtomicBool,
        mut on_round: impl FnMut(&str, u32),
    ) -> Result<Option<AbVerdict>, Error> {
        // An outside command would be the same on both sides.
        let is_own = |solver: &&CampaignSolver| solver.solver.method().is_some();
        let solvers: Vec<_> = campaign.solvers.iter().filter(is_own).collect();
        self.vet(campaign.instances.len() * solvers.len())?;
        let mut random = ChaCha8Rng::seed_from_u64(self.seed);
        let mut all = Vec::new();
        for instance in &campaign.instances {
            let staged = Staged::new(instance.load()?)?;
            let mut cases = Vec::from_iter(solvers.iter().map(|solver| AbCase {
                case: case::name(&instance.name, &solver.name),
                ..AbCase::default()
            }));
            for round in 0..self.rounds {
                on_round(&instance.name, round);
                let mut turns: Vec<_> = solvers.iter().zip(&mut cases).collect();
                turns.retain(|(_, case)| case.regression.is_none() && case.skipped.is_none());
                turns.shuffle(&mut random);
                for (CampaignSolver { solver, limits, .. }, case) in turns {
                    let first = usize::from(random.random::<bool>());
                    let mut pair = [None, None];
                    for side in [first, 1 - first] {
                        pair[side] = measure(programs[side], &staged, solver, limits, interrupted)?;
                    }
                    let [Some(base), Some(new)] = pair else {
                        return Ok(None);
                    };
                    case.record(&base, &new);
                }
            }
            all.extend(cases);
        }
        self.decide(all).map(Some)
    }

    /// Refuses a test that could not fail.
    fn vet(&self, cases: usize) -> Result<(), Error> {
        let fewest = slowdown::fewest_rounds(cases);
        let fault = if cases == 0 {
            "the campaign has none of remblai's own methods to time".to_owned()
        } else if !(0.0..f64::INFINITY).contains(&self.threshold_percent) {
            "the threshold must be a percentage of 0 or more".to_owned()
        } else if self.rounds < fewest {
            format!("this campaign needs at least {fewest} rounds for a slowdown to be significant")
        } else {
            return Ok(());
        };
        Err(Error::new(fault))
    }

    fn decide(&self, mut cases: Vec<AbCase>) -> Result<AbVerdict, Error> {
        if let Some(AbCase {
            case,
            skipped: Some(reason),
            ..
        }) = cases.first()
            && cases.iter().all(|case| case.skipped.is_some())
        {
            return Err(Error::new(format_args!(
                "no case could be timed; on {case}, {reason}"
            )));
        }
        let pairs = Vec::from_iter(cases.iter_mut().map(|case| std::mem::take(&mut case.pairs)));
        let (timings, overall) = slowdown::judge(&pairs, self.threshold_percent);
        let is_slower = (timings.iter().chain([&overall]).flatten()).any(|timing| timing.slower);
        for (case, timing) in cases.iter_mut().zip(timings) {
            case.timing = timing;
        }
        Ok(AbVerdict {
            passed: !is_slower && cases.iter().all(|case| case.regression.is_none()),
            overall,
            cases,
        })
    }
}

impl AbCase {
    fn record(&mut self, base: &Measurement, new: &Measurement) {
        self.regression = rules::failure(Some(base), new);
        if self.regression.is_some() {
            return;
        }
        if answered(base) {
            self.regression = rules::worse_answer(base, new);
            self.pairs
                .extend(base.nanoseconds.zip(new.nanoseconds).map(Pair::from));
        } else {
            let cause = base.message.as_deref().unwrap_or("no reason given");
            self.skipped = Some(format!("the base program gave no answer: {cause}"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{AbCase, AbTest};
    use crate::gate::fixture;
    use crate::{Measurement, Status};

    /// Whether thirty equal pairs pass, once `edit` has changed the base and the new run.
    fn passes(edit: fn(&mut Measurement, &mut Measurement)) -> Option<bool> {
        let mut base = fixture::results().runs.remove(0).measurement;
        let mut new = base.clone();
        edit(&mut base, &mut new);
        let mut case = AbCase::default();
        (0..30).for_each(|_| case.record(&base, &new));
        Some(AbTest::default().decide(vec![case]).ok()?.passed)
    }

    #[test]
    fn only_the_new_program_can_fail() {
        assert_eq!(passes(|_, _| {}), Some(true));
        assert_eq!(passes(|base, _| base.nanoseconds = Some(1150)), Some(true));
        assert_eq!(passes(|_, new| new.nanoseconds = Some(1150)), Some(false));
        assert_eq!(passes(|_, new| new.status = Status::Timeout), Some(false));
        assert_eq!(passes(|_, new| new.objective = Some(0.0)), Some(false));
        assert_eq!(passes(|base, _| base.status = Status::Timeout), None);
    }
}
