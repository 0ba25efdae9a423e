//! Seeded random problems, against brute force and the checker.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

fn random(shape: &[usize], below: u32, seed: u64) -> Table<'static> {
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
    let orders = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    let margins = margins(AXIAL, [&[1; 3]; 3]);
    for seed in 0..60 {
        let costs = random(&[3; 3], 50, seed);
        let total = |j: [usize; 3], k: [usize; 3]| {
            (0..3)
                .map(|i| costs.values()[9 * i + 3 * j[i] + k[i]])
                .sum()
        };
        let least = orders
            .iter()
            .flat_map(|&j| orders.map(|k| total(j, k)))
            .fold(f64::INFINITY, f64::min);
        assert_eq!(
            optimum(&Problem::new(&costs, &margins).unwrap(), true),
            least
        );
    }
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
