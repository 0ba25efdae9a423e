//! What to ask of a fit, and the choice of its method.

use remblai::Control;
use remblai::internal::named_enum;
use serde::{Deserialize, Serialize};

use super::task::{Halt, Task};
use super::{Outcome, Stopped, chi_square, ipf, least_change};
use crate::consistency::first_disagreement;
use crate::margin::check_margins;
use crate::{Error, Margin, Table};

/// Margins that differ by less than this share are equal but for rounding, whatever the tolerance.
const AGREEMENT: f64 = 4e-12;

named_enum! {
    /// What "nearest to the seed X" means, and how that table is found.
    #[derive(Default)]
    pub enum Method as "fitting method" {
        /// Iterative proportional fitting (Deming–Stephan): least Σ x ln(x/X).
        #[default]
        Ipf = "ipf",
        /// The limit of Friedlander's additive method: least Σ (x−X)²/X.
        Friedlander = "friedlander",
        /// The same table by solving Lagrange's equations directly, for small margins.
        Lagrange = "lagrange",
        /// Least Σ |x−X|.
        L1 = "l1",
        /// Least Σ |x−X|/X.
        WeightedL1 = "weighted-l1",
    }
}

/// What to ask of a fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The method.
    pub method: Method,
    /// Whether negative cells are forbidden. IPF never has any; Friedlander and Lagrange refuse it.
    pub non_negative: bool,
    /// The greatest [residual](super::Fit::residual) at which the margins count as met.
    pub tolerance: f64,
    /// The most sweeps to make; ten million if not given.
    pub max_sweeps: Option<u64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            non_negative: false,
            tolerance: 1e-9,
            max_sweeps: None,
        }
    }
}

impl Settings {
    /// Fits a seed to margins. Cells that are zero in the seed stay zero.
    pub fn solve(
        &self,
        seed: &Table<'_>,
        margins: &[Margin],
        control: &Control,
    ) -> Result<Outcome, Error> {
        check_margins(seed, margins)?;
        self.check(margins)?;
        let mut task = Task::new(seed, margins, self, control.watch())?;
        let agreement = self.tolerance.max(AGREEMENT);
        if let Some(reason) = first_disagreement(seed.shape(), margins, agreement) {
            return Ok(Outcome::Infeasible(reason));
        }
        let ending = match self.method {
            Method::Ipf => ipf::solve(&mut task).map(Outcome::Converged),
            Method::Friedlander => chi_square::by_sweeps(&mut task).map(Outcome::Converged),
            Method::Lagrange => chi_square::directly(&mut task).map(Outcome::Optimal),
            Method::L1 | Method::WeightedL1 => least_change::solve(&mut task).map(Outcome::Optimal),
        };
        ending.or_else(|halt| match halt {
            Halt::Infeasible(reason) => Ok(Outcome::Infeasible(reason)),
            Halt::Stopped(reason) => Ok(Outcome::Stopped(Stopped {
                reason,
                sweeps: task.sweeps,
                residual: task.last_residual(),
            })),
            Halt::Failed(error) => Err(error),
        })
    }

    fn check(&self, margins: &[Margin]) -> Result<(), Error> {
        if !(self.tolerance > 0.0 && self.tolerance < 1.0) {
            return Err(Error::Value {
                what: "value",
                place: "the tolerance".to_owned(),
                value: self.tolerance,
                rule: "it must lie between 0 and 1",
            });
        }
        let feature = if margins.iter().any(Margin::is_at_most) {
            "\"at most\" margins"
        } else if self.non_negative && matches!(self.method, Method::Friedlander | Method::Lagrange)
        {
            "a ban on negative cells"
        } else {
            return Ok(());
        };
        let method = self.method.name();
        Err(remblai::Error::Unsupported { method, feature }.into())
    }
}
