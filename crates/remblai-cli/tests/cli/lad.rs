//! `remblai lad`.

use std::path::PathBuf;

use serde_json::json;

use crate::sandbox::{Sandbox, assert_has};

const FIT: &str = "lad data.csv --response y --factors a,b";

fn with(data: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("data.csv", data);
    sandbox
}

#[test]
fn worked_examples_come_out_clean() {
    let line = "lad data.csv --response lgd --factors ltv,applicants";
    let mortgages = with(include_str!("worked/mortgages.csv")).json(line, 0);
    assert_eq!(mortgages["objective"], 1.91);
    let line = "lad data.csv --response y --factors sex,age,city,smoker,alcohol";
    let patients = with(include_str!("worked/patients.csv")).json(line, 0);
    assert_eq!(patients["objective"], 1475);
}

#[test]
fn public_layouts_reach_their_known_optima() {
    let Some(data) = std::env::var_os("REMBLAI_DATA").filter(|path| !path.is_empty()) else {
        return eprintln!("skipped: REMBLAI_DATA is not set");
    };
    let read = |name| std::fs::read_to_string(PathBuf::from(&data).join("layouts").join(name));
    let optima = read("optima.csv").unwrap();
    assert!(optima.lines().count() > 1);
    for row in optima.lines().skip(1) {
        let [file, response, factors, optimum] = row.split(',').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let factors = factors.replace(' ', ",");
        let line = format!("lad data.csv --response {response} --factors {factors}");
        let found = with(&read(file).unwrap()).json(&line, 0)["objective"].as_f64();
        let miss = found.unwrap() - optimum.parse::<f64>().unwrap();
        assert!(miss.abs() < 1e-5, "{row}: {found:?}");
    }
}

#[test]
fn missing_responses_are_dropped_and_files_hold_every_other() {
    let sandbox = with("a,b,y\n=p,u,1\nq,u,NA\n=p,v,3\nq,u,2\nr,w,\nq,v,4\n");
    let answer = sandbox.json(&format!("{FIT} --out fit.csv"), 0);
    let effects = json!({"a": {"=p": -0.5, "q": 0.5}, "b": {"u": -1, "v": 1}});
    assert_eq!(answer["effects"], effects);
    assert_eq!([&answer["dropped"], &answer["observations"]], [2, 4]);
    assert_has(
        &sandbox.read("fit.csv"),
        "line,a,b,y,fitted,residual,dual\n2,'=p,u,1,1,0,",
    );
    sandbox.text(&format!("{FIT} --out fit.json"), 0);
    assert_has(
        &sandbox.read("fit.json"),
        r#""lines":[2,4,5,7],"fitted":[1.0,3.0,2.0,4.0]"#,
    );
}

#[test]
fn row_numbers_without_a_heading_are_skipped() {
    let sandbox = with("a\tb\ty\n1\tp\tu\t1\n2\tp\tu\t4\n");
    assert_eq!(sandbox.json(FIT, 0)["objective"], 3);
}

#[test]
fn doubtful_designs_are_reported() {
    let sandbox = with("a,b,y\np,u,1\nq,v,2\n");
    assert_has(&sandbox.text(FIT, 0), "a and b form 2 parts");
    let pairs = json!([{"factors": ["a", "b"], "parts": 2}]);
    assert_eq!(sandbox.json(FIT, 0)["disconnected"], pairs);
    let (_, warning) = with("A,B,Y\np,u,1\nP,u,2\n").run(FIT, 0);
    assert_has(&warning, r#""p" and "P" count as two levels of "A""#);
    assert_has(
        &with("a,b,y\np,NA,1\n").run(FIT, 0).1,
        "NA counts as a level of \"b\"",
    );
}

#[test]
fn a_limit_gives_no_fit() {
    let answer = with("a,b,y\np,u,1\n").json(&format!("{FIT} --time-limit 0"), 4);
    assert_eq!(answer["status"], "limit");
    assert!(answer["objective"].is_null() && answer["effects"].is_null());
}

#[test]
fn bad_input_is_named() {
    for (data, cause) in [
        (
            "a,c,y\np,u,1\n",
            r#"no column "b"; choose from "a", "c", "y""#,
        ),
        ("a,b,y,b\np,u,1,v\n", "two columns are named \"b\""),
        (
            "a,b,y\np,u,1O\n",
            "line 2, column \"y\": \"1O\" is not a number",
        ),
        ("a,b,y\np,u,inf\n", "is not a finite number"),
        ("a,b,y\np,,1\n", "line 2, column \"b\": a label is missing"),
        ("a,b,y\np,u,1\np,u\n", "line 3: the row has 2 cells"),
        ("a,b,y\np,u,1,5\n", "line 2: the row has 4 cells"),
        ("a,b,y\np,u,NA\n", "no row has a response"),
    ] {
        with(data).refuses(FIT, cause);
    }
    let sandbox = with("a,b,y\np,u,1\n");
    sandbox.refuses(&format!("{FIT},y"), "\"y\" is named twice");
    sandbox.refuses(&format!("{FIT} --plot fit.png"), "must end in .svg");
    sandbox.refuses(&format!("{FIT} --out data.csv"), "would replace an input");
}

#[test]
fn the_plot_keeps_labels_as_text_at_any_scale() {
    for (one, other) in [
        ("1", "1"),
        ("0", "0"),
        ("1e-310", "3e-310"),
        ("-1e289", "1e289"),
    ] {
        let sandbox = with(&format!("a,b,y\n<p>,u,{one}\nq,u,{other}\n"));
        sandbox.text(&format!("{FIT} --plot fit.svg"), 0);
        let svg = sandbox.read("fit.svg");
        assert_has(&svg, "&lt;p&gt;");
        assert_has(&svg, "Residuals against fitted values");
    }
}
