//! Distances against dense matrices, closed forms, every matching, and the axioms of a metric.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::distance::{Kind, Measured, Pair};
use remblai::{Control, Metric, Points, Problem, Simplex, StopReason};

use Kind::{BoundedLipschitz, Wasserstein};

const KINDS: [Kind; 5] = [
    BoundedLipschitz,
    Wasserstein(1.),
    Wasserstein(1.5),
    Wasserstein(2.),
    Wasserstein(3.7),
];

#[derive(Clone, Debug)]
struct Cloud {
    masses: Vec<f64>,
    coordinates: Vec<f64>,
}

impl Cloud {
    fn even(dimension: usize, coordinates: &[f64]) -> Self {
        let count = coordinates.len() / dimension;
        Self {
            masses: vec![1.0 / count as f64; count],
            coordinates: coordinates.to_vec(),
        }
    }

    /// Whole or real masses with zeros among them, on a lattice full of ties or anywhere.
    fn drawn(random: &mut ChaCha8Rng, most: u64, dimension: usize) -> Self {
        let count = 1 + (random.next_u64() % most) as usize;
        let mut values = |count: usize| {
            let mut values = reals(random, count);
            if random.next_u64().is_multiple_of(2) {
                values.iter_mut().for_each(|value| *value = value.floor());
            }
            values
        };
        let (mut masses, coordinates) = (values(count), values(count * dimension));
        masses[0] += 1.0;
        Self {
            masses,
            coordinates,
        }
    }

    fn dimension(&self) -> usize {
        self.coordinates.len() / self.masses.len()
    }

    fn points(&self) -> impl Iterator<Item = &[f64]> {
        self.coordinates.chunks(self.dimension())
    }

    fn shares(&self) -> Vec<f64> {
        let total: f64 = self.masses.iter().sum();
        self.masses.iter().map(|mass| mass / total).collect()
    }

    fn moved(&self, map: impl Fn(f64) -> f64) -> Self {
        Self {
            coordinates: self.coordinates.iter().copied().map(map).collect(),
            ..self.clone()
        }
    }
}

fn reals(random: &mut ChaCha8Rng, count: usize) -> Vec<f64> {
    (0..count)
        .map(|_| 4.0 * random.next_u64() as f64 / u64::MAX as f64)
        .collect()
}

fn pair<'a>(from: &'a Cloud, to: &'a Cloud, metric: Metric) -> Pair<'a> {
    let points = Points::new(&from.coordinates, &to.coordinates, from.dimension(), metric);
    Pair::new(&from.masses, &to.masses, points).unwrap()
}

#[track_caller]
fn proven(pair: Pair<'_>, kind: Kind) -> f64 {
    let distance = pair
        .measure(kind, &Control::new())
        .unwrap()
        .optimal()
        .unwrap();
    assert_eq!(pair.verify(&distance), Ok(()), "{kind:?}");
    assert_eq!(pair.witness(&distance).is_ok(), kind.has_witness());
    if let Ok(witness) = pair.witness(&distance) {
        assert_eq!(pair.verify_witness(&distance, &witness), Ok(()), "{kind:?}");
    }
    distance.value()
}

#[track_caller]
fn between(from: &Cloud, to: &Cloud, kind: Kind) -> f64 {
    proven(pair(from, to, Metric::Euclidean), kind)
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() <= 1e-9 * expected,
        "{found} is not {expected}"
    );
}

#[test]
fn a_concave_cost_does_not_match_in_order() {
    let (from, to) = (Cloud::even(1, &[0., 1.]), Cloud::even(1, &[1., 2.]));
    assert_near(between(&from, &to, BoundedLipschitz), 1. / 3.);
    assert_eq!(between(&from, &to, Wasserstein(1.)), 1.);
}

