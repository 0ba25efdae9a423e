//! Times that differ in one thing alone: the threads of a solver, or the form of a problem's costs.
//!
//! Means are not shifted here, since a shift would hide a ratio between short times.

use super::{group_cells, headings};
use crate::SolverEntry;
use crate::report::analysis::{Analysis, Column, Family, Group, Measure};
use crate::report::document::{Block, Cell, Section, Table};
use crate::report::number::factor;

/// What a campaign adds to the name of a family for another form of the same problems.
const VARIANTS: [&str; 2] = ["-real", "-dense"];

pub(super) fn section(analysis: &Analysis) -> Section {
    Section {
        title: "Like for like",
        blocks: tables(analysis).map(Block::Table).into(),
    }
}

pub(super) fn tables(analysis: &Analysis) -> [Table; 2] {
    let mut times = analysis.times();
    times.shift = Some(0.0);
    [threads(analysis, &times), variants(analysis, &times)]
}

fn ratio(times: &Measure, above: (&Column, &Group), below: (&Column, &Group)) -> Cell {
    let mean = |(column, group): (&Column, &Group)| times.average(column, &group.instances);
    Cell::number(
        mean(above)
            .zip(mean(below))
            .map(|(above, below)| above / below),
        factor,
    )
}

fn is_on_one_thread(twin: &SolverEntry, solver: &SolverEntry) -> bool {
    (twin.threads == Some(1) && solver.threads != Some(1) && solver.method.is_some())
        && (&twin.method, &twin.start, &twin.pricing)
            == (&solver.method, &solver.start, &solver.pricing)
}

fn threads(analysis: &Analysis, times: &Measure) -> Table {
    let entry = |column: &Column| analysis.solvers[column.solver].entry;
    let pairs: Vec<_> = (times.columns.iter())
        .filter_map(|many| {
            let one =
                (times.columns.iter()).find(|one| is_on_one_thread(entry(one), entry(many)))?;
            Some((one, many))
        })
        .collect();
    let rows = analysis
        .groups()
        .filter(|_| !pairs.is_empty())
        .map(|(family, group)| {
            let mut row = group_cells(family, group);
            row.extend(
                (pairs.iter()).map(|&(one, many)| ratio(times, (one, group), (many, group))),
            );
            row
        });
    let names = pairs.iter().map(|(_, many)| &*many.name);
    Table::new(
        "thread-ratios",
        "The time on one thread over the solver's. Above 1, its further threads help.",
        ["Family", "Size"].into_iter().chain(names),
        rows,
    )
}

/// The group of which this one is a variant, if the campaign has as many of its instances.
fn plain<'a>(analysis: &'a Analysis, family: &Family, group: &Group) -> Option<&'a Group> {
    let name = VARIANTS
        .iter()
        .find_map(|suffix| family.name.strip_suffix(suffix))?;
    let plain = analysis.families.iter().find(|plain| plain.name == name)?;
    (plain.groups.iter())
        .find(|plain| plain.size == group.size && plain.instances.len() == group.instances.len())
}

fn variants(analysis: &Analysis, times: &Measure) -> Table {
    let rows = analysis.groups().filter_map(|(family, group)| {
        let plain = plain(analysis, family, group).filter(|_| !times.columns.is_empty())?;
        let mut row = group_cells(family, group);
        row.extend(
            (times.columns.iter()).map(|column| ratio(times, (column, group), (column, plain))),
        );
        Some(row)
    });
    Table::new(
        "variant-ratios",
        "The time with real costs over that with whole ones, or on a matrix over that on its points.",
        headings(&["Variant", "Size"], &times.columns),
        rows,
    )
}
