//! Random designs: unbalanced, with empty cells, repeats and ties, and often disconnected.

use microlp::{ComparisonOp, OptimizationDirection};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use remblai_tables::lad::Problem;

use crate::{problem, proven};

type Observations = Vec<(Vec<usize>, f64)>;

/// Responses are tied, whole, decimal or real.
fn designs(factors: usize, levels: usize, size: usize) -> impl Strategy<Value = Observations> {
    let kinds = prop::sample::select(vec![(3, 1.), (500, 1.), (500, 100.), (5000, 7.)]);
    (vec(1..=levels, 1..=factors), kinds).prop_flat_map(move |(shape, (span, divisor))| {
        let cell: Vec<_> = shape.iter().map(|&length| 0..length).collect();
        let response = (-span..span).prop_map(move |value| f64::from(value) / divisor);
        vec((cell, response), 1..size)
    })
}

/// The primal program, with a variable for each effect and for each side of each residual.
fn oracle(problem: &Problem) -> f64 {
    let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
    let mut effects = Vec::new();
    for factor in problem.factors() {
        let levels = 0..factor.axis().length();
        effects.push(Vec::from_iter(
            levels.map(|_| program.add_var(0., (-1e5, 1e5))),
        ));
    }
    for (at, &response) in problem.responses().iter().enumerate() {
        let sides = [1., -1.].map(|sign| (program.add_var(1., (0., f64::INFINITY)), sign));
        let terms = (problem.factors().iter().zip(&effects))
            .map(|(factor, effects)| (effects[factor.levels()[at]], 1.));
        program.add_constraint(
            Vec::from_iter(terms.chain(sides)),
            ComparisonOp::Eq,
            response,
        );
    }
    program.solve().unwrap().solution().unwrap().objective()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_objective_is_that_of_the_primal_program(observations in designs(4, 6, 50)) {
        let problem = problem(&observations);
        let (found, wanted) = (proven(&problem).objective(), oracle(&problem));
        prop_assert!((found - wanted).abs() <= 1e-6 * (1. + wanted), "{found} for {wanted}");
    }

    #[test]
    fn crowded_cells_are_proven(observations in designs(3, 3, 1500)) {
        proven(&problem(&observations));
    }

    #[test]
    fn the_order_of_observations_changes_nothing(mut observations in designs(4, 5, 80)) {
        let forward = proven(&problem(&observations));
        observations.reverse();
        let backward = proven(&problem(&observations));
        prop_assert_eq!(forward.intercept(), backward.intercept());
        prop_assert!(forward.fitted().iter().eq(backward.fitted().iter().rev()));
    }

    /// The simplex takes another path on the mirrored data, so this holds only for a central choice.
    #[test]
    fn up_to_two_factors_mirror_with_their_responses(mut observations in designs(2, 6, 60)) {
        let fit = proven(&problem(&observations));
        observations.iter_mut().for_each(|(_, response)| *response = -*response);
        let mirrored = proven(&problem(&observations));
        for (one, other) in fit.effects().concat().iter().zip(mirrored.effects().concat()) {
            prop_assert!((one + other).abs() < 1e-9, "{one} and {other}");
        }
    }

    #[test]
    fn scale_and_origin_carry_over(
        mut observations in designs(4, 4, 60),
        (scale, origin) in prop::sample::select(vec![(1e-200, 0.), (1e200, 0.), (1., 1e9)]),
    ) {
        let wanted = proven(&problem(&observations)).objective();
        observations.iter_mut().for_each(|(_, value)| *value = *value * scale + origin);
        let found = proven(&problem(&observations)).objective() / scale;
        prop_assert!((found - wanted).abs() <= 1e-4, "{found} for {wanted}");
    }

    #[test]
    fn a_wild_response_blurs_no_other(
        mut observations in designs(4, 4, 60),
        wild in prop::sample::select(vec![-1e18, -1e9, 1e12, 1e100]),
    ) {
        observations[0].1 = wild;
        let fit = proven(&problem(&observations));
        // A fit that leaves the response alone stays optimal when that comes nearer.
        if fit.fitted().iter().all(|fitted| fitted.abs() < 1e5) {
            observations[0].1 = 1e5_f64.copysign(wild);
            let pairs = observations.iter().zip(fit.fitted());
            let found: f64 = pairs.map(|((_, value), fitted)| (value - fitted).abs()).sum();
            let wanted = proven(&problem(&observations)).objective();
            prop_assert!((found - wanted).abs() <= 1e-6, "{found} for {wanted}");
        }
    }
}
