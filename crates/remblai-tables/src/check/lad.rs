//! L1 fits. Weights from −1 to 1 that sum to zero over each level give every additive fit the same
//! weighted sum of residuals, and no fit's absolute residuals sum to less. An optimum reaches it.

use super::{ROUNDING, TOLERANCE, Violation};
use crate::lad::{Fit, Problem};

/// Verifies that the parts of a fit agree with each other, and that its duals prove it optimal.
pub fn lad(problem: &Problem, fit: &Fit) -> Result<(), Violation> {
    let (responses, factors) = (problem.responses(), problem.factors());
    let lengths = factors.iter().map(|factor| factor.axis().length());
    require!(
        lengths.eq(fit.effects().iter().map(Vec::len))
            && [fit.fitted(), fit.residuals(), fit.duals()].map(<[f64]>::len)
                == [responses.len(); 3],
        "the fit has another shape than the problem"
    );
    let mut size = typical(responses) + fit.intercept().abs();
    for effects in fit.effects() {
        size += (effects.iter()).fold(0.0, |largest, effect| effect.abs().max(largest));
    }
    require!(size.is_finite(), "the effects are not finite");
    for (factor, effects) in factors.iter().zip(fit.effects()) {
        let (axis, total) = (factor.axis(), effects.iter().sum::<f64>());
        require!(
            total.abs() <= ROUNDING * size * effects.len() as f64,
            "the effects of {:?} sum to {total}, not 0",
            axis.name()
        );
        let mut sums = vec![(0.0, 0.0); effects.len()];
        for (&level, dual) in factor.levels().iter().zip(fit.duals()) {
            sums[level] = (sums[level].0 + dual, sums[level].1 + 1.0);
        }
        for (level, (sum, count)) in sums.into_iter().enumerate() {
            require!(
                sum.abs() <= TOLERANCE * count,
                "the duals of {:?} at level {:?} sum to {sum}, not 0",
                axis.name(),
                axis.label(level)
            );
        }
    }

    let (mut total, mut gap, mut noise) = (0.0, 0.0, 0.0);
    for (at, &response) in responses.iter().enumerate() {
        let effects = factors.iter().zip(fit.effects());
        let sum: f64 = (effects.map(|(factor, effects)| effects[factor.levels()[at]])).sum();
        let (fitted, dual) = (fit.intercept() + sum, fit.duals()[at]);
        let (residual, rounding) = (response - fitted, ROUNDING * (size + response.abs()));
        require!(
            (fit.fitted()[at] - fitted).abs() <= rounding
                && (fit.residuals()[at] - residual).abs() <= rounding,
            "the effects fit observation {at} by {fitted} and leave {residual}, not {} and {}",
            fit.fitted()[at],
            fit.residuals()[at]
        );
        require!(
            dual.abs() <= 1.0,
            "the dual of observation {at} is {dual}, outside −1 to 1"
        );
        total += residual.abs();
        gap += residual.abs() - dual * residual;
        noise += rounding;
    }
    require!(
        (total - fit.objective()).abs() <= TOLERANCE * total + noise,
        "the absolute residuals sum to {total}, not {}",
        fit.objective()
    );
    require!(
        gap <= TOLERANCE * total + noise,
        "the objective is {total}, but the duals prove only {}",
        total - gap
    );
    Ok(())
}

/// The median magnitude of the responses other than zero, which no outlier inflates.
fn typical(responses: &[f64]) -> f64 {
    let mut sizes: Vec<f64> = responses.iter().map(|response| response.abs()).collect();
    sizes.retain(|&size| size > 0.0);
    sizes.sort_unstable_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied().unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use crate::Axis;
    use crate::lad::{Factor, Fit, Problem};

    #[test]
    fn each_kind_of_wrong_fit_is_refused() {
        let factor = Factor::new(Axis::numbered("f", 2), vec![0, 0, 0, 1]);
        let problem = Problem::new(vec![1., 2., 6., 4.], vec![factor]).unwrap();
        let right = Fit {
            objective: 5.,
            intercept: 3.,
            effects: vec![vec![-1., 1.]],
            fitted: vec![2., 2., 2., 4.],
            residuals: vec![-1., 0., 4., 0.],
            duals: vec![-1., 0., 1., 0.],
        };
        assert_eq!(super::lad(&problem, &right), Ok(()));
        let refuses = |cause: &str, spoil: fn(&mut Fit)| {
            let mut fit = right.clone();
            spoil(&mut fit);
            let message = super::lad(&problem, &fit).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        };
        refuses("another shape", |fit| fit.duals.clear());
        refuses("not finite", |fit| fit.intercept = f64::INFINITY);
        refuses("effects of", |fit| fit.effects[0][0] = f64::NAN);
        refuses("duals of", |fit| fit.duals[1] = 0.5);
        refuses("observation 2", |fit| fit.fitted[2] = 3.);
        refuses("observation 1", |fit| fit.residuals[1] = 1.);
        refuses("outside", |fit| fit.duals = vec![-2., 0., 2., 0.]);
        refuses("sum to 5, not 4", |fit| fit.objective = 4.);
        refuses("prove only 5", |means| {
            (means.objective, means.intercept) = (6., 3.5);
            means.effects = vec![vec![-0.5, 0.5]];
            means.fitted = vec![3., 3., 3., 4.];
            means.residuals = vec![-2., -1., 3., 0.];
        });
    }
}
