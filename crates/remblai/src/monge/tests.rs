//! The tests and recognition against brute force, and the bounds against the simplex.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Decomposition, Method, Property, order, reduction_bound, violation};
use crate::{Problem, Simplex};

type Matrix = Vec<Vec<f64>>;

fn wholes(range: std::ops::Range<i32>, count: usize) -> impl Strategy<Value = Vec<f64>> {
    vec(range.prop_map(f64::from), count)
}

/// Monge with many ties and equal lines, then spoilt in about a third of the cases, then shuffled.
fn nearly_monge() -> impl Strategy<Value = Matrix> {
    (1..5_usize, 1..5_usize).prop_flat_map(|(m, n)| {
        let shuffled = |count| Just(Vec::from_iter(0..count)).prop_shuffle();
        let draws = (wholes(-2..3, m * n), wholes(0..2, m), 0..3 * m * n);
        (draws, shuffled(m), shuffled(n)).prop_map(
            move |((blocks, shifts, spoilt), rows, columns)| {
                let cost = |row: usize, column: usize| {
                    let covering = (0..m * n).filter(|cell| cell / n <= row && cell % n >= column);
                    let monge: f64 = covering.map(|cell| blocks[cell].max(0.0)).sum();
                    monge + shifts[row] + 2.0 * f64::from(row * n + column == spoilt)
                };
                let line = |&row: &usize| columns.iter().map(|&column| cost(row, column)).collect();
                rows.iter().map(line).collect()
            },
        )
    })
}

/// Supply, demand and costs, balanced half of the time.
fn problems() -> impl Strategy<Value = [Vec<f64>; 3]> {
    let draws = (1..7_usize, 1..7_usize)
        .prop_flat_map(|(m, n)| (wholes(0..9, m), wholes(0..9, n), wholes(-9..30, m * n)));
    (draws, any::<bool>()).prop_map(|((mut supply, mut demand, costs), balanced)| {
        if balanced {
            let surplus = supply.iter().sum::<f64>() - demand.iter().sum::<f64>();
            supply[0] -= surplus.min(0.0);
            demand[0] += surplus.max(0.0);
        }
        [supply, demand, costs]
    })
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    let Some(last) = count.checked_sub(1) else {
        return vec![vec![]];
    };
    let insertions =
        |rest: Vec<usize>| (0..count).map(move |at| [&rest[..at], &[last], &rest[at..]].concat());
    permutations(last)
        .into_iter()
        .flat_map(insertions)
        .collect()
}

/// The definition: every square, adjacent or not.
fn is_monge(costs: &Matrix, rows: &[usize], columns: &[usize]) -> bool {
    let pairs = |lines: &[usize]| -> Vec<(usize, usize)> {
        let indices =
            (0..lines.len()).flat_map(|later| (0..later).map(move |first| (first, later)));
        indices
            .map(|(first, later)| (lines[first], lines[later]))
            .collect()
    };
    pairs(rows).iter().all(|&(i, k)| {
        (pairs(columns).iter())
            .all(|&(j, l)| costs[i][j] + costs[k][l] <= costs[i][l] + costs[k][j])
    })
}

fn optimum(problem: &Problem<'_>) -> f64 {
    Simplex::new()
        .solve(problem)
        .unwrap()
        .optimal()
        .unwrap()
        .cost()
}

fn bound(problem: &Problem<'_>, method: Method) -> f64 {
    Decomposition::new(problem, method)
        .unwrap()
        .bound()
        .unwrap()
}

