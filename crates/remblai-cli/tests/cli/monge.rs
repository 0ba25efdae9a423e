use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has};

const WORKED: &str = ",A,B,C,Supply\nP,4,1,3,3\nQ,2,5,1,4\nR,3,2,6,5\nDemand,4,4,4,\n";

#[test]
fn both_methods_give_the_bounds_and_a_witness() {
    let sandbox = Sandbox::new();
    sandbox.write("worked.csv", WORKED);
    for method in ["closed-form", "lu"] {
        let answer = sandbox.json(&format!("monge worked.csv --method {method}"), 0);
        assert_eq!(answer["is_monge"], false);
        assert_eq!(answer["is_inverse_monge"], false);
        assert_eq!(answer["monge_bound"], 5);
        assert_eq!(answer["reduction_bound"], 21);
    }
    assert_has(
        &sandbox.text("monge worked.csv", 0),
        "4 + 5 > 1 + 2 in P, Q × A, B",
    );
}

#[test]
fn the_parts_go_to_the_file_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("worked.csv", WORKED);
    let printed = sandbox.json("monge worked.csv --out parts.json", 0);
    assert!(printed.get("remainder").is_none());
    let saved: Value = serde_json::from_str(&sandbox.read("parts.json")).unwrap();
    assert_eq!(saved["block_coefficients"], json!([[-6., 6.], [4., -8.]]));
    sandbox.text("monge worked.csv --out parts.csv", 0);
    assert_has(
        &sandbox.read("parts.csv"),
        "row,column,cost,monge_part,remainder\n0,0,4,4,0\n0,1,1,3,-2\n",
    );
}

#[test]
fn forbidden_routes_are_refused_and_strict_balance_is_kept() {
    let sandbox = Sandbox::new();
    sandbox.refuses("monge dead-end.csv", "cannot take forbidden routes");
    assert_eq!(
        sandbox.json("monge surplus.csv --balance strict", 3)["status"],
        "infeasible"
    );
}