#[test]
fn each_distance_is_the_optimum_of_its_dense_matrix() {
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    for round in 0..300 {
        let most = if round % 25 == 0 { 200 } else { 12 };
        let [from, to] = [(); 2].map(|()| Cloud::drawn(random, most, 1 + round % 3));
        let metric = [Metric::Euclidean, Metric::Cityblock][round % 2];
        for kind in KINDS {
            let cost = |length: f64| match kind {
                Wasserstein(power) => length.powf(power),
                _ => length / (1.0 + length),
            };
            let costs: Vec<f64> = (from.points())
                .flat_map(|source| {
                    to.points()
                        .map(move |target| cost(metric.between(source, target)))
                })
                .collect();
            let (supply, demand) = (from.shares(), to.shares());
            let outcome = Simplex::new().solve(&Problem::new(&supply, &demand, &costs).unwrap());
            let optimum = outcome.unwrap().optimal().unwrap().cost();
            let found = proven(pair(&from, &to, metric), kind);
            let found = if kind.has_witness() {
                found
            } else {
                cost(found)
            };
            assert!(
                (found - optimum).abs() <= 1e-10 * (1.0 + optimum),
                "{kind:?} {from:?} {to:?}"
            );
        }
    }
}

#[test]
fn the_axioms_of_a_metric_hold() {
    let random = &mut ChaCha8Rng::seed_from_u64(2);
    for round in 0..100 {
        let [a, b, c] = [(); 3].map(|()| Cloud::drawn(random, 15, 1 + round % 2));
        let mut reordered = a.clone();
        reordered.masses.rotate_left(1);
        reordered.masses.iter_mut().for_each(|mass| *mass *= 4.0);
        reordered.coordinates.rotate_left(a.dimension());
        let direct = KINDS.map(|kind| between(&a, &b, kind));
        for (kind, direct) in KINDS.into_iter().zip(direct) {
            assert_eq!(between(&a, &reordered, kind), 0.0);
            assert_near(between(&b, &a, kind), direct);
            assert!(direct <= between(&a, &c, kind) + between(&c, &b, kind) + 1e-12);
        }
        assert!(direct.is_sorted_by(|lower, higher| *lower <= higher + 1e-12));
    }
}

#[test]
fn a_shift_is_its_own_length_at_every_scale_and_power() {
    let cloud = Cloud::even(2, &reals(&mut ChaCha8Rng::seed_from_u64(3), 80));
    let shifted = cloud.moved(|x| x + 1.0);
    for scale in [1e-200, 1e-9, 1.0, 1e12, 1e130] {
        let [from, to] = [&cloud, &shifted].map(|cloud| cloud.moved(|x| x * scale));
        for power in [1., 2., 3., 10., 60., 500.] {
            assert_near(
                between(&from, &to, Wasserstein(power)),
                scale * 2_f64.sqrt(),
            );
        }
    }
}

/// The least p-norm of the lengths over all matchings that complete the one begun in `lengths`.
fn best_matching(from: &[&[f64]], to: &[&[f64]], lengths: &[f64], power: f64) -> f64 {
    let Some((source, rest)) = from.split_first() else {
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        let sum: f64 = lengths
            .iter()
            .map(|length| (length / longest).powf(power))
            .sum();
        return longest * (sum / lengths.len() as f64).powf(1.0 / power);
    };
    let taking = |taken: usize| {
        let lengths = [lengths, &[Metric::Euclidean.between(source, to[taken])]].concat();
        best_matching(
            rest,
            &[&to[..taken], &to[taken + 1..]].concat(),
            &lengths,
            power,
        )
    };
    (0..to.len()).map(taking).fold(f64::INFINITY, f64::min)
}

#[test]
fn large_powers_agree_with_every_matching() {
    let random = &mut ChaCha8Rng::seed_from_u64(4);
    for round in 0..60 {
        let dimension = 1 + round % 3;
        let [from, to] = [(); 2].map(|()| Cloud::even(dimension, &reals(random, 6 * dimension)));
        let [sources, targets] = [&from, &to].map(|cloud| cloud.points().collect::<Vec<_>>());
        for power in [8., 30., 100., 300.] {
            let best = best_matching(&sources, &targets, &[], power);
            assert_near(between(&from, &to, Wasserstein(power)), best);
        }
    }
}

