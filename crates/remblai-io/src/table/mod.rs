//! The one table reader: text in, rows of trimmed cells out. It gives the cells no meaning.
//!
//! Empty rows are dropped, and each row keeps its line number for messages. Time and memory are
//! linear in the text.

mod aligned;
mod delimited;

use std::path::Path;

use csv::StringRecord;

use crate::Decoding;
use crate::error::{Error, Result, quoted};
use crate::input::Input;

/// A table of at least one row. Rows may differ in length.
pub(crate) struct Table {
    rows: Vec<Row>,
    description: String,
}

impl Table {
    /// Reads text or a workbook. The path `-` is standard input.
    pub(crate) fn read(path: &Path, decoding: &Decoding) -> Result<Self> {
        Input::open(path, decoding)?.into_table(decoding)
    }

    /// How the file was decoded: `Windows-1250, semicolons, decimal commas` or `sheet Costs, B3:F8`.
    #[allow(dead_code)]
    pub(crate) fn description(&self) -> &str {
        &self.description
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        let rows = match delimited::delimiter(text) {
            Some(delimiter) => delimited::split(text, delimiter)?,
            None => aligned::split(text),
        };
        if rows.is_empty() {
            return Err(Error::new("every cell is empty"));
        }
        Ok(Self {
            rows,
            description: "text".to_owned(),
        })
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }
}

/// A row with at least one cell that is not empty.
pub(crate) struct Row {
    line: usize,
    cells: StringRecord,
    len: usize,
}

impl Row {
    fn new(line: usize, cells: StringRecord) -> Option<Self> {
        let last = (0..cells.len()).rfind(|&column| !cells[column].trim().is_empty())?;
        let len = last + 1;
        Some(Self { line, cells, len })
    }

    /// The number of cells up to the last that is not empty.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The line of the file, from 1.
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    /// The length in words, for a message.
    pub(crate) fn size(&self) -> String {
        match self.len {
            1 => "1 cell".to_owned(),
            cells => format!("{cells} cells"),
        }
    }

    /// Whether the text goes on with empty cells after the last full one.
    pub(crate) fn is_padded(&self) -> bool {
        self.cells.len() > self.len
    }

    /// A cell's text as typed; empty past the end of the row.
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", str::trim)
    }

    pub(crate) fn last(&self) -> &str {
        self.cell(self.len - 1)
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len).map(|column| self.cell(column))
    }

    /// An error about the row as a whole.
    pub(crate) fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(cause).on_line(self.line)
    }

    /// The number in a cell, under the file's number style, if it holds one.
    #[allow(dead_code)]
    pub(crate) fn number(&self, column: usize) -> Option<f64> {
        self.parse(column, &[], crate::number::finite).ok()
    }

    /// Parses a cell. `parser` is given a number in plain form, `-1234.5` for `(1.234,5 €)`, with
    /// every digit kept, and any other text as it stands. An error names the column by its entry in `labels`, or else by number.
    pub(crate) fn parse<T>(
        &self,
        column: usize,
        labels: &[&str],
        parser: impl FnOnce(&str) -> Result<T>,
    ) -> Result<T> {
        parser(self.cell(column)).map_err(|error| {
            let name = match labels.get(column) {
                Some(label) if !label.is_empty() => quoted(label),
                _ => (column + 1).to_string(),
            };
            error.on_line(self.line).in_part(format!("column {name}"))
        })
    }

    /// Refuses a row whose length is not that of `model`.
    pub(crate) fn require_length_of(&self, model: &Self) -> Result<()> {
        if self.len == model.len {
            return Ok(());
        }
        Err(self.error(format!(
            "the row has {}, but line {} has {}",
            self.size(),
            model.line,
            model.len
        )))
    }
}

/// A row of the most common length, the longest such, so that a message blames the odd row out.
pub(crate) fn typical(rows: &[Row]) -> Option<&Row> {
    let mut tally = std::collections::BTreeMap::new();
    for row in rows {
        *tally.entry(row.len).or_insert(0_usize) += 1;
    }
    rows.iter()
        .rev()
        .max_by_key(|row| (tally[&row.len], row.len))
}

/// The first word of a label in lower case, so that `Supply (t)` and `# supply` both say `supply`.
pub(crate) fn keyword(label: &str) -> String {
    label
        .split(|character: char| !character.is_alphanumeric())
        .find(|word| !word.is_empty())
        .unwrap_or("")
        .to_lowercase()
}
