//! Seeded problems against the checker, the simplex on fine segments, and closed forms.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::{Instance, OwnedCosts, Shipment};

/// Whole masses, some 0; every few seeds unequal totals, forbidden routes or bounds.
fn draw(seed: u64, most_lines: u64, coefficient: impl Fn(f64) -> f64) -> Instance {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut below = |limit: u64| (random.next_u64() % limit) as f64;
    let [rows, columns] = [(); 2].map(|()| 1 + below(most_lines) as usize);
    let (mut supply, mut demand) = (vec![0.0; rows], vec![0.0; columns]);
    let [mut costs, mut lower, mut upper, mut quadratic] = [(); 4].map(|()| Vec::new());
    for cell in 0..rows * columns {
        let amount = below(2) * below(6);
        supply[cell / columns] += amount;
        demand[cell % columns] += amount;
        let is_forbidden = seed % 3 == 1 && below(5) == 0.0;
        costs.push(if is_forbidden {
            f64::INFINITY
        } else {
            below(30) - 5.0
        });
        lower.push(if is_forbidden {
            0.0
        } else {
            below(2).min(amount)
        });
        upper.push(amount + below(3));
        quadratic.push(coefficient(below(1000) / 1000.0));
    }
    match seed % 5 {
        1 => supply[0] += 7.0,
        2 => demand[0] += 7.0,
        _ => {}
    }
    let mut instance = Instance::new(supply, demand, OwnedCosts::Dense(costs));
    instance.lower = (seed % 7 < 2).then_some(lower);
    instance.upper = (seed % 4 == 1).then_some(upper);
    instance.quadratic = Some(quadratic);
    instance
}

/// The checked optimum, or `None` if the problem is proven infeasible.
fn optimum(problem: &Problem<'_>, cost: &impl CellCost, solved: Solved, seed: u64) -> Option<f64> {
    let residual = check::convex_outcome(problem, cost, &solved.outcome);
    assert_eq!(residual, Ok(solved.residual), "seed {seed}");
    assert_ne!(solved.outcome.status(), "limit", "seed {seed}");
    solved.outcome.optimal().map(|solution| solution.cost())
}

fn smooth_optimum(problem: &Problem<'_>, cost: &impl CellCost, seed: u64) -> Option<f64> {
    let solved = solve(problem, cost, &Control::new()).unwrap();
    optimum(problem, cost, solved, seed)
}

#[test]
fn fine_chords_bracket_the_quadratic_optimum() {
    const WIDTH: f64 = 0.125;
    for seed in 0..200 {
        let instance = draw(seed, 5, |share| (4.0 * share - 1.0).max(0.0));
        let problem = instance.linear_part().unwrap();
        let coefficients = instance.quadratic.as_ref().unwrap();
        let squares = &Quadratic::new(&problem, coefficients).unwrap();
        let chords = PiecewiseLinear::new(&problem, |row, column| {
            (0..320).map(move |step| Segment {
                width: WIDTH,
                slope: squares.slope(row, column, (f64::from(step) + 0.5) * WIDTH),
            })
        })
        .unwrap();
        let solved = solve_piecewise(&problem, &chords, &Control::new()).unwrap();
        let above = optimum(&problem, &chords, solved, seed);
        let smooth = smooth_optimum(&problem, squares, seed);
        assert_eq!(above.is_some(), smooth.is_some(), "seed {seed}");
        let gap = above.unwrap_or(0.0) - smooth.unwrap_or(0.0);
        let most = coefficients.iter().sum::<f64>() * WIDTH * WIDTH / 4.0;
        assert!((-1e-7..=most + 1e-7).contains(&gap), "seed {seed}: {gap}");
    }
}

#[test]
fn coefficients_and_masses_of_any_range_converge() {
    let ranges: [fn(f64) -> f64; 5] = [
        |_| 0.0,
        |share| 1e-10 * share,
        |share| 1e8 * share,
        |share| 10_f64.powf(12.0 * share - 6.0),
        |share| share,
    ];
    for (kind, range) in ranges.into_iter().enumerate() {
        for seed in 0..120 {
            let mut instance = draw(seed, if seed < 110 { 9 } else { 50 }, range);
            let unit = [1.0, 1e-4 / 3.0, 1e5 / 7.0][seed as usize / 2 % 3];
            let bounds = instance.lower.iter_mut().chain(&mut instance.upper);
            let lists = bounds.chain([&mut instance.supply, &mut instance.demand]);
            lists.flatten().for_each(|mass| *mass *= unit);
            let problem = instance.linear_part().unwrap();
            let squares = Quadratic::new(&problem, instance.quadratic.as_ref().unwrap()).unwrap();
            let found = smooth_optimum(&problem, &squares, 1000 * kind as u64 + seed);
            let linear = Simplex::new().solve(&problem).unwrap().optimal();
            assert_eq!(found.is_some(), linear.is_some());
            if let (0, Some(found), Some(linear)) = (kind, found, linear) {
                assert!((found - linear.cost()).abs() <= 1e-6 * unit, "seed {seed}");
            }
        }
    }
}

