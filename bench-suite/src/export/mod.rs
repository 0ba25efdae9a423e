//! Results in the formats of benchmark dashboards. A format is a file here and a line in each list.

mod bencher;
mod github;

use std::str::FromStr;

use serde_json::Value;

use crate::gate::case::{self, Metric, Spread};
use crate::{Error, Results};

/// The JSON format of a benchmark dashboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ExportFormat {
    /// github-action-benchmark's `customSmallerIsBetter`.
    Github,
    /// The Bencher Metric Format.
    Bencher,
}

impl ExportFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Github, Self::Bencher];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Github => "github",
            Self::Bencher => "bencher",
        }
    }

    /// The median time, pivots and cells priced of each case, over the runs that answered.
    pub fn export(self, results: &Results) -> Result<Value, Error> {
        let mut figures = Vec::new();
        for ((instance, solver), runs) in case::cases(results) {
            figures.extend(Metric::ALL.into_iter().filter_map(|metric| {
                Some(Figure {
                    case: case::name(instance, solver),
                    metric,
                    spread: metric.spread(&runs)?,
                })
            }));
        }
        if figures.is_empty() {
            return Err(Error::new("there is no answered run to export"));
        }
        Ok(match self {
            Self::Github => github::export(&figures),
            Self::Bencher => bencher::export(&figures),
        })
    }
}

impl FromStr for ExportFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        (Self::ALL.iter().copied())
            .find(|format| format.name() == name)
            .ok_or_else(|| Error::new(format_args!("there is no export format {name:?}")))
    }
}

/// One metric of one case.
struct Figure {
    case: String,
    metric: Metric,
    spread: Spread,
}
