//! A grid trimmed to its table. Every reader of tables starts here.
//!
//! Only what cannot be data is left out, and [`Sheet::explain`] says what was. Rows keep their
//! lines and cells their columns, for messages. Time is linear in the cells.

mod columns;
mod prose;

use std::path::Path;
use std::sync::Arc;

use crate::Decoding;
use crate::error::{Error, Result};
use crate::table::{Row, Table};
use prose::Body;

pub(crate) use columns::{headings, refuse_number_labels, refuse_remarks};
pub(crate) use prose::has_number;

/// Enough to check a title and notes, while the account stays on one line.
const MOST_LINES_LISTED: usize = 6;

/// A table of at least one row.
pub(crate) struct Sheet {
    rows: Vec<Row>,
    /// How the file was decoded, and what was left out.
    remarks: Vec<String>,
}

impl Sheet {
    pub(crate) fn read(path: &Path, decoding: &Decoding) -> Result<Self> {
        Self::trim(Table::read(path, decoding)?)
    }

    pub(crate) fn trim(table: Table) -> Result<Self> {
        let mut sheet = Self {
            remarks: vec![table.description().to_owned()],
            rows: table.into_rows(),
        };
        if let Some(body) = Body::of(&sheet.rows) {
            sheet.drop_prose(body)?;
        }
        if let Some((kept, has_remarks)) = columns::of_table(&sheet.rows) {
            sheet.keep_columns(0, kept);
            (sheet.remarks).extend(has_remarks.then(|| "skipped text beside the table".into()));
        }
        if let Some(is_headed) = columns::row_numbers(&sheet.rows) {
            sheet.keep_columns(usize::from(!is_headed), (1..sheet.width()).collect());
            sheet.remarks.push("skipped the row numbers".into());
        }
        Ok(sheet)
    }

    pub(crate) fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Tells the user what the table was taken for, and how it was found.
    pub(crate) fn explain(&self, path: &Path, decoding: &Decoding, meaning: &str) {
        explain(
            path,
            decoding,
            &format!("{meaning}; {}", self.remarks.join("; ")),
        );
    }

    fn width(&self) -> usize {
        self.rows.iter().map(Row::len).max().unwrap_or(0)
    }

    fn drop_prose(&mut self, body: Body) -> Result<()> {
        let mut is_comment = Vec::new();
        let mut may_head = true;
        for at in 0..self.rows.len() {
            is_comment.push(body.is_comment(&self.rows, at, may_head)?);
            may_head &= is_comment[at] || self.rows[at].len() == 1 && !has_number(&self.rows[at]);
        }
        let (mut skipped, mut verdicts) = (Vec::new(), is_comment.into_iter());
        let comments = self.rows.extract_if(.., |_| verdicts.next() == Some(true));
        skipped.extend(comments.map(|row| row.line()));
        if self.rows.is_empty() {
            return Err(Error::new("every line is a comment"));
        }
        let titles = body.titles(&self.rows);
        skipped.extend(self.rows.drain(..titles).map(|row| row.line()));
        let end = self.rows.len() - body.notes(&self.rows);
        skipped.extend(self.rows.drain(end..).map(|row| row.line()));

        // Between spaces, the mark before NumPy's header is a cell of its own.
        if let [header, next, ..] = &mut self.rows[..]
            && header.cell(0) == "#"
            && header.len() == next.len() + 1
        {
            header.keep_columns(&(1..header.len()).collect());
        }
        if !skipped.is_empty() {
            skipped.sort_unstable();
            let lines = if skipped.len() == 1 { "line" } else { "lines" };
            let mut listed: Vec<String> = skipped.iter().map(usize::to_string).collect();
            if listed.len() > MOST_LINES_LISTED {
                let rest = format!("and {} more", listed.len() - MOST_LINES_LISTED);
                listed.splice(MOST_LINES_LISTED.., [rest]);
            }
            (self.remarks).push(format!("skipped the text on {lines} {}", listed.join(", ")));
        }
        Ok(())
    }

    fn keep_columns(&mut self, first_row: usize, kept: Vec<usize>) {
        let kept: Arc<[usize]> = kept.into();
        for row in &mut self.rows[first_row..] {
            row.keep_columns(&kept);
        }
        self.rows.retain(|row| row.len() > 0);
    }
}

/// Tells the user what a file was taken for.
pub(crate) fn explain(path: &Path, decoding: &Decoding, meaning: &str) {
    if let Some(listener) = decoding.listener {
        match crate::input::is_standard_stream(path) {
            true => listener(&format!("standard input as {meaning}")),
            false => listener(&format!("{} as {meaning}", path.display())),
        }
    }
}

/// `1 route`, `2 routes`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
