//! Gates for continuous integration.
//!
//! Answers and counts repeat exactly on any machine, so [`Comparison`] holds them to a stored
//! baseline. Times do not, so [`AbTest`] judges them while two programs take turns on one machine.

mod ab;
pub(crate) mod case;
mod compare;
#[cfg(test)]
pub(crate) mod fixture;
mod rules;
mod slowdown;
#[cfg(test)]
mod tests;
mod tolerance;
mod trend;

pub use ab::{AbCase, AbTest, AbVerdict};
pub use compare::{CaseComparison, Comparison};
pub use rules::{Regression, RegressionKind};
pub use slowdown::Timing;
pub use tolerance::Tolerance;
pub use trend::{Trend, TrendLine};
