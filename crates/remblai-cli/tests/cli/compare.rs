use remblai::Start;

use crate::sandbox::{Sandbox, assert_has};

#[test]
fn each_start_is_held_against_the_optimum() {
    let sandbox = Sandbox::new();
    let comparison = sandbox.json("compare classic.csv --out starts.csv", 0);
    assert_eq!(comparison["optimum"], 743);
    assert_eq!(comparison["pricing"], "dantzig");
    let starts = comparison["starts"].as_array().unwrap();
    assert_eq!(starts.len(), Start::ALL.len());
    let vogel = starts
        .iter()
        .find(|trial| trial["start"] == "vogel")
        .unwrap();
    assert_eq!(vogel["cost"], 779);
    assert_eq!(vogel["pivots"], 1);
    assert!((vogel["gap"].as_f64().unwrap() - 36.0 / 743.0).abs() < 1e-15);
    assert_has(&sandbox.read("starts.csv"), "\nnorthwest,1015,0.366");
    let text = sandbox.text("compare classic.csv", 0);
    for part in ["743, proven", "dantzig (MODI)", "36.61%"] {
        assert_has(&text, part);
    }
}

#[test]
fn a_large_problem_is_finished_by_pool_pricing_and_obeys_the_limit() {
    let sandbox = Sandbox::new();
    sandbox.text("generate uniform --size 201x201 --out p.npz", 0);
    let comparison = sandbox.json("compare p.npz --time-limit 0", 4);
    assert_eq!(comparison["pricing"], "pool");
    assert_eq!(comparison["status"], "limit");
    assert!(comparison["optimum"].is_null() && comparison["starts"][0]["pivots"].is_null());
}

#[test]
fn an_optimum_of_zero_gives_no_gap() {
    let sandbox = Sandbox::new();
    sandbox.write("p.csv", ",A,B,Supply\nP,1,0,1\nQ,0,1,1\nDemand,1,1,\n");
    let starts = &sandbox.json("compare p.csv", 0)["starts"];
    assert!(starts[0]["gap"].is_null());
    assert_eq!(starts[1]["gap"], 0.0);
}

#[test]
fn dead_ends_and_infeasible_problems_are_told() {
    let sandbox = Sandbox::new();
    assert_has(&sandbox.text("compare dead-end.csv", 0), "northwest*");
    assert_has(&sandbox.text("compare blocked.csv", 3), "no plan exists");
}
