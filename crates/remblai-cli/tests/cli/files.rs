//! Files as people save them, through every command that reads tables.

use std::path::Path;

use serde_json::Value;

use crate::sandbox::assert_has;
use crate::tables::{assert_near, copy_of, sum, with};

const REFUSALS: [(&str, &str); 4] = [
    (
        "ambiguous-costs-only.csv",
        "line 3: the table seems to have no supply column",
    ),
    (
        "broken-letter-in-number.csv",
        r#"line 4, column "Hull": "1O" is not a number"#,
    ),
    (
        "broken-short-row.csv",
        "line 3: the row has 5 cells, but line 2 has 6",
    ),
    (
        "broken-supply-differs-between-rows.csv",
        r#"line 4: the supply of "North" is 41, but 40 on line 2"#,
    ),
];

#[test]
fn every_sample_gives_the_optimum_or_is_refused_as_its_name_says() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../remblai-io/tests/files");
    let sandbox = copy_of(&folder);
    for entry in folder.read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.starts_with("ambiguous-") || name.starts_with("broken-") {
            let (_, cause) = REFUSALS.iter().find(|(file, _)| *file == name).unwrap();
            sandbox.refuses(&format!("solve {name}"), &format!("{name}, {cause}"));
            continue;
        }
        let files = match &*name {
            "routes.csv" | "routes-supply.csv" | "routes-demand.csv" => {
                "routes.csv --supply routes-supply.csv --demand routes-demand.csv"
            }
            _ => &name,
        };
        let (answer, said) = sandbox.run(&format!("solve {files} --json"), 0);
        let answer: Value = serde_json::from_str(&answer).unwrap();
        assert_eq!(answer["objective"], 947.5, "{name}");
        assert_has(&said, &format!("read: {name} as "));
    }
    let answer = sandbox.json("solve ambiguous-costs-only.csv --assignment", 0);
    assert_eq!(answer["objective"], 15.0);
}

#[test]
fn every_command_skips_prose_and_says_so() {
    let framed = |table: &str| format!("Spring survey\n\n{table}\nSource: our own count\n");
    let sandbox = with(&[
        ("t.csv", &framed(",A,B,Supply\nP,1,2,3\nDemand,1,2,\n")),
        (
            "w.csv",
            &framed(",u,v,Total\np,1,2,3\nq,3,4,7\nTotal,4,6,10\n"),
        ),
        ("p.csv", &framed("x,y,mass\n0,0,1\n1,1,2\n")),
        ("g.csv", &framed("1,2,3\n4,5,6\n")),
        ("o.csv", &framed("a,y\np,1\nq,2\n")),
    ]);
    for (line, meaning) in [
        ("solve t.csv", "a 1 × 2 tableau, supply in the last column"),
        (
            "fit w.csv",
            "row (2) × column (2) in wide form, totals in the last column",
        ),
        ("multi w.csv", "in wide form"),
        ("round w.csv --base 2", "in wide form"),
        (
            "distance p.csv p.csv",
            r#"2 points of 2 coordinates, masses in "mass""#,
        ),
        ("distance g.csv g.csv --grid", "a 2 × 3 grid"),
        (
            "lad o.csv --response y --factors a",
            r#"2 observations of "y""#,
        ),
    ] {
        let (_, said) = sandbox.run(line, 0);
        assert_has(&said, meaning);
        assert_has(&said, "skipped the text on lines 1, ");
    }
}

#[test]
fn totals_are_checked_and_labels_matched_loosely() {
    let seed = "a,b,value\nPlzeň,u,1\nPlzeň,v,1\nq,u,1\nq,v,1\n";
    for (seed, margin) in [
        (seed, "A,Value\nTotal,10\nQ,6\n PLZEN\u{30C} ,4\n"),
        (seed, "a,n\nq,6\nplzeň,4\nGrand total,10\n"),
        (seed, "a/b,u,v,Sum\nq,3,3,6\nPlzeň,2,2,4\nSum,5,5,10\n"),
        (
            &format!("{seed}Total,u,2\nTotal,Total,4\n"),
            "a,n\nq,6\nPlzeň,4\n",
        ),
    ] {
        let answer =
            with(&[("s.csv", seed), ("m.csv", margin)]).json("fit s.csv --margin m.csv", 0);
        assert_near(sum(&answer, &[("a", "q")]), 6.0, 1e-9);
        assert_near(sum(&answer, &[]), 10.0, 1e-9);
    }
    for (margin, cause) in [
        (
            "a,value\nq,6\nPlzeň,4\nTotal,11\n",
            "line 4, column \"value\": the total is 11",
        ),
        (
            "a,n\nq,6\nPlzeň,4\nTotal,11\n",
            "line 4, column \"n\": the total is 11",
        ),
        ("a,value\nq,6\nQ,1\nPlzeň,4\n", "two spellings of \"Q\""),
    ] {
        with(&[("s.csv", seed), ("m.csv", margin)]).refuses("fit s.csv --margin m.csv", cause);
    }
    let first = "a,Total,u,v\nTotal,10,5,5\np,4,1,1\nq,6,1,1\n";
    let sandbox = with(&[("w.csv", first), ("bad.csv", &first.replace("10", "12"))]);
    assert_near(sum(&sandbox.json("fit w.csv", 0), &[("a", "q")]), 6.0, 1e-9);
    sandbox.refuses("fit bad.csv", "line 2, column \"Total\": the total is 12");
}
