//! Both methods against microlp, on programs that are degenerate, bounded, scaled or infeasible.

use microlp::{ComparisonOp, LinearExpr, OptimizationDirection};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::Control;

use super::*;
use crate::Table;

const FAMILIES: [&[&[usize]]; 4] = [
    &[&[0], &[1], &[2]],
    &[&[0, 1], &[0, 2], &[1, 2]],
    &[&[0, 1], &[2]],
    &[&[1, 2]],
];

fn draw(seed: u64) -> Program {
    let random = &mut ChaCha8Rng::seed_from_u64(seed);
    let shape: Vec<usize> = (0..3).map(|_| random.random_range(1..7)).collect();
    let cells = shape.iter().product();
    let mut pick = |choices: &[f64]| choices[random.random_range(0..choices.len())];
    let (density, most, dearest) = (
        pick(&[0.15, 0.5, 1.0]),
        pick(&[1.0, 9.0]),
        pick(&[0.0, 2.0, 1e6]),
    );
    let (closed, capacity, is_limit) = (
        pick(&[0.0, 0.0, 0.2]),
        pick(&[f64::INFINITY, most, most * 0.7]),
        pick(&[0.0, 0.0, 1.0]),
    );
    let hidden: Vec<f64> = (0..cells)
        .map(|_| f64::from(random.random_bool(density)) * (random.random::<f64>() * most).ceil())
        .collect();
    let hidden = Table::from_shape(&shape, hidden).unwrap();
    let mut margins: Vec<_> = FAMILIES[random.random_range(0..4)]
        .iter()
        .map(|axes| hidden.margin(axes).unwrap())
        .collect();
    if is_limit > 0.0 {
        margins[0] = margins[0].clone().at_most();
    }
    let costs: Vec<Option<f64>> = (0..cells)
        .map(|_| {
            (!random.random_bool(closed))
                .then(|| ((random.random::<f64>() - 0.3) * dearest).round())
        })
        .collect();
    Program::of_table(&shape, &margins, |cell| Some((costs[cell]?, capacity))).0
}

fn oracle(program: &Program) -> Option<f64> {
    let mut model = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut sums = vec![LinearExpr::empty(); program.targets.len()];
    for index in 0..program.costs.len() {
        let variable = model.add_var(program.costs[index], (0.0, program.upper[index]));
        program
            .rows_of(index)
            .for_each(|row| sums[row].add(variable, 1.0));
    }
    for (sum, &target) in sums.into_iter().zip(&program.targets) {
        model.add_constraint(sum, ComparisonOp::Eq, target);
    }
    match model.solve() {
        Err(microlp::Error::Infeasible) => None,
        search => Some(search.unwrap().solution().unwrap().objective()),
    }
}

#[test]
fn both_methods_agree_with_the_oracle_at_any_scale() {
    let mut infeasible = 0;
    for seed in 0..600 {
        let mut program = draw(seed);
        let expected = oracle(&program);
        infeasible += u32::from(expected.is_none());
        let (mass, cost) = [(1.0, 1.0), (1e-9, 1e11), (3.3e7, 1e-20)][seed as usize % 3];
        program
            .targets
            .iter_mut()
            .chain(&mut program.upper)
            .for_each(|value| *value *= mass);
        program.costs.iter_mut().for_each(|value| *value *= cost);
        let presolved = Presolved::new(&program, f64::INFINITY);
        for (name, method) in [
            ("simplex", simplex::solve as Method),
            ("interior", interior::solve),
        ] {
            let Ok(ending) = method(&presolved.program, &mut Control::new().watch()) else {
                panic!("{name} failed on seed {seed}");
            };
            match (presolved.restore(&program, ending), expected) {
                (Ending::Optimal { values, duals }, Some(expected)) => {
                    assert!(program.is_solved_by(&values, &duals), "{name}, seed {seed}");
                    let found = values
                        .iter()
                        .zip(&program.costs)
                        .map(|(value, cost)| value * cost)
                        .sum::<f64>()
                        / mass
                        / cost;
                    assert!(
                        (found - expected).abs() <= 1e-7 * (1.0 + expected.abs()),
                        "{name}, seed {seed}: {found} for {expected}"
                    );
                }
                (Ending::Infeasible { multipliers }, None) => {
                    assert!(program.is_refuted_by(&multipliers), "{name}, seed {seed}")
                }
                _ => panic!("{name} ended wrongly on seed {seed}"),
            }
        }
    }
    assert!((50..400).contains(&infeasible), "{infeasible}");
}

#[test]
fn the_interior_method_proves_amounts_that_span_six_decades() {
    for seed in 0..40 {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let amount =
            |_| f64::from(random.random_range(0..3) * 10_u32.pow(random.random_range(0..7)));
        let hidden = Table::from_shape(&[5; 3], (0..125).map(amount).collect::<Vec<_>>()).unwrap();
        let margins: Vec<_> = FAMILIES[1]
            .iter()
            .map(|axes| hidden.margin(axes).unwrap())
            .collect();
        let costs: Vec<f64> = (0..125)
            .map(|_| random.random_range(0..1000).into())
            .collect();
        let program =
            Program::of_table(&[5; 3], &margins, |cell| Some((costs[cell], f64::INFINITY))).0;
        let program = Presolved::new(&program, f64::INFINITY).program;
        let ending = interior::solve(&program, &mut Control::new().watch());
        assert!(
            matches!(ending, Ok(Ending::Optimal { values, duals }) if program.is_solved_by(&values, &duals)),
            "seed {seed}"
        );
    }
}
