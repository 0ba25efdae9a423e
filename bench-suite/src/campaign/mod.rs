//! A campaign: instances × solvers × repeats, from one TOML file and one seed.
//!
//! Opening one finds every fault in the file, and generates nothing.

mod families;
mod files;
mod instances;
mod methods;
mod pairs;
mod shipped;
mod solvers;
mod source;
#[cfg(test)]
mod tests;

use std::num::{NonZeroU32, NonZeroU64, NonZeroUsize};
use std::path::Path;
use std::time::Duration;

use serde::Deserialize;
use toml::Spanned;

pub(crate) use instances::CampaignInstance;
pub(crate) use solvers::CampaignSolver;

use crate::Error;
use crate::execute::Limits;
use source::Source;

/// Hours of starting processes alone, and gigabytes of rows: more is a slip of the finger.
const MOST_RUNS: usize = 10_000_000;
/// A year, which any clock can add to the present.
const MOST_SECONDS: f64 = 365.0 * 86_400.0;
/// A petabyte, whose count of bytes is far from overflowing.
const MOST_MEGABYTES: u64 = 1 << 30;

/// The file's top level.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tables {
    name: Option<Spanned<String>>,
    #[serde(default)]
    seed: u64,
    repeats: Option<NonZeroU32>,
    time_limit_seconds: Option<Spanned<f64>>,
    memory_limit_mb: Option<Spanned<NonZeroU64>>,
    threads: Option<Spanned<NonZeroUsize>>,
    #[serde(default)]
    instances: Vec<Spanned<instances::Table>>,
    #[serde(default)]
    solvers: Vec<Spanned<solvers::Table>>,
}

/// A checked campaign, with its instances and solvers listed.
pub struct Campaign {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) repeats: u32,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) instances: Vec<CampaignInstance>,
    pub(crate) solvers: Vec<CampaignSolver>,
    skipped: Vec<String>,
}

impl Campaign {
    /// Reads a campaign file or, if there is no such file, the shipped campaign of that name.
    ///
    /// `threads` replaces the campaign's own `threads`, but not a solver's.
    pub fn open(file_or_name: &Path, threads: Option<usize>) -> Result<Self, Error> {
        Self::parse(Source::open(file_or_name)?, threads)
    }

    /// The campaign's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Why each optional group of instances was left out.
    pub fn skipped(&self) -> &[String] {
        &self.skipped
    }

    fn parse(source: Source, threads: Option<usize>) -> Result<Self, Error> {
        let tables: Tables = source.parse()?;
        let mut limits = tables.limits(&source)?;
        limits.threads = threads.or(limits.threads);
        let repeats = tables.repeats.map_or(1, NonZeroU32::get);
        let solvers = solvers::expand(&tables.solvers, tables.seed, &limits, &source)?;
        let runs_each = runs_per_instance(&solvers, repeats);
        let require_few_runs = |instances: usize| {
            if instances.saturating_mul(runs_each) <= MOST_RUNS {
                return Ok(());
            }
            Err(source.fault(format_args!(
                "{instances} instances × {runs_each} runs on each is past the limit of {MOST_RUNS} runs"
            )))
        };
        require_few_runs(instances::announced(&tables.instances, &source)?)?;
        let (instances, skipped) = instances::expand(&tables.instances, tables.seed, &source)?;
        if solvers.is_empty() || instances.is_empty() {
            return Err(source.fault(skipped.first().map_or(
                "a campaign needs both [[instances]] and [[solvers]]",
                String::as_str,
            )));
        }
        require_few_runs(instances.len())?;
        Ok(Self {
            name: source.name(&tables.name)?.unwrap_or_else(|| source.stem()),
            text: source.text,
            repeats,
            time_limit: limits.time,
            instances,
            solvers,
            skipped,
        })
    }

    /// The repeats of each solver.
    pub(crate) fn solver_repeats(&self) -> impl Iterator<Item = u32> {
        (self.solvers.iter()).map(|solver| solver.repeats.unwrap_or(self.repeats))
    }

    pub(crate) fn runs_per_instance(&self) -> usize {
        runs_per_instance(&self.solvers, self.repeats)
    }
}

fn runs_per_instance(solvers: &[CampaignSolver], repeats: u32) -> usize {
    (solvers.iter()).fold(0, |runs, solver| {
        runs.saturating_add(solver.repeats.unwrap_or(repeats) as usize)
    })
}

impl Tables {
    fn limits(&self, source: &Source) -> Result<Limits, Error> {
        let seconds = source.checked(
            &self.time_limit_seconds,
            |&seconds| seconds > 0.0 && seconds <= MOST_SECONDS,
            "time_limit_seconds must be more than 0 and at most a year",
        )?;
        let megabytes = source.checked(
            &self.memory_limit_mb,
            |megabytes| megabytes.get() <= MOST_MEGABYTES,
            format_args!("memory_limit_mb must be at most {MOST_MEGABYTES}"),
        )?;
        Ok(Limits {
            time: seconds.map(Duration::from_secs_f64),
            memory_mb: megabytes.map(NonZeroU64::get),
            threads: solvers::threads(&self.threads, source)?,
        })
    }
}
