//! Decides from paired times whether a program got slower.
//!
//! The two runs of a pair are neighbours in time and their order is drawn at random, so between equal
//! programs the logarithm of their ratio is symmetric about zero, whatever the machine is doing. That
//! is the hypothesis of Wilcoxon's signed-rank test. A slowdown must be significant, which rules out
//! noise, and large, which rules out the percent or two that code layout alone can move.

use serde::Serialize;

use crate::statistics::{Alternative, holm, median, wilcoxon};

/// The greatest chance that noise is called significant anywhere in one gate. At one in twenty, a
/// busy project would see a false alarm every week.
const SIGNIFICANCE: f64 = 0.001;

/// The times of two programs on one case, or on all cases together.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Timing {
    /// The base program's median time.
    pub base_seconds: f64,
    /// The new program's median time.
    pub new_seconds: f64,
    /// The median over the pairs of new time / base time.
    pub ratio: f64,
    /// The one-sided p-value, after Holm's correction for all the tests of the gate.
    pub p_value: f64,
    /// Whether the rise is both large and significant.
    pub slower: bool,
}

/// The base program's nanoseconds, then the new one's.
pub(super) type Pair = [u64; 2];

/// The timing of each case, and of all together, which finds a general slowdown from fewer rounds.
pub(super) fn judge(cases: &[Vec<Pair>], percent: f64) -> (Vec<Option<Timing>>, Option<Timing>) {
    let pooled = cases.concat();
    let samples = || cases.iter().chain([&pooled]);
    let p_values: Vec<f64> = samples()
        .map(|pairs| wilcoxon(&log_ratios(pairs), Alternative::Greater))
        .collect();
    let mut timings: Vec<_> = (samples().zip(holm(&p_values)))
        .map(|(pairs, p_value)| timing(pairs, p_value, percent))
        .collect();
    let overall = timings.pop().flatten();
    (timings, overall)
}

/// With fewer rounds than this, a case could lose every one and still not be significant.
pub(super) fn fewest_rounds(cases: usize) -> u32 {
    ((cases + 1) as f64 / SIGNIFICANCE).log2().ceil() as u32
}

fn timing(pairs: &[Pair], p_value: f64, percent: f64) -> Option<Timing> {
    let seconds = |side: usize| {
        median(&Vec::from_iter(
            pairs.iter().map(|pair| pair[side] as f64 / 1e9),
        ))
    };
    let ratio = median(&log_ratios(pairs))?.exp();
    Some(Timing {
        base_seconds: seconds(0)?,
        new_seconds: seconds(1)?,
        ratio,
        p_value,
        slower: ratio > 1.0 + percent / 100.0 && p_value <= SIGNIFICANCE,
    })
}

fn log_ratios(pairs: &[Pair]) -> Vec<f64> {
    // A coarse clock may read zero.
    let log = |nanoseconds: u64| (nanoseconds.max(1) as f64).ln();
    pairs
        .iter()
        .map(|&[base, new]| log(new) - log(base))
        .collect()
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    /// Thirty rounds on a machine whose speed drifts threefold from pair to pair, where each run
    /// jitters by up to `jitter` and one in twenty is held up for as long again.
    fn simulate(seed: u64, factors: &[f64], jitter: f64) -> Vec<Vec<Pair>> {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut pair = |factor: f64| {
            let usual = random.random_range(1e6..3e6);
            [1.0, factor].map(|factor| {
                let stall = if random.random_bool(0.05) { 2.0 } else { 1.0 };
                (usual * factor * stall * (1.0 + random.random_range(0.0..jitter))) as u64
            })
        };
        (factors
            .iter()
            .map(|&factor| (0..30).map(|_| pair(factor)).collect()))
        .collect()
    }

    /// Of 200 simulated gates, those that fail.
    fn alarms(factors: &[f64], jitter: f64) -> usize {
        let fails = |seed: &u64| {
            let (cases, overall) = judge(&simulate(*seed, factors, jitter), 5.0);
            cases
                .iter()
                .chain([&overall])
                .flatten()
                .any(|timing| timing.slower)
        };
        (0..200).filter(fails).count()
    }

    #[test]
    fn equal_or_faster_programs_pass_however_noisy_the_machine() {
        assert_eq!(alarms(&[1.0; 4], 0.1), 0);
        assert!(alarms(&[1.0; 4], 2.0) <= 1);
        assert_eq!(alarms(&[0.8; 4], 0.1), 0);
    }

    #[test]
    fn fifteen_percent_is_caught() {
        assert_eq!(alarms(&[1.15; 4], 0.1), 200);
    }

    #[test]
    fn significance_without_size_passes() {
        let overall = judge(&simulate(1, &[1.03; 8], 0.01), 5.0).1.unwrap();
        assert!(overall.p_value < 1e-9 && !overall.slower, "{overall:?}");
    }

    #[test]
    fn one_slow_case_is_not_lost_among_steady_ones() {
        let steady = |slope: u64| (0..30).map(|k| [1000 + k, 1000 + slope + k]).collect();
        let (cases, overall) = judge(&[steady(0), steady(150), steady(0)], 5.0);
        let slower = Vec::from_iter(cases.iter().flatten().map(|timing| timing.slower));
        assert_eq!(slower, [false, true, false]);
        assert!(!overall.unwrap().slower);
    }

    #[test]
    fn size_without_significance_passes_below_the_fewest_rounds() {
        for count in [1, 4, 100] {
            let is_caught = |rounds: u32| {
                let mut cases = vec![vec![[1, 1]; rounds as usize]; count];
                cases[0].fill([1, 2]);
                judge(&cases, 5.0).0[0].unwrap().slower
            };
            assert!(is_caught(fewest_rounds(count)));
            assert!(!is_caught(fewest_rounds(count) - 1));
        }
    }
}
