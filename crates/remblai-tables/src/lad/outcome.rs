//! How an L1 fit ends. Some fit always exists, so it is optimal or stopped.

use remblai::StopReason;

/// The result of [`Problem::solve`](super::Problem::solve).
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// A best fit, with its proof.
    Optimal(Fit),
    /// A limit was reached first.
    Stopped(StopReason),
}

impl Outcome {
    /// The fit, if it is proven optimal.
    pub fn optimal(self) -> Option<Fit> {
        match self {
            Self::Optimal(fit) => Some(fit),
            Self::Stopped(_) => None,
        }
    }

    /// The word for this outcome in JSON: `optimal` or `limit`.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Optimal(_) => "optimal",
            Self::Stopped(_) => "limit",
        }
    }
}

/// An additive fit of least absolute deviations.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub(crate) objective: f64,
    pub(crate) intercept: f64,
    pub(crate) effects: Vec<Vec<f64>>,
    pub(crate) fitted: Vec<f64>,
    pub(crate) residuals: Vec<f64>,
    pub(crate) duals: Vec<f64>,
}

impl Fit {
    /// The sum of the absolute residuals.
    pub fn objective(&self) -> f64 {
        self.objective
    }

    /// The term that all observations share.
    pub fn intercept(&self) -> f64 {
        self.intercept
    }

    /// For each factor, the effect of each level. A factor's effects sum to zero.
    pub fn effects(&self) -> &[Vec<f64>] {
        &self.effects
    }

    /// For each observation, the intercept plus the effects of its levels.
    pub fn fitted(&self) -> &[f64] {
        &self.fitted
    }

    /// For each observation, the response less the fitted value.
    pub fn residuals(&self) -> &[f64] {
        &self.residuals
    }

    /// The proof: for each observation a number from −1 to 1, which is the sign of its residual
    /// unless that is zero. They sum to zero over each level.
    pub fn duals(&self) -> &[f64] {
        &self.duals
    }
}
