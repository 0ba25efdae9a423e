//! Seeded problems of every form: each basis must span, and equal the oracle's cell for cell.

use std::collections::BTreeSet;

use nalgebra_sparse::{CooMatrix, CsrMatrix};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::oracle;
use crate::kernel::PARALLEL_CELLS;
use crate::network::Network;
use crate::{Basis, Costs, InstructionSet, Metric, Points, Problem, Start};

struct Draws(ChaCha8Rng);

impl Draws {
    fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.0.next_u64() % limit as u64) as usize
    }

    fn wholes(&mut self, count: usize, limit: usize) -> Vec<f64> {
        (0..count).map(|_| self.below(limit) as f64).collect()
    }

    /// Random, tied, constant, product or squared-distance costs.
    fn costs(&mut self, family: usize, rows: usize, columns: usize) -> Vec<f64> {
        let (of_rows, of_columns) = (self.wholes(rows, 300), self.wholes(columns, 300));
        let mut cost = |row: usize, column: usize| match family {
            0 => self.below(1000) as f64 - 300.0,
            1 => self.below(4) as f64,
            2 => 7.0,
            3 => of_rows[row] * of_columns[column],
            _ => (of_rows[row] - of_columns[column]).powi(2),
        };
        (0..rows * columns)
            .map(|cell| cost(cell / columns, cell % columns))
            .collect()
    }
}

/// Checks a problem with a random choice of form, bounds, balance and sense.
fn check_random(seed: u64, longest: usize) {
    let mut draws = Draws::new(seed);
    let (rows, columns) = (1 + draws.below(longest), 1 + draws.below(longest));
    let heaviest = [2, 5, 40][draws.below(3)];
    let (mut supply, mut demand) = (
        draws.wholes(rows, heaviest),
        draws.wholes(columns, heaviest),
    );
    if draws.below(2) == 0 {
        let excess = supply.iter().sum::<f64>() - demand.iter().sum::<f64>();
        demand[0] += excess.max(0.0);
        supply[0] -= excess.min(0.0);
    }
    let family = draws.below(5);
    let mut dense = draws.costs(family, rows, columns);
    let forbidden_tenths = [0, 0, 2, 7][draws.below(4)];
    let mut routes = CooMatrix::new(rows, columns);
    for (cell, cost) in dense.iter_mut().enumerate() {
        if draws.below(10) < forbidden_tenths {
            *cost = f64::INFINITY;
        } else {
            routes.push(cell / columns, cell % columns, *cost);
        }
    }
    let sparse = CsrMatrix::from(&routes);
    let (sources, targets) = (draws.wholes(2 * rows, 9), draws.wholes(2 * columns, 9));
    let costs = match draws.below(4) {
        0 => Costs::Sparse(&sparse),
        1 => Points::new(&sources, &targets, 2, Metric::SqEuclidean).into(),
        _ => Costs::Dense(&dense),
    };
    let mut problem = Problem::new(&supply, &demand, costs).unwrap();
    let upper = draws.wholes(problem.positions(), 1 + heaviest / 2);
    let lower: Vec<f64> = (0..upper.len())
        .map(|position| {
            let (row, column) = problem.cell_at(position);
            let is_bound = draws.below(40) == 0 && problem.cost(row, column).is_finite();
            upper[position].min(f64::from(is_bound))
        })
        .collect();
    if draws.below(3) == 0 {
        problem = problem.with_upper(&upper).unwrap();
    }
    if draws.below(5) == 0 {
        problem = problem.with_lower(&lower).unwrap();
    }
    if draws.below(3) == 0 {
        problem = problem.maximize();
    }
    check(&problem, seed);
}

fn check(problem: &Problem<'_>, seed: u64) {
    let Ok(network) = Network::new(problem) else {
        return;
    };
    for &start in Start::ALL {
        let basis = build_everywhere(start, problem);
        let (expected, shortfall) = oracle::flows(start, &network);
        let flows = basis.tree.iter().chain(&basis.saturated).copied();
        let positive: BTreeSet<_> = flows.filter(|flow| flow.units > 0).collect();
        assert_eq!(positive, expected, "{start}, seed {seed}");
        assert_eq!(basis.plan.is_some(), shortfall == 0, "{start}, seed {seed}");
        check_tree(&network, &basis);
    }
}

