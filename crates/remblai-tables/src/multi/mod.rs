//! Multi-index transportation: the cheapest table that has given margins.
//!
//! Describe a [`Problem`], solve it with [`Settings`], and verify the [`Outcome`] with
//! [`check::multi`](crate::check::multi).
//!
//! ```
//! use remblai::Control;
//! use remblai_tables::multi::{Outcome, Problem, Settings};
//! use remblai_tables::{Margin, Table, check};
//!
//! let costs = Table::from_shape(&[2, 2, 2], vec![1., 5., 5., 5., 5., 5., 5., 2.])?;
//! let margins = [0, 1, 2].map(|axis| Margin::new(vec![axis], vec![3., 4.]));
//! let problem = Problem::new(&costs, &margins)?;
//! let outcome = Settings::default().solve(&problem, &Control::new())?;
//! check::multi(&problem, &outcome)?;
//! assert!(matches!(outcome, Outcome::Optimal(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axial;
mod integer;
mod mps;
mod outcome;
mod problem;
mod reduction;
mod solve;
mod three_phase;

pub use outcome::{Outcome, Plan, Solution, Stopped};
pub use problem::Problem;
pub use solve::{Method, Settings};
