use crate::sandbox::assert_has;
use crate::tables::{sum, with};

const HALVES: &str = "a,b,c,value\n1,1,1,0.5\n1,2,2,0.5\n2,1,2,0.5\n2,2,1,0.5\n";

#[test]
fn each_norm_gives_its_objective() {
    let sandbox = with(&[
        ("t.csv", "12,7,22\n3,17,11\n9,14,5\n"),
        ("row.csv", "3,3,4\n"),
    ]);
    for (arguments, objective) in [
        ("t.csv", 14.0),
        ("t.csv --norm 2", 28_f64.sqrt()),
        ("t.csv --norm inf", 3.0),
        ("row.csv", 6.0),
        ("row.csv --unrestricted", 5.0),
    ] {
        let answer = sandbox.json(&format!("round {arguments} --base 5"), 0);
        assert_eq!(answer["status"], "optimal");
        assert!((answer["objective"].as_f64().unwrap() - objective).abs() < 1e-12);
    }
}

#[test]
fn a_file_keeps_its_layout_and_its_own_totals() {
    for (table, rounded) in [
        (
            "k,u,v\np,0.14,1234567.86\nq,-0.31,0.2\n",
            "k,u,v\np,0.1,1234567.9\nq,-0.3,0.2\n",
        ),
        (
            "k,u,v,Sum\np,0.14,0.16,0.3\nq,-0.31,0.2,-0.11\nTOTAL,-0.17,0.36,0.19\n",
            "k,u,v,Sum\np,0.1,0.2,0.3\nq,-0.3,0.2,-0.1\nTOTAL,-0.2,0.4,0.2\n",
        ),
        (
            "k,Freq\nTotal,0.3\np,0.14\nq,0.16\n",
            "k,Freq\np,0.1\nq,0.2\nTotal,0.3\n",
        ),
    ] {
        let sandbox = with(&[("t.csv", table)]);
        sandbox.text("round t.csv --base 0.1 --out r.csv", 0);
        assert_eq!(sandbox.read("r.csv"), rounded);
    }
    let sandbox = with(&[("t.csv", "0.14,1234567.86\n-0.31,0.2\n")]);
    assert_has(
        &sandbox.text("round t.csv --base 0.1", 0),
        "-0.2  1234568.1  1234567.9",
    );
}

#[test]
fn digits_beyond_a_float_count() {
    let sandbox = with(&[
        ("whole.csv", "0.4,0.3,0.3\n"),
        ("short.csv", "0.4,0.3,0.2999999999999999999999\n"),
    ]);
    assert_eq!(sum(&sandbox.json("round whole.csv --base 1", 0), &[]), 1.0);
    let (answer, warning) = sandbox.run("round short.csv --base 1 --json", 0);
    assert_has(&answer, "\"cells\":[]");
    assert_has(&warning, "a total just off a multiple");
}

#[test]
fn a_seed_fixes_a_random_rounding() {
    let sandbox = with(&[("t.csv", &"1,2,3,4,6,7\n".repeat(6))]);
    let draw = |seed: u64| sandbox.json(&format!("round t.csv --base 5 --random --seed {seed}"), 0);
    assert_eq!(draw(1)["cells"], draw(1)["cells"]);
    assert_ne!(draw(1)["cells"], draw(2)["cells"]);
    assert_eq!(sum(&draw(3), &[("row", "0")]) % 5.0, 0.0);
}

#[test]
fn none_exists_is_an_answer_and_bad_input_is_not() {
    let sandbox = with(&[
        ("halves.csv", HALVES),
        ("wrong.csv", "k,u,v,Total\np,1,2,3\nq,4,5,9\nTotal,5,7,13\n"),
        ("typo.csv", "k,u,v\np,1,2\nq,4,5O\n"),
    ]);
    let answer = sandbox.json("round halves.csv --base 1", 3);
    assert!(answer["status"] == "infeasible" && answer.get("cells").is_none());
    for (arguments, cause) in [
        (
            "wrong.csv --base 5",
            "13 for the grand total, but its cells add up to 12",
        ),
        ("typo.csv --base 5", "line 3, column \"v\""),
        ("halves.csv --base 0", "above 0"),
        ("halves.csv --base 1 --norm 0.5", "from 1 up"),
        ("halves.csv --base 1 --random", "more than two axes"),
        ("halves.csv --base 1 --seed 1", "--random"),
    ] {
        sandbox.refuses(&format!("round {arguments}"), cause);
    }
}

#[test]
fn a_rounded_fit_keeps_its_margins() {
    let thirds = "k,u,v,w,Total\np,1,1,1,1\nq,1,1,1,1\nr,1,1,1,1\nTotal,1,1,1\n";
    let sandbox = with(&[
        ("t.csv", thirds),
        ("halves.csv", HALVES),
        ("m.csv", "k,value\n1,1\n2,1\n"),
    ]);
    let answer = sandbox.json("fit t.csv --round", 0);
    assert_eq!(answer["cells"].as_array().unwrap().len(), 3);
    for (row, column) in [("p", "u"), ("q", "v"), ("r", "w")] {
        assert_eq!(sum(&answer, &[("k", row)]), 1.0);
        assert_eq!(sum(&answer, &[("column", column)]), 1.0);
    }
    let answer = sandbox.json(
        "fit halves.csv --margin m.csv:a --margin m.csv:b --margin m.csv:c --round",
        3,
    );
    assert_has(
        answer["reason"].as_str().unwrap(),
        "no table of whole numbers",
    );
}
