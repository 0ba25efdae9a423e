//! Multi-index transportation: the cheapest table that has given margins.
//!
//! Describe a [`Problem`], solve it with [`Settings`], and verify the [`Outcome`] with
//! [`check::multi`](crate::check::multi).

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
