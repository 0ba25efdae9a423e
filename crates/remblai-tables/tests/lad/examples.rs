//! Fits small enough to confirm by hand, limits, and bad input.

use std::time::Duration;

use remblai::{Control, StopReason};
use remblai_tables::Axis;
use remblai_tables::lad::{Factor, Outcome, Problem};

use crate::{problem, proven};

fn square() -> Problem {
    let values = (0..).zip([0., 4., 3., 3., 0., 2., 5., 5., 1.]);
    problem(&Vec::from_iter(
        values.map(|(at, value)| (vec![at / 3, at % 3], value)),
    ))
}

#[test]
fn the_fit_beats_median_polish() {
    // Median polish stops at 11.
    assert_eq!(proven(&square()).objective(), 10.);
}

#[test]
fn one_factor_gives_medians_and_a_constant_second_changes_nothing() {
    let data = [
        (0, 0.1),
        (0, 0.2),
        (0, 9.),
        (1, 0.3),
        (1, 0.5),
        (1, 0.7),
        (1, 8.),
    ];
    for factors in [1, 2] {
        let observations = data.map(|(level, value)| ([level, 0][..factors].to_vec(), value));
        let fit = proven(&problem(&observations));
        assert_eq!((fit.objective(), fit.intercept()), (16.8, 0.4));
        assert_eq!(fit.effects()[0], [-0.2, 0.2]);
        assert_eq!(fit.residuals(), [-0.1, 0., 8.8, -0.3, -0.1, 0.1, 7.4]);
    }
}

#[test]
fn a_disconnected_design_is_reported_and_the_first_factor_takes_the_difference() {
    let cells = [([0, 0], 1.), ([0, 1], 3.), ([1, 2], 10.), ([1, 3], 14.)];
    let apart = problem(&cells.map(|(cell, value)| (cell.to_vec(), value)));
    let found = apart.disconnections();
    assert_eq!(
        (found.len(), found[0].factors, found[0].parts),
        (1, [0, 1], 2)
    );
    assert_eq!(
        proven(&apart).effects(),
        [vec![-5., 5.], vec![-1., 1., -2., 2.]]
    );
    assert_eq!(square().disconnections(), []);
}

#[test]
fn a_limit_gives_no_fit() {
    let outcome = square().solve(&Control::new().time_limit(Duration::ZERO));
    assert_eq!(outcome, Ok(Outcome::Stopped(StopReason::TimeLimit)));
}

#[test]
fn bad_input_is_named() {
    for (responses, length, levels, cause) in [
        (vec![], 0, vec![], "at least one observation"),
        (vec![1., f64::NAN], 1, vec![0, 0], "observation 1 is NaN"),
        (vec![1., 2.], 1, vec![0], "classifies 1 observations"),
        (vec![1., 2.], 2, vec![0, 2], "observation 1 is at level 2"),
        (vec![1., 2.], usize::MAX, vec![0, 9], "at level \"1\""),
    ] {
        let factor = Factor::new(Axis::numbered("f", length), levels);
        let message = Problem::new(responses, vec![factor])
            .unwrap_err()
            .to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn planted_effects_of_many_levels_are_found_among_outliers() {
    // Four of each cell's five observations are exact, so no other fit is optimal.
    let planted = |cell: &[usize]| {
        cell.iter()
            .map(|level| (level * level % 17) as f64)
            .sum::<f64>()
    };
    for factors in [2, 3] {
        let observations = (0..6000_usize).map(|at| {
            let cell = [307, 131, 7].map(|length| at / 5 % length)[..factors].to_vec();
            let error = if at % 5 == 0 {
                (at % 23) as f64 - 9.
            } else {
                0.
            };
            let response = planted(&cell) + error;
            (cell, response)
        });
        let observations = Vec::from_iter(observations);
        let fit = proven(&problem(&observations));
        for ((cell, _), fitted) in observations.iter().zip(fit.fitted()) {
            assert!((fitted - planted(cell)).abs() < 1e-6, "{cell:?}: {fitted}");
        }
    }
}
