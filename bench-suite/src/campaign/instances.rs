//! `[[instances]]`: families by size and count, files, or pairs of files.
//!
//! An instance's name and data depend on its own identity and the campaign's seed, never on its neighbours.

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use remblai::{Instance, Metric};
use remblai_generators::{Spec, TableSpec, fingerprint};
use remblai_io::ReadOptions;
use serde::Deserialize;
use sha2::{Digest, Sha256};
use toml::Spanned;

use super::families::{AnyFamily, Recipe};
use super::files;
use super::pairs::{self, Pair};
use super::source::Source;
use crate::execute::{Data, Distance, TableProblem};
use crate::{Error, InstanceEntry};

/// Each has an entry in the manifest, which is held in memory.
const MOST_INSTANCES: usize = 1_000_000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Table {
    family: Option<AnyFamily>,
    sizes: Option<Vec<Spanned<String>>>,
    count: Option<NonZeroUsize>,
    real: Option<bool>,
    distance: Option<Distance>,
    files: Option<Vec<Spanned<String>>>,
    format: Option<Spanned<String>>,
    name: Option<Spanned<String>>,
    grids: Option<Vec<Spanned<String>>>,
    points: Option<Vec<Spanned<String>>>,
    cost: Option<Metric>,
    dense: Option<bool>,
    #[serde(default)]
    optional: bool,
}

impl Table {
    /// Why the table is left out, if it is optional and its data is not on this machine.
    fn reason_to_skip(&self) -> Option<String> {
        let lists = [&self.files, &self.grids, &self.points];
        let mut patterns = lists
            .into_iter()
            .flatten()
            .flatten()
            .filter(|_| self.optional);
        patterns.find_map(|pattern| files::unset_variable(pattern.get_ref()))
    }

    /// The two files of a pair, and their reader.
    fn pair(&self) -> Option<(&[Spanned<String>; 2], pairs::Reader)> {
        let (files, reader): (_, pairs::Reader) = match (&self.grids, &self.points) {
            (Some(files), None) => (files, remblai_io::read_grids),
            (None, Some(files)) => (files, remblai_io::read_points),
            _ => return None,
        };
        Some((files[..].try_into().ok()?, reader))
    }
}

/// One instance of a campaign: what it is called, and how to get its data.
pub(crate) struct CampaignInstance {
    pub(crate) name: String,
    pub(crate) family: String,
    pub(crate) shape: Vec<usize>,
    pub(super) origin: Origin,
}

pub(super) enum Origin {
    Generated {
        spec: Spec,
        seed: u64,
    },
    Tables {
        spec: TableSpec,
        seed: u64,
        distance: Option<Distance>,
    },
    /// A file of one problem, which may be large, so it is read when it is needed.
    File {
        path: PathBuf,
        options: Arc<ReadOptions>,
        hash: String,
    },
    /// One of a file's many problems. Reading the file again for each would take quadratic time.
    Held(Box<Instance>),
    Pair(Pair),
}

impl CampaignInstance {
    /// Generates or reads the data.
    pub(crate) fn load(&self) -> Result<Data, Error> {
        match &self.origin {
            Origin::Generated { spec, .. } => spec.generate().map(Data::from).map_err(Error::new),
            Origin::Tables { spec, distance, .. } => Ok(Data::Tables(Box::new(TableProblem {
                instance: spec.generate().map_err(Error::new)?,
                distance: *distance,
            }))),
            Origin::Held(instance) => Ok(Data::TwoIndex(instance.clone())),
            Origin::Pair(pair) => pair.instance().map(Data::from),
            Origin::File {
                path,
                options,
                hash,
            } => {
                let instance = remblai_io::read_problem(path, options).map_err(Error::new)?;
                if fingerprint(&instance) != *hash {
                    return Err(Error::at(path)("the file changed while the campaign ran"));
                }
                Ok(instance.into())
            }
        }
    }

    /// Its line of the manifest. For a family this costs generating it.
    pub(crate) fn entry(&self) -> Result<InstanceEntry, Error> {
        let (hash, seed) = match &self.origin {
            Origin::Generated { spec, seed } => (
                fingerprint(&spec.generate().map_err(Error::new)?),
                Some(*seed),
            ),
            Origin::Tables { spec, seed, .. } => (
                spec.generate().map_err(Error::new)?.fingerprint(),
                Some(*seed),
            ),
            Origin::File { hash, .. } => (hash.clone(), None),
            Origin::Held(instance) => (fingerprint(instance), None),
            Origin::Pair(pair) => (fingerprint(&pair.instance()?), None),
        };
        Ok(InstanceEntry {
            name: self.name.clone(),
            family: self.family.clone(),
            shape: self.shape.clone(),
            hash,
            seed,
        })
    }
}

