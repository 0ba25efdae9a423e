//! Reading a folder of format 1, as stored and as edited by hand.

use super::*;

const MANIFEST: &str = r#"{"format_version": 1, "name": "n", "campaign": "", "repeats": 2, "provenance": {},
    "instances": [{"name": "é", "family": "f", "shape": [2, 2], "hash": ""}], "solvers": [{"name": "s"}]}"#;
const ROW: &str = r#"{"instance": "é", "solver": "s", "repeat": 0, "status": "optimal", "start_objective": 9, "objective": 7, "pivots": 3.0, "nanoseconds": null}"#;

fn read(manifest: &str, rows: impl AsRef<[u8]>) -> Result<Vec<Run>, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(MANIFEST_FILE), manifest).unwrap();
    std::fs::write(folder.path().join(RUNS_FILE), rows).unwrap();
    let results = Results::read(folder.path());
    results
        .map(|results| results.runs)
        .map_err(|error| error.to_string())
}

#[test]
fn a_row_needs_few_keys_and_no_final_line_break() {
    let runs = read(MANIFEST, format!("\r\n{ROW}")).unwrap();
    let Measurement {
        objective,
        pivots,
        cells_priced,
        ..
    } = runs[0].measurement;
    assert_eq!(
        (objective, pivots, cells_priced),
        (Some(7.0), Some(3), None)
    );
}

#[test]
fn a_last_line_torn_at_any_byte_is_left_out() {
    let rows = format!("{}\n{ROW}", ROW.replace("\"repeat\": 0", "\"repeat\": 1"));
    for lost in 1..=ROW.len() {
        let runs = read(MANIFEST, &rows.as_bytes()[..rows.len() - lost]);
        assert_eq!(runs.map(|runs| runs.len()), Ok(1), "{lost}");
    }
}

#[test]
fn any_other_bad_row_is_an_error_with_its_line() {
    for (row, cause) in [
        (ROW.to_owned(), "repeat 0 of s on é has a row already"),
        (
            ROW.replace("\"s\"", "\"t\""),
            "repeat 0 of t on é is not in the manifest",
        ),
        (
            ROW.replace("\"repeat\": 0", "\"repeat\": 2"),
            "repeat 2 of s on é is not in the manifest",
        ),
        (ROW.replace("3.0", "-3"), "-3 is not a count"),
        ("{\n".to_owned(), "EOF while parsing an object"),
    ] {
        let error = read(MANIFEST, format!("{ROW}\n\n{row}")).unwrap_err();
        assert!(
            error.ends_with(&format!("runs.jsonl, line 3: {cause}")),
            "{error}"
        );
    }
}

#[test]
fn a_newer_format_is_refused_whatever_else_it_holds() {
    assert!(
        read(r#"{"format_version": 2}"#, "")
            .unwrap_err()
            .contains("upgrade remblai")
    );
}
