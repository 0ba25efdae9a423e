//! Ranks, and Spearman's correlation. Equal values share the mean of their ranks.

use super::fit::Moments;

/// The rank of each value, from 1.
pub(super) fn ranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let rank = |value: &f64| {
        let below = sorted.partition_point(|other| other < value);
        let through = sorted.partition_point(|other| other <= value);
        (below + 1 + through) as f64 / 2.0
    };
    values.iter().map(rank).collect()
}

/// Spearman's ρ. There is none when either coordinate is constant.
pub(crate) fn rank_correlation(points: &[(f64, f64)]) -> Option<f64> {
    let (x, y): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let ranked: Vec<_> = ranks(&x).into_iter().zip(ranks(&y)).collect();
    Moments::of(&ranked)?.correlation()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::statistics::assert_close;

    #[test]
    fn equal_values_share_a_rank() {
        assert_eq!(
            ranks(&[7.0, 0.0, 7.0, -0.0, 3.0]),
            [4.5, 1.5, 4.5, 1.5, 3.0]
        );
    }

    #[test]
    fn agrees_with_scipy_spearmanr() {
        let points = [
            (1.0, 5.0),
            (2.0, 6.0),
            (2.0, 7.0),
            (4.0, 8.0),
            (9.0, 7.0),
            (3.0, 1.0),
        ];
        assert_close(rank_correlation(&points).unwrap(), 0.4852941176470589);
    }

    #[test]
    fn a_constant_has_no_correlation() {
        assert_eq!(rank_correlation(&[(1.0, 2.0), (3.0, 2.0)]), None);
        assert_eq!(rank_correlation(&[]), None);
    }
}
