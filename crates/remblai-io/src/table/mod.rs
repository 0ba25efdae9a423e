//! The one table reader: text or a workbook in, rows of trimmed cells out. It gives the cells no meaning.
//!
//! Empty rows are dropped, and each row keeps its line number for messages. Time and memory are
//! linear in the text.

mod aligned;
mod delimited;
mod delimiter;
mod style;
mod workbook;

use std::path::Path;
use std::sync::Arc;

use csv::StringRecord;

use crate::encoding::Text;
use crate::error::{Error, Result, quoted};
use crate::input::{Input, Seekable};
use crate::labels::is_text;
use crate::number::is_number;
use crate::{CellRange, Decoding};
use style::Style;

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
    pub(crate) fn description(&self) -> &str {
        &self.description
    }

    pub(crate) fn of_text(text: Text, decoding: &Decoding) -> Result<Self> {
        let declared = delimiter::declared(&text.content);
        let content = declared.map_or(&*text.content, |(_, rest)| rest);
        let chosen = decoding.delimiter.or(declared.map(|(mark, _)| mark));
        let delimiter = chosen.map_or_else(|| delimiter::detect(content, decoding.decimal), Ok)?;
        let mut rows = match delimiter {
            delimiter::SPACES => aligned::split(content, chosen.is_some())?,
            0x80.. => return Err(Error::new("the delimiter must be an ASCII character")),
            _ => delimited::split(content, delimiter)?,
        };
        let mut remarks: Vec<String> = text.encoding.into_iter().collect();
        remarks.push(delimiter::name(delimiter));
        if let Some(range) = decoding.range {
            rows = rows.iter().filter_map(|row| row.within(range)).collect();
            remarks.push(range.to_string());
        }
        let mut table = Self::styled(rows, remarks, decoding, delimiter == b',')?;
        table.description += decoding.idle_sheet();
        Ok(table)
    }

    pub(crate) fn of_workbook(archive: Box<dyn Seekable>, decoding: &Decoding) -> Result<Self> {
        let (rows, place) = workbook::read(archive, decoding)?;
        Self::styled(rows, vec![place], decoding, false)
    }

    fn styled(
        mut rows: Vec<Row>,
        mut remarks: Vec<String>,
        decoding: &Decoding,
        has_commas_between: bool,
    ) -> Result<Self> {
        if rows.is_empty() {
            return Err(Error::new("every cell is empty"));
        }
        let style = Style::of(&rows, decoding.decimal, has_commas_between);
        for row in &mut rows {
            row.style = style;
        }
        remarks.extend(style.remarks());
        let description = remarks.join(", ");
        Ok(Self { rows, description })
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub(crate) fn into_rows(self) -> Vec<Row> {
        self.rows
    }
}

/// A row with at least one cell that is not empty.
pub(crate) struct Row {
    line: usize,
    cells: StringRecord,
    style: Style,
    len: usize,
    /// The file's column for each cell, once some are left out.
    origins: Option<Arc<[usize]>>,
}

impl Row {
    fn new(line: usize, cells: StringRecord) -> Option<Self> {
        let last = (0..cells.len()).rfind(|&column| !cells[column].trim().is_empty())?;
        let len = last + 1;
        Some(Self {
            line,
            cells,
            len,
            origins: None,
            style: Style::default(),
        })
    }

    /// The row with the cells outside `range` emptied, so that the others keep their columns.
    fn within(&self, range: CellRange) -> Option<Self> {
        let cells = self.cells.iter().take(range.last.1 + 1).enumerate();
        let kept = cells.map(|(column, cell)| {
            if range.contains((self.line - 1, column)) {
                cell
            } else {
                ""
            }
        });
        Self::new(self.line, kept.collect())
    }

    /// Leaves out all columns but these, which rise. The row may then be empty.
    pub(crate) fn keep_columns(&mut self, kept: &Arc<[usize]>) {
        let present = &kept[..kept.partition_point(|&column| column < self.cells.len())];
        let last = (present.iter()).rposition(|&column| !self.cell(column).is_empty());
        self.len = last.map_or(0, |last| last + 1);
        self.cells = present.iter().map(|&column| &self.cells[column]).collect();
        self.origins = Some(match self.origins {
            None => kept.clone(),
            Some(_) => present.iter().map(|&column| self.origin(column)).collect(),
        });
    }

    /// The file's column of a cell, from 0.
    pub(crate) fn origin(&self, column: usize) -> usize {
        let origin = self
            .origins
            .as_ref()
            .and_then(|origins| origins.get(column));
        origin.copied().unwrap_or(column)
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
        let plain = self.style.plain(self.cells.get(column).unwrap_or(""));
        plain.and_then(|text| parser(&text)).map_err(|error| {
            let name = match labels.get(column) {
                Some(label) if !label.is_empty() => quoted(label),
                _ => (self.origin(column) + 1).to_string(),
            };
            error.on_line(self.line).in_part(format!("column {name}"))
        })
    }

    /// Refuses a row whose length is not that of `model`.
    pub(crate) fn require_length_of(&self, model: &Self) -> Result<()> {
        if self.len == model.len {
            return Ok(());
        }
        // Without a delimiter after the last cell, any of the cells could be the missing one.
        if self.len < model.len && self.is_padded() {
            let other = model.cell(self.len);
            let is_header = is_text(other) && !model.cells().any(is_number);
            let name = match is_header {
                true => quoted(other),
                false => (model.origin(self.len) + 1).to_string(),
            };
            let cause = format!(
                "the cell is empty, but line {} has {}",
                model.line,
                model.size()
            );
            return Err(self.error(cause).in_part(format!("column {name}")));
        }
        let gap = match self.len > model.len && model.is_padded() {
            true => format!(", as its column {} is empty", self.origin(model.len) + 1),
            false => String::new(),
        };
        Err(self.error(format!(
            "the row has {}, but line {} has {}{gap}",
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
