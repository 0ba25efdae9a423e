//! The shape of a table, written `30x30x30`. One that exists is within the limits.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;

use crate::Error;
use crate::spec::MOST_DENSE_CELLS;

/// The most that a table may have.
const MOST_AXES: usize = 32;

/// The lengths of 2 to 32 axes, with at most 400 million cells in all.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape(Vec<usize>);

impl Shape {
    /// The length of each axis.
    pub fn lengths(&self) -> &[usize] {
        &self.0
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lengths: Vec<_> = self.0.iter().map(usize::to_string).collect();
        formatter.pad(&lengths.join("x"))
    }
}

impl FromStr for Shape {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let length = |digits: &str| digits.trim().parse().ok().map(NonZeroUsize::get);
        let lengths: Option<Vec<_>> = text.split(['x', 'X', '×']).map(length).collect();
        let cells = |lengths: &[usize]| lengths.iter().copied().fold(1, usize::saturating_mul);
        lengths
            .filter(|lengths| (2..=MOST_AXES).contains(&lengths.len()))
            .filter(|lengths| cells(lengths) <= MOST_DENSE_CELLS)
            .map(Self)
            .ok_or_else(|| Error::BadShape(text.to_owned()))
    }
}
