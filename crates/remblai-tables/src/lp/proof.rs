//! A method's own test of its answer, stricter than the checker's, so that it knows when to go on.

use super::Program;

/// The share of a target by which it may be missed.
const TOLERANCE: f64 = 1e-9;
/// The share of the largest terms that rounding may leave behind.
const ROUNDING: f64 = 2e-13;

impl Program {
    /// What each row lacks under these values.
    pub(super) fn residuals(&self, values: &[f64]) -> Vec<f64> {
        let mut residuals = self.targets.clone();
        for (variable, value) in values
            .iter()
            .enumerate()
            .filter(|&(_, &value)| value != 0.0)
        {
            self.rows_of(variable)
                .for_each(|row| residuals[row] -= value);
        }
        residuals
    }

    /// Whether values within their bounds meet the targets and reach the bound of the duals.
    pub(super) fn is_solved_by(&self, values: &[f64], duals: &[f64]) -> bool {
        let noise = ROUNDING * self.targets.iter().sum::<f64>() / self.families() as f64;
        let holds = |(residual, target): (&f64, &f64)| residual.abs() <= TOLERANCE * target + noise;
        let terms = || {
            self.costs
                .iter()
                .zip(values)
                .map(|(cost, value)| cost * value)
        };
        let (bound, size) = self.bound(duals, 1.0);
        self.residuals(values).iter().zip(&self.targets).all(holds)
            && terms().sum::<f64>() - bound
                <= TOLERANCE * terms().map(f64::abs).sum::<f64>() + ROUNDING * size
    }

    /// Whether the multipliers are a Farkas certificate, with room to spare.
    pub(super) fn is_refuted_by(&self, multipliers: &[f64]) -> bool {
        let (excess, size) = self.bound(multipliers, 0.0);
        excess > 10.0 * ROUNDING * size
    }

    /// No variable exceeds its bound, nor any target that it adds to.
    pub fn most(&self, variable: usize) -> f64 {
        self.rows_of(variable)
            .map(|row| self.targets[row])
            .fold(self.upper[variable], f64::min)
    }

    /// The least objective that the duals allow with the costs weighted, and the size of its terms.
    fn bound(&self, duals: &[f64], weight: f64) -> (f64, f64) {
        let terms = || {
            self.targets
                .iter()
                .zip(duals)
                .map(|(target, dual)| target * dual)
        };
        let mut bound: f64 = terms().sum();
        for variable in 0..self.costs.len() {
            let reduced_cost = weight * self.costs[variable] - self.price(variable, duals);
            if reduced_cost < 0.0 {
                bound += reduced_cost * self.most(variable);
            }
        }
        (bound, terms().map(f64::abs).sum())
    }
}
