//! Every published optimum under `REMBLAI_DATA`, reproduced exactly and proven by the checker.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};

use remblai::{Instance, Metric, Simplex, check};
use remblai_io::{ReadOptions, read_grids, read_problem, read_problems};

use crate::assert_refused;

#[expect(clippy::explicit_write, reason = "the harness swallows `eprintln!`")]
fn folder(name: &str) -> Option<PathBuf> {
    let root = std::env::var_os("REMBLAI_DATA");
    if root.is_none() {
        writeln!(std::io::stderr(), "skipped {name}: REMBLAI_DATA is not set").unwrap();
    }
    Some(Path::new(&root?).join(name))
}

fn references(path: &Path) -> Vec<HashMap<String, String>> {
    let reader = csv::Reader::from_path(path).unwrap();
    let rows: Vec<_> = reader.into_deserialize().map(Result::unwrap).collect();
    assert!(!rows.is_empty());
    rows
}

fn assert_optimum(name: &str, instance: &Instance, optimum: &str) {
    let problem = instance.problem().unwrap();
    let outcome = Simplex::new().solve(&problem).unwrap();
    assert_eq!(check::outcome(&problem, &outcome), Ok(()), "{name}");
    let cost = outcome.optimal().expect(name).plan().exact_cost();
    assert_eq!(cost, Some(optimum.parse().unwrap()), "{name}");
}

fn assert_optima_of_files(set: &str) {
    let Some(folder) = folder(set) else { return };
    for row in references(&folder.join("optima.csv")) {
        let instance = read_problem(&folder.join(&row["file"]), &ReadOptions::default());
        assert_optimum(&row["file"], &instance.unwrap(), &row["optimum"]);
    }
}

#[test]
fn opot() {
    assert_optima_of_files("opot");
}

#[test]
fn orlib_assign() {
    assert_optima_of_files("orlib-assign");
}

#[test]
fn dimacs() {
    assert_optima_of_files("dimacs");
}

#[test]
fn netgen_is_not_bipartite() {
    let Some(folder) = folder("dimacs") else {
        return;
    };
    let found = read_problem(&folder.join("netgen_8_08a.min"), &ReadOptions::default());
    assert_refused(found, "not bipartite");
}

#[test]
fn dotmark() {
    let Some(folder) = folder("dotmark") else {
        return;
    };
    for row in references(&folder.join("optima.csv")) {
        let [source, target] = ["source", "target"].map(|side| folder.join(&row[side]));
        let instance =
            read_grids(&source, &target, Metric::SqEuclidean, &Default::default()).unwrap();
        assert_optimum(&row["source"], &instance, &row["optimum"]);
    }
}

#[test]
fn ibfs_640() {
    let Some(folder) = folder("ibfs-640") else {
        return;
    };
    let problems = read_problems(&folder.join("n20.csv"), &ReadOptions::default()).unwrap();
    let rows = references(&folder.join("reference.csv"));
    assert_eq!(problems.len(), rows.len());
    for ((name, instance), row) in problems.iter().zip(rows) {
        assert_eq!(*name, format!("n20#{}", row["instance"]));
        assert_optimum(name, instance, &row["optimal"]);
    }
}
