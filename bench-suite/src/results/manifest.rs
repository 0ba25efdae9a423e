//! `manifest.json`: what was run, on what, and by what.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{FORMAT_VERSION, MANIFEST_FILE, Shard};
use crate::Error;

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
    /// Repeats of each solver on each instance, unless the solver has its own.
    pub repeats: u32,
    /// The time limit of one run.
    pub time_limit_seconds: Option<f64>,
    /// The instances, in the campaign's order.
    pub instances: Vec<InstanceEntry>,
    /// The solvers, in the campaign's order. Each runs on every instance.
    pub solvers: Vec<SolverEntry>,
    /// The part of the campaign that this folder holds, if not all. The lists above are whole even so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// The program and machine that began the campaign.
    pub provenance: Provenance,
    /// Any other programs or machines that carried it on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub resumed_by: Vec<Provenance>,
}

impl Manifest {
    pub(crate) fn read(folder: &Path) -> Result<Self, Error> {
        /// Read first, since a newer format may have changed all else.
        #[derive(Deserialize)]
        struct Version {
            format_version: u32,
        }

        let path = folder.join(MANIFEST_FILE);
        let text = std::fs::read(&path).map_err(Error::at(&path))?;
        let version: Version = serde_json::from_slice(&text).map_err(Error::at(&path))?;
        if version.format_version > FORMAT_VERSION {
            return Err(Error::at(&path)(
                "these results are in a newer format; upgrade remblai",
            ));
        }
        serde_json::from_slice(&text).map_err(Error::at(&path))
    }

    pub(crate) fn write(&self, folder: &Path) -> Result<(), Error> {
        remblai_io::write_atomically(&folder.join(MANIFEST_FILE), |file| {
            serde_json::to_writer_pretty(&mut *file, self)?;
            writeln!(file)
        })
        .map_err(Error::new)
    }

    /// Why the two describe different work, if they do. Comments, layout, shard and provenance do not count.
    pub(crate) fn difference(&self, other: &Self) -> Option<String> {
        let keys = |text: &str| text.parse::<toml::Table>().map_err(|_| text.to_owned());
        match (keys(&self.campaign), keys(&other.campaign)) {
            (Ok(ours), Ok(theirs)) => {
                let mut all = ours.keys().chain(theirs.keys());
                if let Some(key) = all.find(|&key| ours.get(key) != theirs.get(key)) {
                    return Some(format!("the campaign files differ in `{key}`"));
                }
            }
            (ours, theirs) if ours != theirs => {
                return Some("the campaign files differ".to_owned());
            }
            _ => {}
        }
        if self.solvers != other.solvers {
            return Some("the solvers or their threads differ".to_owned());
        }
        let mut pairs = self.instances.iter().zip(&other.instances);
        match pairs.find(|(ours, theirs)| (&ours.name, &ours.hash) != (&theirs.name, &theirs.hash))
        {
            Some((ours, theirs)) if ours.name == theirs.name => {
                Some(format!("the data of {} differs", ours.name))
            }
            None if self.instances.len() == other.instances.len() => None,
            _ => Some("the lists of instances differ".to_owned()),
        }
    }

    /// The repeats of each solver.
    pub(crate) fn solver_repeats(&self) -> impl Iterator<Item = u32> {
        (self.solvers.iter()).map(|solver| solver.repeats.unwrap_or(self.repeats))
    }

    /// The repeats of the solver of this name, or 0 if there is none.
    pub(crate) fn repeats_of(&self, name: &str) -> u32 {
        let solver = self.solvers.iter().find(|solver| solver.name == name);
        solver.map_or(0, |solver| solver.repeats.unwrap_or(self.repeats))
    }

    /// Every program and machine on record.
    pub fn provenances(&self) -> impl Iterator<Item = &Provenance> {
        std::iter::once(&self.provenance).chain(&self.resumed_by)
    }

    /// Records a program and machine unless they are already on record, and tells whether it did.
    pub(crate) fn note_resumption(&mut self, by: Provenance) -> bool {
        let is_new = self.provenances().all(|known| {
            by != Provenance {
                started: by.started.clone(),
                ..known.clone()
            }
        });
        if is_new {
            self.resumed_by.push(by);
        }
        is_new
    }
}

/// One instance of a campaign.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InstanceEntry {
    /// The name that its runs carry.
    pub name: String,
    /// Its family, or the name of its group of files.
    pub family: String,
    /// The length of each axis: rows and then columns, or those of a table.
    pub shape: Vec<usize>,
    /// The SHA-256 fingerprint of its data.
    pub hash: String,
    /// The seed with which `remblai generate` makes it, if it is of a family.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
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
    /// Its repeats, if they replace the campaign's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repeats: Option<u32>,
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
    /// Cargo's profile: `release` or `debug`.
    pub profile: String,
    /// The processor.
    pub cpu: String,
    /// The cores that could be used.
    pub cores: usize,
    /// The vector instructions used.
    pub instruction_set: String,
    /// When the campaign began, in RFC 3339 form.
    pub started: String,
}
