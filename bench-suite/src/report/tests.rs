//! Reports on small made-up campaigns, read back from their files.

use std::collections::BTreeMap;
use std::fs;

use proptest::prelude::*;

use super::{summary, write};
use crate::{InstanceEntry, Manifest, Measurement, Results, Run, SolverEntry, Status};

fn ended(status: Status) -> Measurement {
    serde_json::from_value(serde_json::json!({ "status": status })).unwrap()
}

fn answer(status: Status, cost: f64, milliseconds: u64) -> Measurement {
    Measurement {
        objective: Some(cost),
        nanoseconds: Some(milliseconds * 1_000_000),
        ..ended(status)
    }
}

fn solved(milliseconds: u64) -> Measurement {
    answer(Status::Optimal, 100.0, milliseconds)
}

fn started(start: f64, optimum: f64, pivots: u64) -> Measurement {
    Measurement {
        start_objective: Some(start),
        start_nanoseconds: Some(1000),
        pivots: Some(pivots),
        ..answer(Status::Optimal, optimum, 1)
    }
}

/// Each solver's run on each instance, of 10², 100², … cells. A solver named `method/start` is remblai's.
fn campaign(solvers: &[(&str, &[Measurement])]) -> Results {
    let instances = solvers
        .iter()
        .map(|(_, runs)| runs.len())
        .max()
        .unwrap_or(0);
    let instance = |index: usize| InstanceEntry {
        name: format!("i{index}"),
        family: "plain".into(),
        shape: vec![10_usize.pow(index as u32 + 1); 2],
        ..InstanceEntry::default()
    };
    let solver = |name: &str| {
        let (method, start) = name
            .split_once('/')
            .map(|(method, start)| (method.into(), start.into()))
            .unzip();
        SolverEntry {
            name: name.into(),
            method,
            start,
            ..SolverEntry::default()
        }
    };
    let runs = solvers.iter().flat_map(|&(solver, runs)| {
        runs.iter()
            .enumerate()
            .map(move |(index, measurement)| Run {
                instance: instance(index).name,
                solver: solver.into(),
                repeat: 0,
                measurement: measurement.clone(),
            })
    });
    Results {
        manifest: Manifest {
            repeats: 1,
            instances: (0..instances).map(instance).collect(),
            solvers: solvers.iter().map(|(name, _)| solver(name)).collect(),
            ..Manifest::default()
        },
        runs: runs.collect(),
    }
}

/// The content of each file of the report, by its name.
fn files(results: &Results) -> BTreeMap<String, String> {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), results).unwrap();
    (["", "tables", "figures"].iter())
        .flat_map(|part| fs::read_dir(folder.path().join(part)).into_iter().flatten())
        .map(|entry| entry.unwrap())
        .filter_map(|entry| {
            Some((
                entry.file_name().into_string().ok()?,
                fs::read_to_string(entry.path()).ok()?,
            ))
        })
        .collect()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in\n{text}");
}

#[test]
fn the_summary_is_a_plain_table_fastest_first() {
    let results = campaign(&[
        ("slow", &[solved(40), solved(40)]),
        ("quick", &[solved(2), solved(2)]),
        (
            "absent",
            &[ended(Status::NotInstalled), ended(Status::NotInstalled)],
        ),
    ]);
    let lines = [
        "Solver  Solved  Fastest on  Time (ms)",
        "quick      2/2           2       2.00",
        "slow       2/2           0       40.0",
        "Not installed: absent.\n",
    ];
    assert_eq!(summary(&results).to_string(), lines.join("\n"));
    assert_has(
        &files(&results)["report.md"],
        "## What won where\n\n- Not installed: absent.\n- Fastest overall: quick,",
    );
}

#[test]
fn giving_up_is_worse_than_being_slow() {
    for status in [
        Status::Timeout,
        Status::Crashed,
        Status::Wrong,
        Status::Unsupported,
    ] {
        let results = campaign(&[
            ("quitter", &[solved(1), answer(status, 100.0, 1)]),
            ("plodder", &[solved(1), solved(500)]),
        ]);
        assert_eq!(summary(&results).solvers[0].name, "plodder");
        let files = files(&results);
        assert_has(&files["report.md"], "| plain | plodder |");
        assert_has(&files["report.md"], "| 100×100 | 0/1 | **500** |");
        assert_has(&files["report.md"], "counts as 1,000 ms");
        assert_has(&files["failures.csv"], "\nquitter,");
    }
}

