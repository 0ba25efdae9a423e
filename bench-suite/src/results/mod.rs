//! A folder of results: the format that users keep, and that reports and gates read.

mod manifest;
mod run;

use std::path::Path;

pub use manifest::{InstanceEntry, Manifest, Provenance, SolverEntry};
pub use run::{Measurement, Run, Status};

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
    pub fn read(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(MANIFEST_FILE);
        let text = std::fs::read(&path).map_err(Error::at(&path))?;
        let manifest: Manifest = serde_json::from_slice(&text).map_err(Error::at(&path))?;
        if manifest.format_version > FORMAT_VERSION {
            return Err(Error::at(&path)(
                "these results are in a newer format; upgrade remblai",
            ));
        }
        let path = folder.join(RUNS_FILE);
        let text = std::fs::read_to_string(&path).map_err(Error::at(&path))?;
        let mut runs = Vec::new();
        for (index, line) in text.split_inclusive('\n').enumerate() {
            match serde_json::from_str(line) {
                Ok(run) => runs.push(run),
                Err(_) if !line.ends_with('\n') => {}
                Err(error) => return Err(Error::at(&path)(format!("line {}: {error}", index + 1))),
            }
        }
        Ok(Self { manifest, runs })
    }
}
