//! A folder of results: the format that users keep, and that reports and gates read.

mod manifest;
mod run;
mod shard;
#[cfg(test)]
mod tests;

use std::collections::{HashMap, HashSet};
use std::io::ErrorKind;
use std::path::Path;

pub use manifest::{InstanceEntry, Manifest, Provenance, SolverEntry};
pub use run::{Measurement, Run, Status};
pub use shard::Shard;

use crate::Error;

/// The format that this release writes. It reads every earlier one.
pub(crate) const FORMAT_VERSION: u32 = 1;
pub(crate) const MANIFEST_FILE: &str = "manifest.json";
pub(crate) const RUNS_FILE: &str = "runs.jsonl";

/// The contents of a folder of results, finished or not.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Results {
    /// What was to be run.
    pub manifest: Manifest,
    /// The runs so far, in the order in which they ended.
    pub runs: Vec<Run>,
}

impl Results {
    /// Reads a folder. A torn last line is a run that did not end, and is left out.
    ///
    /// Any other line that is not a run of the manifest, or that repeats one, is an error.
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let manifest = Manifest::read(folder)?;
        let path = folder.join(RUNS_FILE);
        let bytes = match std::fs::read(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
            read => read.map_err(Error::at(&path))?,
        };
        let fault = |line: usize, cause: &str| {
            Error::new(format_args!("{}, line {line}: {cause}", path.display()))
        };
        let (mut lines, mut runs) = (Vec::new(), Vec::new());
        for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
            match serde_json::from_slice(line) {
                Ok(run) => {
                    lines.push(number);
                    runs.push(run);
                }
                Err(_) if line.trim_ascii().is_empty() => {}
                Err(error) if !line.ends_with(b"\n") && !error.is_data() => {}
                Err(error) => {
                    // The parser saw one line alone, so its own count of lines would mislead.
                    let cause = error.to_string();
                    let cause = cause
                        .rsplit_once(" at line ")
                        .map_or(&*cause, |(cause, _)| cause);
                    return Err(fault(number, cause));
                }
            }
        }
        let results = Self { manifest, runs };
        match results.first_stray() {
            Some((index, cause)) => Err(fault(lines[index], &cause)),
            None => Ok(results),
        }
    }

    /// The first run that should not be there, and why.
    fn first_stray(&self) -> Option<(usize, String)> {
        let manifest = &self.manifest;
        let instances: HashSet<_> = manifest.instances.iter().map(|entry| &entry.name).collect();
        let solvers = manifest.solvers.iter().map(|entry| &entry.name);
        let repeats: HashMap<_, _> = solvers.zip(manifest.solver_repeats()).collect();
        let mut seen = HashSet::new();
        self.runs.iter().enumerate().find_map(|(index, run)| {
            let cause = if !instances.contains(&run.instance)
                || repeats
                    .get(&run.solver)
                    .is_none_or(|&most| run.repeat >= most)
            {
                "is not in the manifest"
            } else if !seen.insert(run.key()) {
                "has a row already"
            } else {
                return None;
            };
            let (instance, solver, repeat) = run.key();
            Some((
                index,
                format!("repeat {repeat} of {solver} on {instance} {cause}"),
            ))
        })
    }
}
