//! Starts that were made earlier, perhaps for another problem.

use remblai::{Pricing, Problem, Simplex, Solution, Start};

use crate::case::{Case, Form};
use crate::draw::Draw;
use crate::{oracle, solvers};

fn solve(case: &Case) -> Option<Solution> {
    case.with_problem(|problem| solvers::proven(&Default::default(), problem).optimal())
}

fn hold_to_oracle(case: &Case, simplex: &Simplex, origin: &Case) {
    let optimum = oracle::optimum(case);
    case.with_problem(|problem| {
        for &pricing in Pricing::ALL {
            let simplex = simplex.clone().pricing(pricing).control(solvers::bounded());
            let outcome = simplex.solve(problem).unwrap();
            assert_eq!(
                case.judge(problem, &outcome, optimum),
                Ok(()),
                "{pricing}\n{case:?}\nfrom {origin:?}"
            );
        }
    });
}

/// The case with other costs, masses or bounds, or with nothing left but its shape.
fn changed(draw: &mut Draw, case: &Case) -> Case {
    let mut changed = case.clone();
    match draw.index(4) {
        0 if !matches!(case.form, Form::Points { .. }) => {
            changed
                .costs
                .iter_mut()
                .flatten()
                .for_each(|cost| *cost += draw.between(-3, 3));
        }
        1 => {
            let masses = changed.supply.iter_mut().chain(&mut changed.demand);
            masses.for_each(|mass| *mass = (*mass + draw.between(-1, 1)).max(0));
        }
        2 => {
            let upper = |cell| (!draw.one_in(2)).then(|| case.lower_at(cell) + draw.between(0, 5));
            changed.upper = Some((0..case.costs.len()).map(upper).collect());
        }
        _ => changed = draw.mixed(case.supply.len(), case.demand.len()),
    }
    changed
}

#[test]
fn a_warm_start_survives_any_change_but_the_shape() {
    for seed in 0..2000 {
        let mut draw = Draw::new(seed);
        let before = draw.up_to(2 + seed as usize / 200);
        if let Some(earlier) = solve(&before) {
            hold_to_oracle(
                &changed(&mut draw, &before),
                &Simplex::new().warm_start(&earlier),
                &before,
            );
        }
    }
}

#[test]
fn a_basis_serves_any_problem_of_its_shape() {
    for seed in 0..1000 {
        let mut draw = Draw::new(seed);
        let before = draw.up_to(2 + seed as usize / 150);
        let basis = before.with_problem(|problem| draw.pick(Start::ALL).build(problem).unwrap());
        let simplex = Simplex::new().start_from(basis);
        hold_to_oracle(&before, &simplex, &before);
        hold_to_oracle(&changed(&mut draw, &before), &simplex, &before);
    }
}

#[test]
fn a_warm_start_from_the_optimum_needs_next_to_no_pivots() {
    for heaviest in [1, 1000] {
        let case = Draw::new(1).uniform(300, 300, heaviest, 1_000_000);
        let cold = solve(&case).unwrap();
        for &pricing in Pricing::ALL {
            let simplex = Simplex::new().pricing(pricing).warm_start(&cold);
            let warm =
                case.with_problem(|problem| simplex.solve(problem).unwrap().optimal().unwrap());
            assert_eq!(warm.cost(), cold.cost());
            assert!(
                warm.pivots() <= 6,
                "{pricing}, masses to {heaviest}: {} pivots",
                warm.pivots()
            );
        }
    }
}

#[test]
fn a_start_of_another_shape_is_refused() {
    let wide = Problem::assignment(1, 2, &[1., 2.]).unwrap();
    let tall = Problem::assignment(2, 1, &[1., 2.]).unwrap();
    let earlier = Simplex::new().solve(&wide).unwrap().optimal().unwrap();
    assert!(Simplex::new().warm_start(&earlier).solve(&tall).is_err());
    let basis = Start::Northwest.build(&wide).unwrap();
    assert!(Simplex::new().start_from(basis).solve(&tall).is_err());
}
