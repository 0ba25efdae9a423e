//! One reading of the costs: their size, and whether they are whole, infinite or invalid.

use super::Kernels;
use crate::model::CostSummary;

impl Kernels {
    pub fn summarize(self, costs: &[f64]) -> CostSummary {
        // Integer reductions on the bits may be reordered, so the compiler vectorises them.
        self.run(
            #[inline(always)]
            || {
                const INFINITY: u64 = f64::INFINITY.to_bits();
                let (mut largest, mut fractions, mut infinite) = (0_u64, 0_u64, 0_u64);
                for &cost in costs {
                    let is_forbidden = cost.to_bits() == INFINITY;
                    let magnitude = if is_forbidden { 0.0 } else { cost.abs() };
                    largest = largest.max(magnitude.to_bits());
                    fractions |= magnitude.trunc().to_bits() ^ magnitude.to_bits();
                    infinite |= u64::from(is_forbidden);
                }
                CostSummary {
                    largest: f64::from_bits(largest.min(INFINITY)),
                    whole: fractions == 0,
                    has_infinite: infinite != 0,
                    has_invalid: largest >= INFINITY,
                }
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::seeded;

    fn cost() -> impl Strategy<Value = f64> {
        prop_oneof![
            200 => (-50..50).prop_map(f64::from),
            2 => -1e3..1e3,
            2 => Just(f64::INFINITY),
            1 => prop::sample::select(vec![f64::NAN, f64::NEG_INFINITY, -1e18]),
        ]
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn matches_a_naive_reading(costs in prop::collection::vec(cost(), 0..150)) {
            let finite = || costs.iter().filter(|cost| cost.is_finite());
            let invalid = costs.iter().any(|&cost| cost.is_nan() || cost == f64::NEG_INFINITY);
            for kernels in Kernels::available() {
                let summary = kernels.summarize(&costs);
                prop_assert_eq!(summary.has_invalid, invalid);
                prop_assert_eq!(summary.has_infinite, costs.contains(&f64::INFINITY));
                if !invalid {
                    prop_assert_eq!(summary.whole, finite().all(|cost| cost.fract() == 0.0));
                    prop_assert_eq!(summary.largest, finite().fold(0.0, |most, cost| cost.abs().max(most)));
                }
            }
        }
    }
}
