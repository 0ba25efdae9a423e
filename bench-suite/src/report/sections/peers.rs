//! The speed of remblai over that of the fastest peer, overall, by size, by family and on each instance.

use super::{estimate_cells, group_cells, headings};
use crate::report::analysis::{Analysis, Column, Contest, gather};
use crate::report::document::{Block, Cell, Section, Table};
use crate::report::number::{counted, factor, significant, whole};
use crate::statistics::shifted_geometric_mean;

/// A terminal lists up to this many instances, which is about a screen.
const MOST_LISTED: usize = 30;

pub(super) fn section(analysis: &Analysis) -> Section {
    let contest = Contest::of(analysis);
    Section {
        title: "Against peers",
        blocks: vec![
            Block::Table(overall(&contest)),
            Block::Table(by_cells(analysis, &contest)),
            Block::Table(by_group(analysis, &contest)),
            Block::Table(by_instance(analysis, &contest)),
        ],
    }
}

/// The tables for a terminal.
pub(super) fn brief(analysis: &Analysis) -> Vec<Table> {
    let contest = Contest::of(analysis);
    let groups = by_group(analysis, &contest);
    if contest.races.len() <= MOST_LISTED || groups.rows.is_empty() {
        vec![by_instance(analysis, &contest)]
    } else {
        vec![groups, by_cells(analysis, &contest)]
    }
}

/// A sentence on the solver with the best mean ratio.
pub(super) fn finding(analysis: &Analysis) -> Option<String> {
    let contest = Contest::of(analysis);
    let (column, mean) = (contest.ours.columns.iter())
        .filter_map(|column| Some((column, contest.estimate(column)?.value)))
        .max_by(|a, b| a.1.total_cmp(&b.1))?;
    Some(format!(
        "Against the fastest peer on each of {}, {} has {} times the speed in geometric mean, and {} times at worst.",
        counted(contest.races.len(), "instance"),
        column.name,
        significant(mean),
        significant(contest.least(column)?),
    ))
}

fn overall(contest: &Contest) -> Table {
    let rows = contest
        .ours
        .columns
        .iter()
        .filter(|_| !contest.races.is_empty())
        .map(|column| {
            let ahead = contest
                .ratios(column)
                .iter()
                .filter(|&&ratio| ratio > 1.0)
                .count();
            let mut row = vec![Cell::words(&column.name), Cell::count(ahead)];
            row.extend(estimate_cells(contest.estimate(column)));
            row.push(Cell::number(contest.least(column), significant));
            row
        });
    let caption = format!(
        "The fastest peer's time over the solver's, on the {} that some peer solved: the geometric mean, its 95% \
         bootstrap interval, and the least ratio. A solver that left one of them unsolved has no mean.",
        counted(contest.races.len(), "instance")
    );
    Table::new(
        "peer-means",
        caption,
        [
            "Solver",
            "Faster on",
            "Mean ratio",
            "Low",
            "High",
            "Least ratio",
        ],
        rows,
    )
}

/// The geometric mean of a solver's ratios on those of `instances` that a peer solved.
fn mean_cell(contest: &Contest, column: &Column, instances: &[usize]) -> Cell {
    let ratios: Vec<_> = (instances.iter())
        .filter_map(|&instance| Some(contest.race(instance)?.ratio(column)))
        .collect();
    if ratios.contains(&0.0) {
        return Cell::remark("unsolved");
    }
    Cell::number(shifted_geometric_mean(&ratios, 0.0), factor)
}

/// Shown only where it sums up some families at several sizes.
fn by_cells(analysis: &Analysis, contest: &Contest) -> Table {
    let raced = (analysis.groups())
        .flat_map(|(_, group)| {
            group
                .instances
                .iter()
                .map(|&instance| (group.cells, instance))
        })
        .filter(|&(_, instance)| contest.race(instance).is_some());
    let mut sizes = gather(raced);
    sizes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let is_telling = analysis.families.len() > 1
        && (analysis.families.iter()).all(|family| family.groups.len() > 1);
    let rows = sizes
        .iter()
        .filter(|_| is_telling)
        .map(|(cells, instances)| {
            let means =
                (contest.ours.columns.iter()).map(|column| mean_cell(contest, column, instances));
            [Cell::number(*cells, whole), Cell::count(instances.len())]
                .into_iter()
                .chain(means)
                .collect()
        });
    Table::new(
        "peer-sizes",
        "The fastest peer's time over each solver's: the geometric mean for each number of cells.",
        headings(&["Cells", "Instances"], &contest.ours.columns),
        rows,
    )
}

/// Shown only where it is shorter than the list of instances.
fn by_group(analysis: &Analysis, contest: &Contest) -> Table {
    let mut rows: Vec<_> = (analysis.groups())
        .filter(|(_, group)| {
            (group.instances.iter()).any(|&instance| contest.race(instance).is_some())
        })
        .map(|(family, group)| {
            let mut row = group_cells(family, group);
            row.extend(
                (contest.ours.columns.iter())
                    .map(|column| mean_cell(contest, column, &group.instances)),
            );
            row
        })
        .collect();
    if rows.len() == contest.races.len() {
        rows.clear();
    }
    Table::new(
        "peer-families",
        "The fastest peer's time over each solver's: the geometric mean for each family and size.",
        headings(&["Family", "Size"], &contest.ours.columns),
        rows,
    )
}

fn by_instance(analysis: &Analysis, contest: &Contest) -> Table {
    let rows = contest.races.iter().map(|race| {
        let mut row = vec![
            Cell::words(&analysis.instances[race.instance].name),
            Cell::words(&race.peer),
            Cell::number(race.milliseconds, significant),
        ];
        row.extend(
            contest
                .ours
                .columns
                .iter()
                .map(|column| match race.ratio(column) {
                    0.0 => Cell::remark("unsolved"),
                    ratio => Cell::number(ratio, factor),
                }),
        );
        row
    });
    Table::new(
        "peer-ratios",
        "The fastest peer's time over each solver's, on each instance. Above 1, remblai is the faster.",
        headings(
            &["Instance", "Fastest peer", "Its time (ms)"],
            &contest.ours.columns,
        ),
        rows,
    )
}
