//! Controlled rounding: each cell and each total goes to a neighbouring multiple of a base, and the
//! table still adds up.
//!
//! ```
//! use remblai::Control;
//! use remblai_tables::{Table, check, round};
//!
//! let table = Table::from_shape(&[2, 2], vec![0.4, 0.6, 1.6, 0.4])?;
//! let (problem, settings) = (round::Problem::new(&table, 1.0)?, round::Settings::default());
//! let outcome = settings.solve(&problem, &Control::new())?;
//! check::round(&problem, &settings, &outcome)?;
//! assert_eq!(outcome.rounding().unwrap().table().values(), [0., 1., 2., 0.]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod border;
mod decimal;
mod engines;
mod model;
mod outcome;
mod problem;
mod random;
mod solve;
mod whole;

pub use decimal::Decimal;
pub(crate) use outcome::Proof;
pub use outcome::{NoRounding, Outcome, Rounding, Stopped};
pub use problem::Problem;
pub use solve::Settings;
pub use whole::to_margins;