#[test]
fn large_powers_are_proven_and_rise() {
    let random = &mut ChaCha8Rng::seed_from_u64(5);
    for round in 0..30 {
        let [from, to] = [(); 2].map(|()| Cloud::drawn(random, 150, 1 + round % 3));
        let values = [5., 12., 40., 150.].map(|power| between(&from, &to, Wasserstein(power)));
        assert!(values.is_sorted(), "{values:?}");
    }
}

#[test]
fn rounded_masses_leave_no_crumb_to_carry_far() {
    let from = Cloud {
        masses: vec![0.1, 0.2, 0.7],
        coordinates: vec![0., 2., 1000.],
    };
    let to = Cloud {
        masses: vec![3., 7.],
        coordinates: vec![1., 1001.],
    };
    for power in [2., 10., 50.] {
        assert_near(between(&from, &to, Wasserstein(power)), 1.0);
    }
}

#[test]
fn distant_clusters_are_measured_each_by_itself() {
    let random = &mut ChaCha8Rng::seed_from_u64(7);
    for round in 0..24 {
        let (dimension, count) = (1 + round % 2, 1 + round / 2);
        let [from, to] =
            [(); 2].map(|()| Cloud::even(dimension, &reals(random, count * dimension)));
        let doubled = |cloud: &Cloud| {
            let far = cloud.moved(|x| x + 1e4);
            Cloud::even(
                dimension,
                &[&cloud.coordinates[..], &far.coordinates].concat(),
            )
        };
        for kind in [Wasserstein(2.), Wasserstein(5.), Wasserstein(30.)] {
            assert_near(
                between(&doubled(&from), &doubled(&to), kind),
                between(&from, &to, kind),
            );
        }
    }
}

#[test]
fn sides_that_differ_by_rounding_are_proven_close() {
    let random = &mut ChaCha8Rng::seed_from_u64(8);
    for count in 2..40 {
        let from = Cloud {
            masses: reals(random, count),
            coordinates: reals(random, 2 * count),
        };
        let to = Cloud {
            masses: from.shares(),
            ..from.moved(|x| x + 1e-9)
        };
        for kind in [BoundedLipschitz, Wasserstein(1.), Wasserstein(2.)] {
            assert!((1e-9..1e-6).contains(&between(&from, &to, kind)));
        }
    }
}

#[test]
fn what_has_no_distance_is_refused() {
    let (from, to) = (Cloud::even(1, &[0., 100.]), Cloud::even(1, &[1., 101.]));
    for (power, cause) in [
        (0.5, "from 1 up"),
        (f64::NAN, "from 1 up"),
        (f64::INFINITY, "bottleneck"),
        (1e3, "smaller p"),
        (1e300, "smaller p"),
    ] {
        let refusal =
            pair(&from, &to, Metric::Euclidean).measure(Wasserstein(power), &Control::new());
        assert!(refusal.unwrap_err().to_string().contains(cause), "{power}");
    }
    let points = |metric| Points::new(&[0.], &[1.], 1, metric);
    assert!(Pair::new(&[1.], &[0.], points(Metric::Euclidean)).is_err());
    assert!(Pair::new(&[-1.], &[1.], points(Metric::Euclidean)).is_err());
    assert!(Pair::new(&[1.], &[1.], points(Metric::SqEuclidean)).is_err());
}

#[test]
fn a_stopped_run_gives_no_distance() {
    let random = &mut ChaCha8Rng::seed_from_u64(6);
    let [from, to] = [(); 2].map(|()| Cloud::even(2, &reals(random, 200)));
    let measured =
        pair(&from, &to, Metric::Euclidean).measure(Wasserstein(2.), &Control::new().max_pivots(1));
    let Ok(Measured::Stopped {
        reason, at_most, ..
    }) = measured
    else {
        panic!("{measured:?}");
    };
    assert_eq!(reason, StopReason::PivotLimit);
    assert!(at_most.is_none_or(|bound| bound >= between(&from, &to, Wasserstein(2.))));
}
