//! Seeded random tables against textbook sweeps, and each route against another.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// Whole numbers up to 9, of which about `zeros` are zero.
fn draw(random: &mut ChaCha8Rng, shape: &[usize], zeros: f64) -> Vec<f64> {
    let value = |_| {
        if random.random_bool(zeros) {
            0.0
        } else {
            random.random_range(1..10).into()
        }
    };
    (0..shape.iter().product()).map(value).collect()
}

fn random_case(
    random: &mut ChaCha8Rng,
    shape: &[usize],
    family: &[&[usize]],
    zeros: [f64; 2],
) -> Case {
    let [seed, source] = zeros.map(|zeros| draw(random, shape, zeros));
    Case::towards(shape, seed, &source, family)
}

/// One margin at a time, one cell at a time.
fn textbook(case: &Case, method: Method, sweeps: usize) -> Vec<f64> {
    let (seed, shape) = (&case.seed, case.seed.shape());
    let entry = |margin: &Margin, cell| {
        let positions = seed.positions(cell);
        margin
            .axes()
            .iter()
            .fold(0, |entry, &axis| entry * shape[axis] + positions[axis])
    };
    let entries = |margin| {
        (0..seed.values().len())
            .map(|cell| entry(margin, cell))
            .collect()
    };
    let entries: Vec<Vec<usize>> = case.margins.iter().map(entries).collect();
    let mut values = seed.values().to_vec();
    for (margin, entries) in
        std::iter::repeat_n(case.margins.iter().zip(&entries), sweeps).flatten()
    {
        let mut sums = vec![(0.0, 0.0); margin.values().len()];
        for (cell, &entry) in entries.iter().enumerate() {
            sums[entry] = (
                sums[entry].0 + values[cell],
                sums[entry].1 + seed.values()[cell],
            );
        }
        for (cell, &entry) in entries.iter().enumerate() {
            let (wanted, (sum, of_seed)) = (margin.values()[entry], sums[entry]);
            match method {
                Method::Ipf => values[cell] *= wanted / sum,
                _ => values[cell] += seed.values()[cell] * (wanted - sum) / of_seed,
            }
        }
    }
    values
}

#[test]
fn any_family_of_margins_reaches_the_textbook_limit() {
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    for _ in 0..60 {
        let shape: Vec<usize> = (0..random.random_range(1..5))
            .map(|_| random.random_range(1..6))
            .collect();
        let family: Vec<Vec<usize>> = (0..random.random_range(1..5))
            .map(|_| {
                (0..shape.len())
                    .filter(|_| random.random_bool(0.45))
                    .collect()
            })
            .collect();
        let family: Vec<&[usize]> = family.iter().map(Vec::as_slice).collect();
        let case = random_case(random, &shape, &family, [0.0; 2]);
        for method in [Method::Ipf, Method::Friedlander, Method::Lagrange] {
            assert_near(
                case.fit(&by(method)).table().values(),
                &textbook(&case, method, 300),
            );
        }
    }
}

#[test]
fn large_tables_reach_it_too_on_any_number_of_threads() {
    let random = &mut ChaCha8Rng::seed_from_u64(2);
    let cases: [(&[usize], &[&[usize]]); 5] = [
        (&[53, 51, 55], PLANAR),
        (&[301, 457], &[&[1], &[0]]),
        (&[2, 9, 4001, 2], &[&[0, 1, 3], &[2], &[]]),
        (&[3; 11], &[&[0, 1], &[1, 10], &[4, 7], &[8, 10], &[5]]),
        (&[40, 1, 60, 60], &[&[0, 2]]),
    ];
    let pools = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
    });
    for (shape, family) in cases {
        let case = random_case(random, shape, family, [0.0; 2]);
        for method in [Method::Ipf, Method::Friedlander] {
            let [one, three] = pools
                .each_ref()
                .map(|pool| pool.install(|| case.fit(&by(method))));
            assert!(one == three, "{method} on {shape:?}");
            assert_near(one.table().values(), &textbook(&case, method, 12));
        }
    }
}

