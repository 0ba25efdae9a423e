//! What is particular to the Hungarian and Ford–Fulkerson methods.

use remblai::{Control, Infeasibility, Method, Outcome, Pricing, Problem, Settings, Start};

use crate::case::on_each_instruction_set;
use crate::draw::Draw;
use crate::solvers::proven;

const METHODS: [Method; 2] = [Method::Hungarian, Method::FordFulkerson];

#[test]
fn a_matrix_on_which_careless_line_covers_cycle() {
    let problem = Problem::assignment(3, 3, &[0., 0., 0., 0., 1., 1., 0., 1., 1.]).unwrap();
    for method in METHODS {
        let solution = proven(&Settings::new(method), &problem).optimal().unwrap();
        assert_eq!((solution.cost(), solution.pivots()), (1., 3));
    }
}

#[test]
fn the_work_does_not_grow_with_the_masses() {
    let costs = [19., 30., 50., 10., 70., 30., 40., 60., 40., 8., 70., 20.];
    for method in METHODS {
        let [small, large] = [1., 1e12].map(|scale| {
            let supply = [7., 9., 18.].map(|mass| mass * scale);
            let demand = [5., 8., 7., 14.].map(|mass| mass * scale);
            let problem = Problem::new(&supply, &demand, &costs).unwrap();
            let solution = proven(&Settings::new(method), &problem).optimal().unwrap();
            assert_eq!(solution.cost(), 743. * scale);
            solution.counts()
        });
        assert_eq!(small, large);
    }
}

#[test]
fn the_cut_of_ford_fulkerson_is_a_minimum_one() {
    // Two rows fall short, by 2 and by 3. Either alone would prove that there is no plan.
    let costs = [1., f64::INFINITY, 1., f64::INFINITY, 1., 1.];
    let problem = Problem::new(&[4., 5.], &[1., 1., 7.], &costs).unwrap();
    let problem = problem.with_upper(&[9., 9., 1., 9., 9., 1.]).unwrap();
    match proven(&Settings::new(Method::FordFulkerson), &problem) {
        Outcome::Infeasible(Infeasibility::Bottleneck {
            lines,
            needed,
            available,
            ..
        }) => {
            assert_eq!((lines, needed, available), (vec![2], 7., 2.));
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_options_of_the_simplex_are_refused_by_name() {
    let problem = Problem::assignment(1, 1, &[1.]).unwrap();
    for method in METHODS {
        let [mut started, mut priced] = [method; 2].map(Settings::new);
        (started.start, priced.pricing) = (Some(Start::Vogel), Some(Pricing::Block));
        for (settings, option) in [(started, "a start"), (priced, "a pricing rule")] {
            let refusal = settings.solve(&problem, &Control::new()).unwrap_err();
            assert_eq!(
                refusal.to_string(),
                format!("{method} cannot take {option}")
            );
        }
    }
}

#[test]
fn larger_problems_are_proven_alike_on_every_instruction_set() {
    for seed in 0..60 {
        println!("seed {seed}");
        let (rows, columns) = [(90, 90), (40, 150), (150, 40)][seed as usize % 3];
        Draw::new(seed)
            .mixed(rows, columns)
            .with_problem(|problem| {
                for settings in METHODS.map(Settings::new) {
                    let expected = proven(&settings, problem);
                    for variant in on_each_instruction_set(problem) {
                        assert!(proven(&settings, &variant) == expected, "{settings:?}");
                    }
                }
            });
    }
}
