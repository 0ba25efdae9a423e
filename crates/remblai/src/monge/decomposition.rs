//! The costs in a basis of mn matrices of zeros and ones, and the two parts that this gives.
//!
//! There is a basis matrix for each row, for each column but the last, and for each south-west
//! block that leaves out the first row and the last column. A block is Monge, so the positive
//! coefficients add up to a Monge matrix and the negative ones to an inverse Monge one.

use serde::Serialize;

use super::square::{corners, excess};
use super::wide::Wide;
use super::{bound, lu, require_matrix};
use crate::model::LARGEST_WHOLE;
use crate::names::named_enum;
use crate::{Error, Problem};

named_enum! {
    /// A way to find the coefficients. Both give the same ones.
    #[derive(Default)]
    pub enum Method as "method" {
        /// Differences of adjacent costs, in O(mn).
        #[default]
        ClosedForm = "closed-form",
        /// LU factors of the mn × mn system, in O(m³n³), for up to 6,400 cells.
        Lu = "lu",
    }
}

/// A problem's costs as a Monge part and an inverse Monge remainder.
#[derive(Clone, Debug)]
pub struct Decomposition<'a> {
    problem: &'a Problem<'a>,
    /// One to a cell: the rows' in the last column, the columns' in the rest of the first row, and
    /// each block's at its north-east corner.
    coefficients: Vec<Wide>,
}

/// A decomposition written out. Matrices are listed row by row.
///
/// The cost of cell (k, l) is `row_coefficients[k] + column_coefficients[l]` plus the block
/// coefficients (i, j) with i < k and j ≥ l.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Parts {
    /// What the positive coefficients add up to: Monge, and nowhere negative.
    pub monge_part: Vec<f64>,
    /// What the negative ones add up to: inverse Monge.
    pub remainder: Vec<f64>,
    /// One for each row.
    pub row_coefficients: Vec<f64>,
    /// One for each column; the last is 0.
    pub column_coefficients: Vec<f64>,
    /// (m − 1) × (n − 1), one for each adjacent square.
    pub block_coefficients: Vec<f64>,
}

impl<'a> Decomposition<'a> {
    /// Finds the coefficients of the problem's costs.
    pub fn new(problem: &'a Problem<'a>, method: Method) -> Result<Self, Error> {
        require_matrix(problem, "the Monge decomposition")?;
        let coefficients = match method {
            Method::ClosedForm => closed_form(problem),
            Method::Lu => lu::coefficients(problem)?,
        };
        Ok(Self {
            problem,
            coefficients,
        })
    }

    /// The sum of the two parts' optima: a lower bound on the least total, or an upper bound when
    /// maximising. It is the optimum on balanced Monge or inverse Monge problems.
    ///
    /// Lower bounds and capacities on routes are refused.
    pub fn bound(&self) -> Result<f64, Error> {
        bound::monge_bound(self.problem, &self.coefficients)
    }

    /// The parts and the coefficients. Whole costs give exact ones, or an error.
    pub fn parts(&self) -> Result<Parts, Error> {
        let columns = self.problem.columns();
        let summary = self.problem.summary();
        let must_be_exact = summary.whole && summary.largest <= LARGEST_WHOLE;
        let float = |value: Wide| {
            let limit = if !value.nearest().is_finite() {
                "1e308"
            } else if must_be_exact && !value.is_float() {
                "2^53, up to which whole numbers are held exactly"
            } else {
                return Ok(value.nearest());
            };
            Err(Error::TooLarge {
                what: "a number in the Monge decomposition",
                limit,
            })
        };
        let floats = |values: &mut dyn Iterator<Item = Wide>| -> Result<Vec<f64>, Error> {
            values.map(float).collect()
        };
        let part = |keep: fn(Wide, Wide) -> Wide| {
            let kept = compose(&self.coefficients, columns, |value| keep(value, Wide::ZERO));
            floats(&mut kept.into_iter())
        };
        let lines = || self.coefficients.chunks(columns);
        let last = columns - 1;
        Ok(Parts {
            monge_part: part(Wide::max)?,
            remainder: part(Wide::min)?,
            row_coefficients: floats(&mut lines().map(|line| line[last]))?,
            column_coefficients: floats(
                &mut self.coefficients[..last]
                    .iter()
                    .copied()
                    .chain([Wide::ZERO]),
            )?,
            block_coefficients: floats(
                &mut lines().skip(1).flat_map(|line| &line[..last]).copied(),
            )?,
        })
    }
}

fn closed_form(problem: &Problem<'_>) -> Vec<Wide> {
    let last = problem.columns() - 1;
    let mut coefficients = Vec::with_capacity(problem.positions());
    for row in 0..problem.rows() {
        coefficients.extend((0..last).map(|column| match row {
            0 => Wide::difference(problem.cost(0, column), problem.cost(0, last)),
            _ => -excess(corners(problem, [row - 1, row], [column, column + 1])),
        }));
        coefficients.push(problem.cost(row, last).into());
    }
    coefficients
}

/// The matrix that has these coefficients, each passed through `keep`; O(mn).
pub(super) fn compose(
    coefficients: &[Wide],
    columns: usize,
    keep: impl Fn(Wide) -> Wide,
) -> Vec<Wide> {
    let last = columns - 1;
    // What each column has gathered from its own coefficient and the blocks begun so far.
    let mut gathered: Vec<Wide> = coefficients[..last].iter().copied().map(&keep).collect();
    gathered.push(Wide::ZERO);
    let mut matrix = Vec::with_capacity(coefficients.len());
    for (row, line) in coefficients.chunks(columns).enumerate() {
        if row > 0 {
            let mut blocks = Wide::ZERO;
            for column in (0..last).rev() {
                blocks = blocks + keep(line[column]);
                gathered[column] = gathered[column] + blocks;
            }
        }
        matrix.extend(gathered.iter().map(|&sum| sum + keep(line[last])));
    }
    matrix
}
