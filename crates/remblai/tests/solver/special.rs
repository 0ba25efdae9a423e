//! The special cases of `auto`: each is named, needs no pivot, and agrees with the simplex.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::{
    Control, Metric, Points, Problem, Settings, Shipment, Simplex, Solution, SpecialCase, check,
};

fn auto(problem: &Problem) -> Solution {
    let outcome = Settings::default().solve(problem, &Control::new()).unwrap();
    check::outcome(problem, &outcome).unwrap();
    outcome.optimal().unwrap()
}

fn assert_case(problem: Problem, minimising: SpecialCase, maximising: SpecialCase) {
    for (problem, case) in [
        (problem.clone(), minimising),
        (problem.maximize(), maximising),
    ] {
        let solution = auto(&problem);
        let optimum = Simplex::new()
            .solve(&problem)
            .unwrap()
            .optimal()
            .unwrap()
            .cost();
        assert_eq!(
            (solution.special_case(), solution.pivots()),
            (Some(case), 0)
        );
        assert!((solution.cost() - optimum).abs() <= 1e-11 * optimum.abs().max(1.0));
    }
}

/// Balanced masses, some of them zero.
fn masses(random: &mut ChaCha8Rng, rows: usize, columns: usize) -> (Vec<f64>, Vec<f64>) {
    let (mut supply, mut demand) = (vec![0.0; rows], vec![0.0; columns]);
    for _ in 0..rows + columns {
        let amount = f64::from(random.random_range(1..4));
        supply[random.random_range(0..rows)] += amount;
        demand[random.random_range(0..columns)] += amount;
    }
    (supply, demand)
}

fn matrix(rows: usize, columns: usize, cost: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    (0..rows * columns)
        .map(|cell| cost(cell / columns, cell % columns))
        .collect()
}

#[test]
fn matrices_of_each_kind() {
    use SpecialCase::*;
    for seed in 0..60 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let longest = if seed < 2 { 500 } else { 30 };
        let (rows, columns) = (
            random.random_range(longest / 2..longest),
            random.random_range(longest / 2..longest),
        );
        let unit = if seed % 2 == 0 { 1.0 } else { 0.37 };
        let mut values = |count| {
            (0..count)
                .map(|_| f64::from(random.random_range(-99..99)) * unit)
                .collect::<Vec<_>>()
        };
        let (u, v, noise) = (values(rows), values(columns), values(2 * columns));
        let (supply, demand) = masses(random, rows, columns);
        let bowl = |row: usize, column: usize| (row.abs_diff(column) as f64).powi(3) * unit;
        for (costs, case) in [
            (
                matrix(rows, columns, |row, column| u[row].abs() + v[column].abs()),
                Sum,
            ),
            (
                matrix(rows, columns, |row, column| u[row] * v[column]),
                Product,
            ),
            (
                matrix(rows, columns, |row, column| (u[row] - v[column]).powi(2)),
                Product,
            ),
            (
                matrix(rows, columns, |row, column| bowl(row, column) + u[row]),
                Monge,
            ),
            (
                matrix(rows, columns, |row, column| v[column] - bowl(row, column)),
                InverseMonge,
            ),
        ] {
            assert_case(Problem::new(&supply, &demand, &costs).unwrap(), case, case);
        }
        let (pair, many) = masses(random, 2, columns);
        assert_case(
            Problem::new(&pair, &many, &noise).unwrap(),
            TwoRows,
            TwoRows,
        );
        assert_case(
            Problem::new(&many, &pair, &noise).unwrap(),
            TwoColumns,
            TwoColumns,
        );
        let spare = [pair[0] + 5.0, pair[1]];
        assert_case(
            Problem::new(&spare, &many, &noise).unwrap(),
            TwoRows,
            TwoRows,
        );
    }
}

#[test]
fn one_cell_off_is_no_special_case() {
    for (row, column) in [(0, 0), (3, 17), (399, 1), (398, 398)] {
        let mut costs = matrix(400, 400, |row, column| (row as f64 - column as f64).powi(2));
        costs[row * 400 + column] += 1e5;
        assert_eq!(
            auto(&Problem::assignment(400, 400, &costs).unwrap()).special_case(),
            None
        );
    }
}

#[test]
fn points_on_a_line() {
    for seed in 0..24 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        // The checker searches the longer ones instead of reading them whole.
        let (rows, columns) = if seed < 2 {
            (1100, 1000)
        } else {
            (random.random_range(1..40), random.random_range(1..40))
        };
        let unit = if seed % 2 == 0 { 1.0 } else { 0.013 };
        let mut place = |count| {
            (0..count)
                .flat_map(|_| [7.0, f64::from(random.random_range(0..300)) * unit])
                .collect::<Vec<_>>()
        };
        let (sources, targets) = (place(rows), place(columns));
        let (supply, demand) = masses(random, rows, columns);
        for &metric in Metric::ALL {
            let problem =
                Problem::new(&supply, &demand, Points::new(&sources, &targets, 2, metric)).unwrap();
            assert_case(problem, SpecialCase::Line, SpecialCase::Line);
        }
    }
}

#[test]
fn a_long_line_is_proven_and_a_wrong_answer_on_it_is_caught() {
    const POINTS: usize = 100_000;
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    let places: Vec<f64> = (0..2 * POINTS).map(|_| random.random()).collect();
    let (sources, targets) = places.split_at(POINTS);
    let on = |targets| {
        Problem::assignment(
            POINTS,
            POINTS,
            Points::new(sources, targets, 1, Metric::SqEuclidean),
        )
        .unwrap()
    };
    assert_eq!(auto(&on(sources)).cost(), 0.0);

    let problem = on(targets);
    let solution = auto(&problem);
    let mut swapped: Vec<Shipment> = solution.plan().shipments().to_vec();
    (swapped[0].column, swapped[1].column) = (swapped[1].column, swapped[0].column);
    let cost = swapped
        .iter()
        .map(|cell| problem.cost(cell.row, cell.column))
        .sum();
    // These duals are tight on the wrong plan, so only the search for a cheaper cell can object.
    let mut rows = solution.row_duals().to_vec();
    for cell in &swapped[..2] {
        rows[cell.row] = problem.cost(cell.row, cell.column) - solution.column_duals()[cell.column];
    }
    check::feasible(&problem, &swapped, cost).unwrap();
    assert!(check::optimal(&problem, &swapped, cost, &rows, solution.column_duals()).is_err());
}

#[test]
fn a_wide_gap_on_a_line_blurs_no_dual() {
    let sources = [0.1, 0.4, 0.5, 0.9, 1000.2, 1000.3, 1000.7];
    let targets = [0.2, 0.3, 0.7, 500.0, 1000.1, 1000.5, 1000.6];
    for (idle, exponent) in [(0., 2.), (0., 7.), (1., 7.)] {
        let supply = [1., 1., 1. - idle, idle, 1., 1., 1.];
        let points = Points::new(&sources, &targets, 1, Metric::Euclidean).raised_to(exponent);
        let problem = Problem::new(&supply, &[1., 1., 1., 0., 1., 1., 1.], points).unwrap();
        assert_eq!(
            crate::solvers::proven(&Settings::default(), &problem).status(),
            "optimal"
        );
    }
}
