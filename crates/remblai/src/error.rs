//! Bad input. Infeasibility and limits are not errors: see [`crate::Outcome`].

use std::fmt;

/// Why a problem or a request was refused. Messages count rows and columns from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There are no rows or no columns.
    #[error("the {what} is empty")]
    Empty {
        /// The empty input.
        what: &'static str,
    },
    /// An input does not have the length that the others call for.
    #[error("the {what} has {found} values where {expected} are needed")]
    Length {
        /// The input of the wrong length.
        what: &'static str,
        /// The length that it should have.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// A number is not allowed where it stands.
    #[error("the {what} of {place} is {}, but {rule}", short(*value))]
    Value {
        /// What the number is: a cost, a supply, a bound.
        what: &'static str,
        /// Where it stands.
        place: Place,
        /// The number.
        value: f64,
        /// The rule that it breaks.
        rule: &'static str,
    },
    /// A size or a total is past a stated limit.
    #[error("{what} is past the limit of {limit}")]
    TooLarge {
        /// The quantity that is too large.
        what: &'static str,
        /// The limit.
        limit: &'static str,
    },
    /// A plan or start names a cell that the problem does not have.
    #[error("{place} is outside the problem")]
    Outside {
        /// The cell.
        place: Place,
    },
    /// Shipments that were given as a plan are not one.
    #[error("not a plan of this problem: {0}")]
    NotAPlan(crate::check::Violation),
    /// A method cannot take a feature of the problem, or an option.
    #[error("{method} cannot take {feature}")]
    Unsupported {
        /// The method.
        method: &'static str,
        /// The feature or option.
        feature: &'static str,
    },
    /// A name is not among the choices.
    #[error("unknown {what} {name:?}; choose from {known}")]
    UnknownName {
        /// What was being chosen.
        what: &'static str,
        /// The name given.
        name: String,
        /// The names that exist.
        known: String,
    },
}

/// A place in a problem. Indices start at 0, and are displayed from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// A row, or its source point.
    Row(usize),
    /// A column, or its target point.
    Column(usize),
    /// A row and a column.
    Cell(usize, usize),
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ordinal = |index: usize| index as u128 + 1;
        match *self {
            Self::Row(row) => write!(formatter, "row {}", ordinal(row)),
            Self::Column(column) => write!(formatter, "column {}", ordinal(column)),
            Self::Cell(row, column) => {
                write!(formatter, "{}, {}", Self::Row(row), Self::Column(column))
            }
        }
    }
}

/// A number for a message: `Display` would spell 1e300 with 301 digits.
pub fn short(value: f64) -> String {
    if value == 0.0 || (1e-6..1e21).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}
