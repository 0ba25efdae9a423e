//! The least values of `cost + offset` among points of few dimensions, without reading them all.
//!
//! An [`Atlas`] nests the points of one side in boxes. A [`Search`] lays a plane under the offsets
//! of each box, which bounds all the values in it, and opens only the boxes that may hold a wanted one.

mod atlas;
mod bound;
mod search;
#[cfg(test)]
mod tests;

pub(crate) use atlas::Atlas;
pub(crate) use search::{Near, Search};

/// Boxes or points in a box: two of the widest vectors.
const FAN: usize = 16;
/// In more dimensions, nearly every box touches every other.
pub(crate) const MOST_DIMENSIONS: usize = 3;

/// A value for each box or point in a box.
type Lanes = [f64; FAN];
/// One such list for each axis. Axes past the points' dimension hold zeros.
type ByAxis = [Lanes; MOST_DIMENSIONS];
