//! An instance from two files: grids of masses, or lists of points.
//!
//! The points are small and are held. Their matrix, if it is wanted, is made when it is needed.

use std::path::{Path, PathBuf};

use remblai::{Instance, Metric, OwnedCosts};
use remblai_io::Decoding;
use toml::Spanned;

use super::files;
use super::instances::{CampaignInstance, Origin};
use super::source::Source;
use crate::Error;

/// As for a family: 3.2 GB.
const MOST_DENSE_CELLS: usize = 400_000_000;

pub(super) type Reader = fn(&Path, &Path, Metric, &Decoding) -> Result<Instance, remblai_io::Error>;

pub(super) struct Recipe {
    pub reader: Reader,
    pub metric: Metric,
    pub is_dense: bool,
}

pub(super) struct Pair {
    points: Box<Instance>,
    is_dense: bool,
}

impl Recipe {
    pub(super) fn read(
        &self,
        [from, to]: &[Spanned<String>; 2],
        name: Option<String>,
        source: &Source,
    ) -> Result<CampaignInstance, Error> {
        let (from_name, from_path) = only_match(from, source)?;
        let (to_name, to_path) = only_match(to, source)?;
        let points = (self.reader)(&from_path, &to_path, self.metric, &Decoding::default())
            .map_err(Error::new)?;
        let (rows, columns) = (points.supply.len(), points.demand.len());
        if self.is_dense && rows.saturating_mul(columns) > MOST_DENSE_CELLS {
            return Err(source.fault_at(
                from.span(),
                format_args!(
                    "{rows}×{columns} is past the limit of {MOST_DENSE_CELLS} cells for `dense`"
                ),
            ));
        }
        let suffix = if self.is_dense { "-dense" } else { "" };
        Ok(CampaignInstance {
            family: name
                .clone()
                .unwrap_or_else(|| files::folder_name(&from_name))
                + suffix,
            name: name.unwrap_or_else(|| format!("{from_name}+{to_name}")) + suffix,
            shape: vec![rows, columns],
            origin: Origin::Pair(Pair {
                points: Box::new(points),
                is_dense: self.is_dense,
            }),
        })
    }
}

impl Pair {
    pub(super) fn instance(&self) -> Result<Instance, Error> {
        let mut instance = Instance::clone(&self.points);
        if self.is_dense {
            let problem = self.points.problem().map_err(Error::new)?;
            let mut costs = Vec::with_capacity(problem.rows() * problem.columns());
            for row in 0..problem.rows() {
                costs.extend((0..problem.columns()).map(|column| problem.cost(row, column)));
            }
            instance.costs = OwnedCosts::Dense(costs);
        }
        Ok(instance)
    }
}

fn only_match(pattern: &Spanned<String>, source: &Source) -> Result<(String, PathBuf), Error> {
    let fault = |cause: &str| source.fault_at(pattern.span(), cause);
    let found = files::find(pattern.get_ref(), source.folder()).map_err(|cause| fault(&cause))?;
    let [only] = <[_; 1]>::try_from(found).map_err(|_| fault("more than one file matches"))?;
    Ok(only)
}
