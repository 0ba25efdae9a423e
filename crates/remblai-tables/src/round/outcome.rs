//! The ways in which a rounding ends, and the evidence that each carries.

use std::fmt;

use remblai::StopReason;

use super::{Decimal, Problem, border};
use crate::{Axis, Error, Table};

/// How a rounding ended.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The rounding that changes the table least.
    Optimal(Rounding),
    /// A rounding that does not claim to change it least, such as a random one.
    Feasible(Rounding),
    /// No rounding exists, which takes three axes or more.
    Infeasible(NoRounding),
    /// A limit came first.
    Stopped(Stopped),
}

impl Outcome {
    /// `optimal`, `feasible`, `infeasible` or `limit`.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Optimal(_) => "optimal",
            Self::Feasible(_) => "feasible",
            Self::Infeasible(_) => "infeasible",
            Self::Stopped(_) => "limit",
        }
    }

    /// The rounding, if one was found. That of a stopped search is the best so far.
    pub fn rounding(&self) -> Option<&Rounding> {
        match self {
            Self::Optimal(rounding) | Self::Feasible(rounding) => Some(rounding),
            Self::Infeasible(_) => None,
            Self::Stopped(stopped) => stopped.best.as_ref(),
        }
    }
}

/// A search that a limit cut short. It displays as the limit.
#[derive(Clone, Debug, PartialEq)]
pub struct Stopped {
    pub(super) reason: StopReason,
    pub(super) best: Option<Rounding>,
}

impl Stopped {
    /// The limit.
    pub fn reason(&self) -> StopReason {
        self.reason
    }
}

impl fmt::Display for Stopped {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.reason.fmt(formatter)
    }
}

/// Multipliers are laid out as the table with its totals; those of the cells are not used.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Proof {
    /// Branch and bound leaves none, and a random rounding needs none.
    Absent,
    /// No cell gains by going the other way at these prices, if a change of `yardstick` units costs 1.
    Prices {
        multipliers: Vec<f64>,
        yardstick: i128,
    },
    /// These totals cannot be met with smaller changes or, if there is no rounding, at all.
    Barrier { multipliers: Vec<f64> },
}

/// A rounded table.
#[derive(Clone, Debug, PartialEq)]
pub struct Rounding {
    pub(crate) table: Table<'static>,
    pub(crate) multiples: Vec<i64>,
    pub(crate) objective: f64,
    pub(crate) largest_change: f64,
    pub(crate) proof: Proof,
    base: Decimal,
}

impl Rounding {
    pub(super) fn new(problem: &Problem<'_>, multiples: Vec<i64>, norm: f64, proof: Proof) -> Self {
        let changes: Vec<f64> = (multiples.iter().zip(&problem.amounts))
            .map(|(&count, amount)| (i128::from(count) * problem.step - amount).abs() as f64)
            .collect();
        let largest = changes.iter().copied().fold(0.0, f64::max);
        let size = match norm {
            1.0 => changes.iter().sum(),
            _ if norm.is_infinite() || largest == 0.0 => largest,
            _ => {
                let powers = changes.iter().map(|change| power(change / largest, norm));
                largest * libm::pow(powers.sum(), norm.recip())
            }
        };
        let base = problem.base;
        let units_in_one = problem.step as f64 / base.to_f64();
        let values = multiples.iter().map(|&count| base.times(count));
        Self {
            table: problem.table.with_values(values.collect()),
            multiples,
            objective: size / units_in_one,
            largest_change: largest / units_in_one,
            proof,
            base,
        }
    }

    /// The table. Each value is the float nearest to its multiple of the base.
    pub fn table(&self) -> &Table<'static> {
        &self.table
    }

    /// The table with exact totals: an axis that `labels` gives a label gains a last position of that name.
    pub fn with_totals(&self, labels: &[Option<&str>]) -> Result<Table<'static>, Error> {
        let shape = self.table.shape();
        let (mut axes, mut places) = (Vec::new(), vec![0]);
        for (index, axis) in self.table.axes().iter().enumerate() {
            let own = (0..axis.length()).map(|position| axis.label(position).into_owned());
            let total = labels.get(index).copied().flatten().map(str::to_owned);
            axes.push(Axis::new(axis.name(), own.chain(total).collect()));
            let (stride, length) = (axis.length() + 1, axes[index].length());
            places = (places.into_iter())
                .flat_map(|place| place * stride..place * stride + length)
                .collect();
        }
        let counts = border::with_totals(shape, &self.multiples);
        let values = places
            .into_iter()
            .map(|place| self.base.times(counts[place]));
        Table::new(axes, values.collect::<Vec<_>>())
    }

    /// The norm of the change of the cells.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// The greatest change of one cell.
    pub fn largest_change(&self) -> f64 {
        self.largest_change
    }
}

/// The usual norms take no library call.
pub(super) fn power(change: f64, norm: f64) -> f64 {
    match norm {
        1.0 => change,
        2.0 => change * change,
        _ => libm::pow(change, norm),
    }
}

/// The verdict that no rounding exists. It displays as a sentence.
#[derive(Clone, Debug, PartialEq)]
pub struct NoRounding {
    pub(super) cause: &'static str,
    pub(crate) proof: Proof,
}

impl fmt::Display for NoRounding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.cause)
    }
}
