//! Small tables with known answers, and answers that the checker must refuse.

use remblai_tables::fit::Statistics;

use super::*;

#[test]
fn ipf_and_friedlander_have_different_limits() {
    let case = Case::two_way(&[1., 2., 3., 4.], &[7., 3.], &[6., 4.]);
    assert_near(
        case.fit(&by(Method::Ipf)).table().values(),
        &[4., 3., 2., 1.],
    );
    for method in [Method::Friedlander, Method::Lagrange] {
        let fit = case.fit(&by(method));
        assert_near(fit.table().values(), &[3., 4., 3., 0.]);
        assert_near(&[fit.objective()], &[10.]);
    }
}

#[test]
fn negative_cells_are_counted() {
    let case = Case::two_way(&[1.; 4], &[1., 9.], &[1., 9.]);
    let fit = case.fit(&by(Method::Friedlander));
    assert_near(fit.table().values(), &[-1.5, 2.5, 2.5, 6.5]);
    assert_eq!(fit.negative_cells(), 1);
    let statistics = Statistics::of(&case.seed, fit.table());
    assert_eq!(statistics.g_squared, None);
    assert_near(&[statistics.x_squared.unwrap()], &[41.]);
}

#[test]
fn friedlander_is_quick_where_plain_sweeps_take_thousands() {
    let case = Case::two_way(&[1000., 1., 1., 1000.], &[1100., 902.], &[1001., 1001.]);
    let fit = case.fit(&by(Method::Friedlander));
    assert!(fit.sweeps() <= 4);
    assert_near(
        fit.table().values(),
        case.fit(&by(Method::Lagrange)).table().values(),
    );
}

#[test]
fn least_absolute_change_in_its_four_forms() {
    let mut case = Case::two_way(&[5., 1., 1., 5.], &[3., 6.], &[6., 3.]);
    for _ in 0..2 {
        let forms =
            [Method::L1, Method::WeightedL1].map(|method| [by(method), non_negative(method)]);
        let found = forms.map(|forms| forms.map(|form| case.fit(&form).objective()));
        assert_near(found.as_flattened(), &[3., 7., 3., 3.8]);
        case.margins.reverse();
    }
}

#[test]
fn statistics_of_observed_counts_against_independence() {
    let observed = Table::from_shape(&[2, 2], vec![10., 0., 10., 20.]).unwrap();
    let case = Case::towards(&[2, 2], vec![1.; 4], observed.values(), &[&[0], &[1]]);
    let statistics = Statistics::of(case.fit(&by(Method::Ipf)).table(), &observed);
    let g_squared = 20. * (2_f64.ln() + (2_f64 / 3.).ln() + 2. * (4_f64 / 3.).ln());
    let found = [statistics.g_squared.unwrap(), statistics.x_squared.unwrap()];
    assert_near(&found, &[g_squared, 40. / 3.]);
}

#[test]
fn the_checker_refuses_the_answer_to_another_question() {
    let case = Case::two_way(&[5., 1., 2., 7.], &[3., 6.], &[6., 3.]);
    let forms = [
        by(Method::Ipf),
        by(Method::Friedlander),
        by(Method::L1),
        non_negative(Method::L1),
        by(Method::WeightedL1),
    ];
    let accepts = |case: &Case, form, outcome: &Outcome| {
        check::fit(&case.seed, &case.margins, form, outcome).is_ok()
    };
    for solved in &forms {
        let outcome = case.outcome(solved);
        for claimed in &forms {
            assert_eq!(
                accepts(&case, claimed, &outcome),
                claimed == solved,
                "{solved:?} as {claimed:?}"
            );
        }
        let other_margins = Case::two_way(case.seed.values(), &[3.001, 5.999], &[6., 3.]);
        let other_seed = Case::two_way(&[5., 1., 0., 7.], &[3., 6.], &[6., 3.]);
        assert!(
            !accepts(&other_margins, solved, &outcome) && !accepts(&other_seed, solved, &outcome)
        );
    }
    // Only a negative cell can meet these margins.
    let case = Case::two_way(&[1., 1., 0., 1.], &[1., 2.], &[2., 1.]);
    let outcome = case.outcome(&forms[0]);
    assert_eq!(outcome.status(), "infeasible");
    assert!(!accepts(&case, &forms[1], &outcome));
    assert_near(case.fit(&forms[1]).table().values(), &[2., -1., 0., 2.]);
}
