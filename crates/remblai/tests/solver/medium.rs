//! Sizes at which the pool, its coarse levels and the threads come into play.

use rayon::ThreadPoolBuilder;
use remblai::{Metric, Points, Pricing, Problem, Settings, Start};

use crate::case::{Case, on_each_instruction_set};
use crate::draw::Draw;
use crate::solvers::{self, proven, simplex};

const SHAPES: [(usize, usize); 6] = [
    (300, 300),
    (420, 380),
    (5, 3000),
    (3000, 5),
    (300, 900),
    (700, 310),
];

fn mixed(seed: u64) -> (Draw, Case) {
    let (rows, columns) = SHAPES[seed as usize % SHAPES.len()];
    let mut draw = Draw::new(seed);
    let case = draw.mixed(rows, columns);
    (draw, case)
}

#[test]
fn the_default_solver_proves_every_kind_of_problem() {
    for seed in 0..72 {
        println!("seed {seed}");
        mixed(seed)
            .1
            .with_problem(|problem| drop(proven(&Settings::default(), problem)));
    }
}

#[test]
fn every_start_leads_to_a_proof() {
    for (seed, &start) in (100..124).zip(Start::ALL.iter().cycle()) {
        println!("seed {seed}");
        let (mut draw, case) = mixed(seed);
        let settings = simplex(draw.pick(&[Pricing::Block, Pricing::Pool]), Some(start));
        case.with_problem(|problem| drop(proven(&settings, problem)));
    }
}

#[test]
fn real_points_give_the_optimum_of_their_matrix() {
    let mut draw = Draw::new(200);
    for (&metric, dimension) in Metric::ALL.iter().cycle().zip([1, 1, 1, 2, 2, 2, 7, 7, 7]) {
        let (rows, columns) = (400, 350);
        let [sources, targets] = [rows, columns].map(|lines| {
            let coordinates = draw.list(lines * dimension, 0, 1 << 40).into_iter();
            coordinates
                .map(|value| value as f64 / 1e12)
                .collect::<Vec<_>>()
        });
        let [supply, demand] = [rows, columns].map(|lines| vec![1. / lines as f64; lines]);
        let cost = |problem: &Problem<'_>| {
            proven(&Settings::default(), problem)
                .optimal()
                .unwrap()
                .cost()
        };
        let points = Problem::new(
            &supply,
            &demand,
            Points::new(&sources, &targets, dimension, metric),
        )
        .unwrap();
        let matrix: Vec<f64> = (0..rows * columns)
            .map(|cell| points.cost(cell / columns, cell % columns))
            .collect();
        let ratio = cost(&points) / cost(&Problem::new(&supply, &demand, &matrix).unwrap());
        assert!(
            (ratio - 1.).abs() < 1e-9,
            "{metric} in {dimension}: {ratio}"
        );
        let unmoved = Points::new(&sources, &sources, dimension, metric);
        assert_eq!(cost(&Problem::new(&supply, &supply, unmoved).unwrap()), 0.);
    }
}

#[test]
fn searched_points_are_proved_on_any_threads() {
    let one_thread = ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    for seed in 0..24 {
        let mut draw = Draw::new(seed);
        let (rows, columns) = draw.pick(&[(640, 600), (600, 1300), (1300, 610)]);
        let (dimension, steps, lightest) = (
            draw.pick(&[1, 2, 2, 3]),
            draw.pick(&[3, 30, 1 << 30]),
            draw.pick(&[0, 1]),
        );
        let mut floats = |count, low, high| {
            draw.list(count, low, high)
                .into_iter()
                .map(|value| value as f64)
                .collect::<Vec<_>>()
        };
        let [sources, targets] = [rows, columns].map(|lines| floats(lines * dimension, 0, steps));
        let [supply, mut demand] = [rows, columns].map(|lines| floats(lines, lightest, 3));
        if seed % 2 == 0 {
            let share = supply.iter().sum::<f64>() / demand.iter().sum::<f64>();
            demand.iter_mut().for_each(|mass| *mass *= share);
        }
        let points = Points::new(&sources, &targets, dimension, draw.pick(Metric::ALL));
        let points = draw.pick(&[
            points,
            points,
            points.raised_to(1.5),
            points.raised_to(0.5),
            points.bounded(),
        ]);
        let problem = Problem::new(&supply, &demand, points).unwrap();
        println!("seed {seed}");
        let outcome = proven(&Settings::default(), &problem);
        assert_eq!(outcome.status(), "optimal");
        assert!(
            outcome
                == one_thread.install(|| Settings::default()
                    .solve(&problem, &solvers::bounded())
                    .unwrap())
        );
    }
}

#[test]
fn plans_and_counts_do_not_depend_on_threads_or_instructions() {
    let pools = [1, 2, 3].map(|threads| {
        ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
    });
    let defaults = std::iter::repeat_n(Settings::default(), 8);
    let started = solvers::starts().map(|start| simplex(Pricing::Pool, start));
    let others = [
        simplex(Pricing::Block, None),
        simplex(Pricing::Dantzig, Some(Start::Vogel)),
    ];
    for (seed, settings) in (300..).zip(defaults.chain(started).chain(others)) {
        let mut draw = Draw::new(seed);
        let case = if seed % 2 == 0 {
            draw.uniform(560, 500, 3, 100)
        } else {
            draw.mixed(500, 560)
        };
        case.with_problem(|problem| {
            let expected = pools[0].install(|| proven(&settings, problem));
            let variants = [problem.clone()]
                .into_iter()
                .chain(on_each_instruction_set(problem));
            for (variant, pool) in variants.zip(pools[1..].iter().cycle()) {
                let outcome =
                    pool.install(|| settings.solve(&variant, &solvers::bounded()).unwrap());
                assert!(
                    outcome == expected,
                    "seed {seed}, {settings:?}, {} threads",
                    pool.current_num_threads()
                );
            }
        });
    }
}
