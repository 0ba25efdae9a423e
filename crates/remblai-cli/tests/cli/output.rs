use std::io::pipe;

use crate::sandbox::{Sandbox, assert_has};

#[test]
fn a_small_plan_is_a_labelled_tableau() {
    let text = Sandbox::new().text("start surplus.csv --method northwest", 0);
    let tableau = "
        A  B  Supply  Left
P       2  .       2     0
Q       .  1       4     3
Demand  2  1
";
    assert!(text.ends_with(tableau), "{text}");
    assert_has(&text, "independent checker");
}

#[test]
fn a_large_plan_is_a_summary() {
    let sandbox = Sandbox::new();
    sandbox.text("generate assignment --size 100x100 --out p.npz", 0);
    let text = sandbox.text("solve p.npz", 0);
    assert_has(&text, "first 10 of 100 shipments");
    assert!(text.lines().count() < 25, "{text}");
}

#[test]
fn labels_cannot_drive_the_terminal() {
    let sandbox = Sandbox::new();
    for (cost, status) in [("1", 0), ("x", 3), ("1O", 2)] {
        sandbox.write(
            "p.csv",
            &format!(",A,B\x1b[2J,Supply\nP,1,{cost},2\nDemand,1,1,\n"),
        );
        let (stdout, stderr) = sandbox.run("solve p.csv", status);
        assert_has(&(stdout + &stderr), r"B\u{1b}[2J");
    }
}

#[test]
fn the_name_of_the_file_decides_its_form() {
    let sandbox = Sandbox::new();
    let printed = sandbox.text("--json --out a.json solve classic.csv", 0);
    assert_eq!(sandbox.read("a.json"), printed);
    let printed = sandbox.text("solve classic.csv --out a.txt", 0);
    assert_eq!(sandbox.read("a.txt"), printed);
    sandbox.text("solve classic.csv --out a.CSV", 0);
    assert_has(&sandbox.read("a.CSV"), "\nR,D,12");
    sandbox.text("verify classic.csv a.json --out verdict.csv", 0);
    assert_has(
        &sandbox.read("verdict.csv"),
        "valid,claim,reason\ntrue,optimal,",
    );
}

#[test]
fn nothing_is_overwritten_in_vain() {
    let sandbox = Sandbox::new();
    let problem = sandbox.read("classic.csv");
    sandbox.refuses(
        "solve classic.csv --out ./classic.csv",
        "would replace an input",
    );
    let (_, warning) = sandbox.run("solve blocked.csv --out classic.csv", 3);
    assert_has(&warning, "was not written");
    assert_eq!(sandbox.read("classic.csv"), problem);
}

#[test]
fn a_result_that_cannot_be_saved_is_still_printed() {
    let sandbox = Sandbox::new();
    std::fs::create_dir(sandbox.path("folder.json")).unwrap();
    let (stdout, stderr) = sandbox.run("solve classic.csv --out folder.json", 2);
    assert_has(&stdout, "743");
    assert_has(&stderr, "folder.json");
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let sandbox = Sandbox::new();
    for (line, status) in [
        ("solve classic.csv", 0),
        ("solve blocked.csv --json", 3),
        ("solve absent.csv", 2),
    ] {
        let (reader, writer) = pipe().unwrap();
        drop(reader);
        let mut command = sandbox.command(line);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status), "{line}");
    }
}