/// The basis, which must be the same on every instruction set.
fn build_everywhere(start: Start, problem: &Problem<'_>) -> Basis {
    let basis = start.build(problem).unwrap();
    for &set in InstructionSet::ALL {
        if let Ok(problem) = problem.clone().with_instruction_set(set) {
            assert_eq!(start.build(&problem).unwrap(), basis, "{start} on {set}");
        }
    }
    basis
}

fn check_tree(network: &Network<'_>, basis: &Basis) {
    let (rows, columns) = (network.rows(), network.columns());
    assert_eq!(basis.tree.len(), rows + columns - 1);
    let is_allowed = |&(row, column): &(usize, usize)| network.cost(row, column).is_finite();
    let parts = |cells: &mut dyn Iterator<Item = (usize, usize)>| {
        let mut labels: Vec<usize> = (0..rows + columns).collect();
        for (row, column) in cells {
            let (kept, merged) = (labels[row], labels[rows + column]);
            if kept != merged {
                labels
                    .iter_mut()
                    .filter(|label| **label == merged)
                    .for_each(|label| *label = kept);
            }
        }
        labels.into_iter().collect::<BTreeSet<_>>().len()
    };
    assert_eq!(parts(&mut basis.cells()), 1);
    let cells = (0..rows * columns).map(|cell| (cell / columns, cell % columns));
    assert_eq!(
        parts(&mut basis.cells().filter(is_allowed)),
        parts(&mut cells.filter(is_allowed))
    );
    for flow in &basis.saturated {
        assert_eq!(flow.units, network.capacity(flow.row, flow.column));
        assert!(basis.cells().all(|cell| cell != (flow.row, flow.column)));
    }
}

#[test]
fn small_problems_match_the_oracle() {
    (0..1500).for_each(|seed| check_random(seed, 8));
}

#[test]
fn problems_that_outrun_their_shortlists_match_the_oracle() {
    (2000..2120).for_each(|seed| check_random(seed, 50));
}

#[test]
fn shared_scans_match_the_oracle_on_any_number_of_threads() {
    let (rows, columns) = (330, 400);
    assert!(rows * columns >= PARALLEL_CELLS);
    let pools = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
    });
    for family in [1, 3] {
        let costs = Draws::new(5).costs(family, rows, columns);
        let problem = Problem::assignment(rows, columns, &costs).unwrap();
        check(&problem, 5);
        for start in Start::ALL {
            let [one, several] = pools
                .each_ref()
                .map(|pool| pool.install(|| start.build(&problem).unwrap()));
            assert_eq!(one, several, "{start}");
        }
    }
}

#[test]
fn real_data_of_any_scale_gives_a_plan_that_meets_the_masses() {
    for seed in 0..200 {
        let mut draws = Draws::new(seed);
        let (rows, columns) = (1 + draws.below(30), 1 + draws.below(30));
        let scale = [1e-300, 0.1, 1e100][draws.below(3)] / 3.0;
        let costs = draws.costs(seed as usize % 5, rows, columns);
        let costs: Vec<f64> = costs.iter().map(|cost| cost * scale).collect();
        let [supply, demand] = [rows, columns].map(|lines| vec![1.0 / lines as f64; lines]);
        let problem = Problem::new(&supply, &demand, &costs).unwrap();
        for &start in Start::ALL {
            let basis = build_everywhere(start, &problem);
            check_tree(&Network::new(&problem).unwrap(), &basis);
            let mut left = [supply.clone(), demand.clone()];
            for cell in basis.plan().unwrap().shipments() {
                left[0][cell.row] -= cell.amount;
                left[1][cell.column] -= cell.amount;
            }
            assert!(
                left.iter().flatten().all(|mass| mass.abs() < 1e-12),
                "{start}, seed {seed}"
            );
        }
    }
}
