use crate::sandbox::{Sandbox, assert_has};

/// North-west costs 5 and no four-cell change helps, yet the optimum is 4.
const SIX_CELLS: &str = ",A,B,C,Supply\nP,1,1,6,2\nQ,6,1,1,2\nR,0,6,1,1\nDemand,1,2,2,\n";

#[test]
fn traces_match_their_snapshots() {
    let sandbox = Sandbox::new();
    sandbox.write("six-cells.csv", SIX_CELLS);
    for (line, snapshot) in [
        ("classic.csv --start vogel", "classic"),
        ("six-cells.csv", "six-cells"),
    ] {
        let path = format!(
            "{}/tests/cli/traces/{snapshot}.txt",
            env!("CARGO_MANIFEST_DIR")
        );
        let text = sandbox.text(&format!("solve {line} --trace"), 0);
        let (steps, _) = text.split_once("\nProblem ").unwrap();
        assert_eq!(steps, std::fs::read_to_string(path).unwrap());
    }
}

#[test]
fn a_trace_adds_one_key_to_the_same_answer() {
    let sandbox = Sandbox::new();
    for problem in ["classic.csv", "surplus.csv --maximize", "dead-end.csv"] {
        let plain = sandbox.json(
            &format!("solve {problem} --method modi --start northwest"),
            0,
        );
        let traced = sandbox.json(&format!("solve {problem} --trace"), 0);
        for key in ["pivots", "plan", "objective"] {
            assert_eq!(traced[key], plain[key]);
        }
        let tableaux = traced["trace"]["tableaux"].as_array().unwrap();
        assert_eq!(plain["pivots"], tableaux.len() - 1);
        assert_eq!(
            tableaux[tableaux.len() - 1]["objective"],
            plain["objective"]
        );
    }
    assert_has(&sandbox.text("solve surplus.csv --trace", 0), "Dummy");
    assert_has(&sandbox.text("solve blocked.csv --trace", 3), "Unshipped");
    sandbox.refuses("solve classic.csv --trace --pricing block", "modi alone");
    sandbox.run("generate uniform --size 21x3 --out tall.npz", 0);
    sandbox.refuses("solve tall.npz --trace", "20 rows");
}

#[test]
fn listed_changes_can_be_applied_one_by_one() {
    let sandbox = Sandbox::new();
    sandbox.text("start classic.csv --method northwest --out 0.json", 0);
    let best = sandbox.json("solve classic.csv --out best.json", 0);
    let text = sandbox.text("changes classic.csv 0.json best.json --out list.csv", 0);
    assert_has(&text, "from 1015 to 743");
    let mut last = serde_json::Value::Null;
    let mut total = 1015;
    for (step, record) in sandbox.read("list.csv").lines().skip(1).enumerate() {
        let (change, difference) = record.rsplit_once(',').unwrap();
        let line = format!(
            "changes classic.csv {step}.json --apply {change} --out {}.json",
            step + 1
        );
        last = sandbox.json(&line, 0);
        total += difference.parse::<i64>().unwrap();
        assert_eq!(last["objective"], total);
    }
    assert_eq!(last["plan"], best["plan"]);
    sandbox.refuses(
        "changes classic.csv 0.json --apply 1,2,1,2,1",
        "row 2, column 1 is -1",
    );
    sandbox.refuses("changes classic.csv 0.json", "either TO or --apply");
    sandbox.refuses("changes surplus.csv 0.json best.json", "0.json: not a plan");
}
