//! Why no plan exists, in a form that can be checked by adding up.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::error::short;
use crate::{Labels, Place};

const MOST_LINES_NAMED: usize = 8;

/// The rows or the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Side {
    /// The sources, which have supply.
    Rows,
    /// The destinations, which have demand.
    Columns,
}

impl Side {
    pub(crate) fn place(self, line: usize) -> Place {
        match self {
            Self::Rows => Place::Row(line),
            Self::Columns => Place::Column(line),
        }
    }

    pub(crate) fn mass_name(self) -> &'static str {
        match self {
            Self::Rows => "supply",
            Self::Columns => "demand",
        }
    }
}

/// The reason that a problem has no plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Infeasibility {
    /// The totals differ, and the problem requires balance.
    Unbalanced {
        /// The total supply.
        supply: f64,
        /// The total demand.
        demand: f64,
    },
    /// Some lines that must be served in full have more mass than can pass through them.
    Bottleneck {
        /// The side of the lines: one whose total is not the larger.
        side: Side,
        /// The lines, from 0, in rising order.
        lines: Vec<usize>,
        /// Their total mass.
        needed: f64,
        /// The most that can pass. Each line of the other side adds the lesser of its upper
        /// bounds towards these lines, and its mass less its lower bounds towards the rest.
        available: f64,
    },
    /// The lower bounds of one line add up to more than its mass.
    LowerBounds {
        /// The side of the line.
        side: Side,
        /// The line, from 0.
        line: usize,
        /// The total of its lower bounds.
        required: f64,
        /// Its mass.
        mass: f64,
    },
}

impl Infeasibility {
    /// The reason in a sentence, with lines called by their labels.
    pub fn describe(&self, labels: &Labels) -> String {
        let cause = match *self {
            Self::Unbalanced { supply, demand } => {
                format!(
                    "the supply totals {} but the demand totals {}",
                    short(supply),
                    short(demand)
                )
            }
            Self::Bottleneck {
                side,
                ref lines,
                needed,
                available,
            } => {
                let names = list(labels, side, lines);
                let (needed, available) = (short(needed), short(available));
                let (needs, them) = if lines.len() == 1 {
                    ("needs", "it")
                } else {
                    ("need", "them")
                };
                match side {
                    Side::Columns => format!(
                        "{names} {needs} {needed}, but the routes that reach {them} can bring only {available}"
                    ),
                    Side::Rows => format!(
                        "{names} must ship {needed}, but the routes that leave {them} can take only {available}"
                    ),
                }
            }
            Self::LowerBounds {
                side,
                line,
                required,
                mass,
            } => format!(
                "the lower bounds of {} total {}, but its {} is {}",
                labels.name(side, line),
                short(required),
                side.mass_name(),
                short(mass)
            ),
        };
        format!("no plan exists: {cause}")
    }
}

impl fmt::Display for Infeasibility {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.describe(&Labels::default()))
    }
}

fn list(labels: &Labels, side: Side, lines: &[usize]) -> String {
    let mut names: Vec<String> = lines
        .iter()
        .take(MOST_LINES_NAMED)
        .map(|&line| labels.name(side, line))
        .collect();
    if lines.len() > names.len() {
        names.push(format!("{} more", lines.len() - names.len()));
    }
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
