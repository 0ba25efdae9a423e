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

/// A line for each command, in an order in which they succeed, on labels that are formulas.
const EVERY_COMMAND: &[&str] = &[
    "solve t.csv --out a.json",
    "solve t.csv --method modi --trace --out out.csv",
    "start t.csv --method vogel --out out.csv",
    "compare t.csv --out out.csv",
    "verify t.csv a.json --out out.csv",
    "monge t.csv --out out.csv",
    "changes t.csv a.json a.json --out out.csv",
    "multi t.csv --out out.csv",
    "fit t.csv --out out.csv",
    "round long.csv --base 5 --out out.csv",
    "lad long.csv --response value --factors =a,@b --out out.csv",
    "distance p.csv p.csv --out out.csv",
    "distance p.csv p.csv --witness out.csv",
    "generate uniform --size 3x3 --out p.npz",
    "bench run c.toml --out r",
    "bench run c.toml --dry-run",
    "bench report r --out out.csv",
    "bench compare r r --out out.csv",
    "bench export r --format bencher",
    "bench trend r r",
    "bench merge r --out whole",
    "completions zsh",
    "--help",
];

fn with_formulas() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("t.csv", ",=A,+B,Supply\n@P,1,2,2\n-Q,5,2,4\nDemand,3,3,\n");
    sandbox.write(
        "long.csv",
        "=a,@b,value\n=x,+u,1\n=x,-v,2\n@y,+u,3\n@y,-v,9\n",
    );
    sandbox.write("p.csv", "name,=x\n=a,0\n+b,1\n");
    sandbox.write(
        "c.toml",
        "[[instances]]\nfiles = ['t.csv']\nname = '=i'\n[[solvers]]\nmethod = 'modi'\nname = '=s'",
    );
    sandbox
}

#[test]
fn no_label_becomes_a_formula() {
    let sandbox = with_formulas();
    for line in EVERY_COMMAND {
        sandbox.write("out.csv", "");
        sandbox.run(line, 0);
        let written = sandbox.read("out.csv");
        assert_eq!(written.is_empty(), !line.ends_with("out.csv"), "{line}");
        for field in written.split([',', '\n']) {
            let is_live = field.trim_matches('"').starts_with(['=', '+', '-', '@']);
            assert!(!is_live || field.parse::<f64>().is_ok(), "{line}: {field}");
        }
    }
}

#[test]
fn a_closed_pipe_changes_no_status() {
    let sandbox = with_formulas();
    let failing = [
        ("solve blocked.csv --json", 3),
        ("solve absent.csv", 2),
        ("solve --absent", 2),
    ];
    for (line, status) in EVERY_COMMAND.iter().map(|&line| (line, 0)).chain(failing) {
        let (reader, writer) = pipe().unwrap();
        drop(reader);
        let mut command = sandbox.command(line);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status), "{line}");
    }
}
