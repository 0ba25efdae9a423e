//! Scans of one row of `cost + offset`, where the offsets are the columns' potentials.
//!
//! Cells are dealt into [`CLASSES`] classes by position. The minima of the classes come with the
//! row's minimum for free, and the k-th least of them is a threshold that at least k cells meet.

use super::{Kernels, lesser};

/// Four 512-bit vectors: enough independent minima to keep up with the loads.
const CLASSES: usize = 32;
/// Past this many, the k-th least of the classes' minima lets twice as many cells through as are wanted.
const MOST_PER_STRETCH: usize = 24;

/// A cell of a row and its value of `cost + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Priced {
    pub value: f64,
    pub position: u32,
}

impl Kernels {
    /// The least value of a row; infinity if it is empty.
    pub fn minimum(self, costs: &[f64], offsets: &[f64]) -> f64 {
        self.run(
            #[inline(always)]
            || least(&class_minima(costs, offsets)),
        )
    }

    /// Replaces `found` by the `count` least cells below `limit`, in no set order. Among equal
    /// cells it favours those from `first` on, so that rows can be kept from picking the same columns.
    pub fn least_cells(
        self,
        costs: &[f64],
        offsets: &[f64],
        limit: f64,
        count: usize,
        first: usize,
        found: &mut Vec<Priced>,
    ) {
        found.clear();
        self.run(
            #[inline(always)]
            || {
                let minima = class_minima(costs, offsets);
                if least(&minima) < limit {
                    let ceiling = if count <= MOST_PER_STRETCH {
                        kth_least(&minima, count)
                    } else {
                        ceiling_of_many(costs, offsets, count)
                    };
                    let threshold = lesser(ceiling, limit.next_down());
                    collect(costs, offsets, threshold, count, first, found);
                }
            },
        );
        if found.len() > count {
            let turn = |cell: &Priced| cell.position.wrapping_sub(first as u32);
            found.select_nth_unstable_by(count - 1, |left, right| {
                left.value
                    .total_cmp(&right.value)
                    .then(turn(left).cmp(&turn(right)))
            });
            found.truncate(count);
        }
    }

    /// Lowers each column's minimum to `cost + offset` where that is less, and notes `row` there.
    pub fn lower_minima(
        self,
        costs: &[f64],
        offset: f64,
        row: u32,
        minima: &mut [f64],
        rows: &mut [u32],
    ) {
        self.run(
            #[inline(always)]
            || {
                for ((cost, minimum), winner) in costs.iter().zip(minima).zip(rows) {
                    let value = cost + offset;
                    let wins = u32::from(value < *minimum).wrapping_neg();
                    *winner = (row & wins) | (*winner & !wins);
                    *minimum = lesser(value, *minimum);
                }
            },
        );
    }
}

#[inline(always)]
fn least(minima: &[f64; CLASSES]) -> f64 {
    let quarters: [f64; 8] = std::array::from_fn(|lane| {
        lesser(
            lesser(minima[lane], minima[lane + 8]),
            lesser(minima[lane + 16], minima[lane + 24]),
        )
    });
    quarters.into_iter().fold(f64::INFINITY, lesser)
}

#[inline(always)]
fn class_minima(costs: &[f64], offsets: &[f64]) -> [f64; CLASSES] {
    let mut minima = [f64::INFINITY; CLASSES];
    let (cost_chunks, cost_rest) = costs.as_chunks::<CLASSES>();
    let (offset_chunks, offset_rest) = offsets[..costs.len()].as_chunks::<CLASSES>();
    for (costs, offsets) in cost_chunks.iter().zip(offset_chunks) {
        for class in 0..CLASSES {
            minima[class] = lesser(costs[class] + offsets[class], minima[class]);
        }
    }
    // A copy, so that the minima above are never indexed by a variable and stay in registers.
    let mut with_rest = minima;
    for ((cost, offset), minimum) in cost_rest.iter().zip(offset_rest).zip(&mut with_rest) {
        *minimum = lesser(cost + offset, *minimum);
    }
    with_rest
}

/// Ranks by counting, which has no branch to mispredict.
#[inline(always)]
fn kth_least(minima: &[f64; CLASSES], k: usize) -> f64 {
    let mut at_most = [0_u64; CLASSES];
    for other in minima {
        for class in 0..CLASSES {
            at_most[class] += u64::from(*other <= minima[class]);
        }
    }
    least(&std::array::from_fn(|class| {
        if at_most[class] >= k as u64 {
            minima[class]
        } else {
            f64::INFINITY
        }
    }))
}

/// A value that at least `count` cells do not pass, from a share of them in each stretch of the row.
#[inline(always)]
fn ceiling_of_many(costs: &[f64], offsets: &[f64], count: usize) -> f64 {
    let stretches = count.div_ceil(MOST_PER_STRETCH);
    let length = costs.len() / stretches;
    if length < 2 * CLASSES {
        return f64::INFINITY;
    }
    let mut ceiling = f64::NEG_INFINITY;
    for (costs, offsets) in costs.chunks_exact(length).zip(offsets.chunks(length)) {
        ceiling = ceiling.max(kth_least(
            &class_minima(costs, offsets),
            count.div_ceil(stretches),
        ));
    }
    ceiling
}

