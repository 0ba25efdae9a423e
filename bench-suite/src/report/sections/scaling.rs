//! How time grows with size: a power law for each solver and family.
//!
//! A size at which a solver left an instance unsolved is dropped whole, and the fit is marked.

use super::{LEAST_SPAN, by_size, family_panels, headings};
use crate::report::analysis::{Analysis, Column, Family, Measure};
use crate::report::chart::{Figure, Scale};
use crate::report::document::{Block, Cell, Section, Table};
use crate::statistics::PowerLaw;

pub(super) fn section(analysis: &Analysis) -> Section {
    let times = analysis.timing(|_| true, |trial| trial.milliseconds);
    Section {
        title: "Scaling",
        blocks: vec![
            Block::Figure(figure(analysis, &times)),
            Block::Table(exponents(analysis, &times)),
        ],
    }
}

struct Fit {
    law: PowerLaw,
    /// The fewest and the most cells that it covers.
    span: [f64; 2],
    is_complete: bool,
}

fn fit(analysis: &Analysis, times: &Measure, column: &Column, family: &Family) -> Option<Fit> {
    let mut points = Vec::new();
    for group in &family.groups {
        let cells = group
            .instances
            .iter()
            .map(|&instance| analysis.cells(instance));
        points.extend(cells.zip(times.complete(column, &group.instances).unwrap_or_default()));
    }
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    let span = [points.first()?.0, points.last()?.0];
    let law = PowerLaw::fit(&points).filter(|_| span[1] >= LEAST_SPAN * span[0])?;
    Some(Fit {
        law,
        span,
        is_complete: points.len() == family.instances.len(),
    })
}

fn figure(analysis: &Analysis, times: &Measure) -> Figure {
    Figure {
        name: "scaling",
        caption: "Time against size on logarithmic axes. Marks are means at each size, and lines are the fitted power \
                  laws."
            .into(),
        axes: ["Cells of the problem", "Time (ms)"],
        panels: family_panels(analysis, [Scale::Log; 2], |family| {
            let series = |column: &Column| {
                let Fit { law, span, .. } = fit(analysis, times, column, family)?;
                Some(column.series(span.map(|cells| (cells, law.at(cells))).into(), by_size(times, column, family)))
            };
            times.columns.iter().filter_map(series).collect()
        }),
    }
}

fn exponents(analysis: &Analysis, times: &Measure) -> Table {
    let rows = analysis.families.iter().filter_map(|family| {
        let fits: Vec<_> = times
            .columns
            .iter()
            .map(|column| fit(analysis, times, column, family))
            .collect();
        let mut row = vec![Cell::words(&family.name)];
        row.extend(
            fits.iter()
                .map(|fit| fit.as_ref().map_or_else(Cell::absent, exponent_cell)),
        );
        fits.iter().any(Option::is_some).then_some(row)
    });
    Table::new(
        "exponents",
        "The exponent b of time = a × cells^b, with its standard error. † marks a fit without the sizes that the \
         solver did not finish, which may understate its growth.",
        headings(&["Family"], &times.columns),
        rows,
    )
}

fn exponent_cell(fit: &Fit) -> Cell {
    let error = fit
        .law
        .standard_error
        .map_or(String::new(), |error| format!(" ± {error:.2}"));
    let mark = if fit.is_complete { "" } else { "†" };
    Cell {
        value: Some(fit.law.exponent),
        ..Cell::remark(format!("{mark}{:.2}{error}", fit.law.exponent))
    }
}
