//! Gates for continuous integration.
//!
//! Answers and counts repeat exactly on any machine, so [`Comparison`] holds them to a stored
//! baseline. Times do not, so they are judged only when two programs take turns on one machine.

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

pub use compare::{CaseComparison, Comparison};
pub use rules::{Regression, RegressionKind};
pub use tolerance::Tolerance;
pub use trend::{Trend, TrendLine};