fn scaled(values: &[f64], factor: f64) -> Vec<f64> {
    values.iter().map(|value| value * factor).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn tests_and_recognition_match_brute_force(costs in nearly_monge()) {
        let (m, n) = (costs.len(), costs[0].len());
        let (rows, columns) = (Vec::from_iter(0..m), Vec::from_iter(0..n));
        let reversed = Vec::from_iter((0..n).rev());
        let exists = permutations(m).iter().any(|rows| {
            permutations(n).iter().any(|columns| is_monge(&costs, rows, columns))
        });
        for factor in [1.0, 0.1, 1e-40] {
            let flat = scaled(&costs.concat(), factor);
            let problem = Problem::assignment(m, n, &flat).unwrap();
            for (property, columns) in [(Property::Monge, &columns), (Property::InverseMonge, &reversed)] {
                let square = violation(&problem, property).unwrap();
                prop_assert_eq!(square.is_none(), is_monge(&costs, &rows, columns));
                if let Some(square) = square {
                    let mut pair = [square.column, square.column + 1];
                    if property == Property::InverseMonge {
                        pair.reverse();
                    }
                    prop_assert!(!is_monge(&costs, &[square.row, square.row + 1], &pair));
                }
            }
            let found = order(&problem).unwrap();
            prop_assert_eq!(found.is_some(), exists);
            prop_assert!(found.is_none_or(|found| is_monge(&costs, &found.rows, &found.columns)));
        }
    }

    #[test]
    fn bounds_never_pass_the_optimum([supply, demand, costs] in problems(), maximize: bool) {
        for (factor, slack) in [(1.0, 0.0), (0.1, 1e-12)] {
            let [supply, demand, costs] = [&supply, &demand, &costs].map(|values| scaled(values, factor));
            let problem = Problem::new(&supply, &demand, &costs).unwrap();
            let (problem, sign) = if maximize { (problem.maximize(), -1.0) } else { (problem, 1.0) };
            let monge = bound(&problem, Method::ClosedForm);
            prop_assert!((monge - bound(&problem, Method::Lu)).abs() <= slack);
            for bound in [monge, reduction_bound(&problem).unwrap()] {
                prop_assert!(sign * (bound - optimum(&problem)) <= slack);
            }
        }
    }

    #[test]
    fn the_parts_add_up_and_their_optima_make_the_bound([supply, demand, costs] in problems()) {
        let with = |costs| Problem::new(&supply, &demand, costs).unwrap();
        let problem = with(&costs);
        let parts = Decomposition::new(&problem, Method::ClosedForm).unwrap().parts().unwrap();
        prop_assert_eq!(&parts, &Decomposition::new(&problem, Method::Lu).unwrap().parts().unwrap());
        let n = demand.len();
        for (cell, &cost) in costs.iter().enumerate() {
            let (row, column) = (cell / n, cell % n);
            let blocks = (0..row).flat_map(|i| (column..n - 1).map(move |j| i * (n - 1) + j));
            let blocks: f64 = blocks.map(|block| parts.block_coefficients[block]).sum();
            prop_assert_eq!(parts.row_coefficients[row] + parts.column_coefficients[column] + blocks, cost);
            prop_assert_eq!(parts.monge_part[cell] + parts.remainder[cell], cost);
        }
        let monge = Problem::new(&supply, &demand, &parts.monge_part).unwrap();
        let rest = Problem::new(&supply, &demand, &parts.remainder).unwrap();
        prop_assert_eq!(violation(&monge, Property::Monge), Ok(None));
        prop_assert_eq!(violation(&rest, Property::InverseMonge), Ok(None));
        if supply.iter().sum::<f64>() == demand.iter().sum::<f64>() {
            prop_assert_eq!(bound(&problem, Method::ClosedForm), optimum(&monge) + optimum(&rest));
        }
    }
}

#[test]
fn the_worked_example_has_its_three_figures() {
    let costs = [4., 1., 3., 2., 5., 1., 3., 2., 6.];
    let problem = Problem::new(&[3., 4., 5.], &[4., 4., 4.], &costs).unwrap();
    assert_eq!(optimum(&problem), 21.);
    assert_eq!(reduction_bound(&problem), Ok(21.));
    for &method in Method::ALL {
        assert_eq!(bound(&problem, method), 5.);
    }
}

#[test]
fn huge_costs_hide_no_small_ones() {
    let big = (1_u64 << 53) as f64;
    let costs = [big, big - 1., -big, -big];
    let problem = Problem::assignment(2, 2, &costs).unwrap();
    assert_eq!(
        violation(&problem, Property::Monge)
            .unwrap()
            .unwrap()
            .excess,
        1.
    );
    let problem = Problem::assignment(2, 2, &[1.5, 1e20, 1e20, 2.25]).unwrap();
    for &method in Method::ALL {
        assert_eq!(bound(&problem, method), 3.75);
    }
}

#[test]
fn lu_takes_sixty_by_sixty_and_points_past_its_limit() {
    let costs = Vec::from_iter((0..81 * 80_u32).map(|cell| f64::from(cell * cell % 1009) / 7.0));
    let problem = Problem::assignment(60, 60, &costs[..3600]).unwrap();
    let ratio = bound(&problem, Method::Lu) / bound(&problem, Method::ClosedForm);
    assert!((ratio - 1.0).abs() < 1e-14, "{ratio}");
    let problem = Problem::assignment(81, 80, &costs).unwrap();
    let refusal = Decomposition::new(&problem, Method::Lu).unwrap_err();
    assert!(refusal.to_string().contains("closed-form"));
}

#[test]
fn features_are_refused_by_name() {
    // No adjacent square is violated, but the outer one is.
    let costs = [1., f64::INFINITY, 0., 0., f64::INFINITY, 1.];
    let problem = Problem::assignment(2, 3, &costs).unwrap();
    let refusal = violation(&problem, Property::Monge).unwrap_err();
    assert!(refusal.to_string().ends_with("forbidden routes"));

    let free = || Problem::assignment(2, 2, &[1., 2., 3., 5.]).unwrap();
    assert_eq!(
        reduction_bound(&free().with_upper(&[1.; 4]).unwrap()),
        Ok(5.)
    );
    for (problem, feature) in [
        (free().with_upper(&[0.5; 4]).unwrap(), "capacities"),
        (free().with_lower(&[0.5; 4]).unwrap(), "lower bounds"),
    ] {
        let decomposition = Decomposition::new(&problem, Method::ClosedForm).unwrap();
        for bound in [decomposition.bound(), reduction_bound(&problem)] {
            assert!(bound.unwrap_err().to_string().contains(feature));
        }
    }
}
