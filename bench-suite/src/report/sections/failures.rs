//! The runs that gave no answer, by solver and cause.

use std::collections::{BTreeMap, BTreeSet};

use crate::report::analysis::Analysis;
use crate::report::document::{Block, Cell, Section, Table};
use crate::{Run, Status};

/// The instances named in a row. `runs.jsonl` has them all.
const MOST_NAMED: usize = 3;
/// The characters kept of a message, which may be a whole backtrace.
const LONGEST_MESSAGE: usize = 300;

pub(super) fn section(analysis: &Analysis) -> Section {
    let runs = &analysis.results.runs;
    let mut failures: BTreeMap<(&str, Status), Vec<&Run>> = BTreeMap::new();
    for run in runs
        .iter()
        .filter(|run| !run.measurement.status.is_answer())
    {
        failures
            .entry((&run.solver, run.measurement.status))
            .or_default()
            .push(run);
    }
    let none = (failures.is_empty() && !runs.is_empty())
        .then(|| "None: every run gave an answer that the checker accepted.".into());
    let table = Table::new(
        "failures",
        "The runs without an answer, with the message of the first. All are in runs.jsonl.",
        ["Solver", "Outcome", "Runs", "Instances", "Message"],
        failures
            .iter()
            .map(|(&(solver, status), runs)| row(solver, status, runs)),
    );
    Section {
        title: "Failures",
        blocks: vec![
            Block::Points(none.into_iter().collect()),
            Block::Table(table),
        ],
    }
}

fn row(solver: &str, status: Status, runs: &[&Run]) -> Vec<Cell> {
    let instances: BTreeSet<_> = runs.iter().map(|run| &*run.instance).collect();
    let mut named = Vec::from_iter(instances.iter().copied().take(MOST_NAMED)).join(", ");
    if instances.len() > MOST_NAMED {
        named += &format!(" and {} more", instances.len() - MOST_NAMED);
    }
    let message = (runs.iter())
        .filter_map(|run| Some((&run.instance, run.repeat, run.measurement.message.as_ref()?)))
        .min()
        .map(
            |(_, _, message)| match message.char_indices().nth(LONGEST_MESSAGE) {
                Some((end, _)) => format!("{}…", &message[..end]),
                None => message.clone(),
            },
        );
    vec![
        Cell::words(solver),
        Cell::words(outcome(status)),
        Cell::count(runs.len()),
        Cell::words(named),
        message.map_or_else(Cell::absent, Cell::words),
    ]
}

fn outcome(status: Status) -> &'static str {
    match status {
        Status::Optimal | Status::Feasible | Status::Infeasible | Status::Bound => "answered",
        Status::Timeout => "timeout",
        Status::OutOfMemory => "out of memory",
        Status::Crashed => "crashed",
        Status::Wrong => "wrong answer",
        Status::Unsupported => "unsupported",
        Status::NotInstalled => "not installed",
    }
}
