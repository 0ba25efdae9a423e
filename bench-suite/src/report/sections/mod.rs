//! The sections of a report, a file each, and the two shapes that they share: a table with a row for each
//! family and size, and a figure with a panel for each family.

mod bounds;
mod failures;
mod heuristics;
mod paired;
mod peers;
mod pivots;
mod provenance;
mod scaling;
mod starts;
mod times;
mod twins;
mod winners;

use super::analysis::{Analysis, Column, Family, Group, Measure};
use super::chart::{Content, Panel, Plot, Scale, Series};
use super::document::{Cell, Document, Table};
use super::number::{counted, significant};
use crate::Manifest;
use crate::statistics::Estimate;

/// A value this many times the best of its row gets the darkest shade.
const DARKEST_RATIO: f64 = 30.0;
/// A trend over sizes closer than this factor is mostly noise.
const LEAST_SPAN: f64 = 2.0;

pub(super) fn document(analysis: &Analysis) -> Document {
    let manifest = &analysis.results.manifest;
    let sections = [
        winners::section,
        starts::section,
        pivots::section,
        times::section,
        peers::section,
        twins::section,
        heuristics::section,
        bounds::section,
        scaling::section,
        paired::section,
        failures::section,
        provenance::section,
    ];
    Document {
        title: format!("Campaign: {}", manifest.name),
        subtitle: format!(
            "{} × {} × {}",
            counted(manifest.instances.len(), "instance"),
            counted(manifest.solvers.len(), "solver"),
            repeats(manifest),
        ),
        sections: sections.iter().map(|section| section(analysis)).collect(),
    }
}

fn repeats(manifest: &Manifest) -> String {
    let most = manifest.solver_repeats().max().unwrap_or(manifest.repeats);
    let is_even = manifest.solver_repeats().all(|repeats| repeats == most);
    let bound = if is_even { "" } else { "up to " };
    format!("{bound}{}", counted(most as usize, "repeat"))
}

/// The tables of ratios that a terminal shows above the summary.
pub(super) fn ratio_tables(analysis: &Analysis) -> impl Iterator<Item = Table> {
    (peers::brief(analysis).into_iter())
        .chain(twins::tables(analysis))
        .filter(|table| !table.rows.is_empty())
}

/// Some fixed headings, and then the name of each column.
fn headings<'a>(fixed: &[&'a str], columns: &'a [Column]) -> Vec<&'a str> {
    fixed
        .iter()
        .copied()
        .chain(columns.iter().map(|column| &*column.name))
        .collect()
}

fn group_cells(family: &Family, group: &Group) -> Vec<Cell> {
    vec![Cell::words(&family.name), Cell::words(&group.size)]
}

/// The value and the two ends of its interval.
fn estimate_cells(estimate: Option<Estimate>) -> [Cell; 3] {
    let (low, high) = estimate.and_then(|estimate| estimate.interval).unzip();
    [estimate.map(|estimate| estimate.value), low, high]
        .map(|value| Cell::number(value, significant))
}

/// The average of each column for each family and size.
fn group_table(
    analysis: &Analysis,
    name: &'static str,
    caption: &str,
    measure: &Measure,
    show: fn(f64) -> String,
) -> Table {
    let rows = analysis.groups().filter_map(|(family, group)| {
        let instances = measure.among(&group.instances);
        let is_contested = instances
            .iter()
            .any(|&instance| measure.best(instance).is_some());
        is_contested.then(|| {
            [
                group_cells(family, group),
                average_cells(measure, &instances, show),
            ]
            .concat()
        })
    });
    let rows: Vec<_> = rows.collect();
    let mut caption = caption.to_owned();
    if measure.columns.len() > 1 {
        caption += " The best of a row is in bold, and darker cells are further behind it.";
    }
    if rows
        .iter()
        .flatten()
        .any(|cell| !cell.is_words && cell.value.is_none())
    {
        caption += " A count such as 2/3 stands where only two of three instances gave a value.";
    }
    Table::new(
        name,
        caption,
        headings(&["Family", "Size"], &measure.columns),
        rows,
    )
}

fn average_cells(measure: &Measure, instances: &[usize], show: fn(f64) -> String) -> Vec<Cell> {
    let averages: Vec<_> = measure
        .columns
        .iter()
        .map(|column| measure.average(column, instances))
        .collect();
    let best = averages
        .iter()
        .flatten()
        .copied()
        .fold(f64::INFINITY, f64::min);
    // Gaps have no shift, and may be zero: they are shaded as if a point larger.
    let shift = measure.shift.unwrap_or(1.0);
    (measure.columns.iter().zip(averages))
        .map(|(column, average)| match average {
            Some(average) => Cell {
                is_best: average == best && measure.columns.len() > 1,
                shade: ((average + shift) / (best + shift))
                    .log(DARKEST_RATIO)
                    .min(1.0),
                ..Cell::number(average, show)
            },
            None => Cell::remark(format!(
                "{}/{}",
                column.present(instances).len(),
                instances.len()
            )),
        })
        .collect()
}

/// A panel for each family, with the series that `series` gives it.
fn family_panels(
    analysis: &Analysis,
    scales: [Scale; 2],
    series: impl Fn(&Family) -> Vec<Series>,
) -> Vec<Panel> {
    (analysis.families.iter())
        .map(|family| Panel {
            title: family.name.clone(),
            content: Content::Plot(Plot {
                scales,
                series: series(family),
            }),
        })
        .collect()
}

/// A panel of marks for each family, at the largest size for which `series` gives any.
fn largest_size_panels(
    analysis: &Analysis,
    scales: [Scale; 2],
    series: impl Fn(&Group) -> Vec<Series>,
) -> Vec<Panel> {
    let panel = |family: &Family| {
        let (group, series) = (family.groups.iter().rev())
            .map(|group| (group, series(group)))
            .find(|(_, series)| series.iter().any(|series| !series.marks.is_empty()))?;
        Some(Panel {
            title: group_title(family, group),
            content: Content::Plot(Plot { scales, series }),
        })
    };
    analysis.families.iter().filter_map(panel).collect()
}

fn group_title(family: &Family, group: &Group) -> String {
    format!("{}, {}", family.name, group.size)
}

/// A column's average against the number of cells, at each size where it has one.
fn by_size(measure: &Measure, column: &Column, family: &Family) -> Vec<(f64, f64)> {
    (family.groups.iter())
        .filter_map(|group| Some((group.cells, measure.average(column, &group.instances)?)))
        .collect()
}

impl Column {
    fn series(&self, line: Vec<(f64, f64)>, marks: Vec<(f64, f64)>) -> Series {
        Series {
            name: self.name.clone(),
            style: self.solver,
            line,
            marks,
        }
    }
}
