//! The pivots from each start to the optimum, and whether a better start saves any.

use super::{family_panels, group_table};
use crate::report::analysis::{Analysis, Column, Measure, gather};
use crate::report::chart::{Figure, Scale};
use crate::report::document::{Block, Cell, Section, Table};
use crate::report::number::{hundredths, whole};
use crate::statistics::{mean, rank_correlation};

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
    Figure {
        name: "pivots-against-gap",
        caption: "Pivots against the gap of the start, at the largest size of each family that has both. Each mark is \
                  one solver on one instance."
            .into(),
        axes: ["Gap of the start (%)", "Pivots to the optimum"],
        panels: (family_panels(analysis, [Scale::LogFromZero; 2], |family| {
            let series_at = |instances: &[usize]| -> Vec<_> {
                let series = |column: &Column| {
                    let point = |&instance: &usize| gaps.column(column.solver)?.values[instance].zip(column.values[instance]);
                    column.series(Vec::new(), instances.iter().filter_map(point).collect())
                };
                pivots.columns.iter().map(series).filter(|series| !series.marks.is_empty()).collect()
            };
            (family.groups.iter().rev())
                .map(|group| series_at(&group.instances))
                .find(|series| !series.is_empty())
                .unwrap_or_default()
        })),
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
