//! Reconstruction: the table nearest to a seed that has the wanted margins.
//!
//! ```
//! use remblai::Control;
//! use remblai_tables::{Margin, Table, check, fit};
//!
//! let seed = Table::from_shape(&[2, 2], vec![1., 2., 3., 4.])?;
//! let margins = [Margin::new(vec![0], vec![7., 3.]), Margin::new(vec![1], vec![6., 4.])];
//! let settings = fit::Settings::default();
//! let outcome = settings.solve(&seed, &margins, &Control::new())?;
//! check::fit(&seed, &margins, &settings, &outcome)?;
//! let fitted = outcome.fit().expect("the margins can be met").table();
//! assert!((fitted.values()[0] - 4.).abs() < 1e-8);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boundary;
mod chi_square;
mod components;
mod friedlander;
mod fused;
mod ipf;
mod lagrange;
mod layout;
mod least_change;
mod network;
mod outcome;
mod rows;
mod settings;
mod statistics;
mod task;

pub(crate) use network::routes;
pub use outcome::{Fit, Outcome, Stopped};
pub use settings::{Method, Settings};
pub use statistics::Statistics;
