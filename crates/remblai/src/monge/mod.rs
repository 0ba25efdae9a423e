//! Monge matrices: tests, recognition, the decomposition, and bounds on the optimum.
//!
//! Costs are Monge when no square of two rows and two columns has a main diagonal dearer than its
//! other one. The north-west corner rule is then optimal for all margins, as the south-west rule
//! is for inverse Monge costs. Any matrix is a sum of one of each, which bounds its optimum.
//!
//! Everything here refuses forbidden routes, and more than 100 million cells.
//!
//! ```
//! use remblai::Problem;
//! use remblai::monge::{self, Decomposition, Method, Property};
//!
//! let costs = [4., 1., 3., 2., 5., 1., 3., 2., 6.];
//! let problem = Problem::new(&[3., 4., 5.], &[4., 4., 4.], &costs)?;
//! let square = monge::violation(&problem, Property::Monge)?.expect("4 + 5 > 1 + 2");
//! assert_eq!((square.row, square.column, square.excess), (0, 0, 6.));
//! assert_eq!(Decomposition::new(&problem, Method::ClosedForm)?.bound()?, 5.);
//! assert_eq!(monge::reduction_bound(&problem)?, 21.);
//! # Ok::<(), remblai::Error>(())
//! ```

mod bound;
mod decomposition;
mod lu;
mod order;
mod square;
#[cfg(test)]
mod tests;
mod wide;

pub use bound::reduction_bound;
pub use decomposition::{Decomposition, Method, Parts};
pub use order::{Order, order};
pub use square::{Property, Square, violation};

use crate::{Error, Problem};

/// A decomposition keeps 16 bytes a cell, and a small file of points can imply any number of cells.
const MOST_CELLS: usize = 100_000_000;

/// With an infinite cost, adjacent squares no longer decide, and no decomposition exists.
fn require_matrix(problem: &Problem<'_>, method: &'static str) -> Result<(), Error> {
    let cells = problem.rows() * problem.columns();
    if problem.summary().has_infinite || problem.positions() < cells {
        return Err(Error::Unsupported {
            method,
            feature: "forbidden routes",
        });
    }
    if cells > MOST_CELLS {
        return Err(Error::TooLarge {
            what: "the number of cells",
            limit: "100 million for Monge tests and bounds",
        });
    }
    Ok(())
}
