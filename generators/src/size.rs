//! The shape of a problem, written `MxN`.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::Error;

/// The number of rows and columns. Its text, also in files, is `200x300`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Size {
    /// The number of sources.
    pub rows: usize,
    /// The number of destinations.
    pub columns: usize,
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{}x{}", self.rows, self.columns))
    }
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let side = |digits: &str| digits.trim().parse().ok().map(NonZeroUsize::get);
        text.split_once(['x', 'X', '×'])
            .and_then(|(rows, columns)| side(rows).zip(side(columns)))
            .map(|(rows, columns)| Self { rows, columns })
            .ok_or_else(|| Error::BadSize(text.to_owned()))
    }
}

impl TryFrom<String> for Size {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<Size> for String {
    fn from(size: Size) -> Self {
        size.to_string()
    }
}
