//! Seeded random problems, against brute force and the checker.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

pub(super) fn random(shape: &[usize], below: u32, seed: u64) -> Table<'static> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    table(shape, |_| f64::from(random.next_u32() % below))
}

#[test]
fn starts_meet_the_margins() {
    for seed in 0..30 {
        let (costs, witness) = (random(&[6, 8, 7], 50, seed), random(&[6, 8, 7], 9, !seed));
        for (family, method) in [
            (AXIAL, Method::Northwest),
            (AXIAL, Method::LeastCost),
            (AXIAL, Method::Product),
            (PLANAR, Method::ThreePhase),
        ] {
            let margins = margins_of(&witness, family);
            assert_eq!(
                checked(&Problem::new(&costs, &margins).unwrap(), method, false).status(),
                "feasible"
            );
        }
    }
}

#[test]
fn two_way_optima_are_proved_in_either_sense() {
    for seed in 0..30 {
        let (costs, witness) = (random(&[4, 5], 50, seed), random(&[4, 5], 4, !seed));
        let margins = margins_of(&witness, &[&[1], &[0]]);
        let problem = Problem::new(&costs, &margins)
            .unwrap()
            .with_upper(&[3.0; 20])
            .unwrap();
        assert!(optimum(&problem, false) <= optimum(&problem.maximize(), false));
    }
}

#[test]
fn whole_optima_equal_brute_force() {
    for seed in 0..150 {
        let (n, unit) = (
            3 + seed as usize % 3,
            [1.0, 0.13, 1e-12, 1e15, -1.0][seed as usize % 5],
        );
        let margins = margins(AXIAL, [&vec![1; n][..]; 3]);
        let whole = random(&[n; 3], 50, seed);
        let costs = table(&[n; 3], |cell| unit * whole.values()[cell]);
        let problem = Problem::new(&costs, &margins).unwrap();
        let problem = if unit < 0.0 {
            problem.maximize()
        } else {
            problem
        };
        let (found, least) = (
            optimum(&problem, true) / unit,
            least_assignment(&whole, 0, [0; 2]),
        );
        assert!(
            (found - least).abs() < 1e-9,
            "seed {seed}: {found}, not {least}"
        );
    }
}

/// The least cost of giving each further slice one cell, in a row and a column that are still free.
fn least_assignment(costs: &Table<'_>, slice: usize, taken: [u32; 2]) -> f64 {
    let n = costs.shape()[0];
    let free = |side: usize| (0..n).filter(move |place| taken[side] >> place & 1 == 0);
    let choices = free(0).flat_map(|j| free(1).map(move |k| (j, k)));
    let totals = choices.map(|(j, k)| {
        costs.values()[(slice * n + j) * n + k]
            + least_assignment(costs, slice + 1, [taken[0] | 1 << j, taken[1] | 1 << k])
    });
    totals.reduce(f64::min).unwrap_or(0.0)
}

#[test]
fn the_planar_reduction_keeps_the_optimum() {
    let cases: [(&[usize], &[&[usize]]); 3] = [
        (&[2, 3, 4], AXIAL),
        (&[2, 3, 4], PLANAR),
        (&[2, 3, 2, 2], &[&[0], &[1], &[2], &[3]]),
    ];
    for (seed, (shape, family)) in (0..12).zip(cases.iter().cycle()) {
        let (costs, margins) = (
            random(shape, 50, seed),
            margins_of(&random(shape, 5, !seed), family),
        );
        let problem = Problem::new(&costs, &margins).unwrap();
        let (wider, lines) = problem.to_planar().unwrap();
        assert!(
            (optimum(&problem, false) - optimum(&Problem::new(&wider, &lines).unwrap(), false))
                .abs()
                < 1e-5
        );
    }
}

#[test]
fn mps_states_sense_rows_and_bounds() {
    let costs = Table::from_shape(&[3], vec![2.0, f64::INFINITY, 1.0]).unwrap();
    let margins = [Margin::new(vec![], vec![5.5]).at_most()];
    let problem = Problem::new(&costs, &margins)
        .unwrap()
        .with_upper(&[3.0, 1.0, f64::INFINITY])
        .unwrap();
    let mut text = Vec::new();
    problem.maximize().write_mps(true, &mut text).unwrap();
    assert_eq!(String::from_utf8(text).unwrap(), include_str!("small.mps"));
}
