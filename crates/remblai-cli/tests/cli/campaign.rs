//! `bench run` from start to end. `resume` stops it on the way.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has};

/// 3 instances × 2 solvers × 2 repeats.
pub const CAMPAIGN: &str = "\
seed = 5
repeats = 2
[[instances]]
family = 'uniform'
sizes = ['9x12']
count = 2
[[instances]]
files = ['classic.csv']
[[solvers]]
method = 'modi'
starts = ['northwest', 'vogel']
";

pub fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("c.toml", CAMPAIGN);
    sandbox
}

/// A folder's rows without time and memory, by instance, solver and repeat, each of which must occur once.
pub fn rows(sandbox: &Sandbox, folder: &str) -> BTreeMap<String, Value> {
    let mut rows = BTreeMap::new();
    for line in sandbox.read(&format!("{folder}/runs.jsonl")).lines() {
        let mut row: Value = serde_json::from_str(line).unwrap();
        for key in ["nanoseconds", "start_nanoseconds", "peak_memory_bytes"] {
            row[key].take();
        }
        let name = |key: &str| row[key].as_str().unwrap();
        let key = format!("{} {} {}", name("instance"), name("solver"), row["repeat"]);
        assert_eq!(rows.insert(key, row), None);
    }
    rows
}

fn manifest(sandbox: &Sandbox, folder: &str) -> Value {
    serde_json::from_str(&sandbox.read(&format!("{folder}/manifest.json"))).unwrap()
}

#[test]
fn two_runs_agree_in_everything_but_time() {
    let sandbox = sandbox();
    let text = sandbox.text("bench run c.toml", 0);
    assert_has(&text, "modi/vogel");
    let report = text
        .lines()
        .last()
        .unwrap()
        .strip_prefix("Report: ")
        .unwrap();
    assert_has(&sandbox.read(report), "<svg");
    assert_eq!(sandbox.json("bench run c.toml --out again", 0)["runs"], 12);

    let first = rows(&sandbox, "bench-results/c");
    assert_eq!(first, rows(&sandbox, "again"));
    let classic = &first["classic.csv modi/vogel 1"];
    assert_eq!(
        [&classic["start_objective"], &classic["objective"]],
        [779.0, 743.0]
    );
    let [first, second] = ["bench-results/c", "again"].map(|folder| {
        let mut manifest = manifest(&sandbox, folder);
        manifest["provenance"]["started"].take();
        manifest
    });
    assert_eq!(first, second);
    assert_has(first["provenance"]["compiler"].as_str().unwrap(), "rustc");
}

#[test]
fn the_seed_in_the_manifest_remakes_the_instance() {
    let sandbox = sandbox();
    sandbox.text("--threads 1 bench run c.toml --out r", 0);
    let manifest = manifest(&sandbox, "r");
    let entry = &manifest["instances"][1];
    let line = format!(
        "generate uniform --size 9x12 --seed {} --out a.npz",
        entry["seed"]
    );
    assert_eq!(sandbox.json(&line, 0)["fingerprint"], entry["hash"]);
    assert_eq!(manifest["solvers"][0]["threads"], 1);
}

#[test]
fn shards_make_the_rows_of_one_run_between_them() {
    let sandbox = sandbox();
    sandbox.text("bench run c.toml --out whole", 0);
    let mut together = BTreeMap::new();
    for (index, runs) in [(1, 4), (2, 4), (3, 4), (4, 0)] {
        sandbox.text(&format!("bench run c.toml --shard {index}/4"), 0);
        let rows = rows(&sandbox, &format!("bench-results/c-{index}-of-4"));
        assert_eq!(rows.len(), runs);
        together.extend(rows);
    }
    assert_eq!(together, rows(&sandbox, "whole"));
    for shard in ["0/4", "5/4", "1/0", "2"] {
        sandbox.refuses(
            &format!("bench run c.toml --shard {shard}"),
            "I from 1 to N",
        );
    }
}

#[test]
fn a_dry_run_lists_the_work_and_writes_nothing() {
    let sandbox = sandbox();
    assert_has(
        &sandbox.text("bench run c.toml --dry-run", 0),
        "3 instances × 2 solvers × 2 repeats = 12 runs",
    );
    let shard = sandbox.json("bench run c.toml --dry-run --shard 3/3", 0);
    assert_eq!(shard["instances"], json!(["classic.csv"]));
    assert_eq!(sandbox.json("bench run --dry-run", 0)["name"], "quick");
    assert!(!sandbox.path("bench-results").exists());
}

#[test]
fn a_variable_may_name_the_folder_of_files() {
    let (sandbox, elsewhere) = (Sandbox::new(), Sandbox::new());
    sandbox.write(
        "v.toml",
        "[[instances]]\nfiles = ['${DATA}/there*']\n[[solvers]]\nmethod = 'auto'",
    );
    elsewhere.write("there.csv", &sandbox.read("classic.csv"));
    let output = sandbox
        .command("bench run v.toml --out r")
        .env("DATA", elsewhere.path(""))
        .output()
        .unwrap();
    assert!(output.status.success());
    assert_eq!(rows(&sandbox, "r")["there.csv auto 0"]["objective"], 743.0);
}

#[test]
fn bad_requests_are_refused_before_any_work() {
    let sandbox = sandbox();
    sandbox.write("typo.toml", &CAMPAIGN.replace("count", "cuont"));
    sandbox.refuses(
        "bench run typo.toml",
        "typo.toml, line 6: unknown field `cuont`",
    );
    sandbox.refuses("bench run quik", "the shipped campaigns are quick,");
    sandbox.refuses(
        "bench run c.toml --out classic.csv",
        "results need a folder",
    );
    sandbox.write("report.md", "mine");
    sandbox.refuses(
        "bench run c.toml --out .",
        "has a report.md but no manifest.json",
    );
    assert!(!sandbox.path("bench-results").exists());
}
