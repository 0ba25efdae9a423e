//! `[[solvers]]`: one of remblai's methods from each of some starts, a peer, or any command.

use std::collections::HashSet;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::Path;

use remblai::{Pricing, Settings, Start};
use serde::Deserialize;
use toml::Spanned;

use super::instances::derive_seed;
use super::methods::AnyMethod;
use super::source::Source;
use crate::execute::{Limits, Solver, TableMethod};
use crate::{Error, SolverEntry};

/// The same bound as that of `--threads`.
const MOST_THREADS: usize = 1024;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Table {
    name: Option<Spanned<String>>,
    method: Option<AnyMethod>,
    start: Option<Start>,
    starts: Option<Vec<Start>>,
    pricing: Option<Pricing>,
    peer: Option<String>,
    command: Option<Vec<String>>,
    threads: Option<Spanned<NonZeroUsize>>,
    repeats: Option<NonZeroU32>,
}

/// One solver of a campaign, with the limits of its runs.
pub(crate) struct CampaignSolver {
    pub(crate) name: String,
    pub(crate) solver: Solver,
    pub(crate) limits: Limits,
    /// In place of the campaign's.
    pub(crate) repeats: Option<u32>,
}

impl CampaignSolver {
    /// Its line of the manifest.
    pub(crate) fn entry(&self) -> SolverEntry {
        let mut entry = SolverEntry {
            name: self.name.clone(),
            method: self.solver.method().map(String::from),
            threads: self.limits.threads,
            repeats: self.repeats,
            ..SolverEntry::default()
        };
        if let Solver::Own(settings) = &self.solver {
            entry.start = settings.start.map(|start| start.to_string());
            entry.pricing = settings.pricing.map(|pricing| pricing.to_string());
        }
        entry
    }
}

pub(super) fn expand(
    tables: &[Spanned<Table>],
    seed: u64,
    limits: &Limits,
    source: &Source,
) -> Result<Vec<CampaignSolver>, Error> {
    let mut solvers = Vec::new();
    let mut names = HashSet::new();
    for spanned in tables {
        let fault = |cause: String| source.fault_at(spanned.span(), cause);
        let table = spanned.get_ref();
        let threads = threads(&table.threads, source)?;
        let given_name = source.name(&table.name)?;
        for mut solver in table.solvers(source.folder()).map_err(fault)? {
            let name = match (&given_name, &solver) {
                (
                    Some(name),
                    Solver::Own(Settings {
                        start: Some(start), ..
                    }),
                ) if table.starts.is_some() => {
                    format!("{name}/{start}")
                }
                (Some(name), _) => name.clone(),
                (None, _) => default_name(&solver, threads),
            };
            if !names.insert(name.clone()) {
                return Err(fault(format!(
                    "two solvers are called {name}; give one a `name`"
                )));
            }
            match &mut solver {
                Solver::Own(settings) if !settings.method.is_exact() => {
                    settings.seed = derive_seed(seed, &name)
                }
                Solver::Table(TableMethod::Multi(settings)) => {
                    settings.seed = derive_seed(seed, &name)
                }
                _ => {}
            }
            let limits = Limits {
                threads: threads.or(limits.threads),
                ..*limits
            };
            solvers.push(CampaignSolver {
                name,
                solver,
                limits,
                repeats: table.repeats.map(NonZeroU32::get),
            });
        }
    }
    Ok(solvers)
}

pub(super) fn threads(
    threads: &Option<Spanned<NonZeroUsize>>,
    source: &Source,
) -> Result<Option<usize>, Error> {
    let rule = format_args!("threads must be from 1 to {MOST_THREADS}");
    let threads = source.checked(threads, |threads| threads.get() <= MOST_THREADS, rule)?;
    Ok(threads.map(NonZeroUsize::get))
}

impl Table {
    fn solvers(&self, folder: &Path) -> Result<Vec<Solver>, String> {
        let is_own = self.method.is_some()
            || self.start.is_some()
            || self.starts.is_some()
            || self.pricing.is_some();
        match (is_own, &self.peer, &self.command) {
            (true, None, None) => self.own(),
            (false, Some(peer), None) if !peer.is_empty() => Ok(vec![Solver::Peer(peer.clone())]),
            (false, None, Some(words))
                if words.first().is_some_and(|program| !program.is_empty()) =>
            {
                let words = words.iter().map(|word| locate(word, folder));
                Ok(vec![Solver::Command(words.collect())])
            }
            _ => Err(
                "[[solvers]] takes one of `method`, `peer` and `command`, which may not be empty; \
                      only a method has a start or a pricing rule"
                    .to_owned(),
            ),
        }
    }

    fn own(&self) -> Result<Vec<Solver>, String> {
        let starts = match (self.start, &self.starts) {
            (start, None) => vec![start],
            (None, Some(starts)) if !starts.is_empty() => {
                starts.iter().copied().map(Some).collect()
            }
            _ => return Err("give either `start` or a list of one or more `starts`".to_owned()),
        };
        let plain = match &self.method {
            None => Settings::default(),
            Some(AnyMethod(Solver::Own(settings))) => settings.clone(),
            Some(AnyMethod(other)) if starts == [None] && self.pricing.is_none() => {
                return Ok(vec![other.clone()]);
            }
            Some(_) => return Err("this method takes no start and no pricing rule".to_owned()),
        };
        let solver = |start| {
            let mut settings = plain.clone();
            settings.start = start;
            settings.pricing = self.pricing;
            settings.validate().map_err(|error| error.to_string())?;
            Ok(Solver::Own(settings))
        };
        starts.into_iter().map(solver).collect()
    }
}

/// Such as `modi/vogel`, `simplex/block/2-threads` or `lemon`. A command is called after its script.
fn default_name(solver: &Solver, threads: Option<usize>) -> String {
    let mut parts = Vec::new();
    match solver {
        Solver::Own(settings) => {
            parts.push(settings.method.to_string());
            parts.extend(settings.start.map(|start| start.to_string()));
            parts.extend(settings.pricing.map(|pricing| pricing.to_string()));
        }
        Solver::Bound(_) | Solver::Table(_) => parts.extend(solver.method().map(String::from)),
        Solver::Peer(peer) => parts.push(peer.clone()),
        Solver::Command(words) => {
            let script = words
                .iter()
                .take(2)
                .map(Path::new)
                .rfind(|word| word.is_absolute() && word.is_file());
            let stem = script.unwrap_or(Path::new(&words[0])).file_stem();
            parts.push(
                stem.unwrap_or("command".as_ref())
                    .to_string_lossy()
                    .into_owned(),
            );
        }
    }
    parts.extend(
        threads.map(|count| format!("{count}-thread{}", if count == 1 { "" } else { "s" })),
    );
    parts.join("/")
}

/// Makes a word absolute if it is the path of a file beside the campaign, so that the command runs from anywhere.
fn locate(word: &str, folder: &Path) -> String {
    match std::path::absolute(folder.join(word)) {
        Ok(path) if word.contains(['/', '.']) && path.is_file() => {
            path.to_string_lossy().into_owned()
        }
        _ => word.to_owned(),
    }
}
