//! Long form: a header, then a line for each cell, with a label on each axis and a value.
//!
//! Labels keep the order in which they first appear.

use std::collections::HashMap;

use remblai_tables::Axis;

use super::layout::{Known, Layout, Spot};
use super::{Role, TableForm, TableOptions, cell_count};
use crate::error::{Error, Result, quoted};
use crate::labels::{heads_row_numbers, loose, tidy};
use crate::number::is_number;
use crate::sheet::headings;
use crate::table::Row;

const VALUE_NAMES: [&str; 4] = ["value", "freq", "count", "cost"];

fn is_usual_value_name(name: &str) -> bool {
    VALUE_NAMES
        .iter()
        .any(|usual| usual.eq_ignore_ascii_case(name))
}

/// The header's column of values, if the text is in long form.
pub(super) fn value_column(
    rows: &[Row],
    role: Role,
    options: &TableOptions,
) -> Result<Option<usize>> {
    let header = &rows[0];
    let is_chosen =
        |name: &str| (options.value.as_ref()).is_some_and(|chosen| loose(chosen) == loose(name));
    let columns = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..header.len())
            .filter(|&column| test(header.cell(column)))
            .collect()
    };
    let mut found = columns(&is_chosen);
    if found.is_empty() && (options.value.is_none() || matches!(role, Role::Margin | Role::Upper)) {
        found = columns(&is_usual_value_name);
    }
    match found[..] {
        [] => Ok(None),
        [column] => Ok(Some(column)),
        [first, second, ..] => Err(header.error(format!(
            "both {} and {} could hold the values; choose one with --value",
            quoted(header.cell(first)),
            quoted(header.cell(second))
        ))),
    }
}

pub(super) fn layout(rows: &[Row], value: usize) -> Result<Layout<'_>> {
    let value_name = rows[0].cell(value);
    if rows.len() == 1 {
        return Err(Error::new("there is a header, but no cell"));
    }
    let headings = match rows[0].len() {
        // With one axis, a decimal comma could pass for row numbers.
        2 => rows[0].cells().collect(),
        _ => headings(&rows[0], &rows[1..]),
    };
    let shift = headings.len() - rows[0].len();
    let value = value + shift;
    let first = usize::from(headings.len() > 2 && heads_row_numbers(headings[0]));
    let columns: Vec<usize> = (first..headings.len())
        .filter(|&column| column != value)
        .collect();
    if let Some(&column) = columns.iter().find(|&&column| headings[column] == "value") {
        return Err(rows[0].error(format!(
            "column {} is an axis, and an axis cannot be named \"value\"",
            column + 1
        )));
    }
    if shift == 0 {
        rows.iter()
            .try_for_each(|row| row.require_length_of(&rows[0]))?;
    }

    let (mut axes, mut known, mut positions) = (Vec::new(), Vec::new(), Vec::new());
    for &column in &columns {
        let (labels, of_rows) = levels(&rows[1..], column, &headings)?;
        let is_named = !heads_row_numbers(headings[column]) && !is_number(headings[column]);
        let name = if is_named {
            headings[column].to_owned()
        } else {
            format!("axis{}", axes.len())
        };
        axes.push(Axis::new(name, labels));
        known.push(Known {
            name: is_named,
            labels: true,
        });
        positions.push(of_rows);
        cell_count(&axes)?;
    }

    let mut seen = HashMap::new();
    let mut cells = Vec::new();
    for row in 1..rows.len() {
        let cell = (axes.iter().zip(&positions)).fold(0, |cell, (axis, positions)| {
            cell * axis.length() + positions[row - 1]
        });
        if let Some(earlier) = seen.insert(cell, row) {
            let labels: Vec<String> = columns
                .iter()
                .map(|&column| quoted(rows[row].cell(column)))
                .collect();
            return Err(rows[row].error(format!(
                "the cell {} is also on line {}",
                labels.join(", "),
                rows[earlier].line()
            )));
        }
        cells.push((cell, Spot { row, column: value }));
    }
    Ok(Layout {
        axes,
        known,
        form: TableForm::Long {
            value: value_name.to_owned(),
        },
        headings,
        cells,
        targets: Vec::new(),
        corner: None,
    })
}

/// A column's distinct labels, and each row's position among them.
pub(crate) fn levels<'a>(
    rows: impl IntoIterator<Item = &'a Row>,
    column: usize,
    headings: &[&str],
) -> Result<(Vec<String>, Vec<usize>)> {
    let mut labels = Vec::new();
    let mut index = HashMap::new();
    let mut positions = Vec::new();
    for row in rows {
        row.parse(column, headings, |label| match label {
            "" => Err(Error::new("a label is missing")),
            _ => Ok(()),
        })?;
        positions.push(*index.entry(tidy(row.cell(column))).or_insert_with(|| {
            labels.push(row.cell(column).to_owned());
            labels.len() - 1
        }));
    }
    Ok((labels, positions))
}
