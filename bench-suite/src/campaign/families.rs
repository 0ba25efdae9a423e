//! The instances of a family, of two-index problems or of tables.

use std::fmt;

use remblai_generators::{Family, Shape, Size, Spec, TableFamily, TableJob, TableSpec};
use serde::Deserialize;
use toml::Spanned;

use super::instances::{CampaignInstance, Origin, derive_seed};
use super::source::Source;
use crate::Error;
use crate::execute::Distance;

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub(super) enum AnyFamily {
    TwoIndex(Family),
    Tables(TableFamily),
}

impl TryFrom<String> for AnyFamily {
    type Error = remblai_generators::Error;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        (name.parse().map(Self::Tables)).or_else(|_| name.parse().map(Self::TwoIndex))
    }
}

impl fmt::Display for AnyFamily {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TwoIndex(family) => family.fmt(formatter),
            Self::Tables(family) => family.fmt(formatter),
        }
    }
}

impl AnyFamily {
    pub(super) fn is_fit(self) -> bool {
        matches!(self, Self::Tables(family) if family.job() == TableJob::Fit)
    }
}

/// What the instances of one `[[instances]]` share.
pub(super) struct Recipe {
    pub family: AnyFamily,
    pub real: bool,
    pub distance: Option<Distance>,
    pub campaign_seed: u64,
}

impl Recipe {
    pub(super) fn expand(
        &self,
        sizes: &[Spanned<String>],
        count: usize,
        source: &Source,
    ) -> Result<Vec<CampaignInstance>, Error> {
        let instance = |size: &Spanned<String>, number| {
            (self.instance(size.get_ref(), number))
                .map_err(|error| source.fault_at(size.span(), error))
        };
        (sizes.iter())
            .flat_map(|size| (1..=count).map(move |number| instance(size, number)))
            .collect()
    }

    fn instance(
        &self,
        size: &str,
        number: usize,
    ) -> Result<CampaignInstance, remblai_generators::Error> {
        // Variants share the seed of the plain family, so that they can be compared in pairs.
        let seed_of = |size: &dyn fmt::Display| {
            let identity = format!("{}-{size}-{number}", self.family);
            derive_seed(self.campaign_seed, &identity)
        };
        let (size, shape, origin) = match self.family {
            AnyFamily::TwoIndex(family) => {
                let size: Size = size.parse()?;
                let seed = seed_of(&size);
                let spec = Spec::new(family, size, seed).real_costs(self.real);
                spec.validate()?;
                let origin = Origin::Generated { spec, seed };
                (size.to_string(), vec![size.rows, size.columns], origin)
            }
            AnyFamily::Tables(family) => {
                let shape: Shape = size.parse()?;
                let seed = seed_of(&shape);
                let origin = Origin::Tables {
                    spec: TableSpec::new(family, shape.clone(), seed).real_costs(self.real),
                    seed,
                    distance: self.distance,
                };
                (shape.to_string(), shape.lengths().to_vec(), origin)
            }
        };
        let mut label = format!("{}{}", self.family, if self.real { "-real" } else { "" });
        label.extend(self.distance.map(|distance| format!("-{distance}")));
        Ok(CampaignInstance {
            name: format!("{label}-{size}-{number}"),
            family: label,
            shape,
            origin,
        })
    }
}
