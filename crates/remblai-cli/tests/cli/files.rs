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
            r#"2 points of 2 coordinates ("x", "y"), masses in "mass""#,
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

const ON_TABLES: [&str; 2] = ["round t.csv --base 1", "fit t.csv --model 0 --model 1"];

#[test]
fn totals_never_count_as_cells() {
    for (table, flag) in [
        ("k,a,b,All\nN,12,7,19\nE,3,17,20\nAll,15,24,39\n", ""),
        ("k,a,b,Total\nN,12,7,19\nE,3,17,20\nAll,15,24,39\n", ""),
        ("k,a,b\nN,12,7\nTotal,15,24\nE,3,17\n", ""),
        ("k,j,count\nN,a,19\nE,b,20\nAll,All,39\n", ""),
        ("k,a,b\nN,12,7\nE,3,7\nAll,4,6\n", ""),
        ("k,a,b\nN,12,7\nE,3,7\nTotal loss,4,6\n", ""),
        ("k,a,b,S\nN,12,7,19\nE,3,17,20\nS,15,24,39\n", "--targets"),
    ] {
        for line in ON_TABLES {
            let answer = with(&[("t.csv", table)]).json(&format!("{line} {flag}"), 0);
            assert_near(sum(&answer, &[]), 39.0, 1e-6);
        }
    }
    let bare = "1,2,3\n3,4,7\n4,6,10\n";
    for (table, cause) in [
        (
            "k,a,b\nN,12,7\nE,3,17\nTotal,15,24\nS,1,2\n",
            "add up to 16",
        ),
        (
            "k;a;b;Summe\nN;12;7;19\nE;3;17;20\nSumme;15;24;39\n",
            "--targets",
        ),
        (
            "k,a,b,Total\nN,12,7,19\nE,3,17,20\nUK,15,24,39\n",
            "--targets",
        ),
        (
            "k,S,a,b\nS,39,15,24\nN,19,12,7\nE,20,3,17\n",
            "the first row and the first column",
        ),
        (
            "k,a,b\nN,12,7\nE,3,17\nSubtotal,15,24\nS,1,2\n",
            "line 4: \"Subtotal\" is the sum",
        ),
        (
            "k,a,b,All ages\nN,12,7,19\nE,3,17,20\n",
            "line 1: \"All ages\" is the sum",
        ),
        (
            "k,j,count\nTotal persons,a,5\nN,a,2\nE,a,3\n",
            "line 2: \"Total persons\" is the sum",
        ),
        ("k,a,b\nSome,1,1\nAll,1,1\n", "could be a category"),
        (bare, "--shape 3x3"),
    ] {
        for line in ON_TABLES {
            with(&[("t.csv", table)]).refuses(line, cause);
        }
    }
    let answer = with(&[("t.csv", bare)]).json("round t.csv --base 1 --shape 3x3", 0);
    assert_eq!(sum(&answer, &[]), 40.0);
}

#[test]
fn what_is_no_cell_is_named_with_its_remedy() {
    for (table, cause) in [
        (
            "0,1,2\n12,7,22\n3,17,11\n",
            "first row could be data or a numbering",
        ),
        (
            "2019,2020,2021\n12,7,22\n",
            "first row could be data or years",
        ),
        (
            "2021,12,7\n2020,3,17\n",
            "first column could be data or years",
        ),
        (
            "home,mode,count\nA,x,\nA,y,2\n",
            "line 2, column \"count\": the cell is empty",
        ),
        ("1,2,5\n3,4,\n", "line 2, column 3: the cell is empty"),
        (
            "k,a,b,Remarks\nN,12,1,\nE,3,17,ok\n",
            "leave it out with --range",
        ),
    ] {
        for line in ON_TABLES {
            with(&[("t.csv", table)]).refuses(line, cause);
        }
    }
    for (table, flag, total) in [
        ("0,1,2\n12,7,22\n3,17,11\n", "--range A2:C3", 72.0),
        ("0.0,1,2\n12,7,22\n3,17,11\n", "", 75.0),
        (",2019,2020\nN,12,7\nE,3,17\n", "", 39.0),
    ] {
        let answer = with(&[("t.csv", table)]).json(&format!("round t.csv --base 1 {flag}"), 0);
        assert_eq!(sum(&answer, &[]), total);
    }
}

#[test]
fn a_sheet_of_no_workbook_is_remarked_on() {
    let sandbox = with(&[("b.txt", "1 1\n2\n2\n3\n")]);
    for file in ["classic.csv", "b.txt"] {
        let (_, said) = sandbox.run(&format!("solve {file} --sheet 2"), 0);
        assert_has(&said, "--sheet is ignored");
    }
}
