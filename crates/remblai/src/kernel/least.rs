//! The few least values of a line, in two vector sweeps whatever their order.
//!
//! The first sweep takes the minima of interleaved groups. The k-th least of those is no less than
//! the k-th least value, so the second sweep need only stop at values up to it.

use super::Kernels;

/// Values tested together: two of the widest vectors.
const CHUNK: usize = 16;

/// A value and where it stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entry {
    pub value: f64,
    pub index: usize,
}

/// A whole number that sorts as `value` does, with both zeros equal.
#[inline]
pub(crate) fn rank(value: f64) -> i64 {
    let bits = (value + 0.0).to_bits() as i64;
    bits ^ ((bits >> 63) & i64::MAX)
}

impl Kernels {
    /// Fills `values` with `sign * cost - offset`, or infinity where the cost is infinite.
    pub fn offset_costs(self, sign: f64, costs: &[f64], offsets: &[f64], values: &mut [f64]) {
        self.run(
            #[inline(always)]
            || {
                for ((value, &cost), offset) in values.iter_mut().zip(costs).zip(offsets) {
                    let signed = if cost < f64::INFINITY {
                        sign * cost
                    } else {
                        cost
                    };
                    *value = signed - offset;
                }
            },
        );
    }

    /// Fills `found` with the `count` least values below infinity, rising, the first of equals first.
    pub fn least(
        self,
        values: &[f64],
        count: usize,
        minima: &mut Vec<f64>,
        found: &mut Vec<Entry>,
    ) {
        found.clear();
        self.run(
            #[inline(always)]
            || collect(values, ceiling(values, count, minima), count, found),
        );
        found.sort_unstable_by_key(|entry| (rank(entry.value), entry.index));
        found.truncate(count);
    }
}

/// A finite bound that the `count` least finite values do not pass.
#[inline(always)]
fn ceiling(values: &[f64], count: usize, minima: &mut Vec<f64>) -> f64 {
    if values.len() < count.max(CHUNK) * 2 {
        return f64::MAX;
    }
    let (chunks, _) = values.as_chunks::<CHUNK>();
    let stride = (2 * count).div_ceil(CHUNK);
    minima.clear();
    for first in 0..stride {
        // An array of fixed length stays in registers.
        let mut lanes = [f64::MAX; CHUNK];
        for chunk in chunks.iter().skip(first).step_by(stride) {
            for (least, &value) in lanes.iter_mut().zip(chunk) {
                *least = if value < *least { value } else { *least };
            }
        }
        minima.extend(lanes);
    }
    *minima.select_nth_unstable_by(count - 1, f64::total_cmp).1
}

/// Gathers the values under `ceiling`, and the first `ties` that equal it.
#[inline(always)]
fn collect(values: &[f64], ceiling: f64, mut ties: usize, found: &mut Vec<Entry>) {
    let mut limit = ceiling;
    let mut visit = |first: usize, chunk: &[f64], limit: &mut f64| {
        for (index, &value) in (first..).zip(chunk) {
            if value <= *limit {
                found.push(Entry { value, index });
                ties -= usize::from(value == ceiling);
                if ties == 0 {
                    *limit = ceiling.next_down();
                }
            }
        }
    };
    let (chunks, rest) = values.as_chunks::<CHUNK>();
    for (number, chunk) in chunks.iter().enumerate() {
        if chunk
            .iter()
            .fold(false, |any, &value| any | (value <= limit))
        {
            visit(number * CHUNK, chunk, &mut limit);
        }
    }
    visit(chunks.len() * CHUNK, rest, &mut limit);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::seeded;

    fn cost() -> impl Strategy<Value = f64> {
        prop_oneof![
            (-3..3).prop_map(f64::from),
            -1.0..1e3,
            Just(-0.0),
            Just(f64::INFINITY)
        ]
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn least_matches_a_stable_sort(values in prop::collection::vec(cost(), 0..200), count in 1_usize..70) {
            let entries = values.iter().enumerate().map(|(index, &value)| Entry { value, index });
            let mut expected: Vec<_> = entries.filter(|entry| entry.value.is_finite()).collect();
            expected.sort_by(|left, right| left.value.partial_cmp(&right.value).unwrap());
            expected.truncate(count);
            for kernels in Kernels::available() {
                let mut found = Vec::new();
                kernels.least(&values, count, &mut Vec::new(), &mut found);
                prop_assert_eq!(&found, &expected);
            }
        }

        #[test]
        fn offsets_keep_forbidden_cells_infinite(cells in prop::collection::vec((cost(), -9.0..9.0), 0..70)) {
            let (costs, offsets): (Vec<f64>, Vec<f64>) = cells.iter().copied().unzip();
            let naive = |&(cost, offset): &(f64, f64)| if cost.is_finite() { -cost - offset } else { cost };
            for kernels in Kernels::available() {
                let mut values = vec![0.0; costs.len()];
                kernels.offset_costs(-1.0, &costs, &offsets, &mut values);
                prop_assert_eq!(values, cells.iter().map(naive).collect::<Vec<_>>());
            }
        }
    }
}
