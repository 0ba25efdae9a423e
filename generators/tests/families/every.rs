//! What holds for every family at every size.

use std::collections::HashSet;

use remblai::Instance;
use remblai_generators::{Family, fingerprint};

use crate::{costs, generate, spec, total};

const SIZES: [(usize, usize); 10] = [
    (1, 1),
    (1, 2),
    (2, 1),
    (2, 2),
    (3, 7),
    (31, 31),
    (40, 23),
    (1, 300),
    (300, 1),
    (2, 150),
];

/// The most that can be shipped, by augmenting paths on a matrix of residual capacities.
fn greatest_flow(instance: &Instance) -> f64 {
    fn push(room: &mut [Vec<f64>], seen: &mut [bool], node: usize, most: f64) -> f64 {
        if node + 1 == room.len() {
            return most;
        }
        seen[node] = true;
        for next in (0..room.len()).rev() {
            if !seen[next] && room[node][next] > 0.0 {
                let amount = push(room, seen, next, most.min(room[node][next]));
                if amount > 0.0 {
                    room[node][next] -= amount;
                    room[next][node] += amount;
                    return amount;
                }
            }
        }
        0.0
    }
    let problem = instance.problem().unwrap();
    let (rows, nodes) = (problem.rows(), problem.rows() + problem.columns() + 2);
    let mut room = vec![vec![0.0; nodes]; nodes];
    room[0][1..=rows].copy_from_slice(&instance.supply);
    for (column, &demand) in instance.demand.iter().enumerate() {
        room[1 + rows + column][nodes - 1] = demand;
        for row in 0..rows {
            room[1 + row][1 + rows + column] = problem.bounds(row, column).1;
        }
    }
    std::iter::repeat_with(|| push(&mut room, &mut vec![false; nodes], 0, f64::INFINITY))
        .take_while(|&amount| amount > 0.0)
        .sum()
}

#[test]
fn instances_are_whole_and_feasible() {
    for &family in Family::ALL {
        for ((rows, columns), seed) in SIZES
            .into_iter()
            .flat_map(|size| [(size, 0), (size, u64::MAX)])
        {
            let instance = generate(family, rows, columns, seed);
            let case = format!("{family} {rows}x{columns} seed {seed}");
            assert_eq!(
                (instance.supply.len(), instance.demand.len()),
                (rows, columns)
            );
            let mut masses = instance.supply.iter().chain(&instance.demand);
            assert!(
                masses.all(|&mass| mass >= 1.0 && mass.fract() == 0.0),
                "{case}"
            );
            assert!(
                costs(&instance)
                    .concat()
                    .iter()
                    .all(|&cost| cost == cost.round()),
                "{case}"
            );
            let (supply, demand) = (total(&instance.supply), total(&instance.demand));
            let may_differ = [
                Family::Assignment,
                Family::AssignmentPoints,
                Family::Unbalanced,
            ];
            assert!(supply == demand || may_differ.contains(&family), "{case}");
            assert_eq!(greatest_flow(&instance), supply.min(demand), "{case}");
        }
    }
}

#[test]
fn real_costs_change_nothing_else() {
    for &family in Family::ALL {
        let whole = generate(family, 9, 14, 3);
        let mut real = spec(family, 9, 14, 3).real_costs(true).generate().unwrap();
        assert!(
            costs(&real)
                .concat()
                .iter()
                .any(|&cost| cost != cost.round()),
            "{family}"
        );
        real.costs = whole.costs.clone();
        assert_eq!(real, whole, "{family}");
    }
}

#[test]
fn thread_count_changes_nothing() {
    for &family in Family::ALL {
        let [one, five] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| generate(family, 120, 70, 5))
        });
        assert_eq!(one, five, "{family}");
    }
}

#[test]
fn families_and_seeds_differ() {
    let mut seen = HashSet::new();
    for &family in Family::ALL {
        for seed in [0, 1, 1 << 32] {
            assert!(
                seen.insert(fingerprint(&generate(family, 12, 12, seed))),
                "{family} {seed}"
            );
        }
    }
}
