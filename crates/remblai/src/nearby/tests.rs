//! Searches against a sort of every value.

use proptest::prelude::*;

use super::*;
use crate::kernel::{Kernels, seeded};
use crate::{Metric, Points};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn finds_the_least_values(
        dimension in 1..=MOST_DIMENSIONS,
        lines in prop::collection::vec((prop::array::uniform3(-1.0..1.0), -1.0..1.0, 0..8), 0..600),
        (steps, noise, tilt) in (prop::sample::select(vec![2.0, 1e9]), prop::sample::select(vec![0.0, 0.01, 3.0]), -4.0..4.0),
        metric in prop::sample::select(Metric::ALL),
        (exponent, is_bounded) in (prop::sample::select(vec![1.0, 1.0, 0.5, 1.3, 3.0]), prop::bool::weighted(0.2)),
        from in prop::array::uniform3(-1.5..1.5),
        (limit, count, turn) in (prop::sample::select(vec![-1.0, 0.5, f64::INFINITY]), 1_usize..40, any::<u32>()),
    ) {
        let on_lattice = |place: &f64| (place * steps).round() / steps;
        let places: Vec<f64> = lines.iter().flat_map(|line| line.0[..dimension].iter().map(on_lattice)).collect();
        let offsets: Vec<f64> = lines
            .iter()
            .map(|(point, draw, shown)| if *shown == 0 { f64::INFINITY } else { tilt * point[0] + noise * draw })
            .collect();
        let from = &from[..dimension];
        let points = Points::new(from, &places, dimension, metric).raised_to(exponent);
        let points = if is_bounded { points.bounded() } else { points };
        let cost = |line: usize| points.between(from, points.target(line));
        let mut expected: Vec<f64> = (0..lines.len()).map(|line| cost(line) + offsets[line]).collect();
        expected.retain(|&value| value < limit);
        expected.sort_by(f64::total_cmp);
        expected.truncate(count);

        let atlas = Atlas::new(&places, dimension, 0..lines.len());
        let mut results = Kernels::available().map(|kernels| {
            let mut found = Vec::new();
            Search::new(&atlas, points, kernels, &offsets).least(from, limit, count, turn, &mut found);
            found
        });
        let mut found = results.next().unwrap();
        prop_assert!(results.all(|other| other == found));
        found.sort_by(|left, right| left.value.total_cmp(&right.value));
        prop_assert_eq!(found.len(), expected.len());
        for (near, value) in found.iter().zip(expected) {
            prop_assert_eq!(near.cost, cost(near.line as usize));
            prop_assert!((near.value - value).abs() < 1e-11);
        }
    }
}
