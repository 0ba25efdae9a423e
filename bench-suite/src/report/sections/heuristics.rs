//! The solvers that may stop short of the optimum: their quality against their time.

use super::starts::{at_zero, overall, without_gap};
use super::{group_table, largest_size_panels};
use crate::report::analysis::{Analysis, Column, Group};
use crate::report::chart::{Figure, Scale};
use crate::report::document::{Block, Section};
use crate::report::number::significant;

pub(super) fn section(analysis: &Analysis) -> Section {
    let gaps = analysis.gaps(|solver| solver.is_heuristic);
    let times = analysis.timing(|solver| solver.is_heuristic, |trial| trial.milliseconds);
    let excesses = analysis.columns(|solver| solver.is_heuristic, |trial| trial.excess);
    let gap_caption = "Mean gap of each heuristic, in percent of the proven optimum.";
    let time_caption = "Time of each heuristic in milliseconds, as shifted geometric means.";
    Section {
        title: "Heuristics",
        blocks: vec![
            Block::Points(without_gap(analysis, &gaps)),
            Block::Table(overall(analysis, "heuristics", "Heuristic", &gaps)),
            Block::Figure(quality_against_time(analysis)),
            Block::Table(group_table(
                analysis,
                "heuristic-gaps",
                gap_caption,
                &gaps,
                significant,
            )),
            Block::Table(group_table(
                analysis,
                "heuristic-times",
                time_caption,
                &times,
                significant,
            )),
            Block::Table(at_zero(analysis, "heuristic-costs-at-zero", &excesses)),
        ],
    }
}

fn quality_against_time(analysis: &Analysis) -> Figure {
    let gaps = analysis.gaps(|_| true);
    let times = analysis.timing(|_| true, |trial| trial.milliseconds);
    let point = |column: &Column, instances: &[usize]| {
        (times.average(times.column(column.solver)?, instances))
            .zip(gaps.average(column, instances))
    };
    let series = |group: &Group| {
        let series: Vec<_> = (gaps.columns.iter())
            .filter_map(|column| {
                Some(column.series(Vec::new(), vec![point(column, &group.instances)?]))
            })
            .collect();
        let has_heuristic = series
            .iter()
            .any(|series| analysis.solvers[series.style].is_heuristic);
        if has_heuristic { series } else { Vec::new() }
    };
    Figure {
        name: "quality-against-time",
        caption: "Mean gap against mean time, at the largest size of each family that a heuristic finished. Lower and \
                  further left is better; exact solvers lie at a gap of zero."
            .into(),
        axes: ["Time (ms)", "Gap (%)"],
        panels: largest_size_panels(analysis, [Scale::Log, Scale::LogFromZero], series),
    }
}
