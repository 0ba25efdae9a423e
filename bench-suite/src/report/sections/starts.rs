//! How far each start is from the optimum.

use super::{LEAST_SPAN, by_size, family_panels, group_table, headings};
use crate::report::analysis::{Analysis, Column, Measure};
use crate::report::chart::{Figure, Scale};
use crate::report::document::{Block, Cell, Section, Table};
use crate::report::number::{counted, significant};
use crate::statistics::{mean, median};

pub(super) fn section(analysis: &Analysis) -> Section {
    let gaps = analysis.start_gaps();
    let caption = "Mean gap of each start, in percent of the proven optimum.";
    Section {
        title: "Starts",
        blocks: vec![
            Block::Points(without_gap(analysis, &gaps)),
            Block::Table(overall(analysis, "starts", "Start", &gaps)),
            Block::Figure(against_size(analysis, &gaps)),
            Block::Table(group_table(
                analysis,
                "start-gaps",
                caption,
                &gaps,
                significant,
            )),
            Block::Table(at_zero(
                analysis,
                "start-costs-at-zero",
                &analysis.start_excesses(),
            )),
        ],
    }
}

/// Says how many instances have no gap, and why.
pub(super) fn without_gap(analysis: &Analysis, gaps: &Measure) -> Vec<String> {
    [
        (None, "no proven optimum"),
        (Some(0.0), "an optimum of zero"),
    ]
    .into_iter()
    .map(|(optimum, reason)| {
        (
            analysis
                .optima
                .iter()
                .filter(|&&other| other == optimum)
                .count(),
            reason,
        )
    })
    .filter(|&(count, _)| count > 0 && !gaps.columns.is_empty())
    .map(|(count, reason)| {
        format!(
            "Gaps leave out {} with {reason}.",
            counted(count, "instance")
        )
    })
    .collect()
}

/// Each column's gaps over all the instances.
pub(super) fn overall(
    analysis: &Analysis,
    name: &'static str,
    heading: &str,
    gaps: &Measure,
) -> Table {
    let instances = gaps.among(&analysis.all);
    let rows = gaps
        .columns
        .iter()
        .filter(|_| !instances.is_empty())
        .map(|column| {
            let present = column.present(&instances);
            let complete = gaps.complete(column, &instances).unwrap_or_default();
            vec![
                Cell::words(&column.name),
                Cell::count(present.len()),
                Cell::count(gaps.wins(column)),
                Cell::count(present.iter().filter(|&&gap| gap == 0.0).count()),
                Cell::number(median(&complete), significant),
                Cell::number(mean(&complete), significant),
                Cell::number(complete.iter().copied().reduce(f64::max), significant),
            ]
        });
    let caption = format!(
        "Gaps over {}, in percent of the proven optimum. They are given only where every instance got a plan.",
        counted(instances.len(), "instance")
    );
    Table::new(
        name,
        caption,
        [
            heading,
            "Plans",
            "Unbeaten on",
            "Optimal on",
            "Median gap",
            "Mean gap",
            "Worst gap",
        ],
        rows,
    )
}

/// The costs that no gap can express.
pub(super) fn at_zero(analysis: &Analysis, name: &'static str, excesses: &[Column]) -> Table {
    let rows = (analysis.all.iter())
        .filter(|&&instance| analysis.optima[instance] == Some(0.0) && !excesses.is_empty())
        .map(|&instance| {
            let mut row = vec![Cell::words(&analysis.instances[instance].name)];
            row.extend(
                excesses
                    .iter()
                    .map(|column| Cell::number(column.values[instance], significant)),
            );
            row
        });
    Table::new(
        name,
        "Distance from the optimum, where that is zero.",
        headings(&["Instance"], excesses),
        rows,
    )
}

fn against_size(analysis: &Analysis, gaps: &Measure) -> Figure {
    Figure {
        name: "start-gaps",
        caption: "Mean gap of each start against the size of the problem. The gap's axis is logarithmic above 1%.".into(),
        axes: ["Cells of the problem", "Gap of the start (%)"],
        panels: family_panels(analysis, [Scale::Log, Scale::LogFromZero], |family| {
            let series = |column: &Column| {
                let points = by_size(gaps, column, family);
                column.series(points.clone(), points)
            };
            let has_trend = family.groups.iter().any(|group| group.cells >= LEAST_SPAN * family.groups[0].cells);
gaps.columns.iter().filter(|_| has_trend).map(series).collect()
        }),
    }
}
