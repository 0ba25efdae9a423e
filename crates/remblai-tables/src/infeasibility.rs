//! Why no table has the wanted margins, in a form that can be checked by adding up.

use remblai::internal::short;
use serde::{Deserialize, Serialize};

use crate::table::place;
use crate::{Axis, Margin};

const MOST_PLACES_NAMED: usize = 6;

/// The reason that no table has the wanted margins. Margins and entries are counted from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Infeasibility {
    /// Two margins give different sums on the axes that they share.
    Disagreement {
        /// The two margins.
        margins: [usize; 2],
        /// The axes that both keep.
        axes: Vec<usize>,
        /// The entry on those axes, the last fastest.
        entry: usize,
        /// What each margin makes it.
        sums: [f64; 2],
    },
    /// A margin wants a positive sum from cells that must all be zero.
    EmptyLine {
        /// The margin.
        margin: usize,
        /// Its entry.
        entry: usize,
    },
    /// A Farkas certificate. Weighted by these multipliers, the margins ask for more than any table
    /// within the cells' bounds can give. Those of an "at most" margin are not positive.
    Farkas {
        /// A multiplier for each entry of each margin.
        multipliers: Vec<Vec<f64>>,
    },
    /// Tables of real numbers exist, but branch and bound ruled out every whole one. There is no short proof of that.
    NoWholeTable,
}

impl Infeasibility {
    /// The reason in a sentence, for the axes and margins of its problem.
    pub fn describe(&self, axes: &[Axis], margins: &[Margin]) -> String {
        let name = |margin: usize| {
            let kept: Vec<&str> = margins[margin]
                .axes()
                .iter()
                .map(|&axis| axes[axis].name())
                .collect();
            format!("margin {} ({})", margin + 1, kept.join(" × "))
        };
        let entry_of = |margin: usize, entry: usize| place(axes, margins[margin].axes(), entry);
        let cause = match self {
            Self::Disagreement {
                margins: [first, second],
                axes: shared,
                entry,
                sums,
            } => format!(
                "{} and {} disagree on {}: {} against {}",
                name(*first),
                name(*second),
                place(axes, shared, *entry),
                short(sums[0]),
                short(sums[1])
            ),
            &Self::EmptyLine { margin, entry } => format!(
                "{} wants {} at {}, where every cell must be zero",
                name(margin),
                short(margins[margin].values()[entry]),
                entry_of(margin, entry)
            ),
            Self::Farkas { multipliers } => {
                let wanting = multipliers
                    .iter()
                    .enumerate()
                    .flat_map(|(margin, multipliers)| {
                        (0..multipliers.len())
                            .filter(|&entry| multipliers[entry] > 0.0)
                            .map(move |entry| (margin, entry))
                    });
                let mut places: Vec<String> = wanting
                    .clone()
                    .take(MOST_PLACES_NAMED)
                    .map(|(margin, entry)| entry_of(margin, entry))
                    .collect();
                let others = wanting.count() - places.len();
                places.extend((others > 0).then(|| format!("{others} more")));
                format!(
                    "the sums at [{}] ask for more than the other sums and the allowed cells can give",
                    places.join("; ")
                )
            }
            Self::NoWholeTable => {
                "the margins can be met with fractions, but not with whole numbers".to_owned()
            }
        };
        format!("no table exists: {cause}")
    }
}
