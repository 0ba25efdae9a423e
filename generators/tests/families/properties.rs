//! The property that defines each family.

use remblai::OwnedCosts;
use remblai_generators::Family;

use crate::{costs, generate, spec, total};

fn range(values: &[f64]) -> (f64, f64) {
    let fold = |pick: fn(f64, f64) -> f64| values.iter().copied().reduce(pick).unwrap();
    (fold(f64::min), fold(f64::max))
}

fn mean(values: &[f64]) -> f64 {
    total(values) / values.len() as f64
}

/// For each adjacent 2×2 square, its diagonal less its anti-diagonal.
fn square_differences(costs: &[Vec<f64>]) -> Vec<f64> {
    let squares = costs
        .windows(2)
        .flat_map(|rows| rows[0].windows(2).zip(rows[1].windows(2)));
    squares
        .map(|(top, bottom)| top[0] + bottom[1] - top[1] - bottom[0])
        .collect()
}

#[test]
fn mean_costs_follow_from_the_distributions() {
    for (family, expected, tolerance) in [
        (Family::Uniform, 500_000.5, 0.01),
        (Family::Ties, 50.5, 0.01),
        (Family::SqEuclidean, 1e6 / 3.0, 0.05),
        (Family::Euclidean, 521_405.0, 0.03),
        (Family::Shifted, (1.0 + 4.0 + 9.0 + 1.0 + 0.25) * 1e5, 0.08),
        (Family::HighDimensional, 64e4, 0.03),
    ] {
        let found = mean(&costs(&generate(family, 800, 800, 1)).concat());
        assert!(
            (found / expected - 1.0).abs() < tolerance,
            "{family}: {found}"
        );
    }
}

#[test]
fn masses_stay_in_range_except_on_a_short_side() {
    for seed in 0..50 {
        let square = generate(Family::Uniform, 20, 20, seed);
        assert!(range(&[square.supply, square.demand].concat()).1 <= 1000.0);
    }
    let lopsided = generate(Family::SqEuclidean, 3, 9000, 1);
    assert_eq!(range(&lopsided.demand), (1.0, 1000.0));
    assert_eq!(total(&lopsided.supply), total(&lopsided.demand));
}

#[test]
fn whole_costs_are_the_real_ones_rounded() {
    for family in [Family::Uniform, Family::SqEuclidean, Family::Shifted] {
        let real = costs(&spec(family, 20, 30, 1).real_costs(true).generate().unwrap());
        let rounded: Vec<f64> = real.concat().into_iter().map(f64::round).collect();
        assert_eq!(rounded, costs(&generate(family, 20, 30, 1)).concat());
    }
}

#[test]
fn ties_has_a_hundred_costs_whole_or_real() {
    for real in [false, true] {
        let mut all = costs(
            &spec(Family::Ties, 60, 60, 1)
                .real_costs(real)
                .generate()
                .unwrap(),
        )
        .concat();
        all.sort_by(f64::total_cmp);
        all.dedup();
        assert_eq!(all.len(), 100);
    }
}

#[test]
fn wide_has_equal_supplies_and_small_demands() {
    let instance = generate(Family::Wide, 100, 4000, 1);
    assert_eq!(instance.supply, [instance.supply[0]; 100]);
    assert_eq!(range(&instance.demand), (1.0, 99.0));
}

#[test]
fn assignments_have_unit_masses_and_the_costs_of_their_kin() {
    for (family, kin) in [
        (Family::Assignment, Family::Uniform),
        (Family::AssignmentPoints, Family::SqEuclidean),
    ] {
        let instance = generate(family, 5, 8, 1);
        assert_eq!(instance.costs, generate(kin, 5, 8, 1).costs);
        assert_eq!([instance.supply, instance.demand].concat(), [1.0; 13]);
    }
}

#[test]
fn monge_is_strictly_so_and_near_monge_mostly() {
    for real in [false, true] {
        let share_broken = |family| {
            let costs = costs(&spec(family, 70, 90, 1).real_costs(real).generate().unwrap());
            let squares = square_differences(&costs);
            squares
                .iter()
                .filter(|&&difference| difference >= 0.0)
                .count() as f64
                / squares.len() as f64
        };
        assert_eq!(share_broken(Family::Monge), 0.0);
        assert!((0.15..0.3).contains(&share_broken(Family::NearMonge)));
    }
}

#[test]
fn product_has_rank_one() {
    let costs = costs(&generate(Family::Product, 15, 20, 1));
    for row in &costs {
        for (cost, first) in row.iter().zip(&costs[0]) {
            assert_eq!(cost * costs[0][0], row[0] * first);
        }
    }
}

#[test]
fn degenerate_lines_often_run_out_together() {
    let instance = generate(Family::Degenerate, 200, 200, 1);
    let [rows, columns] = [&instance.supply, &instance.demand].map(|masses| {
        (1..200)
            .map(|lines| total(&masses[..lines]))
            .collect::<Vec<_>>()
    });
    assert!(rows.iter().filter(|sum| columns.contains(sum)).count() > 70);
}

#[test]
fn sparse_stores_about_ten_routes_a_line_past_the_dense_limit() {
    let OwnedCosts::Sparse(matrix) = generate(Family::Sparse, 25_000, 25_000, 1).costs else {
        panic!("the costs are not sparse");
    };
    assert!((9 * 25_000..=10 * 25_000).contains(&matrix.nnz()));
}

#[test]
fn capacitated_bounds_bind_nearly_everywhere() {
    let instance = generate(Family::Capacitated, 50, 50, 1);
    let problem = instance.problem().unwrap();
    let is_loose = |cell: &usize| {
        let (row, column) = (cell / 50, cell % 50);
        problem.bounds(row, column).1 >= instance.supply[row].min(instance.demand[column])
    };
    assert!((0..2500).filter(is_loose).count() < 250);
}

#[test]
fn unbalanced_has_a_quarter_more_supply() {
    for (rows, columns) in [(1, 1), (30, 7), (7, 30)] {
        let instance = generate(Family::Unbalanced, rows, columns, 1);
        assert_eq!(
            total(&instance.supply),
            (1.25 * total(&instance.demand)).ceil()
        );
    }
}
