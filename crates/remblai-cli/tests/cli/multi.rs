use std::path::Path;

use crate::sandbox::{Sandbox, assert_has};
use crate::tables::{assert_near, copy_of, public_data, sum, with};

fn folder(path: &str) -> Sandbox {
    copy_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join(path))
}

#[test]
fn worked_planar_problems() {
    let sandbox = folder("tests/cli/worked");
    let line = |name: &str| {
        format!("multi --margin {name}_ij.csv --margin {name}_ik.csv --margin {name}_jk.csv")
    };
    let answer = sandbox.json(&line("planar_4x4x4"), 0);
    assert_near(sum(&answer, &[("i", "1"), ("j", "1")]), 16.0, 1e-6);
    assert_near(sum(&answer, &[("j", "1"), ("k", "2")]), 8.0, 1e-6);
    assert_eq!(
        sandbox.json(&line("planar_2x2x2_infeasible"), 3)["status"],
        "infeasible"
    );
}

#[test]
fn the_timetable_fills_the_earliest_periods() {
    let line = "multi timetable-costs.csv --margin timetable-lessons.csv \
                --at-most timetable-teachers.csv --at-most timetable-classes.csv --integer";
    let answer = folder("../../examples").json(line, 0);
    // Adams and Brook cannot do better than 6 each, nor Costa than 3.
    assert_eq!(answer["objective"], 15);
    assert_eq!(
        sum(&answer, &[("teacher", "Brook"), ("period", "9:00")]),
        0.0
    );
}

#[test]
fn options_change_the_problem() {
    let sandbox = with(&[
        ("c.csv", "a/b,u,v,Supply\np,0,1,2\nq,1,0,2\nDemand,2,2\n"),
        ("upper.csv", "b,a,value\nv,q,1\n"),
    ]);
    for (options, objective) in [
        ("", 0.0),
        ("--maximize", 4.0),
        ("--upper upper.csv", 2.0),
        ("--to-planar --maximize", 4.0),
    ] {
        let answer = sandbox.json(&format!("multi c.csv {options}"), 0);
        assert_near(answer["objective"].as_f64().unwrap(), objective, 1e-6);
        assert!(answer["duals"].is_array());
    }
    sandbox.text("multi c.csv --mps c.mps", 0);
    assert_has(&sandbox.read("c.mps"), "ENDATA");
    sandbox.refuses("multi c.csv --mps c.csv", "--mps would replace an input");
}

#[test]
fn an_absent_cost_forbids_its_cell() {
    let sandbox = with(&[
        ("c.csv", "a,b,cost\np,u,5\np,v,1\nq,v,7\n"),
        ("ones.txt", "1\n1\n"),
    ]);
    assert_eq!(
        sandbox.json("multi c.csv --margin ones.txt:a --margin ones.txt:b", 0)["objective"],
        12
    );
}

#[test]
fn a_published_three_way_assignment() {
    let Some(sandbox) = public_data("ap3-balas-saltzman") else {
        return;
    };
    sandbox.write("ones", &"1\n".repeat(12));
    let line = "multi balas-n12-instance01.txt --shape 12x12x12 --margin ones:0 --margin ones:1 --margin ones:2";
    assert_near(
        sandbox.json(line, 0)["objective"].as_f64().unwrap(),
        16.875,
        1e-6,
    );
    assert_eq!(
        sandbox.json(&format!("{line} --integer"), 0)["objective"],
        17
    );
}