/// How many instances the families will have, counted without listing them.
pub(super) fn announced(tables: &[Spanned<Table>], source: &Source) -> Result<usize, Error> {
    tables.iter().try_fold(0, |total, spanned| {
        let Table { count, sizes, .. } = spanned.get_ref();
        (count.map_or(1, NonZeroUsize::get))
            .checked_mul(sizes.as_ref().map_or(0, Vec::len))
            .and_then(|more| more.checked_add(total))
            .filter(|&total| total <= MOST_INSTANCES)
            .ok_or_else(|| {
                let cause = format_args!("this is past the limit of {MOST_INSTANCES} instances");
                source.fault_at(spanned.span(), cause)
            })
    })
}

/// The instances, and why any were left out.
pub(super) fn expand(
    tables: &[Spanned<Table>],
    seed: u64,
    source: &Source,
) -> Result<(Vec<CampaignInstance>, Vec<String>), Error> {
    let (mut instances, mut skipped) = (Vec::new(), Vec::new());
    let mut names = HashSet::new();
    for spanned in tables {
        let fault = |cause: &str| source.fault_at(spanned.span(), cause);
        let table = spanned.get_ref();
        let is_fit = table.family.is_some_and(AnyFamily::is_fit);
        if table.distance.is_some() && !is_fit {
            return Err(fault("only a family of seeds to fit takes a `distance`"));
        }
        let is_pair = table.grids.is_some() || table.points.is_some();
        if !is_pair && (table.cost.is_some() || table.dense.is_some()) {
            return Err(fault("only `grids` and `points` take `cost` and `dense`"));
        }
        if let Some(reason) = table.reason_to_skip() {
            skipped.push(reason);
            continue;
        }
        let group = match table {
            Table {
                family: Some(family),
                sizes: Some(sizes),
                files: None,
                format: None,
                name: None,
                ..
            } if !sizes.is_empty() && !is_pair => {
                let count = table.count.map_or(1, NonZeroUsize::get);
                let recipe = Recipe {
                    family: *family,
                    real: table.real == Some(true),
                    distance: is_fit.then(|| table.distance.unwrap_or_default()),
                    campaign_seed: seed,
                };
                recipe.expand(sizes, count, source)?
            }
            Table {
                files: Some(patterns),
                family: None,
                sizes: None,
                count: None,
                real: None,
                ..
            } if !patterns.is_empty() && !is_pair => {
                files::expand(patterns, &table.format, source.name(&table.name)?, source)?
            }
            Table {
                files: None,
                family: None,
                sizes: None,
                count: None,
                real: None,
                format: None,
                ..
            } if is_pair => {
                let (patterns, reader) = (table.pair())
                    .ok_or_else(|| fault("give two files, as either `grids` or `points`"))?;
                let recipe = pairs::Recipe {
                    reader,
                    metric: table.cost.unwrap_or(Metric::SqEuclidean),
                    is_dense: table.dense == Some(true),
                };
                vec![recipe.read(patterns, source.name(&table.name)?, source)?]
            }
            _ => {
                return Err(fault(
                    "[[instances]] takes either `family` and `sizes`, with `count` and `real` if wanted, \
                     or `files`, with `name` and `format` if wanted, or `grids` or `points`; \
                     a list may not be empty",
                ));
            }
        };
        if let Some(twin) = group
            .iter()
            .find(|instance| !names.insert(instance.name.clone()))
        {
            return Err(fault(&format!(
                "the instance {} is listed twice",
                twin.name
            )));
        }
        instances.extend(group);
    }
    Ok((instances, skipped))
}

/// The first six bytes of the SHA-256 of `SEED:IDENTITY`: few enough for any JSON reader to hold exactly.
/// Stored results depend on this, so it is fixed.
pub(super) fn derive_seed(campaign_seed: u64, identity: &str) -> u64 {
    let digest = Sha256::digest(format!("{campaign_seed}:{identity}"));
    (digest[..6].iter()).fold(0, |seed, &byte| seed << 8 | u64::from(byte))
}
