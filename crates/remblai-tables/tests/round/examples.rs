use std::time::Duration;

use remblai::Control;
use remblai_tables::round::{Decimal, Problem, Settings, to_margins};
use remblai_tables::{Margin, Table, check};

use crate::{cells, checked, random, settings, solve};

const NINE: [f64; 9] = [12., 7., 22., 3., 17., 11., 9., 14., 5.];
const HALVES: [f64; 8] = [0.5, 0., 0., 0.5, 0., 0.5, 0.5, 0.];

#[test]
fn worked_examples() {
    let objective = |shape: &[usize], values: &[f64], norm, unrestricted| {
        let outcome = solve(shape, values, 5.0, &settings(norm, unrestricted));
        outcome.rounding().unwrap().objective()
    };
    assert_eq!(objective(&[3, 3], &NINE, 1.0, false), 14.0);
    assert!((objective(&[3, 3], &NINE, 2.0, false).powi(2) - 28.0).abs() < 1e-12);
    assert_eq!(objective(&[3, 3], &NINE, f64::INFINITY, false), 3.0);
    for shape in [&[3][..], &[1, 3], &[3, 1], &[1, 3, 1]] {
        assert_eq!(objective(shape, &[3., 3., 4.], 1.0, false), 6.0);
        assert_eq!(objective(shape, &[3., 3., 4.], 1.0, true), 5.0);
    }
}

#[test]
fn three_axes_may_have_no_rounding() {
    for norm in [1.0, 20.0, f64::INFINITY] {
        let outcome = solve(&[2, 2, 2], &HALVES, 1.0, &settings(norm, false));
        assert_eq!(outcome.status(), "infeasible");
    }
}

#[test]
fn decimals_add_up_as_typed() {
    let plain = Settings::default();
    assert_eq!(
        cells(&solve(&[3], &[0.1, 0.2, 0.7], 1.0, &plain)),
        [0., 0., 1.]
    );
    // As floats these add up to less than 1, and could all go down.
    assert_eq!(
        cells(&solve(&[10], &[0.1; 10], 1.0, &plain))
            .iter()
            .sum::<f64>(),
        1.0
    );
    assert_eq!(
        cells(&solve(&[3], &[0.3, -0.74, 1.14], 0.1, &plain)),
        [0.3, -0.7, 1.1]
    );
    let far_apart = [1e12 + 0.5, 1e-300, 0.25, 0.25];
    assert_eq!(
        cells(&solve(&[2, 2], &far_apart, 1.0, &plain)),
        [1e12 + 1., 0., 0., 0.]
    );

    let table = Table::from_shape(&[3], vec![0.0; 3]).unwrap();
    let third = "0.333333333333333333333333";
    for (last, total) in [
        ("0.333333333333333333333333", 0.0),
        ("3.33333333333333333333334e-1", 1.0),
    ] {
        let typed = [third, third, last].map(|text| text.parse::<Decimal>().unwrap());
        let problem = Problem::from_decimals(&table, &typed, "1.0".parse().unwrap()).unwrap();
        assert_eq!(cells(&checked(&problem, &plain)).iter().sum::<f64>(), total);
    }
}

#[test]
fn a_stated_total_outweighs_the_noise_of_floats() {
    let table = Table::from_shape(&[3], vec![1.0 / 3.0; 3]).unwrap();
    let problem = Problem::new(&table, 1.0).unwrap();
    assert_eq!(cells(&checked(&problem, &Settings::default())), [0.0; 3]);
    let stated = |total: f64| {
        problem
            .clone()
            .with_totals(&[Margin::new(vec![], vec![total])])
    };
    for settings in [Settings::default(), random(1)] {
        assert_eq!(
            cells(&checked(&stated(1.0).unwrap(), &settings))
                .iter()
                .sum::<f64>(),
            1.0
        );
    }
    assert!(stated(1.01).unwrap_err().to_string().contains("1.01"));
}

#[test]
fn bad_input_is_refused_and_limits_stop() {
    let refusal = |values: &[f64], base: f64| {
        let table = Table::from_shape(&[values.len()], values).unwrap();
        Problem::new(&table, base).unwrap_err().to_string()
    };
    assert!(refusal(&[1.0, f64::NAN], 1.0).contains("axis0 = 1"));
    assert!(refusal(&[1e300], 1.0).contains("too fine"));
    for base in [0.0, -5.0, f64::NAN, f64::INFINITY] {
        assert!(refusal(&[1.0], base).contains("the base is"));
    }
    for text in ["", "1,5", "inf", "1e-99999", &"1".repeat(39)] {
        assert!(text.parse::<Decimal>().is_err(), "{text}");
    }
    let table = Table::from_shape(&[2, 2, 2], &HALVES[..]).unwrap();
    let problem = Problem::new(&table, 1.0).unwrap();
    for settings in [settings(0.5, false), settings(f64::NAN, false), random(0)] {
        assert!(settings.solve(&problem, &Control::new()).is_err());
    }
    let stopped = Settings::default().solve(&problem, &Control::new().time_limit(Duration::ZERO));
    assert_eq!(stopped.unwrap().status(), "limit");
}

#[test]
fn the_checker_refuses_the_answer_to_another_question() {
    let verdict = |values: &[f64], answered: &[f64], asked: &Settings, used: &Settings| {
        let table = Table::from_shape(&[values.len()], values).unwrap();
        let outcome = solve(&[values.len()], answered, 5.0, used);
        check::round(&Problem::new(&table, 5.0).unwrap(), asked, &outcome)
            .unwrap_err()
            .to_string()
    };
    let (plain, free) = (settings(1.0, false), settings(1.0, true));
    let list = [3., 3., 4.];
    assert!(verdict(&list, &list, &plain, &free).contains("no neighbouring multiple"));
    assert!(verdict(&list, &list, &free, &plain).contains("the other way"));
    assert!(verdict(&list, &list, &settings(2.0, false), &plain).contains("the change is"));
    assert!(verdict(&[13., 3., 4.], &list, &plain, &plain).contains("axis0 = 0"));
    let [tight, loose] = [false, true].map(|free| settings(f64::INFINITY, free));
    assert!(verdict(&list, &list, &loose, &tight).contains("the totals ask"));
}

#[test]
fn whole_tables_keep_their_margins() {
    let whole = |shape: &[usize], values: &[f64], families: &[&[usize]]| {
        let table = Table::from_shape(shape, values).unwrap();
        let margin = |kept: &&[usize]| {
            let sums = table.margin(kept).unwrap();
            Margin::new(
                kept.to_vec(),
                sums.values().iter().map(|sum| sum.round()).collect(),
            )
        };
        let margins: Vec<Margin> = families.iter().map(margin).collect();
        let outcome = to_margins(&table, &margins, &Control::new()).unwrap();
        let rounding = outcome.rounding()?;
        check::whole_table(&table, &margins, rounding).unwrap();
        Some(rounding.largest_change())
    };
    assert!(whole(&[3, 3], &[1.0 / 3.0; 9], &[&[0], &[1]]).unwrap() < 1.0);
    assert!(whole(&[3, 3, 3], &[1.0 / 3.0; 27], &[&[0, 1], &[0, 2], &[1, 2]]).unwrap() < 1.0);
    let axial: [&[usize]; 3] = [&[0], &[1], &[2]];
    assert_eq!(whole(&[2, 2, 2], &HALVES, &axial), None);
    // With the zeros raised to ones, a table exists, but only by moving a cell that is whole.
    let raised = HALVES.map(|value| if value == 0.0 { 1.0 } else { value });
    assert_eq!(whole(&[2, 2, 2], &raised, &axial), Some(1.0));
}
