//! The speed of remblai over that of the fastest peer, overall and on each instance.

use super::{estimate_cells, headings};
use crate::report::analysis::{Analysis, Contest};
use crate::report::document::{Block, Cell, Section, Table};
use crate::report::number::{counted, factor, significant};

pub(super) fn section(analysis: &Analysis) -> Section {
    let contest = Contest::of(analysis);
    Section {
        title: "Against peers",
        blocks: vec![
            Block::Table(overall(&contest)),
            Block::Table(by_instance(analysis, &contest)),
        ],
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
