use remblai::{Pricing, Start};
use serde_json::json;

use crate::sandbox::{Sandbox, assert_has};

#[test]
fn json_has_the_plan_and_its_proof() {
    let answer = Sandbox::new().json("solve classic.csv", 0);
    assert_eq!(answer["status"], "optimal");
    assert_eq!(answer["objective"], 743);
    assert_eq!(
        answer["plan"],
        json!([
            [0, 0, 5],
            [0, 3, 2],
            [1, 1, 2],
            [1, 2, 7],
            [2, 1, 6],
            [2, 3, 12]
        ])
    );
    assert_eq!(answer["row_labels"], json!(["P", "Q", "R"]));
    let dual = |key: &str, line: usize| answer[key][line].as_f64().unwrap();
    assert_eq!(dual("row_duals", 1) + dual("column_duals", 2), 40.0);
    for key in ["pivots", "degenerate_pivots", "cells_priced", "seconds"] {
        assert!(answer[key].is_number(), "{key}");
    }
}

#[test]
fn every_start_and_pricing_rule_reaches_the_optimum() {
    let sandbox = Sandbox::new();
    for start in Start::ALL {
        for pricing in Pricing::ALL {
            let line =
                format!("solve classic.csv --method simplex --start {start} --pricing {pricing}");
            assert_eq!(sandbox.json(&line, 0)["objective"], 743, "{line}");
        }
    }
}

#[test]
fn unequal_totals_are_reported_or_refused() {
    let sandbox = Sandbox::new();
    let least = sandbox.json("solve surplus.csv", 0);
    assert_eq!(
        (&least["objective"], &least["supply_left"]),
        (&json!(4), &json!([[1, 3]]))
    );
    assert_has(&sandbox.text("solve surplus.csv", 0), "Supply left   3");
    assert_eq!(
        sandbox.json("solve surplus.csv --maximize", 0)["objective"],
        12
    );
    let strict = sandbox.json("solve surplus.csv --balance strict", 3);
    assert_eq!(strict["certificate"]["kind"], "unbalanced");
}

#[test]
fn an_infeasible_problem_gives_its_reason_and_no_plan() {
    let answer = Sandbox::new().json("solve blocked.csv", 3);
    assert_eq!(answer["status"], "infeasible");
    assert_has(answer["reason"].as_str().unwrap(), "Hull needs 1");
    assert_eq!(answer["certificate"]["lines"], json!([1]));
    assert_eq!((answer.get("plan"), answer.get("objective")), (None, None));
}

#[test]
fn a_stopped_run_is_never_optimal() {
    let sandbox = Sandbox::new();
    sandbox.text("generate uniform --size 150x150 --out p.npz", 0);
    for limit in [
        "--max-pivots 1",
        "--time-limit 0",
        "--start northwest --max-pivots 1",
    ] {
        let answer = sandbox.json(&format!("solve p.npz {limit} --out a.json"), 4);
        assert_eq!(answer["status"], "limit");
        assert_eq!(answer.get("row_duals"), None);
        sandbox.text("verify p.npz a.json", 0);
    }
}

#[test]
fn a_total_past_64_bits_keeps_every_digit() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "huge.csv",
        ",A,Supply\nP,5000000001,5000000001\nDemand,5000000001,\n",
    );
    assert_has(
        &sandbox.text("solve huge.csv --out a.json", 0),
        " 25000000010000000001\n",
    );
    assert_has(
        &sandbox.read("a.json"),
        r#""objective":25000000010000000001,"#,
    );
    sandbox.text("verify huge.csv a.json", 0);
}

#[test]
fn points_and_grids_are_solved() {
    let sandbox = Sandbox::new();
    for (cost, optimum) in [("sqeuclidean", 25), ("euclidean", 5), ("cityblock", 7)] {
        let line = format!("solve --source from.csv --target to.csv --cost {cost}");
        assert_eq!(sandbox.json(&line, 0)["objective"], optimum);
    }
    sandbox.write("a.csv", "3,0\n0,0\n");
    sandbox.write("b.csv", "0,1\n0,2\n");
    assert_eq!(
        sandbox.json("solve --source a.csv --target b.csv --grid", 0)["objective"],
        5
    );
}

#[test]
fn threads_change_nothing_but_the_time() {
    let sandbox = Sandbox::new();
    sandbox.text("generate ties --size 200x300 --out p.npz", 0);
    let [one, three] = ["--threads 1 solve p.npz", "solve p.npz --threads 3"].map(|line| {
        let mut answer = sandbox.json(line, 0);
        answer["seconds"].take();
        answer
    });
    assert_eq!(one, three);
}
