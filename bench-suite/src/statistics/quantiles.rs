//! Quantiles: exact medians of a few repeats, and an HDR histogram for many timings.

use hdrhistogram::Histogram;

/// Keeps a quantile within 0.1% of the sample that it stands for.
const SIGNIFICANT_DIGITS: u8 = 3;

/// The middle value, or the mean of the two middle ones.
pub(crate) fn median(values: &[f64]) -> Option<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let upper = *sorted.get(sorted.len() / 2)?;
    Some(upper.midpoint(sorted[(sorted.len() - 1) / 2]))
}

/// The distribution of some timings.
pub(crate) struct Quantiles(Histogram<u64>);

impl Quantiles {
    pub(crate) fn of(nanoseconds: impl IntoIterator<Item = u64>) -> Option<Self> {
        let mut histogram = Histogram::new(SIGNIFICANT_DIGITS).ok()?;
        for sample in nanoseconds {
            // Only `record` grows the histogram; it fails on times of centuries.
            if histogram.record(sample).is_err() {
                histogram.saturating_record(sample);
            }
        }
        (!histogram.is_empty()).then_some(Self(histogram))
    }

    /// The least timing that `share` of the samples do not exceed.
    pub(crate) fn at(&self, share: f64) -> f64 {
        self.0.value_at_quantile(share) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn medians_of_odd_even_and_empty_samples() {
        assert_eq!(median(&[9.0, 1.0, 4.0]), Some(4.0));
        assert_eq!(median(&[9.0, 1.0, 4.0, 2.0]), Some(3.0));
        assert_eq!(median(&[]), None);
    }

    #[test]
    fn agrees_with_numpy_inverted_cdf_to_three_digits() {
        let quantiles = Quantiles::of((1..=1000_u64).map(|k| k.pow(3))).unwrap();
        for (share, expected) in [(0.5, 1.25e8), (0.9, 7.29e8), (1.0, 1e9)] {
            assert!((quantiles.at(share) / expected - 1.0).abs() < 1e-3);
        }
        assert!(Quantiles::of([]).is_none());
    }
}
