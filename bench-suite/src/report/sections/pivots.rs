//! The pivots from each start to the optimum, and whether a better start saves any.

use super::{group_table, largest_size_panels};
use crate::report::analysis::{Analysis, Column, Group, Measure, gather};
use crate::report::chart::{Figure, Scale};
use crate::report::document::{Block, Cell, Section, Table};
use crate::report::number::{hundredths, whole};
use crate::statistics::{mean, rank_correlation};

/// More instances than this would only crowd a panel.
const MOST_PLOTTED: usize = 10;

pub(super) fn section(analysis: &Analysis) -> Section {
    let pivots = analysis.pivots();
    let caption = "Pivots to the optimum, as shifted geometric means.";
    Section {
        title: "Pivots",
        blocks: vec![
            Block::Table(group_table(analysis, "pivots", caption, &pivots, whole)),
            Block::Figure(against_gap(analysis, &pivots)),
            Block::Table(correlations(analysis, &pivots)),
        ],
    }
}

fn against_gap(analysis: &Analysis, pivots: &Measure) -> Figure {
    let gaps = analysis.solver_start_gaps();
    let series = |column: &Column, group: &Group| {
        let point = |&instance: &usize| {
            gaps.column(column.solver)?.values[instance].zip(column.values[instance])
        };
        column.series(
            Vec::new(),
            group
                .instances
                .iter()
                .take(MOST_PLOTTED)
                .filter_map(point)
                .collect(),
        )
    };
    Figure {
        name: "pivots-against-gap",
        caption: format!(
            "Pivots against the gap of the start, on axes that are logarithmic above 1. Each mark is one solver on \
             one of up to {MOST_PLOTTED} instances, of the largest size that any finished."
        ),
        axes: ["Gap of the start (%)", "Pivots to the optimum"],
        panels: largest_size_panels(analysis, [Scale::LogFromZero; 2], |group| {
            pivots
                .columns
                .iter()
                .map(|column| series(column, group))
                .collect()
        }),
    }
}

/// Across instances, size would drive both gap and pivots. So each correlation is taken within one
/// instance, among solvers that differ only in their starts.
fn correlations(analysis: &Analysis, pivots: &Measure) -> Table {
    let finishers = gather(pivots.columns.iter().map(|column| {
        let solver = &analysis.solvers[column.solver];
        (
            (
                &solver.entry.method,
                &solver.entry.pricing,
                solver.entry.threads,
            ),
            solver,
        )
    }));
    let correlations_on = |&instance: &usize| {
        finishers.iter().filter_map(move |(_, solvers)| {
            let trials = solvers.iter().map(|solver| &solver.trials[instance]);
            let points: Vec<_> = trials
                .filter_map(|trial| trial.start_excess.zip(trial.pivots))
                .collect();
            rank_correlation(&points)
        })
    };
    let rows = analysis.families.iter().filter_map(|family| {
        let values: Vec<_> = family.instances.iter().flat_map(correlations_on).collect();
        let spread = [
            mean(&values)?,
            values.iter().copied().reduce(f64::min)?,
            values.iter().copied().reduce(f64::max)?,
        ];
        let mut row = vec![Cell::words(&family.name), Cell::count(values.len())];
        row.extend(spread.map(|value| Cell::number(value, hundredths)));
        Some(row)
    });
    Table::new(
        "gap-correlations",
        "Spearman's correlation between the gaps of the starts and their pivots, taken within each instance and \
         finishing method. At 1, a better start always took fewer pivots.",
        ["Family", "Correlations", "Mean", "Least", "Greatest"],
        rows,
    )
}
