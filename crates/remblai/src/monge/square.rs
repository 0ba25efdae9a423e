//! The test. Any square's excess is the sum of those of the adjacent squares inside it, so these
//! decide. It takes O(mn) time and stops at the first violation.

use serde::Serialize;

use super::require_matrix;
use super::wide::Wide;
use crate::model::LARGEST_WHOLE;
use crate::{Error, Problem};

/// The excess forgiven on real costs, as a share of the square's four magnitudes: the rounding of
/// a few hundred operations. It is local, so that one huge cost hides nothing elsewhere.
const TOLERANCE: f64 = 1e-13;

/// Which diagonal of every square must be no dearer than the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// The one from north-west to south-east.
    Monge,
    /// The one from south-west to north-east.
    InverseMonge,
}

/// Two adjacent rows and two adjacent columns that break a [`Property`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Square {
    /// The first of the rows.
    pub row: usize,
    /// The first of the columns.
    pub column: usize,
    /// By how much the diagonal that should be cheaper is dearer.
    pub excess: f64,
}

/// The first square, row by row, that breaks the property; `None` if the costs have it.
///
/// Whole costs are compared exactly. Only the costs are read: masses and sense play no part.
pub fn violation(problem: &Problem<'_>, property: Property) -> Result<Option<Square>, Error> {
    require_matrix(problem, "the Monge test")?;
    let rows: Vec<usize> = (0..problem.rows()).collect();
    let columns: Vec<usize> = (0..problem.columns()).collect();
    Ok(violation_in_order(problem, property, &rows, &columns))
}

pub(super) fn violation_in_order(
    problem: &Problem<'_>,
    property: Property,
    rows: &[usize],
    columns: &[usize],
) -> Option<Square> {
    let whole = problem.summary().whole;
    rows.windows(2).find_map(|rows| {
        columns.windows(2).find_map(|columns| {
            let corners = corners(problem, [rows[0], rows[1]], [columns[0], columns[1]]);
            let excess = match property {
                Property::Monge => excess(corners),
                Property::InverseMonge => -excess(corners),
            };
            let excess = excess.nearest();
            (excess > 0.0 && excess > allowance(corners, whole)).then_some(Square {
                row: rows[0],
                column: columns[0],
                excess,
            })
        })
    })
}

/// The four costs of a square, row by row.
pub(super) fn corners(problem: &Problem<'_>, rows: [usize; 2], columns: [usize; 2]) -> [f64; 4] {
    [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(down, right)| problem.cost(rows[down], columns[right]))
}

/// The main diagonal less the other.
pub(super) fn excess([northwest, northeast, southwest, southeast]: [f64; 4]) -> Wide {
    Wide::difference(northwest, northeast) + Wide::difference(southeast, southwest)
}

fn allowance(corners: [f64; 4], whole: bool) -> f64 {
    let magnitudes = corners.map(f64::abs);
    if whole && magnitudes.iter().all(|&size| size <= LARGEST_WHOLE) {
        0.0
    } else {
        TOLERANCE * magnitudes.iter().sum::<f64>()
    }
}
