//! One of several parts of a campaign, to be run apart and merged.
//!
//! A shard takes whole instances, so that solvers are always compared on one machine.

use std::cmp::Reverse;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::Error;

/// Part `I` of `N`, counted from 1. Its text, also in the manifest, is `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 1, count: 1 };

    /// The positions of this shard's instances, ascending, given the shapes of all.
    ///
    /// Instances are dealt like cards, the largest first, so that shards get like work. Stored shards
    /// depend on this rule, so it is fixed.
    pub(crate) fn select<'a>(self, shapes: impl IntoIterator<Item = &'a [usize]>) -> Vec<usize> {
        let cells = |shape: &[usize]| shape.iter().copied().fold(1, usize::saturating_mul);
        let mut deck: Vec<_> = shapes
            .into_iter()
            .map(cells)
            .map(Reverse)
            .zip(0..)
            .collect();
        deck.sort_unstable();
        let hand = deck
            .iter()
            .skip(self.index as usize - 1)
            .step_by(self.count as usize);
        let mut positions: Vec<_> = hand.map(|&(_, position)| position).collect();
        positions.sort_unstable();
        positions
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.split_once('/')
            .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()))
            .filter(|&(index, count)| (1..=count).contains(&index))
            .map(|(index, count)| Self { index, count })
            .ok_or_else(|| Error::new("a shard is I/N with I from 1 to N, such as 1/4"))
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::Shard;

    #[test]
    fn shards_partition_the_instances_and_share_the_large_ones() {
        let shapes = [[2, 2], [90, 90], [2, 2], [90, 90], [5, 5]];
        let select =
            |index, count| Shard { index, count }.select(shapes.iter().map(|shape| &shape[..]));
        assert_eq!([select(1, 2), select(2, 2)], [vec![1, 2, 4], vec![0, 3]]);
        for count in 1..8 {
            let mut all: Vec<_> = (1..=count).flat_map(|index| select(index, count)).collect();
            all.sort_unstable();
            assert_eq!(all, [0, 1, 2, 3, 4]);
        }
    }
}
