//! `remblai distance`, and the plots that it shares with `solve`.

use std::path::Path;

use crate::sandbox::{Sandbox, assert_has};

#[track_caller]
fn assert_distance(sandbox: &Sandbox, arguments: &str, expected: f64) {
    let found = sandbox.json(&format!("distance {arguments}"), 0)["distance"]
        .as_f64()
        .unwrap();
    assert!(
        (found - expected).abs() <= 1e-13 * expected,
        "{arguments}: {found} is not {expected}"
    );
}

#[test]
fn each_side_is_scaled_to_one() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "x,mass\n0,3\n1,3\n");
    sandbox.write("b.csv", "1\n2\n");
    assert_distance(&sandbox, "a.csv b.csv", 1.0);
    assert_distance(
        &sandbox,
        "a.csv b.csv --metric bounded-lipschitz",
        1.0 / 3.0,
    );
    assert_distance(&sandbox, "from.csv to.csv --p 2.5", 5.0);
    assert_distance(&sandbox, "from.csv to.csv --cost cityblock", 7.0);
    sandbox.write("a.csv", "1,0,0\n0,0,1\n");
    sandbox.write("b.csv", "7\n");
    assert_distance(&sandbox, "a.csv b.csv --grid --p 2", 2.5_f64.sqrt());
    assert_distance(&sandbox, "a.csv a.csv --grid --p 2", 0.0);
}

#[test]
fn the_coupling_and_the_witness_are_written() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "name,x\n=p,0\nq,1\n");
    sandbox.write("b.csv", "name,x\nr,1\ns,3\n");
    let line = "distance a.csv b.csv --metric bounded-lipschitz --out plan.csv --witness f.csv";
    assert_eq!(sandbox.json(line, 0)["distance"], 0.375);
    assert_eq!(
        sandbox.read("plan.csv"),
        "source,destination,amount\n'=p,s,0.5\nq,r,0.5\n"
    );
    assert_eq!(
        sandbox.read("f.csv"),
        "side,point,x1,witness\nsource,'=p,0,0.75\nsource,q,1,0.6666666666666666\n\
         target,r,1,0.6666666666666666\ntarget,s,3,0\n"
    );
}

#[test]
fn bad_requests_are_refused() {
    let sandbox = Sandbox::new();
    for (options, cause) in [
        ("--p 0.5", "from 1 up"),
        ("--p nan", "from 1 up"),
        ("--p inf", "bottleneck"),
        ("--p 2 --metric bounded-lipschitz", "--p is for"),
        ("--p 2 --witness f.csv", "--witness needs"),
        ("--witness to.csv", "would replace an input"),
        ("--witness f.csv --out ./f.csv", "the same file"),
        ("--plot plan.png", "must end in .svg"),
    ] {
        sandbox.refuses(&format!("distance from.csv to.csv {options}"), cause);
    }
    sandbox.write("none.csv", "x,y,mass\n1,1,0\n");
    sandbox.refuses("distance from.csv none.csv", "all 0");
    sandbox.write("line.csv", "1\n2\n");
    sandbox.refuses("distance line.csv line.csv --plot p.svg", "these have 1");
    sandbox.refuses("solve classic.csv --plot p.svg", "points or grids");
}

fn write_scatter(sandbox: &Sandbox, count: usize) {
    for (name, step) in [("a.csv", 37), ("b.csv", 59)] {
        let point = |index| format!("{},{}\n", index * step % 1009, index * index * step % 997);
        sandbox.write(name, &(0..count).map(point).collect::<String>());
    }
}

#[test]
fn a_stopped_run_claims_no_distance() {
    let sandbox = Sandbox::new();
    write_scatter(&sandbox, 100);
    let (json, warnings) =
        sandbox.run("distance a.csv b.csv --max-pivots 1 --plot p.svg --json", 4);
    assert_has(&json, "\"status\":\"limit\"");
    assert!(!json.contains("\"distance\"") && !sandbox.path("p.svg").exists());
    assert_has(&warnings, "p.svg was not written");
}

#[test]
fn a_plot_has_every_move_and_keeps_labels_as_text() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "name,x,y\n<b>&,0,0\nbell\u{7},10,0\n");
    for command in [
        "distance a.csv to.csv",
        "solve --source a.csv --target to.csv",
    ] {
        sandbox.text(&format!("{command} --plot p.svg"), 0);
        let svg = sandbox.read("p.svg");
        assert_has(&svg, "&lt;b&gt;&amp;");
        assert!(!svg.contains('\u{7}'));
        assert_eq!(
            [
                svg.matches("<circle").count(),
                svg.matches("<polygon").count()
            ],
            [4, 2]
        );
    }
}

#[test]
fn a_large_plan_is_sampled() {
    let sandbox = Sandbox::new();
    write_scatter(&sandbox, 900);
    sandbox.text("distance a.csv b.csv --p 2 --plot p.svg", 0);
    assert_eq!(sandbox.read("p.svg").matches("<polygon").count(), 500);
}

#[test]
fn dotmark_optima_are_reproduced() {
    let Some(root) = std::env::var_os("REMBLAI_DATA") else {
        use std::io::Write;
        // The harness swallows `eprintln!`.
        return (std::io::stderr().write_all(b"skipped dotmark: REMBLAI_DATA is not set\n"))
            .unwrap();
    };
    let (folder, sandbox) = (Path::new(&root).join("dotmark"), Sandbox::new());
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let optima = read("optima.csv");
    let rows: Vec<&str> = optima
        .lines()
        .filter(|row| row.contains("data32"))
        .collect();
    assert!(!rows.is_empty());
    for row in rows {
        let cells: Vec<&str> = row.split(',').collect();
        sandbox.write("a.csv", &read(cells[0]));
        sandbox.write("b.csv", &read(cells[1]));
        let number = |text: &str| text.trim().parse::<f64>().unwrap();
        let total: f64 = read(cells[0])
            .lines()
            .flat_map(|line| line.split(','))
            .map(number)
            .sum();
        assert_distance(
            &sandbox,
            "a.csv b.csv --grid --p 2",
            (number(cells[2]) / total).sqrt(),
        );
    }
}
