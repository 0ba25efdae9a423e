//! What made the results.

use crate::report::analysis::Analysis;
use crate::report::document::{Block, Cell, Section, Table};

pub(super) fn section(analysis: &Analysis) -> Section {
    let manifest = &analysis.results.manifest;
    let origin = &manifest.provenance;
    let facts = [
        ("remblai", origin.version.clone()),
        ("Commit", origin.commit.clone().unwrap_or_default()),
        ("Compiler", origin.compiler.clone()),
        ("Processor", origin.cpu.clone()),
        ("Cores", origin.cores.to_string()),
        ("Instruction set", origin.instruction_set.clone()),
        (
            "Time limit",
            manifest
                .time_limit_seconds
                .map_or("none".into(), |limit| format!("{limit} s")),
        ),
        ("Started", origin.started.clone()),
    ];
    let rows = (facts.into_iter())
        .filter(|(_, value)| !value.is_empty())
        .map(|(fact, value)| vec![Cell::words(fact), Cell::words(value)]);
    let caption =
        "The program and machine that began the campaign. The campaign itself is in manifest.json.";
    Section {
        title: "Provenance",
        blocks: vec![Block::Table(Table::new(
            "provenance",
            caption,
            ["Item", "Value"],
            rows,
        ))],
    }
}
