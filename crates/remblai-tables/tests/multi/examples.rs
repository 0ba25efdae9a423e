//! Problems whose answers are known, and wrong answers that the checker must catch.

use remblai_tables::Infeasibility;

use super::*;

#[test]
fn an_axial_optimum_may_be_fractional() {
    let costs = table(&[2; 3], |cell| f64::from(cell.count_ones() % 2));
    let margins = margins(AXIAL, [&[1, 1]; 3]);
    let problem = Problem::new(&costs, &margins).unwrap();
    assert!(optimum(&problem, false).abs() < 1e-9);
    assert_eq!(optimum(&problem, true), 1.0);
}

#[test]
fn margins_that_agree_may_have_no_table() {
    let costs = table(&[2; 3], |_| 0.0);
    let margins = margins(PLANAR, [&[1, 0, 0, 1], &[0, 1, 1, 0], &[1, 0, 0, 1]]);
    let problem = Problem::new(&costs, &margins).unwrap();
    for method in [Method::Auto, Method::ThreePhase] {
        assert_eq!(checked(&problem, method, false).status(), "infeasible");
    }
}

#[test]
fn a_planar_problem_may_be_feasible_in_fractions_only() {
    let costs = table(&[4, 6, 3], |_| 0.0);
    let ij = [
        1, 1, 1, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1, 1,
    ];
    let jk = [0, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1];
    let margins = margins(PLANAR, [&ij, &[1; 12], &jk]);
    let problem = Problem::new(&costs, &margins).unwrap();
    let outcome = checked(&problem, Method::ThreePhase, false);
    assert!(matches!(outcome, Outcome::Optimal(found) if found.route() == "lp-after-three-phase"));
    assert_eq!(
        checked(&problem, Method::Auto, true),
        Outcome::Infeasible(Infeasibility::NoWholeTable)
    );
}

#[test]
fn three_phases_fill_the_worked_cube() {
    let costs = table(&[4; 3], |_| 0.0);
    let margins = margins(
        PLANAR,
        [
            &[16, 4, 15, 11, 9, 5, 13, 7, 6, 6, 18, 13, 5, 6, 5, 8],
            &[8, 14, 14, 10, 11, 8, 7, 8, 8, 15, 9, 11, 4, 4, 4, 12],
            &[13, 8, 9, 6, 8, 3, 4, 6, 4, 16, 14, 17, 6, 14, 7, 12],
        ],
    );
    let problem = Problem::new(&costs, &margins).unwrap();
    assert_eq!(
        checked(&problem, Method::ThreePhase, false).status(),
        "feasible"
    );
}

#[test]
fn a_timetable_uses_no_more_periods_than_it_must() {
    let lateness = table(&[3, 2, 5], |cell| f64::from(cell % 5 == 4));
    let lessons = [
        Margin::new(vec![0, 1], vec![2., 1., 1., 2., 1., 1.]),
        Margin::new(vec![0, 2], vec![1.; 15]).at_most(),
        Margin::new(vec![1, 2], vec![1.; 10]).at_most(),
    ];
    assert_eq!(
        optimum(&Problem::new(&lateness, &lessons).unwrap(), true),
        0.0
    );
}

#[test]
fn the_checker_catches_wrong_answers() {
    let costs = table(&[2; 3], |cell| -f64::from(cell.count_ones().pow(2)));
    let (sums, others) = (margins(AXIAL, [&[1, 1]; 3]), margins(AXIAL, [&[2, 0]; 3]));
    let problem = Problem::new(&costs, &sums).unwrap();
    let outcome = checked(&problem, Method::Auto, false);
    assert!(matches!(&outcome, Outcome::Optimal(found) if found.route() == "monge"));
    let dearer = table(&[2; 3], |_| 1.0);
    for other in [
        problem.maximize(),
        problem.with_upper(&[0.5; 8]).unwrap(),
        Problem::new(&costs, &others).unwrap(),
        Problem::new(&dearer, &sums).unwrap(),
    ] {
        assert!(check::multi(&other, &outcome).is_err());
    }
    for reason in [
        Infeasibility::EmptyLine {
            margin: 0,
            entry: 0,
        },
        Infeasibility::Farkas {
            multipliers: vec![vec![1.0; 2]; 3],
        },
        Infeasibility::Disagreement {
            margins: [0, 1],
            axes: vec![],
            entry: 0,
            sums: [2.0; 2],
        },
    ] {
        assert!(check::multi(&problem, &Outcome::Infeasible(reason)).is_err());
    }
}

#[test]
fn balas_and_saltzman_optima() {
    let Ok(data) = std::env::var("REMBLAI_DATA") else {
        return eprintln!("skipped: REMBLAI_DATA is not set");
    };
    for (n, linear, whole) in [
        (4, 46.0, Some(46.0)),
        (8, 19.0, Some(19.0)),
        (12, 16.875, Some(17.0)),
        (26, 0.0, None),
    ] {
        let text = std::fs::read_to_string(format!(
            "{data}/ap3-balas-saltzman/balas-n{n}-instance01.txt"
        ))
        .unwrap();
        let mut numbers = text.split_whitespace();
        let costs = table(&[n; 3], |_| numbers.next().unwrap().parse().unwrap());
        let margins = margins(AXIAL, [&vec![1; n][..]; 3]);
        let problem = Problem::new(&costs, &margins).unwrap();
        assert!((optimum(&problem, false) - linear).abs() < 1e-7);
        assert_eq!(whole.map(|_| optimum(&problem, true)), whole);
    }
}
