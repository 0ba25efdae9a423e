use std::fs;

use crate::sandbox::{Sandbox, assert_has};

#[test]
fn absurd_requests_are_refused_with_their_cause() {
    let sandbox = Sandbox::new();
    for (line, cause) in [
        ("solve classic.csv --threads 0", "--threads"),
        ("solve classic.csv --threads 99999999", "--threads"),
        ("solve classic.csv --time-limit -1", "number of seconds"),
        ("solve classic.csv --time-limit NaN", "number of seconds"),
        (
            "compare classic.csv --time-limit 1e300",
            "number of seconds",
        ),
        ("solve classic.csv --max-pivots -1", "whole number"),
        ("solve classic.csv --method modi --pricing pool", "dantzig"),
        ("solve classic.csv --start vogle", "vogel"),
        ("solve classic.csv --grid", "--source"),
        (
            "solve classic.csv --source from.csv --target to.csv",
            "either",
        ),
        ("solve --source from.csv", "--target"),
        ("solve", "PROBLEM"),
        ("solve absent.csv", "absent.csv"),
        ("solve classic.csv --out plan.xlsx", ".json, .csv or .txt"),
        ("solve classic.csv --out absent/a.json", "no folder"),
        ("start classic.csv", "--method"),
        ("verify classic.csv", "SOLUTION"),
        ("generate uniform --size 3x3", "--out"),
        ("generate uniform --size 3x3 --out p.csv", ".npz"),
        ("generate uniform --size 0x3 --out p.npz", "0x3"),
        (
            "generate uniform --size 9999999x9999999 --out p.npz",
            "9999999",
        ),
    ] {
        sandbox.refuses(line, cause);
    }
}

#[test]
fn an_error_in_the_data_names_the_file() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "negative.csv",
        ",A,B,Supply\nP,1,2,-1\nQ,1,2,3\nDemand,1,1,\n",
    );
    sandbox.refuses("solve negative.csv", "error: negative.csv");
}

#[test]
fn the_examples_in_the_help_run() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("examples")).unwrap();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_dir() {
            continue;
        }
        fs::copy(
            entry.path(),
            sandbox.path("examples").join(entry.file_name()),
        )
        .unwrap();
    }
    for command in [
        "", "generate", "solve", "start", "compare", "verify", "multi", "fit", "monge", "changes",
        "round", "lad",
    ] {
        let help = sandbox.text(&format!("{command} --help"), 0);
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        for line in examples.lines().take_while(|line| !line.is_empty()) {
            // A smaller size keeps the test quick.
            sandbox.text(
                &line
                    .strip_prefix("  remblai ")
                    .unwrap()
                    .replace("1000x1000", "30x30"),
                0,
            );
        }
    }
}

#[test]
fn every_command_shows_examples_and_is_completed() {
    let sandbox = Sandbox::new();
    let script = sandbox.text("completions bash", 0);
    for parent in ["", "bench "] {
        let help = sandbox.text(&format!("{parent}--help"), 0);
        let (_, listed) = help.split_once("Commands:\n").unwrap();
        let names = listed
            .lines()
            .map_while(|line| line.split_whitespace().next());
        for name in names.filter(|&name| name != "help") {
            let help = sandbox.text(&format!("{parent}{name} --help"), 0);
            let (_, examples) = help.split_once("Examples:\n").expect(name);
            assert_has(examples, &format!("remblai {parent}{name}"));
            assert_has(&script, &format!(",{name})"));
        }
    }
    sandbox.refuses("completions bash --json", "neither");
}

#[cfg(unix)]
#[test]
fn the_binary_carries_the_installer_of_peers() {
    Sandbox::new().refuses("bench install-peers absent", "choose from lemon pot");
}