#[test]
fn sparse_tables_end_with_a_proof_and_flows_agree_with_programs() {
    let random = &mut ChaCha8Rng::seed_from_u64(3);
    let (mut infeasible, mut dropped) = (0, 0);
    for round in 0..200 {
        let shape = [random.random_range(1..6), random.random_range(1..6)];
        let mut case = random_case(
            random,
            &shape,
            &[&[0], &[1]],
            [0.2 * f64::from(round % 3), 0.5],
        );
        if round % 2 == 0 {
            let source: Vec<f64> = case
                .seed
                .values()
                .iter()
                .map(|&seed| 0.1 * f64::from(seed > 5.0))
                .collect();
            case = Case::towards(&shape, case.seed.into_values(), &source, &[&[1], &[0]]);
        }
        // A third axis of one position changes nothing but the route.
        let as_program = Case {
            seed: Table::from_shape(&[shape[0], shape[1], 1], case.seed.values().to_vec()).unwrap(),
            margins: case.margins.clone(),
        };
        for settings in every_form() {
            let [flow, program] = [&case, &as_program].map(|case| case.outcome(&settings));
            assert!(
                flow.status() == program.status() && flow.status() != "limit",
                "{round} {settings:?}: {flow:?} {program:?}"
            );
            infeasible += usize::from(flow.fit().is_none());
            if let (Some(flow), Some(program)) = (flow.fit(), program.fit()) {
                assert_near(&[flow.objective()], &[program.objective()]);
                assert_eq!(flow.dropped_cells(), program.dropped_cells());
                dropped += flow.dropped_cells();
            }
        }
    }
    assert!(infeasible > 0 && dropped > 0);
}

#[test]
fn sparse_planar_tables_end_with_a_proof() {
    let random = &mut ChaCha8Rng::seed_from_u64(4);
    for round in 0..60 {
        let case = random_case(
            random,
            &[3, 4, 3],
            PLANAR,
            [0.1 * f64::from(round % 4), 0.5],
        );
        let exists = |settings: Settings| {
            let outcome = case.outcome(&settings);
            assert_ne!(
                outcome.status(),
                "limit",
                "{round} {settings:?} {outcome:?}"
            );
            outcome.fit().is_some()
        };
        assert_eq!(
            exists(by(Method::Ipf)),
            exists(non_negative(Method::WeightedL1))
        );
        for method in [Method::Lagrange, Method::L1, Method::WeightedL1] {
            assert_eq!(exists(by(method)), exists(by(Method::Friedlander)));
        }
    }
}

#[test]
fn real_two_way_tables_of_any_scale_end_with_a_proof() {
    let random = &mut ChaCha8Rng::seed_from_u64(5);
    for round in 0..300 {
        let shape = [random.random_range(1..14), random.random_range(1..14)];
        let (zeros, scale) = (0.25 * f64::from(round % 4), 10_f64.powi(round % 7 * 5 - 15));
        let mut seed = draw(random, &shape, zeros);
        seed.iter_mut()
            .for_each(|value| *value *= scale * 10_f64.powf(random.random_range(-2.0..2.0)));
        let mut source = draw(random, &shape, zeros);
        for (value, &seed) in source.iter_mut().zip(&seed) {
            *value *= if seed > 0.0 || round % 5 == 0 {
                0.37 * scale
            } else {
                0.0
            };
        }
        let case = Case::towards(&shape, seed, &source, &[&[0], &[1]]);
        for settings in every_form() {
            let outcome = case.outcome(&settings);
            let may_be_infeasible = round % 5 == 0 && outcome.status() == "infeasible";
            assert!(
                outcome.fit().is_some() || may_be_infeasible,
                "{round} {settings:?} {outcome:?}"
            );
        }
    }
}

fn every_form() -> impl Iterator<Item = Settings> {
    let banning = [Method::L1, Method::WeightedL1].map(non_negative);
    Method::ALL.iter().map(|&method| by(method)).chain(banning)
}
