//! Which cells of a tableau are labels.
//!
//! One stray letter must not turn a line of numbers into labels. So a line holds labels only if it
//! has no number, or names its margin, or meets the other labels in an empty corner.

use std::ops::Range;

use super::margins::{is_demand_heading, names_demand, names_supply};
use crate::error::{Error, Result};
use crate::number::is_number;
use crate::table::{Row, Table, keyword, typical};

pub(super) struct Layout<'a> {
    /// The label of each column of the table; empty if there is no header.
    pub header: Vec<&'a str>,
    /// The rows of costs. All are equally long.
    pub sources: &'a [Row],
    pub demand: &'a Row,
    /// Labels come before these columns, and the supply after them.
    pub cost_columns: Range<usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn of(table: &'a Table) -> Result<Self> {
        let too_small = || {
            Error::new(
                "a tableau needs costs, with a supply column to their right and a demand row below",
            )
        };
        let rows = table.rows();
        let header = rows.first().filter(|row| is_header(row));
        header.map_or(Ok(()), refuse_route_list)?;
        let body = &rows[usize::from(header.is_some())..];
        let (demand, sources) = body.split_last().ok_or_else(too_small)?;
        let model = typical(sources).ok_or_else(too_small)?;
        if let Some(row) = sources.iter().find(|row| is_demand_heading(row.cell(0))) {
            return Err(row.error("the demand must be the last row, but more rows follow it"));
        }
        for row in sources {
            row.require_length_of(model)?;
        }

        let has_labels = names_demand(demand.cell(0))
            || names_supply(demand.cell(0))
            || header.is_some_and(|row| row.cell(0).is_empty())
            || !body.iter().any(|row| is_number(row.cell(0)));
        let cost_columns = usize::from(has_labels)..model.len() - 1;
        if cost_columns.is_empty() {
            return Err(too_small());
        }
        if !(cost_columns.end..=model.len()).contains(&demand.len()) {
            return Err(demand.error(format!(
                "the last row must hold {} demands, but has {} values",
                cost_columns.len(),
                demand.len() - cost_columns.start
            )));
        }
        Ok(Self {
            header: header.map_or(Ok(Vec::new()), |row| align(row, &cost_columns))?,
            sources,
            demand,
            cost_columns,
        })
    }

    pub(super) fn has_source_labels(&self) -> bool {
        self.cost_columns.start > 0
    }

    pub(super) fn source_labels(&self) -> Vec<String> {
        let rows = self.sources.iter().filter(|_| self.has_source_labels());
        filled(rows.map(|row| row.cell(0)), "row")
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

fn is_header(row: &Row) -> bool {
    names_supply(row.last())
        || names_demand(row.last())
        || (row.cell(0).is_empty() && !is_number(row.last()))
        || !row.cells().any(is_number)
}

fn refuse_route_list(header: &Row) -> Result<()> {
    let is_one_of = |column, words: &[&str]| words.contains(&&*keyword(header.cell(column)));
    if is_one_of(0, &["source", "from", "origin"])
        && is_one_of(1, &["destination", "to", "target"])
        && is_one_of(2, &["cost"])
    {
        return Err(header.error(
            "this is a list of routes; give a tableau, with a column for each destination",
        ));
    }
    Ok(())
}

/// Puts each label over its column. A header may leave out its first cell, its last, or both.
fn align<'a>(header: &'a Row, cost_columns: &Range<usize>) -> Result<Vec<&'a str>> {
    let width = cost_columns.end + 1;
    let has_source_labels = cost_columns.start > 0;
    let ends_in_margin = names_supply(header.last()) || names_demand(header.last());
    let starts_at_edge = !has_source_labels || header.cell(0).is_empty() || header.is_padded();
    let shift = match width.checked_sub(header.len()) {
        Some(0) => 0,
        Some(1) if starts_at_edge && !ends_in_margin => 0,
        Some(1) if !starts_at_edge && ends_in_margin => 1,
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
