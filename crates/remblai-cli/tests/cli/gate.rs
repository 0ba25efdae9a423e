//! `bench compare`, `ab`, `export` and `trend`, on the results of real runs.

use serde_json::Value;

use crate::sandbox::{Sandbox, assert_has};

const CAMPAIGN: &str = r#"
repeats = 2
[[instances]]
family = "uniform"
sizes = ["8x8"]
[[solvers]]
method = "modi"
starts = ["northwest"]
"#;
const CASE: &str = "uniform-8x8-1:modi/northwest";

/// The folders `base` and `new`, from two runs of one campaign.
fn twice() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("small.toml", CAMPAIGN);
    for folder in ["base", "new"] {
        sandbox.run(&format!("bench run small.toml --out {folder}"), 0);
    }
    sandbox
}

#[test]
fn compare_names_the_case_that_got_worse() {
    let sandbox = twice();
    assert_has(&sandbox.text("bench compare base new", 0), "passed");

    let rows = sandbox.read("new/runs.jsonl");
    let (first, second) = rows.split_once('\n').unwrap();
    let mut run: Value = serde_json::from_str(second).unwrap();
    run["pivots"] = (2 * run["pivots"].as_u64().unwrap()).into();
    sandbox.write("new/runs.jsonl", &format!("{first}\n{run}\n"));
    let text = sandbox.text("bench compare base new --out verdict.csv", 1);
    assert_has(&text, &format!("{CASE}  pivots"));
    assert_has(&sandbox.read("verdict.csv"), "(+100.0%, allowed 2%)");
    sandbox.text("bench compare base new --tolerance *:modi*=100", 0);
    sandbox.refuses(
        "bench compare base new --tolerance vogel=100",
        "fits no case",
    );

    sandbox.write("new/runs.jsonl", "");
    let verdict = sandbox.json("bench compare base new", 1);
    assert_eq!(verdict["cases"][0]["regressions"][0]["kind"], "lost-run");
    sandbox.refuses("bench compare base nowhere", "nowhere");
}

#[test]
fn exports_and_trends_reach_their_files() {
    let sandbox = twice();
    sandbox.text("bench export new --format bencher --out figures.json", 0);
    let figures: Value = serde_json::from_str(&sandbox.read("figures.json")).unwrap();
    assert!(figures[CASE]["latency"]["value"].as_f64().unwrap() > 0.0);
    sandbox.refuses("bench export new --format github --out x.csv", ".json");
    sandbox.refuses(
        "bench export new --format github --out new/manifest.json",
        "replace",
    );

    let trend = sandbox.json("bench trend base new --out trend.html", 0);
    assert_eq!(trend["lines"][1]["ratios"], serde_json::json!([1.0, 1.0]));
    assert_has(&sandbox.read("trend.html"), "<svg");
}

#[cfg(unix)]
#[test]
fn ab_runs_both_programs_in_a_seeded_order() {
    let sandbox = Sandbox::new();
    sandbox.write("small.toml", CAMPAIGN);
    // Linked, not written: a file that another test's fork still holds open cannot be run.
    let logger = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/logger.sh");
    for side in ["a", "b"] {
        std::os::unix::fs::symlink(logger, sandbox.path(side)).unwrap();
    }
    let order = |seed: u64| {
        sandbox.write("log", "");
        // No time can reach this threshold, so the test does not depend on the clock.
        let line = format!("bench ab small.toml a b --rounds 12 --threshold 1e12 --seed {seed}");
        let mut command = sandbox.command(&line);
        command.env("PROGRAM", env!("CARGO_BIN_EXE_remblai"));
        let output = command.env("LOG", sandbox.path("log")).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        sandbox.read("log")
    };
    let log = order(1);
    let mut pairs: Vec<_> = log.as_bytes().chunks(2).collect();
    assert_eq!(pairs.len(), 12);
    pairs.sort();
    pairs.dedup();
    assert_eq!(pairs, [b"ab", b"ba"]);
    assert_eq!(order(1), log);
    assert_ne!(order(2), log);
    sandbox.refuses("bench ab small.toml a b --rounds 10", "at least 11 rounds");
    sandbox.refuses("bench ab small.toml a missing", "missing");
}