#[test]
fn one_failed_repeat_leaves_the_instance_unsolved() {
    let mut results = campaign(&[("flaky", &[solved(1)])]);
    results.runs.push(Run {
        repeat: 1,
        measurement: ended(Status::Crashed),
        ..results.runs[0].clone()
    });
    let summary = summary(&results);
    assert_eq!(
        (
            summary.solvers[0].solved,
            summary.solvers[0].seconds,
            summary.failed_runs
        ),
        (0, None, 1)
    );
}

#[test]
fn an_unfinished_campaign_compares_only_what_all_have_met() {
    let summary = summary(&campaign(&[
        ("ahead", &[solved(1), solved(900)]),
        ("behind", &[solved(2)]),
    ]));
    assert_eq!((summary.instances, &*summary.solvers[0].name), (1, "ahead"));
    assert_has(&summary.to_string(), "Unfinished: 3 of 4 runs.");
}

#[test]
fn a_finished_shard_is_called_a_shard_and_not_unfinished() {
    let mut results = campaign(&[("a", &[solved(1), solved(2)])]);
    results.manifest.shard = "2/2".parse().ok();
    results.runs.pop();
    assert_has(
        &files(&results)["report.md"],
        "where\n\n- This is only shard 2/2 of",
    );
}

#[test]
fn gaps_are_taken_from_a_proven_optimum_of_either_sign_but_not_from_zero() {
    let unproven = Measurement {
        status: Status::Feasible,
        ..started(70.0, 50.0, 1)
    };
    let runs = [
        started(150.0, 100.0, 1),
        started(-150.0, -200.0, 1),
        started(7.0, 0.0, 1),
        unproven,
    ];
    let files = files(&campaign(&[("modi/vogel", &runs)]));
    assert_eq!(
        files["start-gaps.csv"],
        "Family,Size,vogel\nplain,10×10,50\nplain,100×100,25\n"
    );
    assert_eq!(files["start-costs-at-zero.csv"], "Instance,vogel\ni2,7\n");
    assert_has(
        &files["report.md"],
        "leave out 1 instance with no proven optimum",
    );
}

#[test]
fn pivots_are_correlated_with_gaps_only_within_a_method() {
    let files = files(&campaign(&[
        ("modi/a", &[started(110.0, 100.0, 1)]),
        ("modi/b", &[started(120.0, 100.0, 2)]),
        ("simplex/a", &[started(110.0, 100.0, 9)]),
    ]));
    assert_has(&files["gap-correlations.csv"], "plain,1,1,1,1");
}

#[test]
fn a_heuristic_is_judged_by_its_gap_and_wins_no_race() {
    let results = campaign(&[
        ("guess", &[answer(Status::Feasible, 110.0, 1)]),
        ("no duals", &[answer(Status::Feasible, 100.0, 5)]),
        ("exact", &[solved(9)]),
    ]);
    let solvers = summary(&results).solvers;
    let standings: Vec<_> = solvers
        .iter()
        .map(|solver| (&*solver.name, solver.fastest, solver.gap))
        .collect();
    assert_eq!(
        standings,
        [
            ("no duals", Some(1), None),
            ("exact", Some(0), None),
            ("guess", None, Some(0.1))
        ]
    );
    assert_has(&files(&results)["quality-against-time.svg"], "guess");
}

#[test]
fn a_peer_without_duals_stays_in_the_race_where_nobody_proved_the_optimum() {
    let plan = answer(Status::Feasible, 100.0, 5);
    let results = campaign(&[
        ("simplex/a", &[solved(1), ended(Status::Timeout)]),
        ("lap", &[plan.clone(), plan]),
    ]);
    assert_has(
        &files(&results)["peer-ratios.csv"],
        "i0,lap,5,5\ni1,lap,5,\n",
    );
    assert!(
        summary(&results)
            .solvers
            .iter()
            .all(|solver| solver.solved == 1 && solver.peer_ratio.is_none())
    );
}

