//! Multi-index transportation problems and the statistics of n-way tables.
//!
//! Everything here works on one flat [`Table`] with named axes, and on any family of [`Margin`]s.
//! Each job is a module that opens with an example:
//!
//! - [`multi`] finds the cheapest table with given margins;
//! - [`fit`] adjusts a seed to margins;
//! - [`round`] rounds a table so that it still adds up;
//! - [`lad`] fits additive effects by least absolute deviations.
//!
//! [`check`] verifies their answers.

pub mod check;
mod consistency;
mod error;
pub mod fit;
mod infeasibility;
pub mod lad;
mod lp;
mod margin;
pub mod multi;
mod projection;
pub mod round;
mod table;

pub use error::Error;
pub use infeasibility::Infeasibility;
pub use margin::Margin;
pub use table::{Axis, Table};
