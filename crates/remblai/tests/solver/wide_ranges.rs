//! Real numbers of very different sizes within one problem, held to the checker.

use remblai::{Pricing, Problem, Simplex, check};

use crate::draw::Draw;
use crate::solvers::{self, solutions};

/// Numbers spread evenly over the powers of ten from `low` to `high`.
fn magnitudes(draw: &mut Draw, length: usize, low: i64, high: i64) -> Vec<f64> {
    let exponents = draw.list(length, 1000 * low, 1000 * high).into_iter();
    exponents
        .map(|exponent| 10_f64.powf(exponent as f64 / 1000.))
        .collect()
}

/// Solves small problems whose masses and costs span these powers of ten.
fn solve_all(masses: (i64, i64), costs: (i64, i64)) {
    for seed in 0..150 {
        let mut draw = Draw::new(seed);
        let [rows, columns] = [(); 2].map(|()| 1 + draw.index(2 + seed as usize / 15));
        let [mut supply, mut demand] =
            [rows, columns].map(|lines| magnitudes(&mut draw, lines, masses.0, masses.1));
        if draw.one_in(2) {
            for side in [&mut supply, &mut demand] {
                let total: f64 = side.iter().sum();
                side.iter_mut().for_each(|mass| *mass /= total);
            }
        }
        let costs = magnitudes(&mut draw, rows * columns, costs.0, costs.1);
        let problem = Problem::new(&supply, &demand, &costs).unwrap();
        println!("{supply:?} {demand:?} {costs:?}");
        solutions(&if draw.one_in(4) {
            problem.maximize()
        } else {
            problem
        });
    }
}

#[test]
fn masses_over_thirty_powers_of_ten() {
    solve_all((-30, 0), (0, 1));
}

#[test]
fn costs_over_thirty_powers_of_ten() {
    solve_all((0, 1), (-12, 18));
}

#[test]
fn masses_and_costs_over_eight_powers_of_ten() {
    solve_all((-8, 0), (-4, 4));
}

#[test]
fn the_ends_of_the_range_of_floats() {
    solve_all((-2, -1), (298, 299));
    solve_all((0, 1), (-305, -300));
    solve_all((298, 299), (-2, -1));
    solve_all((-305, -300), (0, 1));
}

#[test]
fn a_warm_start_forgets_the_scale_of_the_old_costs() {
    for seed in 0..600 {
        let mut draw = Draw::new(seed);
        let side = 2 + seed as usize / 60;
        let mut case = draw.uniform(side, side, 1, 3);
        case.units.cost = draw.pick(&[1e-9, 0.13, 0.3, 1e7 / 3., 1e18]);
        let earlier = case.with_problem(|problem| {
            solvers::proven(&Default::default(), problem)
                .optimal()
                .unwrap()
        });
        let mut case = draw.uniform(side, side, 1, 3);
        case.units.cost = draw.pick(&[1e-9, 1., 1., 1e18]);
        case.with_problem(|problem| {
            for &pricing in Pricing::ALL {
                let simplex = Simplex::new().pricing(pricing).control(solvers::bounded());
                let outcome = simplex.warm_start(&earlier).solve(problem).unwrap();
                assert_eq!(
                    (outcome.status(), check::outcome(problem, &outcome)),
                    ("optimal", Ok(())),
                    "{case:?}\n{earlier:?}\n{outcome:?}"
                );
            }
        });
    }
}
