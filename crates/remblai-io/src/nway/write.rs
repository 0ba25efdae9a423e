//! A table as CSV, safe to open in a spreadsheet. It goes out a line at a time.

use std::io::{self, Write};

use remblai_tables::Table;

use super::labels;
use crate::plan_csv::{inert, into_io_error};

/// How a table is laid out in text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableForm {
    /// A line for each cell.
    Long {
        /// The heading of the values.
        value: String,
    },
    /// A matrix.
    Wide {
        /// The text above the row labels. Without it there are no labels.
        corner: Option<String>,
    },
}

impl TableForm {
    /// Long form, with the values under `value`.
    pub fn long() -> Self {
        Self::Long {
            value: "value".to_owned(),
        }
    }
}

/// Writes every cell. Only a two-way table can be wide; any other is written long.
///
/// A label that a spreadsheet would take for a formula gets an apostrophe in front.
pub fn write_table_csv(writer: impl Write, table: &Table<'_>, form: &TableForm) -> io::Result<()> {
    let mut csv = csv::Writer::from_writer(writer);
    let mut write = |record: Vec<String>| csv.write_record(record).map_err(into_io_error);
    let labels: Vec<Vec<String>> = table
        .axes()
        .iter()
        .map(|axis| labels(axis).map(inert).collect())
        .collect();
    match (form, &labels[..]) {
        (TableForm::Wide { corner }, [rows, columns]) => {
            if let Some(corner) = corner {
                write([&[inert(corner.clone())], &columns[..]].concat())?;
            }
            for (label, values) in rows.iter().zip(table.values().chunks(columns.len())) {
                let label = corner.is_some().then(|| label.clone());
                write(
                    label
                        .into_iter()
                        .chain(values.iter().map(f64::to_string))
                        .collect(),
                )?;
            }
        }
        _ => {
            let value = match form {
                TableForm::Long { value } => value,
                TableForm::Wide { .. } => "value",
            };
            let names = table.axes().iter().map(|axis| axis.name()).chain([value]);
            write(names.map(|name| inert(name.to_owned())).collect())?;
            for (cell, value) in table.values().iter().enumerate() {
                let place = labels.iter().zip(table.positions(cell));
                write(
                    place
                        .map(|(labels, position)| labels[position].clone())
                        .chain([value.to_string()])
                        .collect(),
                )?;
            }
        }
    }
    csv.flush()
}
