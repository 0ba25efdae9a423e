//! Tells a row or column of totals by its numbers, whatever its label.
//!
//! A test of one line is linear in the cells, and ends at the first number that is no sum.

use crate::number::same_total;
use crate::table::Row;

/// The numbers of some rows and columns of a text.
pub(crate) struct Block<'a> {
    pub(crate) rows: &'a [Row],
    /// The indices of its rows (side 0) and of its columns (side 1).
    pub(crate) lines: [Vec<usize>; 2],
}

impl Block<'_> {
    fn number(&self, side: usize, line: usize, across: usize) -> Option<f64> {
        let (row, column) = [(line, across), (across, line)][side];
        self.rows[row].number(column)
    }

    /// If the line is the sum of the others of its side, the most parts other than 0 in one total.
    pub(crate) fn parts_of(&self, side: usize, line: usize) -> Option<usize> {
        let (mut most, mut gaps) = (0, 0);
        for &across in &self.lines[1 - side] {
            let Some(total) = self.number(side, line, across) else {
                gaps += 1;
                continue;
            };
            let (mut sum, mut parts) = (0.0, 0);
            for &other in self.lines[side].iter().filter(|&&other| other != line) {
                let part = self.number(side, other, across)?;
                sum += part;
                parts += usize::from(part != 0.0);
            }
            most = same_total(sum, total).then_some(most.max(parts))?;
        }
        // The grand total may be left out.
        (gaps <= 1).then_some(most)
    }

    /// An outer row and an outer column that are both the sums of two or more others.
    ///
    /// One such line alone is too often chance, and so are lines that only repeat another.
    pub(crate) fn outer_totals(&self) -> Option<[usize; 2]> {
        let outer = |side: usize| match self.lines[side][..] {
            [first, _, .., last] => [last, first]
                .into_iter()
                .find_map(|line| Some((line, self.parts_of(side, line)?))),
            _ => None,
        };
        let ((row, down), (column, across)) = (outer(0)?, outer(1)?);
        (down.max(across) > 1).then_some([row, column])
    }

    /// What [`Block::outer_totals`] found, for a message.
    pub(crate) fn describe(&self, totals: [usize; 2]) -> String {
        let [row, column] = [0, 1].map(|side| match totals[side] == self.lines[side][0] {
            true => "first",
            false => "last",
        });
        format!("the {row} row and the {column} column are the sums of the others")
    }
}