#[test]
fn a_lucky_heuristic_of_our_own_is_still_a_heuristic() {
    let results = campaign(&[
        ("genetic/a", &[answer(Status::Feasible, 100.0, 1)]),
        ("exact", &[solved(9)]),
    ]);
    let lucky = &summary(&results).solvers[1];
    assert_eq!(
        (lucky.solved, lucky.fastest, lucky.gap),
        (1, None, Some(0.0))
    );
}

#[test]
fn the_ratio_is_to_the_fastest_peer_on_each_instance() {
    let files = files(&campaign(&[
        ("simplex/a", &[solved(1), solved(2)]),
        ("simplex/b", &[solved(1), ended(Status::Timeout)]),
        ("lemon", &[solved(2), solved(90)]),
        ("pot", &[solved(3), solved(16)]),
    ]));
    assert_has(&files["peer-ratios.csv"], "i0,lemon,2,2,2\ni1,pot,16,8,\n");
    assert_has(&files["peer-means.csv"], "simplex/b,1,,,,0\n");
    assert_has(
        &files["report.md"],
        "simplex/a has 4.00 times the speed in geometric mean, and 2.00 times at worst",
    );
}

#[test]
fn the_terminal_has_each_ratio_to_the_peers_with_their_mean_and_least() {
    let mut results = campaign(&[
        ("simplex/a", &[solved(1), solved(2)]),
        ("lemon", &[solved(2), solved(16)]),
    ]);
    let words = summary(&results).to_string();
    let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_has(&words, "i0 lemon 2.00 2.00× i1 lemon 16.0 8.00×");
    assert_has(&words, "4.00× 2.00×");

    results.manifest.instances[1].shape = vec![10, 10];
    assert_has(&files(&results)["report.md"], "| plain | 10×10 | 4.00× |");
}

#[test]
fn twins_are_set_against_each_other() {
    let mut results = campaign(&[
        ("simplex/a", &[solved(6), solved(9)]),
        ("two", &[solved(2), solved(2)]),
    ]);
    let Manifest {
        instances, solvers, ..
    } = &mut results.manifest;
    instances[1].family = "plain-real".into();
    instances[1].shape = instances[0].shape.clone();
    solvers[0].threads = Some(1);
    solvers[1] = SolverEntry {
        name: "two".into(),
        threads: Some(2),
        ..solvers[0].clone()
    };
    let report = &files(&results)["report.md"];
    assert_has(
        report,
        "| plain | 10×10 | 3.00× |\n| plain-real | 10×10 | 4.50× |",
    );
    assert_has(report, "| plain-real | 10×10 | 1.50× | 1.00× |");
}

#[test]
fn exponents_are_in_cells_and_marked_if_a_size_is_missing() {
    let files = files(&campaign(&[
        ("linear", &[solved(1), solved(100), solved(10_000)]),
        ("root", &[solved(1), solved(10), ended(Status::Timeout)]),
    ]));
    assert_has(&files["report.md"], "| plain | 1.00 ± 0.00 | †0.50 |");
}

#[test]
fn a_paired_test_names_the_better_only_with_enough_instances() {
    for (count, verdict) in [
        (5, "a,b,0,5,0.0625,0.0625,undecided"),
        (6, "a,b,0,6,0.03125,0.03125,b"),
    ] {
        let results = campaign(&[
            ("a", &vec![solved(3); count]),
            ("b", &vec![solved(2); count]),
        ]);
        let files = files(&results);
        assert_has(&files["time-tests.csv"], verdict);
        assert_eq!(files["report.md"].contains("does not confirm"), count == 5);
    }
}

