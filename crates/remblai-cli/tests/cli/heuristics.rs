use crate::sandbox::{Sandbox, assert_has};

#[test]
fn a_bound_is_printed_and_a_false_one_is_caught() {
    let sandbox = Sandbox::new();
    for method in ["local-search", "genetic", "softassign"] {
        let line = format!("solve classic.csv --method {method} --seed 7");
        assert_has(&sandbox.text(&line, 0), "Bound");
        let stopped = sandbox.json(&format!("{line} --time-limit 0"), 0);
        assert_eq!(stopped["status"], "feasible");
        for (key, value, status) in [("seconds", 0, 0), ("bound", 744, 1), ("gap", -1, 1)] {
            let mut answer = sandbox.json(&line, 0);
            answer[key] = value.into();
            sandbox.write("answer.json", &answer.to_string());
            sandbox.json("verify classic.csv answer.json", status);
        }
        sandbox.refuses(
            &format!("solve dead-end.csv --method {method}"),
            "forbidden routes",
        );
    }
}

#[test]
fn a_campaign_keeps_the_plan_of_a_heuristic() {
    let sandbox = Sandbox::new();
    let campaign = "repeats = 2\n[[instances]]\nfamily = 'uniform'\nsizes = ['20x20']\n\
                    [[solvers]]\nmethod = 'genetic'\n";
    sandbox.write("genetic.toml", campaign);
    sandbox.run("bench run genetic.toml --out results", 0);
    let rows: Vec<serde_json::Value> = (sandbox.read("results/runs.jsonl").lines())
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(rows[0]["status"], "feasible");
    assert_eq!(rows[0]["pivots"], rows[1]["pivots"]);
}
