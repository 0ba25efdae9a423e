use crate::sandbox::{Sandbox, assert_has};

#[test]
fn a_start_is_feasible_and_no_more() {
    let sandbox = Sandbox::new();
    for (start, cost) in [("northwest", 1015), ("least-cost", 814), ("vogel", 779)] {
        let answer = sandbox.json(&format!("start classic.csv --method {start}"), 0);
        assert_eq!(answer["status"], "feasible");
        assert_eq!(answer["objective"], cost);
        assert_eq!(answer["repaired"], false);
    }
}

#[test]
fn a_dead_end_is_repaired_and_owned_up_to() {
    let sandbox = Sandbox::new();
    let line = "start dead-end.csv --method northwest";
    let answer = sandbox.json(line, 0);
    assert_eq!(answer["objective"], 5);
    assert_eq!(answer["repaired"], true);
    assert_has(&sandbox.text(line, 0), "dead end");
}

#[test]
fn a_problem_without_a_plan_has_no_start() {
    let sandbox = Sandbox::new();
    for problem in ["blocked.csv", "surplus.csv --balance strict"] {
        let answer = sandbox.json(&format!("start {problem} --method vogel"), 3);
        assert_eq!(answer["status"], "infeasible");
    }
}