#[test]
fn a_vast_surplus_converges() {
    for seed in 0..20 {
        let mut instance = draw(seed, 20, |share| share);
        instance
            .supply
            .iter_mut()
            .for_each(|mass| *mass *= 1e7 / 3.0);
        let problem = instance.linear_part().unwrap();
        let squares = Quadratic::new(&problem, instance.quadratic.as_ref().unwrap()).unwrap();
        let linear = Simplex::new().solve(&problem).unwrap().optimal();
        assert_eq!(
            smooth_optimum(&problem, &squares, seed).is_some(),
            linear.is_some()
        );
    }
}

/// A value and its slope, the same in every cell.
struct Function(fn(f64) -> f64, fn(f64) -> f64);

impl CellCost for Function {
    fn value(&self, _: usize, _: usize, amount: f64) -> f64 {
        self.0(amount)
    }

    fn slope(&self, _: usize, _: usize, amount: f64) -> f64 {
        self.1(amount)
    }
}

const ENTROPY: Function = Function(|x| x * (x.max(f64::MIN_POSITIVE).ln() - 1.0), f64::ln);

#[test]
fn other_functions_converge() {
    let quartic = Function(|x| x.powi(4), |x| 4.0 * x.powi(3));
    let root = Function(|x| x.powf(1.5), |x| 1.5 * x.sqrt());
    for (kind, cost) in (0..).zip([ENTROPY, quartic, root, Function(f64::exp, f64::exp)]) {
        let solved = (0..60).filter_map(|seed| {
            let instance = draw(seed, 7, |_| 0.0);
            smooth_optimum(&instance.linear_part().unwrap(), &cost, 1000 * kind + seed)
        });
        assert!(solved.count() > 40);
    }
}

#[test]
fn entropy_alone_gives_the_product_of_the_margins() {
    let problem = Problem::new(&[1., 3.], &[2., 2.], &[0.; 4]).unwrap();
    let solved = solve(&problem, &ENTROPY, &Control::new()).unwrap();
    let solution = solved.outcome.optimal().unwrap();
    assert_eq!(solution.plan().shipments().len(), 4);
    for cell in solution.plan().shipments() {
        assert!((cell.amount - problem.supply()[cell.row] / 2.0).abs() < 1e-9);
    }
}

#[test]
fn the_checker_refuses_wrong_claims() {
    let problem = Problem::new(&[3.], &[4., 4.], &[1., 3.]).unwrap();
    let squares = Quadratic::new(&problem, &[1., 1.]).unwrap();
    let holds = |amounts: [f64; 2], objective, row: f64, columns: [f64; 2]| {
        let plan = [0, 1].map(|column| Shipment {
            row: 0,
            column,
            amount: amounts[column],
        });
        check::convex(
            &problem,
            &squares,
            &plan,
            objective,
            Some((&[row], &columns)),
        )
        .is_ok()
    };
    assert!(holds([2., 1.], 10., 5., [0., 0.]));
    assert!(!holds([2., 1.], 5., 5., [0., 0.]));
    assert!(!holds([2., 1.], 10., 5.0001, [0., 0.]));
    assert!(!holds([2., 1.], 10., f64::NAN, [0., 0.]));
    assert!(!holds([3., 0.], 12., 7., [0., 0.]));
    assert!(!holds([3., 0.], 12., 7., [0., -4.]));
    assert!(!holds([1., 0.], 2., 3., [0., 0.]));
}

#[test]
fn a_limit_leaves_a_feasible_plan_at_its_full_cost() {
    let problem = Problem::new(&[3.], &[4., 4.], &[1., 3.]).unwrap();
    let squares = Quadratic::new(&problem, &[1., 1.]).unwrap();
    let pivots = Simplex::new()
        .solve(&problem)
        .unwrap()
        .optimal()
        .unwrap()
        .pivots();
    let solved = solve(&problem, &squares, &Control::new().max_pivots(pivots)).unwrap();
    let Outcome::Stopped(stopped) = solved.outcome else {
        panic!("no Newton step was allowed");
    };
    assert_eq!(stopped.reason(), StopReason::PivotLimit);
    assert_eq!(stopped.plan().map(|plan| plan.cost()), Some(12.));
}

#[test]
fn what_is_not_convex_is_refused() {
    let problem = Problem::new(&[1.], &[1.], &[1.]).unwrap();
    assert!(Quadratic::new(&problem, &[-1.]).is_err());
    assert!(Quadratic::new(&problem, &[1., 1.]).is_err());
    let falling = [2., 1.].map(|slope| Segment { width: 1., slope });
    assert!(PiecewiseLinear::new(&problem, |_, _| falling).is_err());
    let concave = Function(|x| -x * x, |x| -2.0 * x);
    assert!(solve(&problem, &concave, &Control::new()).is_err());
    assert!(solve(&problem.maximize(), &ENTROPY, &Control::new()).is_err());
    let refusal = draw(0, 3, |_| 1.0).problem().unwrap_err();
    assert!(refusal.to_string().contains("quadratic"));
}
