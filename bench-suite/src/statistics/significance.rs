//! Wilcoxon's signed-rank test of paired differences, and Holm's correction for making several tests.
//!
//! Zero differences are dropped. Small samples get the exact distribution given their ties, in O(n³);
//! larger ones get the normal approximation.

use std::f64::consts::SQRT_2;

use super::rank::ranks;

/// The most differences tested exactly. SciPy changes method at the same size.
const EXACT_LIMIT: usize = 50;

/// What a test looks for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Alternative {
    /// The differences lean either way.
    TwoSided,
    /// The differences lean above zero.
    Greater,
}

/// The p-value of the hypothesis that `differences` are symmetric about zero.
pub(crate) fn wilcoxon(differences: &[f64], alternative: Alternative) -> f64 {
    let signed: Vec<f64> = differences
        .iter()
        .copied()
        .filter(|d| d.abs() > 0.0)
        .collect();
    let ranks = ranks(&signed.iter().map(|d| d.abs()).collect::<Vec<_>>());
    let positive: f64 = (ranks.iter().zip(&signed))
        .filter_map(|(rank, &difference)| (difference > 0.0).then_some(rank))
        .sum();
    let negative = ranks.iter().sum::<f64>() - positive;
    let tail = if ranks.len() <= EXACT_LIMIT {
        exact_tail
    } else {
        normal_tail
    };
    match alternative {
        Alternative::Greater => tail(&ranks, positive),
        Alternative::TwoSided => (2.0 * tail(&ranks, positive.max(negative))).min(1.0),
    }
}

/// The chance that a random subset of `ranks` sums to `observed` or more.
fn exact_tail(ranks: &[f64], observed: f64) -> f64 {
    // Shared ranks end in a half, so twice a sum is whole.
    let doubled = |rank: f64| (2.0 * rank) as usize;
    let mut subsets = vec![0_u64; doubled(ranks.iter().sum()) + 1];
    subsets[0] = 1;
    for step in ranks.iter().copied().map(doubled) {
        for sum in (step..subsets.len()).rev() {
            subsets[sum] += subsets[sum - step];
        }
    }
    subsets[doubled(observed)..].iter().sum::<u64>() as f64 / (1_u64 << ranks.len()) as f64
}

fn normal_tail(ranks: &[f64], observed: f64) -> f64 {
    let mean = ranks.iter().sum::<f64>() / 2.0;
    let deviation = ranks.iter().map(|rank| rank * rank).sum::<f64>().sqrt() / 2.0;
    libm::erfc((observed - mean) / deviation / SQRT_2) / 2.0
}

/// Raises p-values so that the chance of any false finding among them is within the level used.
pub(crate) fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let mut adjusted = vec![0.0; p_values.len()];
    let mut floor = 0.0_f64;
    for (smaller, &test) in order.iter().enumerate() {
        floor = floor.max((p_values.len() - smaller) as f64 * p_values[test]);
        adjusted[test] = floor.min(1.0);
    }
    adjusted
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::statistics::assert_close;

    #[track_caller]
    fn assert_p_values(differences: &[f64], two_sided: f64, greater: f64) {
        assert_close(wilcoxon(differences, Alternative::TwoSided), two_sided);
        assert_close(wilcoxon(differences, Alternative::Greater), greater);
    }

    #[test]
    fn agrees_with_scipy_exact() {
        let differences: Vec<_> = (0..50).map(|k| f64::from(k) - 30.25).collect();
        assert_p_values(&differences, 0.012213348101271393, 0.9940663804538055);
    }

    #[test]
    fn agrees_with_scipy_permutations_on_ties_and_zeros() {
        let differences = [1.0, 1.0, -1.0, 0.0, 2.0, 3.0, 3.0, -4.0, 5.0, 6.0];
        assert_p_values(&differences, 0.11328125, 0.056640625);
    }

    #[test]
    fn agrees_with_scipy_asymptotic() {
        let differences: Vec<_> = (0..80).map(|k| f64::from(k % 11 - 4)).collect();
        assert_p_values(&differences, 0.02359710786020373, 0.011798553930101865);
    }

    #[test]
    fn no_difference_is_no_evidence() {
        assert_p_values(&[], 1.0, 1.0);
        assert_p_values(&[0.0; 60], 1.0, 1.0);
    }

    #[test]
    fn holm_keeps_the_order_and_stops_at_one() {
        assert_eq!(
            holm(&[0.75, 0.0625, 0.078125, 0.625]),
            [1.0, 0.25, 0.25, 1.0]
        );
    }
}
