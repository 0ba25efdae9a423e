//! Small results for the tests of gates and exports.

use serde_json::{from_value, json};

use crate::Results;

/// Instances `a` and `b` under the solver `modi`, three times each, taking 1, 2 and 6 µs.
pub(crate) fn results() -> Results {
    let instance = |name| json!({"name": name, "family": "f", "shape": [2, 2], "hash": name});
    let manifest = json!({
        "format_version": 1, "name": "small", "campaign": "", "repeats": 3, "provenance": {},
        "instances": [instance("a"), instance("b")], "solvers": [{"name": "modi"}],
    });
    let mut runs = Vec::new();
    for instance in ["a", "b"] {
        for (repeat, nanoseconds) in [1000, 2000, 6000].into_iter().enumerate() {
            runs.push(json!({
                "instance": instance, "solver": "modi", "repeat": repeat, "status": "optimal",
                "start_objective": 9e12, "objective": 7e12, "pivots": 100, "cells_priced": 5000,
                "nanoseconds": nanoseconds,
            }));
        }
    }
    Results {
        manifest: from_value(manifest).unwrap(),
        runs: from_value(runs.into()).unwrap(),
    }
}
