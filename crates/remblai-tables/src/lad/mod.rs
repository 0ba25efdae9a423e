//! L1 classification without interactions: a response as an intercept plus one effect for each
//! factor, with the least sum of absolute residuals.
//!
//! ```
//! use remblai::Control;
//! use remblai_tables::lad::{Factor, Problem};
//! use remblai_tables::{Axis, check};
//!
//! let rows = Factor::new(Axis::numbered("row", 3), vec![0, 0, 0, 1, 1, 1, 2, 2, 2]);
//! let columns = Factor::new(Axis::numbered("column", 3), vec![0, 1, 2, 0, 1, 2, 0, 1, 2]);
//! let problem = Problem::new(vec![0., 4., 3., 3., 0., 2., 5., 5., 1.], vec![rows, columns])?;
//! let fit = problem.solve(&Control::new())?.optimal().expect("there is no limit");
//! assert_eq!(fit.objective(), 10.);
//! assert_eq!(check::lad(&problem, &fit), Ok(()));
//! # Ok::<(), remblai_tables::Error>(())
//! ```

mod additive;
mod arcs;
mod centre;
mod connection;
mod medians;
mod network;
mod outcome;
mod problem;
mod runs;
mod solve;
mod unit;

pub use connection::Disconnection;
pub use outcome::{Fit, Outcome};
pub use problem::{Factor, Problem};
