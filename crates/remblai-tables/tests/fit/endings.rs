//! Margins that cannot be met, limits on the boundary, slow fits, limits and bad input.

use std::time::Duration;

use remblai::StopReason;

use super::*;

fn cause(case: &Case, settings: &Settings) -> String {
    match case.outcome(settings) {
        Outcome::Infeasible(reason) => reason.describe(case.seed.axes(), &case.margins),
        outcome => panic!("{settings:?}: {outcome:?}"),
    }
}

#[test]
fn every_method_names_the_cause_of_infeasibility() {
    let cases = [
        (
            Case::two_way(&[1., 0., 0., 1.], &[1., 2.], &[2., 1.]),
            "ask for more",
        ),
        (
            Case::two_way(&[1.; 4], &[5., 5.], &[5., 6.]),
            "10 against 11",
        ),
        (
            Case::two_way(&[0., 1., 0., 1.], &[1., 1.], &[1., 1.]),
            "at axis1 = 0, where every cell must be zero",
        ),
    ];
    for (case, expected) in &cases {
        for &method in Method::ALL {
            let cause = cause(case, &by(method));
            assert!(cause.contains(expected), "{method}: {cause}");
        }
    }
}

/// Three margins that agree two by two, on a table whose axes are each `2 * half` long.
fn clashing(half: usize) -> Case {
    let side = 2 * half;
    let margin = |axes: [usize; 2], same: f64, other: f64| {
        let sum = |entry: usize| {
            if entry / side / half == entry % side / half {
                same
            } else {
                other
            }
        };
        Margin::new(axes.into(), (0..side * side).map(sum).collect())
    };
    Case {
        seed: Table::from_shape(&[side; 3], vec![1.; side.pow(3)]).unwrap(),
        margins: vec![
            margin([0, 1], 4., 1.),
            margin([1, 2], 4., 1.),
            margin([0, 2], 1., 4.),
        ],
    }
}

#[test]
fn cells_that_settle_on_infeasible_margins_are_not_convergence() {
    for settings in [by(Method::Ipf), non_negative(Method::L1)] {
        assert!(cause(&clashing(1), &settings).contains("ask for more"));
    }
    assert!(clashing(1).fit(&by(Method::Friedlander)).negative_cells() > 0);
}

#[test]
fn a_large_table_is_proved_infeasible_by_its_own_sweeps() {
    let mut settings = by(Method::Ipf);
    settings.max_sweeps = Some(200);
    assert!(cause(&clashing(25), &settings).contains("ask for more"));
}

#[test]
fn a_limit_on_the_boundary_is_reached() {
    let fit = Case::two_way(&[1., 1., 0., 1.], &[1., 1.], &[1., 1.]).fit(&by(Method::Ipf));
    assert_eq!(
        (fit.table().values(), fit.dropped_cells()),
        (&[1., 0., 0., 1.][..], 1)
    );
    let rounded = Case::two_way(&[1., 1., 1., 1., 0., 1.], &[0.1, 0.2, 0.7], &[0.3, 0.7]);
    assert_eq!(rounded.fit(&by(Method::Ipf)).dropped_cells(), 2);
    // Opposite empty corners leave one table, although every sum is positive.
    let only = [0., 1., 2., 3., 4., 5., 6., 0.];
    let fit = Case::towards(&[2; 3], vec![1.; 8], &only, PLANAR).fit(&by(Method::Ipf));
    assert_near(fit.table().values(), &only);
    assert_eq!(fit.dropped_cells(), 2);
}

#[test]
fn a_slow_fit_carries_on() {
    let near_boundary = Case::two_way(&[1., 1., 0., 1.], &[1.001, 1.], &[1., 1.001]);
    let fit = near_boundary.fit(&by(Method::Ipf));
    assert_near(fit.table().values(), &[1., 0.001, 0., 1.]);
    assert!(fit.sweeps() > 1000 && fit.dropped_cells() == 0);
    let resting = Case::two_way(&[1., 1e-200, 1e-200, 1.], &[1., 2.], &[2., 1.]);
    assert_near(
        resting.fit(&by(Method::Ipf)).table().values(),
        &[1., 0., 1., 1.],
    );
}

#[test]
fn the_scale_of_the_seed_does_not_matter_to_ipf() {
    for scale in [1e-300, 1e-20, 1e20, 1e280] {
        let case = Case::two_way(
            &[1., 2., 3., 4.].map(|value| value * scale),
            &[7., 3.],
            &[6., 4.],
        );
        assert_near(
            case.fit(&by(Method::Ipf)).table().values(),
            &[4., 3., 2., 1.],
        );
    }
}

#[test]
fn limits_are_never_called_convergence() {
    let seed = [1., 2., 3., 4., 5., 6., 7., 8., 0.1];
    let case = Case::two_way(&seed, &[0.7, 0.1, 0.3], &[0.2, 0.3, 0.6 + 1e-12]);
    let stopped =
        |settings: &Settings, control| match settings.solve(&case.seed, &case.margins, &control) {
            Ok(Outcome::Stopped(stopped)) if stopped.residual() > settings.tolerance => {
                stopped.reason()
            }
            other => panic!("{other:?}"),
        };
    for &method in Method::ALL {
        let mut settings = by(method);
        assert_eq!(
            stopped(&settings, Control::new().time_limit(Duration::ZERO)),
            StopReason::TimeLimit
        );
        settings.tolerance = 1e-15;
        assert_eq!(stopped(&settings, Control::new()), StopReason::Stalled);
        if matches!(method, Method::Ipf | Method::Friedlander) {
            settings.max_sweeps = Some(1);
            assert_eq!(stopped(&settings, Control::new()), StopReason::SweepLimit);
        }
    }
}

#[test]
fn bad_input_is_refused_with_its_place() {
    let refusal = |case: &Case, settings: Settings| {
        settings
            .solve(&case.seed, &case.margins, &Control::new())
            .unwrap_err()
            .to_string()
    };
    for value in [-1., f64::NAN, f64::INFINITY] {
        let case = Case::two_way(&[1., 1., value, 1.], &[1., 1.], &[1., 1.]);
        assert!(refusal(&case, by(Method::Ipf)).contains("axis0 = 1, axis1 = 0"));
    }
    let mut case = Case::two_way(&[1.; 3000], &[1.; 3000], &[3000.]);
    assert!(refusal(&case, by(Method::Lagrange)).contains("3000"));
    assert!(refusal(&case, non_negative(Method::Friedlander)).starts_with("friedlander cannot"));
    let mut settings = by(Method::Ipf);
    settings.tolerance = f64::NAN;
    assert!(refusal(&case, settings).contains("tolerance"));
    case.margins[0] = case.margins[0].clone().at_most();
    assert!(refusal(&case, by(Method::L1)).contains("at most"));
}
