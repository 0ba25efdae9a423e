//! The baseline gate, against results spoilt in one place at a time.

use super::RegressionKind::{self, *};
use super::{Comparison, fixture};
use crate::{Measurement, Results, Status};

type Edit = fn(&mut Measurement);

fn found(base: &Results, new: &Results) -> Vec<(String, RegressionKind)> {
    let comparison = Comparison::new(base, new, &[]).unwrap();
    let mut found = Vec::new();
    for case in &comparison.cases {
        found.extend((case.regressions.iter()).map(|fault| (case.instance.clone(), fault.kind)));
    }
    assert_eq!(comparison.passed(), found.is_empty());
    found
}

fn edited(edit: impl Fn(&mut Measurement)) -> Results {
    let mut results = fixture::results();
    for run in &mut results.runs {
        edit(&mut run.measurement);
    }
    results
}

fn in_both(kind: RegressionKind) -> [(String, RegressionKind); 2] {
    ["a", "b"].map(|instance| (instance.to_owned(), kind))
}

#[test]
fn one_bad_repeat_anywhere_fails_its_case_alone() {
    let edits: &[(Edit, RegressionKind)] = &[
        (|run| run.objective = Some(7e12 + 1.0), ChangedOptimum),
        (|run| run.objective = Some(7e12 - 1.0), ChangedOptimum),
        (|run| run.objective = None, ChangedOptimum),
        (|run| run.status = Status::Infeasible, ChangedOptimum),
        (|run| run.status = Status::Feasible, FailedRun),
        (|run| run.status = Status::Timeout, FailedRun),
        (|run| run.status = Status::OutOfMemory, FailedRun),
        (|run| run.status = Status::Crashed, FailedRun),
        (|run| run.status = Status::Wrong, FailedRun),
        (|run| run.status = Status::Unsupported, FailedRun),
        (|run| run.status = Status::NotInstalled, FailedRun),
        (|run| run.start_objective = Some(9e12 + 1.0), WorseStart),
        (|run| run.start_objective = None, WorseStart),
        (|run| run.pivots = Some(103), MorePivots),
        (|run| run.pivots = None, MorePivots),
        (|run| run.cells_priced = Some(5101), MoreCellsPriced),
    ];
    let base = fixture::results();
    for (index, run) in base.runs.iter().enumerate() {
        for (edit, kind) in edits {
            let mut new = base.clone();
            edit(&mut new.runs[index].measurement);
            new.runs.reverse();
            assert_eq!(found(&base, &new), [(run.instance.clone(), *kind)]);
        }
        let mut new = base.clone();
        new.runs[index] = base.runs[(index + 1) % base.runs.len()].clone();
        assert_eq!(found(&base, &new), [(run.instance.clone(), LostRun)]);
    }
}

#[test]
fn times_gains_and_rises_up_to_the_tolerance_pass() {
    let edits: [(Edit, bool); 5] = [
        (|run| run.nanoseconds = Some(u64::MAX), false),
        (|run| run.pivots = Some(102), false),
        (|run| run.cells_priced = Some(5100), false),
        (|run| run.pivots = Some(50), true),
        (|run| run.start_objective = Some(8e12), true),
    ];
    for (edit, improved) in edits {
        let comparison = Comparison::new(&fixture::results(), &edited(edit), &[]).unwrap();
        assert!(comparison.passed());
        assert_eq!(comparison.cases[0].improved, improved);
        assert_eq!(comparison.cases[0].base_seconds, Some(2e-6));
    }
}

#[test]
fn any_rise_from_no_pivots_fails() {
    let [none, one] = [0, 1].map(|count| edited(|run| run.pivots = Some(count)));
    assert_eq!(found(&none, &none), []);
    assert_eq!(found(&none, &one), in_both(MorePivots));
}

#[test]
fn real_optima_get_room_for_rounding_at_any_scale() {
    for cost in [1.5e-30, 0.3, -0.3, 1.5e30] {
        let [base, rounded, other] =
            [1.0, 1.0 + 1e-13, 1.0 + 1e-7].map(|by| edited(|run| run.objective = Some(cost * by)));
        assert_eq!(found(&base, &rounded), []);
        assert_eq!(found(&base, &other), in_both(ChangedOptimum));
    }
}

#[test]
fn a_heuristic_may_only_get_better() {
    let [good, bad] = [-5.0, -4.0]
        .map(|cost| edited(|run| (run.status, run.objective) = (Status::Feasible, Some(cost))));
    assert_eq!(found(&bad, &good), []);
    assert_eq!(found(&good, &bad), in_both(WorseObjective));
}

#[test]
fn an_old_timeout_is_excused_and_an_old_wrong_answer_is_not() {
    let mut results = fixture::results();
    results.runs[0].measurement.status = Status::Timeout;
    results.runs[5].measurement.status = Status::Wrong;
    assert_eq!(found(&results, &results), [("b".into(), FailedRun)]);
}

#[test]
fn other_data_under_the_same_name_fails() {
    let mut new = fixture::results();
    new.manifest.instances[1].hash = "other".into();
    assert_eq!(
        found(&fixture::results(), &new),
        [("b".into(), ChangedInstance)]
    );
}

#[test]
fn empty_unrelated_and_unfinished_results_fail() {
    let base = fixture::results();
    let mut empty = base.clone();
    empty.runs.clear();
    assert_eq!(found(&base, &empty), in_both(LostRun));
    assert!(Comparison::new(&empty, &base, &[]).is_err());

    let mut unrelated = base.clone();
    unrelated.manifest.solvers[0].name = "other".into();
    for run in &mut unrelated.runs {
        run.solver = "other".into();
    }
    assert_eq!(found(&base, &unrelated), in_both(LostRun));

    let mut unfinished = base.clone();
    unfinished.manifest.repeats = u32::MAX;
    assert_eq!(found(&base, &unfinished), in_both(LostRun));
}

#[test]
fn added_cases_pass_unless_they_fail_to_answer() {
    let mut base = fixture::results();
    base.manifest.instances.pop();
    base.runs.truncate(3);
    let mut new = fixture::results();
    assert_eq!(found(&base, &new), []);
    new.runs[4].measurement.status = Status::Timeout;
    assert_eq!(found(&base, &new), [("b".into(), FailedRun)]);
}

#[test]
fn a_bound_may_rise_but_not_fall() {
    let [low, high] = [5.0, 6.0].map(|bound| {
        edited(|run| (run.status, run.objective, run.bound) = (Status::Bound, None, Some(bound)))
    });
    assert_eq!(found(&low, &high), []);
    assert_eq!(found(&high, &low), in_both(RegressionKind::WeakerBound));
}
