//! Which columns are not table: empty ones, remarks to the side, and a program's row numbers.

use std::ops::Range;

use super::has_number;
use crate::error::{Error, Result, quoted};
use crate::labels::{counts_up, counts_years, heads_row_numbers, is_text};
use crate::number::is_number;
use crate::table::Row;

/// The columns to keep if there are others, and whether any of those hold remarks.
///
/// Remarks lie past an empty column, hold no number, and fill at most half of the rows.
pub(super) fn of_table(rows: &[Row]) -> Option<(Vec<usize>, bool)> {
    let width = rows.iter().map(Row::len).max()?;
    let mut tally = vec![0_usize; width];
    let mut last_number = 0;
    for row in rows {
        for (column, cell) in row.cells().enumerate() {
            tally[column] += usize::from(!cell.is_empty());
            if column > last_number && is_number(cell) {
                last_number = column;
            }
        }
    }
    let is_crowded = |&column: &usize| 2 * tally[column] > rows.len();
    let last_of_table = (0..width).rfind(is_crowded).unwrap_or(width);
    let end = (last_number.max(last_of_table)..width)
        .find(|&column| tally[column] == 0)
        .unwrap_or(width);
    let kept: Vec<usize> = (0..end).filter(|&column| tally[column] > 0).collect();
    (kept.len() < width).then_some((kept, end < width))
}

/// Whether the first column numbers rows that the second names, as R and pandas save a data frame.
/// If so, says whether the header has a cell above the numbers.
pub(super) fn row_numbers(rows: &[Row]) -> Option<bool> {
    let (header, body) = rows.split_first()?;
    let width = body.iter().map(Row::len).max()?;
    let is_headed = heads_row_numbers(header.cell(0)) && !header.cell(1).is_empty();
    let is_short = !header.cell(0).is_empty() && header.len() + 1 == width && !header.is_padded();
    let is_numbered = width > 2
        && !has_number(header)
        && counts_up(body.iter().map(|row| row.cell(0)))
        && body.iter().all(|row| !is_number(row.cell(1)))
        && body.iter().any(|row| is_text(row.cell(1)));
    (is_numbered && (is_headed || is_short)).then_some(is_headed)
}

/// A heading for each cell of the rows. R's `write.table` has none for its row names.
///
/// A decimal comma also lengthens rows, so the names must be text or count up.
pub(crate) fn headings<'a>(header: &'a Row, rows: &[Row]) -> Vec<&'a str> {
    let names = || rows.iter().map(|row| row.cell(0));
    let is_short = rows.len() > 1
        && !header.is_padded()
        && rows.iter().all(|row| row.len() == header.len() + 1)
        && (counts_up(names()) || names().all(is_text) && is_distinct(names()));
    let blank = is_short.then_some("");
    blank.into_iter().chain(header.cells()).collect()
}

/// Refuses a last column of text, where `columns` should all hold numbers.
pub(crate) fn refuse_remarks(body: &[Row], columns: Range<usize>, headings: &[&str]) -> Result<()> {
    let Some(last) = columns.skip(1).next_back() else {
        return Ok(());
    };
    // A lone cell may be a mistyped number.
    if body.len() < 2 || body.iter().any(|row| is_number(row.cell(last))) {
        return Ok(());
    }
    let Some(row) = body.iter().find(|row| is_text(row.cell(last))) else {
        return Ok(());
    };
    row.parse(last, headings, |text| {
        Err(Error::new(format!(
            "{} is not a number, and the column has none; remove it, or leave it out with --range",
            quoted(text)
        )))
    })
}

/// Refuses a matrix of bare numbers that opens with pandas' `0,1,2`, or with years on either side.
pub(crate) fn refuse_number_labels(rows: &[Row]) -> Result<()> {
    let top = &rows[0];
    let is_numbering = rows.len() > 2 && top.cell(0) == "0" && counts_up(top.cells());
    let (line, labels) = if rows.len() < 2 || top.len() < 2 {
        return Ok(());
    } else if is_numbering {
        ("row", "a numbering")
    } else if counts_years(top.cells()) {
        ("row", "years")
    } else if counts_years(rows.iter().map(|row| row.cell(0))) {
        ("column", "years")
    } else {
        return Ok(());
    };
    let first = top.cell(0);
    Err(top.error(format!(
        "the first {line} could be data or {labels}; label both rows and columns, and leave the \
         first cell empty; or leave the {line} out with --range, or write {first}.0 for its {first}"
    )))
}

fn is_distinct<'a>(mut names: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = std::collections::HashSet::new();
    names.all(|name| seen.insert(name))
}