/// Gathers the cells up to `threshold`, going round from `first`; of those equal to it, `count` are enough.
#[inline(always)]
fn collect(
    costs: &[f64],
    offsets: &[f64],
    mut threshold: f64,
    count: usize,
    first: usize,
    found: &mut Vec<Priced>,
) {
    let mut ties = 0;
    for span in [first..costs.len(), 0..first] {
        let chunks = costs[span.clone()]
            .chunks(CLASSES)
            .zip(offsets[span.clone()].chunks(CLASSES));
        for (chunk, (costs, offsets)) in chunks.enumerate() {
            let mut hits = match (
                <&[f64; CLASSES]>::try_from(costs),
                <&[f64; CLASSES]>::try_from(offsets),
            ) {
                (Ok(costs), Ok(offsets)) => hits(costs, offsets, threshold),
                _ => hits(costs, offsets, threshold),
            };
            while hits != 0 {
                let lane = hits.trailing_zeros() as usize;
                hits &= hits - 1;
                let value = costs[lane] + offsets[lane];
                found.push(Priced {
                    value,
                    position: (span.start + chunk * CLASSES + lane) as u32,
                });
                ties += usize::from(value == threshold);
            }
            if ties >= count {
                (threshold, ties) = (threshold.next_down(), 0);
            }
        }
    }
}

/// Visits the position of every cell that is at most `threshold`.
#[inline(always)]
pub(crate) fn each_at_most(
    costs: &[f64],
    offsets: &[f64],
    threshold: f64,
    mut visit: impl FnMut(usize),
) {
    let ((chunks, rest), (offset_chunks, offset_rest)) =
        (costs.as_chunks::<CLASSES>(), offsets.as_chunks::<CLASSES>());
    let mut report = |chunk: usize, mut hits: u32| {
        while hits != 0 {
            visit(chunk * CLASSES + hits.trailing_zeros() as usize);
            hits &= hits - 1;
        }
    };
    for (chunk, (costs, offsets)) in chunks.iter().zip(offset_chunks).enumerate() {
        report(chunk, hits(costs, offsets, threshold));
    }
    report(chunks.len(), hits(rest, offset_rest, threshold));
}

/// A bit for each cell that is at most `threshold`.
#[inline(always)]
fn hits(costs: &[f64], offsets: &[f64], threshold: f64) -> u32 {
    let cells = costs.iter().zip(offsets).enumerate();
    cells.fold(0, |hits, (lane, (cost, offset))| {
        hits | u32::from(cost + offset <= threshold) << lane
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::kernel::seeded;

    fn row() -> impl Strategy<Value = (Vec<f64>, Vec<f64>)> {
        let value = |spread: i32| prop_oneof![9 => (-spread..=spread).prop_map(f64::from), 1 => Just(f64::INFINITY)];
        prop::sample::select(vec![0, 2, 1000]).prop_flat_map(move |spread| {
            prop::collection::vec((value(spread), value(spread)), 0..200)
                .prop_map(|cells| cells.into_iter().unzip())
        })
    }

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn least_cells_match_a_sort(
            (costs, offsets) in row(),
            limit in prop::sample::select(vec![-1.0, 0.0, 1.0, f64::INFINITY]),
            count in 1_usize..40,
            first in 0_usize..200,
        ) {
            let first = first % costs.len().max(1);
            let mut expected: Vec<Priced> = (first..costs.len()).chain(0..first)
                .map(|position| Priced { value: costs[position] + offsets[position], position: position as u32 })
                .collect();
            expected.sort_by(|left, right| left.value.total_cmp(&right.value));
            let minimum = expected.first().map_or(f64::INFINITY, |cell| cell.value);
            expected.retain(|cell| cell.value < limit);
            expected.truncate(count);
            expected.sort_by_key(|cell| cell.position);
            for kernels in Kernels::available() {
                prop_assert_eq!(kernels.minimum(&costs, &offsets), minimum);
                let mut found = Vec::new();
                kernels.least_cells(&costs, &offsets, limit, count, first, &mut found);
                found.sort_by_key(|cell| cell.position);
                prop_assert_eq!(&found, &expected);
            }
        }

        #[test]
        fn lower_minima_match_a_loop((costs, before) in row()) {
            for kernels in Kernels::available() {
                let (mut minima, mut rows) = (before.clone(), vec![3; costs.len()]);
                kernels.lower_minima(&costs, -1.0, 7, &mut minima, &mut rows);
                for column in 0..costs.len() {
                    let value = costs[column] - 1.0;
                    let expected = if value < before[column] { (value, 7) } else { (before[column], 3) };
                    prop_assert_eq!((minima[column], rows[column]), expected);
                }
            }
        }
    }
}
