//! `remblai bench report`.

use std::fs;

use crate::sandbox::Sandbox;

const CAMPAIGN: &str = r#"
name = "classic"
repeats = 1

[[instances]]
files = ["classic.csv"]

[[solvers]]
method = "modi"
starts = ["northwest", "vogel"]
"#;

#[test]
fn the_report_is_written_again_byte_for_byte() {
    let sandbox = Sandbox::new();
    sandbox.write("classic.toml", CAMPAIGN);
    let (ending, _) = sandbox.run("bench run classic.toml --out results", 0);
    let page = sandbox.read("results/report.html");
    fs::remove_file(sandbox.path("results/report.html")).unwrap();

    assert_eq!(
        sandbox.run("bench report results --out brief.csv", 0).0,
        ending
    );
    assert_eq!(sandbox.read("results/report.html"), page);
    assert!(sandbox.read("brief.csv").starts_with("name,solved,"));
    // 1015 and 779, over 743.
    assert!(
        sandbox
            .read("results/report.md")
            .contains("| 3×4 | 36.6 | **4.85** |")
    );

    let (_, error) = sandbox.run("bench report results --out results/manifest.json", 2);
    assert!(error.contains("would replace an input"), "{error}");
}

#[test]
fn a_folder_without_results_is_named() {
    let (_, error) = Sandbox::new().run("bench report nowhere", 2);
    assert!(error.contains("nowhere"), "{error}");
}
