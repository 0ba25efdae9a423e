//! Rows and columns treated alike. A line's *partners* are the lines that cross it.

use std::ops::{Index, IndexMut};

use crate::Side;

/// A row and a column.
pub(super) type Cell = (usize, usize);

pub(super) const SIDES: [Side; 2] = [Side::Rows, Side::Columns];

/// The side of a line's partners.
#[inline]
pub(super) fn across(side: Side) -> Side {
    match side {
        Side::Rows => Side::Columns,
        Side::Columns => Side::Rows,
    }
}

/// Turns a line of `side` and its partner into a row and a column, and back.
#[inline]
pub(super) fn oriented(side: Side, (line, partner): (usize, usize)) -> (usize, usize) {
    match side {
        Side::Rows => (line, partner),
        Side::Columns => (partner, line),
    }
}

/// One value for the rows and one for the columns.
pub(super) struct BySide<T>([T; 2]);

impl<T> BySide<T> {
    pub fn new(value: impl FnMut(Side) -> T) -> Self {
        Self(SIDES.map(value))
    }
}

impl<T> Index<Side> for BySide<T> {
    type Output = T;

    #[inline]
    fn index(&self, side: Side) -> &T {
        &self.0[usize::from(side == Side::Columns)]
    }
}

impl<T> IndexMut<Side> for BySide<T> {
    #[inline]
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self.0[usize::from(side == Side::Columns)]
    }
}
