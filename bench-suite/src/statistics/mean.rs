//! Means, and percentile bootstrap intervals from a fixed seed, so that a report repeats exactly.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Keeps the sampling error of each end under a hundredth of the width of the interval.
const RESAMPLES: usize = 10_000;
/// The resamples in each tail of a 95% interval.
const TAIL: usize = RESAMPLES / 40;

/// The arithmetic mean, of at least one value.
pub(crate) fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

/// exp(mean(ln(value + shift))) − shift. The shift damps the ratios between small values.
pub(crate) fn shifted_geometric_mean(values: &[f64], shift: f64) -> Option<f64> {
    Some(mean(&logarithms(values, shift))?.exp() - shift)
}

fn logarithms(values: &[f64], shift: f64) -> Vec<f64> {
    values.iter().map(|value| (value + shift).ln()).collect()
}

/// A mean and how well its sample fixes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub(crate) value: f64,
    /// The 95% interval, which takes two values.
    pub(crate) interval: Option<(f64, f64)>,
}

impl Estimate {
    /// The shifted geometric mean, with its interval.
    pub(crate) fn geometric(values: &[f64], shift: f64) -> Option<Self> {
        let value = shifted_geometric_mean(values, shift)?;
        let interval = (values.len() > 1).then(|| {
            let (low, high) = bootstrap_mean(&logarithms(values, shift));
            (low.exp() - shift, high.exp() - shift)
        });
        Some(Self { value, interval })
    }
}

fn bootstrap_mean(values: &[f64]) -> (f64, f64) {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let count = values.len();
    // Raw words, since rand's range sampling may change between its releases.
    let mut draw = || values[(random.next_u64() % count as u64) as usize];
    let mut means: Vec<f64> = (0..RESAMPLES)
        .map(|_| (0..count).map(|_| draw()).sum::<f64>() / count as f64)
        .collect();
    means.sort_by(f64::total_cmp);
    (means[TAIL], means[RESAMPLES - 1 - TAIL])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::statistics::assert_close;

    fn squares() -> Vec<f64> {
        (1..=30).map(|k| f64::from(k * k)).collect()
    }

    #[test]
    fn agrees_with_scipy_gmean() {
        assert_close(
            shifted_geometric_mean(&squares(), 10.0).unwrap(),
            170.8777185980203,
        );
        assert_eq!(shifted_geometric_mean(&[], 10.0), None);
    }

    #[test]
    fn agrees_with_scipy_bootstrap_within_sampling_error() {
        // SciPy's percentile interval from 200,000 resamples.
        let (low, high) = Estimate::geometric(&squares(), 10.0)
            .unwrap()
            .interval
            .unwrap();
        assert!((low / 102.5 - 1.0).abs() < 0.03, "{low}");
        assert!((high / 272.1 - 1.0).abs() < 0.03, "{high}");
    }

    #[test]
    fn one_value_has_no_interval() {
        assert_eq!(Estimate::geometric(&[3.0], 0.0).unwrap().interval, None);
    }
}
