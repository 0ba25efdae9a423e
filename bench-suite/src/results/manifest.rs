//! `manifest.json`: what was run, on what, and by what.

use serde::{Deserialize, Serialize};

/// The description of a folder of results.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Manifest {
    /// The version of the folder's format.
    pub format_version: u32,
    /// The campaign's name.
    pub name: String,
    /// The campaign file, as it was written.
    pub campaign: String,
    /// Repeats of each solver on each instance.
    pub repeats: u32,
    /// The time limit of one run.
    pub time_limit_seconds: Option<f64>,
    /// The instances, in the campaign's order.
    pub instances: Vec<InstanceEntry>,
    /// The solvers, in the campaign's order. Each runs on every instance.
    pub solvers: Vec<SolverEntry>,
    /// The program and machine that began the campaign.
    pub provenance: Provenance,
}

/// One instance of a campaign.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InstanceEntry {
    /// The name that its runs carry.
    pub name: String,
    /// Its family, or the name of its group of files.
    pub family: String,
    /// The length of each axis: rows, then columns.
    pub shape: Vec<usize>,
    /// The SHA-256 fingerprint of its data.
    pub hash: String,
}

/// One solver of a campaign.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SolverEntry {
    /// The name that its runs carry.
    pub name: String,
    /// Its method, if it is one of remblai's.
    pub method: Option<String>,
    /// Its start, if one is named.
    pub start: Option<String>,
    /// Its pricing rule, if one is named.
    pub pricing: Option<String>,
    /// Its threads, if they are limited.
    pub threads: Option<usize>,
}

/// Where results came from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Provenance {
    /// The version of remblai.
    pub version: String,
    /// The commit that it was built from, if that is known.
    pub commit: Option<String>,
    /// The compiler.
    pub compiler: String,
    /// The processor.
    pub cpu: String,
    /// The cores that could be used.
    pub cores: usize,
    /// The vector instructions used.
    pub instruction_set: String,
    /// When the campaign began, in RFC 3339 form.
    pub started: String,
}
