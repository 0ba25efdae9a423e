use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use remblai_tables::round::Decimal;

use crate::{cells, random, settings, solve, totals};

const SHAPES: [&[usize]; 8] = [
    &[1],
    &[7],
    &[1, 4],
    &[2, 5],
    &[3, 3],
    &[4, 3],
    &[2, 2, 2],
    &[2, 3, 2],
];
const NORMS: [f64; 7] = [1.0, 1.5, 2.0, 7.0, 30.0, 5000.0, f64::INFINITY];

/// The least norm over every way of sending whole-number cells up and down.
fn brute_force(
    shape: &[usize],
    values: &[f64],
    base: f64,
    norm: f64,
    unrestricted: bool,
) -> Option<f64> {
    let is_allowed = |(rounded, exact): (&f64, &f64)| {
        (rounded - exact).abs() < base || unrestricted && rounded - exact == base
    };
    let sums = totals(shape, values);
    let candidates = (0..1 << values.len()).map(|ups: usize| -> Vec<f64> {
        let round = |(cell, value): (usize, &f64)| {
            ((value / base).floor() + (ups >> cell & 1) as f64) * base
        };
        values.iter().enumerate().map(round).collect()
    });
    let size = |rounded: Vec<f64>| {
        let changes = rounded
            .iter()
            .zip(values)
            .map(|(rounded, value)| (rounded - value).abs());
        let largest = changes.clone().fold(1.0, f64::max);
        let sum: f64 = changes.map(|change| (change / largest).powf(norm)).sum();
        if sum == 0.0 {
            0.0
        } else {
            largest * sum.powf(norm.recip())
        }
    };
    candidates
        .filter(|rounded| rounded.iter().zip(values).all(is_allowed))
        .filter(|rounded| totals(shape, rounded).iter().zip(&sums).all(is_allowed))
        .map(size)
        .reduce(f64::min)
}

fn tables(
    shapes: impl Strategy<Value = Vec<usize>>,
) -> impl Strategy<Value = (Vec<usize>, Vec<f64>)> {
    shapes.prop_flat_map(|shape| {
        let value = prop_oneof![1 => Just(0.0), 5 => (-150..150).prop_map(f64::from)];
        let values = prop::collection::vec(value, shape.iter().product::<usize>());
        (Just(shape), values)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_mode_equals_brute_force(
        (shape, values) in tables(prop::sample::select(&SHAPES[..]).prop_map(<[_]>::to_vec)),
        base in prop::sample::select(&[2.0, 3.0, 5.0, 10.0, 97.0][..]),
        divisor in prop::sample::select(&[1.0, 100.0, 1e9][..]),
        norm in prop::sample::select(&NORMS[..]),
        unrestricted: bool,
    ) {
        let scaled: Vec<f64> = values.iter().map(|value| value / divisor).collect();
        let outcome = solve(&shape, &scaled, base / divisor, &settings(norm, unrestricted));
        let found = outcome.rounding().map(|rounding| rounding.objective() * divisor);
        match (found, brute_force(&shape, &values, base, norm, unrestricted)) {
            (Some(found), Some(best)) => prop_assert!((found - best).abs() <= 1e-9 * best, "{found} against {best}"),
            (found, best) => prop_assert_eq!(found, best),
        }
    }

    #[test]
    fn larger_tables_of_long_fractions_pass_the_checker(
        (shape, values) in tables(prop::collection::vec(1..25_usize, 1..=2)),
        divisor in prop::sample::select(&[2.0, 7.0, 1e3 / 3.0, 3e25][..]),
        norm in prop::sample::select(&NORMS[..]),
        unrestricted: bool,
        seed: u64,
    ) {
        let values: Vec<f64> = values.iter().map(|value| value / divisor).collect();
        let objective = |settings| solve(&shape, &values, 1.0, &settings).rounding().unwrap().objective();
        let mut drawn = random(seed);
        drawn.norm = norm;
        prop_assert!(objective(settings(norm, unrestricted)) <= objective(drawn) * (1.0 + 1e-9));
    }

    #[test]
    fn a_float_is_its_shortest_decimal(bits: u64, digits: i32, places in 0..9) {
        for value in [f64::from_bits(bits), f64::from(digits) / 10_f64.powi(places)] {
            let decimal = Decimal::from_f64(value);
            prop_assert_eq!(decimal, value.to_string().parse().ok());
            prop_assert_eq!(decimal.map(Decimal::to_f64), value.is_finite().then_some(value));
        }
    }
}

#[test]
fn random_roundings_are_unbiased() {
    const DRAWS: u64 = 4000;
    for shape in [&[6][..], &[4, 5], &[7, 3]] {
        let count: usize = shape.iter().product();
        let values: Vec<f64> = (0..count)
            .map(|cell| (cell * cell * 7 % 53) as f64 - 20.0)
            .collect();
        let with_totals = |values: &[f64]| [values, &totals(shape, values)].concat();
        let draw = |seed| with_totals(cells(&solve(shape, &values, 10.0, &random(seed))));
        let draws: Vec<Vec<f64>> = (0..DRAWS).map(draw).collect();
        assert_eq!(draws[1], draw(1));
        for (place, exact) in with_totals(&values).into_iter().enumerate() {
            let mean = draws.iter().map(|draw| draw[place]).sum::<f64>() / DRAWS as f64;
            let remainder = exact.rem_euclid(10.0);
            let error = (remainder * (10.0 - remainder) / DRAWS as f64).sqrt();
            assert!((mean - exact).abs() <= 4.0 * error, "{mean} for {exact}");
        }
    }
}
