//! What made the results.

use crate::Manifest;
use crate::report::analysis::Analysis;
use crate::report::document::{Block, Cell, Section, Table};

pub(super) fn section(analysis: &Analysis) -> Section {
    let manifest = &analysis.results.manifest;
    let origin = &manifest.provenance;
    let facts = [
        ("remblai", origin.version.clone()),
        ("Commit", origin.commit.clone().unwrap_or_default()),
        ("Compiler", origin.compiler.clone()),
        ("Profile", origin.profile.clone()),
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

/// What makes these results less than one whole campaign, timed on one optimised build.
pub(super) fn caveats(manifest: &Manifest) -> impl Iterator<Item = String> {
    let caveats = [
        manifest
            .shard
            .map(|shard| format!("This is only shard {shard} of the campaign.")),
        (manifest.provenance.profile == "debug")
            .then(|| "The times are those of a debug build.".into()),
        (!manifest.resumed_by.is_empty()).then(|| {
            "The runs come from more than one build or machine; manifest.json lists them.".into()
        }),
    ];
    caveats.into_iter().flatten()
}
