//! Which cells of a tableau are labels, and which are margins.
//!
//! One stray letter must not turn a line of numbers into labels. So a line holds labels only if it
//! has no number, or names its margin, or meets the other labels in an empty corner. Each margin
//! lies first or last: where its name says, or else where the corner is empty or the grand total.

use std::ops::Range;

use super::margins::{is_margin_heading, names_demand, names_margin};
use crate::error::{Result, quoted};
use crate::labels::{counts_up, heads_row_numbers, is_text, is_total};
use crate::number::{is_number, same_total};
use crate::sheet::has_number;
use crate::table::{Row, typical};

/// "Supply" and "demand" name the margins as they usually lie; see [`Layout::is_transposed`].
#[derive(Clone)]
pub(super) struct Layout<'a> {
    /// The label of each column of the table; empty if there is no header.
    pub header: Vec<&'a str>,
    /// The rows of costs. All are equally long.
    pub sources: Vec<&'a Row>,
    pub demand: &'a Row,
    pub label_column: Option<usize>,
    pub supply_column: usize,
    pub cost_columns: Range<usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(rows: &'a [Row]) -> Result<Self> {
        let header_at = header_at(rows);
        let header = header_at.map(|at| &rows[at]);
        let body: Vec<&Row> = (0..rows.len())
            .filter(|&at| Some(at) != header_at)
            .map(|at| &rows[at])
            .collect();
        let below = &rows[header_at.map_or(0, |at| at + 1)..];
        let width = typical(below).map_or(0, Row::len);
        let label_column = label_column(header, &body, width);
        let first = usize::from(label_column == Some(0));
        if body.len() < 2 || width < 2 + usize::from(label_column.is_some()) {
            return Err(rows[0].error(
                "a tableau needs costs, a supply column and a demand row; \
                 for costs alone, add --supply and --demand, or --assignment",
            ));
        }
        let labels = header.map_or(Ok(Vec::new()), |row| align(row, width, first > 0))?;

        let label = |row: &'a Row| row.cell(label_column.unwrap_or(0));
        let heading = |column: usize| labels.get(column).copied().unwrap_or("");
        let demand_first = match header_at {
            Some(1) => &[true][..],
            _ => named_end(label(body[0]), label(body[body.len() - 1])),
        };
        let supply_first = match label_column {
            Some(1) => &[true][..],
            _ => named_end(heading(first), heading(width - 1)),
        };
        let mut readings = Vec::new();
        for &demand_first in demand_first {
            for &supply_first in supply_first {
                let mut sources = body.clone();
                let demand = sources.remove(if demand_first { 0 } else { body.len() - 1 });
                let start = usize::from(label_column.is_some()) + usize::from(supply_first);
                readings.push(Self {
                    header: labels.clone(),
                    sources,
                    demand,
                    label_column,
                    supply_column: if supply_first { first } else { width - 1 },
                    cost_columns: start..width - usize::from(!supply_first),
                });
            }
        }
        let layout = Self::choose(readings)?;
        layout.require_lengths(width)?;
        Ok(layout)
    }

    /// The only reading that its corner bears out; else the first, whose faults are then reported.
    fn choose(mut readings: Vec<Self>) -> Result<Self> {
        let borne_out: Vec<usize> = (0..readings.len())
            .filter(|&at| readings[at].corner().is_empty() || readings[at].has_grand_total())
            .collect();
        match borne_out[..] {
            [only] => Ok(readings.swap_remove(only)),
            [one, _, ..] if (borne_out.iter()).any(|&at| readings[at].has_grand_total()) => {
                Err(readings[one]
                    .demand
                    .error("the margins could be first or last; label them Supply and Demand"))
            }
            _ => Ok(readings.swap_remove(0)),
        }
    }

    fn has_grand_total(&self) -> bool {
        let supplies = self
            .sources
            .iter()
            .map(|row| row.number(self.supply_column));
        let demands = self.cost_columns.clone().map(|at| self.demand.number(at));
        let totals = [
            supplies.sum(),
            demands.sum(),
            self.demand.number(self.supply_column),
        ];
        matches!(totals, [Some(supply), Some(demand), Some(corner)]
            if self.is_telling(corner) && same_total(corner, supply) && same_total(corner, demand))
    }

    /// Zeros, or a lone number twice repeated, add up in many a bare matrix.
    pub(super) fn is_telling(&self, total: f64) -> bool {
        total > 0.0 && self.sources.len() * self.cost_columns.len() > 1
    }

    fn require_lengths(&self, width: usize) -> Result<()> {
        let is_misplaced = |row: &&&Row| is_margin_heading(self.label(row));
        if let Some(row) = self.sources.iter().find(is_misplaced) {
            return Err(row.error(format!(
                "the row {} is among the costs; there must be one margin row, first or last",
                quoted(self.label(row))
            )));
        }
        let model = (self.sources.iter().find(|row| row.len() == width)).unwrap_or(&self.demand);
        for row in &self.sources {
            row.require_length_of(model)?;
        }
        if !(self.cost_columns.end..=width).contains(&self.demand.len()) {
            return Err(self.demand.error(format!(
                "the row must hold {} demands, but has {} values",
                self.cost_columns.len(),
                self.demand.len().saturating_sub(self.cost_columns.start)
            )));
        }
        Ok(())
    }

    pub(super) fn corner(&self) -> &'a str {
        self.demand.cell(self.supply_column)
    }

    pub(super) fn label(&self, row: &'a Row) -> &'a str {
        self.label_column.map_or("", |column| row.cell(column))
    }

    pub(super) fn supply_heading(&self) -> &'a str {
        self.header.get(self.supply_column).copied().unwrap_or("")
    }

    pub(super) fn is_supply_first(&self) -> bool {
        self.supply_column < self.cost_columns.start
    }

    pub(super) fn is_demand_first(&self) -> bool {
        self.demand.line() < self.sources[0].line()
    }

    /// Whether the names say that the rows are destinations and the columns sources.
    pub(super) fn is_transposed(&self) -> bool {
        names_demand(self.supply_heading()) && super::names_supply(self.label(self.demand))
    }

    pub(super) fn source_labels(&self) -> Vec<String> {
        let rows = self.sources.iter().filter(|_| self.label_column.is_some());
        filled(rows.map(|row| self.label(row)), "row")
    }

    pub(super) fn destination_labels(&self) -> Vec<String> {
        let labels = self.header.get(self.cost_columns.clone()).unwrap_or(&[]);
        filled(labels.iter().copied(), "column")
    }
}

