//! Real children, with shell scripts for solvers that fail in each way.

mod bounds;
mod failures;
mod lifetime;
mod methods;
mod tables;

use std::fs::File;

use remblai::{Instance, OwnedCosts};

use super::*;

const PROGRAM: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/execute/tests/child.sh");
/// The optimum of [`small`], of cost 2, and the other vertex, of cost 5.
const BEST: &str = r#""plan":[[0,0,1],[1,1,1]]"#;
const WORST: &str = r#""plan":[[0,1,1],[1,0,1]]"#;

#[test]
#[ignore = "a part that other tests start"]
fn as_child() {
    if std::env::args().any(|argument| argument == "--exact") {
        serve_child(std::io::stdin(), File::create("/dev/fd/3").unwrap());
    }
}

fn two_by_two(costs: [f64; 4]) -> Staged {
    let costs = OwnedCosts::Dense(costs.into());
    Staged::new(Instance::new(vec![1.; 2], vec![1.; 2], costs)).unwrap()
}

fn small() -> Staged {
    two_by_two([1., 2., 3., 1.])
}

fn blocked() -> Staged {
    two_by_two([1., f64::INFINITY, 3., f64::INFINITY])
}

/// The script gets the problem's path as `$0`.
fn shell(script: &str) -> Solver {
    Solver::Command(["sh", "-c", script].map(String::from).into())
}

fn says(keys: &str) -> Solver {
    shell(&format!("echo '{{{keys}}}'"))
}

fn run_under(limits: Limits, staged: &Staged, solver: &Solver) -> Measurement {
    let calm = AtomicBool::new(false);
    let row = measure(PROGRAM.as_ref(), staged, solver, &limits, &calm);
    row.unwrap().unwrap()
}

fn run(staged: &Staged, solver: &Solver) -> Measurement {
    run_under(Limits::default(), staged, solver)
}

fn within(time: Duration) -> Limits {
    Limits {
        time: Some(time),
        ..Limits::default()
    }
}