#[test]
fn names_stay_text_in_every_format() {
    let name = "=<b>&|\\x_%\u{1b}";
    let mut results = campaign(&[(name, &[solved(1)]), ("other", &[solved(2)])]);
    results.manifest.name = name.into();
    results.manifest.instances[0].family = name.into();
    let files = files(&results);
    assert_has(
        &files["report.html"],
        "<td class=words>=&lt;b&gt;&amp;|\\x_%",
    );
    assert_has(&files["profiles.svg"], "=&lt;b&gt;&amp;|\\x_%");
    assert_has(&files["report.md"], r"| =&lt;b\>&amp;\|\\x\_%");
    assert_has(&files["summary.csv"], "\n'=<b>");
    assert_has(
        &files["summary.tex"],
        r"=$<$b$>$\&$|$\textbackslash{}x\_\%?",
    );
    assert!(!files["report.html"].contains("=<b>"));
    assert!(
        files
            .values()
            .chain([&summary(&results).to_string()])
            .all(|text| !text.contains('\u{1b}'))
    );
}

#[test]
fn a_table_that_no_longer_applies_is_removed_and_other_files_stay() {
    let folder = tempfile::tempdir().unwrap();
    let (failures, own) = (
        folder.path().join("tables/failures.csv"),
        folder.path().join("tables/own.csv"),
    );
    write(
        folder.path(),
        &campaign(&[("a", &[ended(Status::Crashed)])]),
    )
    .unwrap();
    fs::rename(&failures, &own)
        .and_then(|()| fs::copy(&own, &failures))
        .unwrap();
    write(folder.path(), &campaign(&[("a", &[solved(1)])])).unwrap();
    assert!(!failures.exists() && own.exists());
}

fn any_measurement() -> impl Strategy<Value = Measurement> {
    let statuses = [
        Status::Optimal,
        Status::Optimal,
        Status::Feasible,
        Status::Infeasible,
        Status::Timeout,
    ];
    let cost = || prop::option::of(prop::sample::select(vec![0.0, -3.0, 0.1, 1e15]));
    let count = || prop::option::of(prop::sample::select(vec![0, 1, 5000, u64::MAX]));
    (
        prop::sample::select(statuses.to_vec()),
        [cost(), cost()],
        [count(), count(), count()],
    )
        .prop_map(
            |(status, [objective, start_objective], [pivots, nanoseconds, start_nanoseconds])| {
                Measurement {
                    objective,
                    start_objective,
                    pivots,
                    nanoseconds,
                    start_nanoseconds,
                    ..ended(status)
                }
            },
        )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_results_give_finite_figures_whatever_the_order_of_their_runs(
        runs in prop::collection::vec(prop::collection::vec(any_measurement(), 0..5), 0..4),
    ) {
        let solvers: Vec<_> = ["modi/a", "modi/b", "peer"].into_iter().zip(runs.iter().map(Vec::as_slice)).collect();
        let mut results = campaign(&solvers);
        let forwards = files(&results);
        for (name, text) in &forwards {
            let mut words = text.split(|character: char| !character.is_alphabetic());
            prop_assert!(!words.any(|word| word == "NaN" || word == "inf"), "{name}: {text}");
        }
        results.runs.reverse();
        prop_assert_eq!(forwards, files(&results));
    }
}

#[test]
fn bounds_are_compared_with_each_other_alone() {
    let bounded = |bound, row| Measurement {
        bound: Some(bound),
        ..row
    };
    let results = campaign(&[
        ("floor", &[bounded(80.0, ended(Status::Bound))]),
        (
            "guess",
            &[bounded(95.0, answer(Status::Feasible, 110.0, 1))],
        ),
        ("exact", &[solved(9)]),
    ]);
    let files = files(&results);
    assert_has(&files["bound-gaps.csv"], "guess,floor\nplain,10×10,5,20");
    assert!(!files["summary.csv"].contains("floor") && !files.contains_key("failures.csv"));
}

#[test]
fn only_a_missing_solver_is_called_not_installed() {
    let mut results = campaign(&[
        ("auto", &[solved(1)]),
        ("monge-bound", &[answer(Status::Bound, 90.0, 1)]),
        ("lemon", &[ended(Status::NotInstalled)]),
    ]);
    results.manifest.solvers[1].method = Some("monge-bound".into());
    assert_eq!(summary(&results).not_installed, ["lemon"]);
}