/// Calls a line whose label is blank by its number.
fn filled<'a>(labels: impl Iterator<Item = &'a str>, kind: &str) -> Vec<String> {
    let name = |(number, label): (usize, &str)| match label {
        "" => format!("{kind} {number}"),
        _ => label.to_owned(),
    };
    (1..).zip(labels).map(name).collect()
}

/// The values that "the margin comes first" may take, given the labels at the two ends.
/// `Supply point 1` may be a place, so at the front only a heading counts.
fn named_end(first: &str, last: &str) -> &'static [bool] {
    match (is_margin_heading(first), is_margin_heading(last)) {
        (_, true) => &[false],
        (true, false) => &[true],
        _ if last.is_empty() && !first.is_empty() => &[false],
        _ if names_margin(last) && !names_margin(first) => &[false],
        _ => &[false, true],
    }
}

/// The header is the first row, or the second if the demands stand above it.
fn header_at(rows: &[Row]) -> Option<usize> {
    let (top, bottom) = (&rows[0], &rows[rows.len() - 1]);
    let is_wordy = |row: &Row| !has_number(row) && row.cells().any(is_text);
    // Numbers after an empty cell are demands, unless the demands are plainly elsewhere.
    let heads_by_number = top.cell(0).is_empty()
        && (names_margin(bottom.cell(0))
            || rows
                .get(1)
                .is_some_and(|row| is_margin_heading(row.cell(0)))
            || counts_up(top.cells().skip(1)) && bottom.len() + 1 == top.len());
    if names_margin(top.last())
        || is_margin_heading(top.cell(1))
        || (top.cell(0).is_empty() && !is_number(top.last()))
        || !has_number(top)
        || heads_by_number
    {
        return Some(0);
    }
    rows.get(1).filter(|row| is_wordy(row)).map(|_| 1)
}

/// The labels are the first column, or the second if the supplies stand before them.
fn label_column(header: Option<&Row>, body: &[&Row], width: usize) -> Option<usize> {
    let column = |at: usize| body.iter().map(move |row| row.cell(at));
    if column(0).any(is_number) && !column(1).any(is_number) && column(1).any(is_text) {
        return Some(1);
    }
    let is_marked = header.is_some_and(|row| {
        let lacks_corner = row.len() + 1 == width && names_margin(row.last());
        let heads_supply = body.iter().any(|row| row.cell(0).is_empty())
            && body
                .iter()
                .all(|row| row.len() == width && !is_text(row.cell(0)))
            && !row.cell(1).is_empty()
            && !names_margin(row.last());
        heads_row_numbers(row.cell(0)) && !heads_supply || lacks_corner
    });
    let has_labels = is_marked
        || column(0).any(|label| names_margin(label) || is_total(label))
        || !column(0).any(is_number);
    has_labels.then_some(0)
}

/// Puts each label over its column. A header may leave out its first cell, its last, or both.
fn align(header: &Row, width: usize, has_source_labels: bool) -> Result<Vec<&str>> {
    let ends_in_margin = names_margin(header.last());
    let starts_at_edge = !has_source_labels || header.cell(0).is_empty() || header.is_padded();
    let shift = match width.checked_sub(header.len()) {
        Some(0) => 0,
        Some(1) if is_margin_heading(header.cell(0)) && has_source_labels => 1,
        Some(1) if starts_at_edge && !ends_in_margin => 0,
        Some(1) if has_source_labels && !header.cell(0).is_empty() && ends_in_margin => 1,
        Some(2) if !starts_at_edge && !ends_in_margin => 1,
        _ => {
            return Err(header.error(format!(
                "the header has {}, but the rows below it have {width}; if it is a title, remove it",
                header.size()
            )));
        }
    };
    let mut labels: Vec<&str> = std::iter::repeat_n("", shift)
        .chain(header.cells())
        .collect();
    labels.resize(width, "");
    Ok(labels)
}
