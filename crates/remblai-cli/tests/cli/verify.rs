use serde_json::{Value, json};

use crate::sandbox::{Sandbox, assert_has};

#[track_caller]
fn assert_verdict(sandbox: &Sandbox, problem: &str, result: &Value, valid: bool) {
    sandbox.write("result.json", &result.to_string());
    let verdict = sandbox.json(&format!("verify {problem} result.json"), i32::from(!valid));
    assert_eq!(verdict["valid"], valid, "{result}");
}

#[test]
fn our_own_results_are_valid() {
    let sandbox = Sandbox::new();
    for (command, problem, status) in [
        ("solve", "classic.csv", 0),
        ("solve", "surplus.csv --maximize", 0),
        ("solve", "surplus.csv --balance strict", 3),
        ("solve", "blocked.csv", 3),
        (
            "solve",
            "--source from.csv --target to.csv --cost euclidean",
            0,
        ),
        ("start --method russell", "classic.csv", 0),
    ] {
        let result = sandbox.json(&format!("{command} {problem}"), status);
        assert_verdict(&sandbox, problem, &result, true);
    }
}

#[test]
fn any_tampering_is_caught() {
    let sandbox = Sandbox::new();
    let result = sandbox.json("solve classic.csv", 0);
    for (pointer, value) in [
        ("/objective", json!(742)),
        ("/objective", json!(null)),
        ("/plan", json!(null)),
        ("/plan/0/2", json!(4)),
        ("/plan/0/0", json!(3)),
        ("/plan/0/0", json!(-1)),
        ("/plan/0/0", json!(0.5)),
        ("/plan/0/0", json!(1e300)),
        ("/row_duals/0", json!(1000)),
        ("/row_duals", json!([0])),
        ("/column_duals", json!(null)),
        ("/status", json!("infeasible")),
    ] {
        let mut tampered = result.clone();
        *tampered.pointer_mut(pointer).unwrap() = value;
        assert_verdict(&sandbox, "classic.csv", &tampered, false);
    }
}

#[test]
fn results_of_other_programs_need_only_the_basic_keys() {
    let sandbox = Sandbox::new();
    let mut result =
        json!({"status": "feasible", "objective": 5.0, "plan": [[1.0, 0.0, 1.0], [0.0, 1.0, 1.0]]});
    assert_verdict(&sandbox, "dead-end.csv", &result, true);
    result["status"] = json!("optimal");
    assert_verdict(&sandbox, "dead-end.csv", &result, false);
    result["row_duals"] = json!([0, 2]);
    result["column_duals"] = json!([1, 2]);
    assert_verdict(&sandbox, "dead-end.csv", &result, true);

    let infeasible = json!({"status": "infeasible", "objective": null, "plan": []});
    assert_verdict(&sandbox, "blocked.csv", &infeasible, true);
    assert_verdict(&sandbox, "classic.csv", &infeasible, false);
    assert_verdict(&sandbox, "classic.csv", &json!({"status": "limit"}), true);
    assert_verdict(
        &sandbox,
        "classic.csv",
        &json!({"status": "limit", "objective": 1}),
        false,
    );
}

#[test]
fn a_result_for_another_problem_is_not_valid() {
    let sandbox = Sandbox::new();
    assert_verdict(
        &sandbox,
        "dead-end.csv",
        &sandbox.json("solve blocked.csv", 3),
        false,
    );
    sandbox.text("solve classic.csv --maximize --out a.json", 0);
    assert_has(
        &sandbox.text("verify classic.csv a.json", 1),
        "made with --maximize",
    );
}

#[test]
fn a_file_that_is_not_a_result_is_bad_input() {
    let sandbox = Sandbox::new();
    for content in [
        "",
        "{}",
        "{\"status\": \"optimal\", \"plan\": [[0,",
        "{\"status\": \"good\"}",
    ] {
        sandbox.write("a.json", content);
        sandbox.refuses("verify classic.csv a.json", "a.json: not a result");
    }
}

#[test]
fn a_byte_order_mark_is_skipped_and_utf16_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write("a.json", "\u{feff}{\"status\": \"infeasible\"}\r\n");
    sandbox.text("verify blocked.csv a.json", 0);
    std::fs::write(sandbox.path("a.json"), b"\xff\xfe{\0}\0").unwrap();
    sandbox.refuses("verify blocked.csv a.json", "UTF-16");
}
