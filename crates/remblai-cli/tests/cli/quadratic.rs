//! An `.npz` with quadratic costs, through every command that takes a problem.

use remblai::{Instance, OwnedCosts};

use crate::sandbox::{Sandbox, assert_has};

/// The linear optimum is 3; with the squares it is 10, at amounts 2 and 1.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    let mut instance = Instance::new(vec![3.], vec![4., 4.], OwnedCosts::Dense(vec![1., 3.]));
    for (name, quadratic) in [("linear.npz", None), ("q.npz", Some(vec![1., 1.]))] {
        instance.quadratic = quadratic;
        remblai_io::write_npz(&sandbox.path(name), &instance).unwrap();
    }
    sandbox
}

#[test]
fn quadratic_costs_are_solved_and_verified() {
    let sandbox = sandbox();
    let answer = sandbox.json("solve q.npz --out q.json", 0);
    assert_eq!(answer["status"], "optimal");
    assert!((answer["objective"].as_f64().unwrap() - 10.).abs() < 1e-9);
    assert!(answer["residual"].as_f64().unwrap() < 1e-9);
    assert_has(&sandbox.text("solve q.npz", 0), "Residual");
    assert_eq!(sandbox.json("verify q.npz q.json", 0)["valid"], true);
    sandbox.json("solve linear.npz --out linear.json", 0);
    assert_eq!(sandbox.json("verify q.npz linear.json", 1)["valid"], false);
    sandbox.json("solve q.npz --balance strict", 3);
}

#[test]
fn linear_methods_refuse_quadratic_costs() {
    let sandbox = sandbox();
    sandbox.refuses("solve q.npz --method modi", "modi cannot take quadratic");
    for line in [
        "solve q.npz --maximize",
        "start q.npz --method vogel",
        "compare q.npz",
    ] {
        sandbox.refuses(line, "cannot take quadratic");
    }
}

#[test]
fn a_campaign_solves_quadratic_costs_or_declines_them() {
    let sandbox = sandbox();
    let campaign = "name = 'q'\nseed = 1\nrepeats = 1\n[[instances]]\nfiles = ['q.npz']\n\
                    [[solvers]]\nmethod = 'auto'\n[[solvers]]\nmethod = 'modi'\n";
    sandbox.write("q.toml", campaign);
    sandbox.run("bench run q.toml --out runs", 0);
    let rows = sandbox.read("runs/runs.jsonl");
    assert_has(&rows, "modi cannot take quadratic");
    let row = rows.lines().find(|row| row.contains("\"optimal\""));
    let row: serde_json::Value = serde_json::from_str(row.unwrap()).unwrap();
    assert!((row["objective"].as_f64().unwrap() - 10.).abs() < 1e-9);
}
