//! The convex part of the cells' costs: any function, or a multiple of the square.

use crate::{Error, Place, Problem};

/// The square root of the float's precision balances a difference's rounding against its bias.
const DIFFERENCE_STEP: f64 = 1.5e-8;

/// What each allowed cell costs on top of its linear cost. It must be convex in the amount, from
/// the cell's lower bound to its upper bound.
pub trait CellCost {
    /// The cost of shipping `amount`. It counts in unused cells too.
    fn value(&self, row: usize, column: usize, amount: f64) -> f64;

    /// The derivative of the value. It may be infinite at a bound, as that of `x ln x` is.
    fn slope(&self, row: usize, column: usize, amount: f64) -> f64;

    /// The second derivative; by default a difference of slopes. It steers the search alone.
    fn curvature(&self, row: usize, column: usize, amount: f64) -> f64 {
        let below = amount * (1.0 - DIFFERENCE_STEP);
        (self.slope(row, column, amount) - self.slope(row, column, below)) / (amount - below)
    }
}

/// The cost `q·x²`, with a coefficient `q ≥ 0` for each cell.
#[derive(Clone, Debug)]
pub struct Quadratic<'a> {
    problem: &'a Problem<'a>,
    coefficients: &'a [f64],
}

impl<'a> Quadratic<'a> {
    /// Checks coefficients that are laid out as in [`Problem::with_lower`]. Those of forbidden
    /// routes are ignored.
    pub fn new(problem: &'a Problem<'a>, coefficients: &'a [f64]) -> Result<Self, Error> {
        if coefficients.len() != problem.positions() {
            return Err(Error::Length {
                what: "list of quadratic coefficients",
                expected: problem.positions(),
                found: coefficients.len(),
            });
        }
        for (position, &value) in coefficients.iter().enumerate() {
            if (0.0..=1e300).contains(&value) {
                continue;
            }
            let (row, column) = problem.cell_at(position);
            if problem.cost(row, column).is_finite() {
                return Err(Error::Value {
                    what: "quadratic coefficient",
                    place: Place::Cell(row, column),
                    value,
                    rule: "a convex cost needs a number from 0 to 1e300",
                });
            }
        }
        Ok(Self {
            problem,
            coefficients,
        })
    }

    #[inline]
    fn coefficient(&self, row: usize, column: usize) -> f64 {
        (self.problem.position(row, column)).map_or(0.0, |position| self.coefficients[position])
    }
}

impl CellCost for Quadratic<'_> {
    #[inline]
    fn value(&self, row: usize, column: usize, amount: f64) -> f64 {
        self.coefficient(row, column) * amount * amount
    }

    #[inline]
    fn slope(&self, row: usize, column: usize, amount: f64) -> f64 {
        2.0 * self.coefficient(row, column) * amount
    }

    #[inline]
    fn curvature(&self, row: usize, column: usize, _: f64) -> f64 {
        2.0 * self.coefficient(row, column)
    }
}
