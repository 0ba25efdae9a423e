//! Which rows are prose and not table: comments, rules, titles above and notes below.
//!
//! A row that might be data or a header is kept, and the reader then takes it or refuses it.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::labels::{is_text, words};
use crate::number::is_number;
use crate::table::Row;

/// From here on a lone cell is a sentence, and not the label of a row that lost its numbers.
const WORDS_OF_A_SENTENCE: usize = 4;

/// The extent of the rows that hold numbers.
#[derive(Clone, Copy)]
pub(super) struct Body {
    /// The most common count of filled cells.
    width: usize,
    /// The first filled column.
    left: usize,
}

impl Body {
    pub(super) fn of(rows: &[Row]) -> Option<Self> {
        let mut tally = BTreeMap::new();
        let mut left = usize::MAX;
        for row in rows.iter().filter(|row| has_number(row)) {
            // Remarks have a say only where nothing else has.
            let vote = usize::from(!is_hashed(row) && !opens_like_note(row));
            *tally.entry(filled(row).count()).or_insert(0) += vote;
            left = left.min(start(row));
        }
        let (width, _) = (tally.into_iter()).max_by_key(|&(width, votes)| (votes, width))?;
        Some(Self { width, left })
    }

    /// Whether the row is a comment or a rule. `may_head` says that only those lie above it.
    pub(super) fn is_comment(self, rows: &[Row], at: usize, may_head: bool) -> Result<bool> {
        let row = &rows[at];
        if !is_hashed(row) {
            let is_stroke = |cell: &str| cell.chars().all(|sign| "-=_+|: ".contains(sign));
            return Ok(filled(row).all(is_stroke) && filled(row).any(|cell| cell.len() > 2));
        }
        let (count, next) = (filled(row).count(), rows.get(at + 1));
        let numbers = filled(row).filter(|cell| is_number(cell)).count();
        let is_marker = first(row) == "#";
        if numbers == 0 {
            // NumPy writes its header as a comment.
            let fits = count == self.width || is_marker && count == self.width + 1;
            let heads = next.is_some_and(|next| !is_hashed(next) && !looks_like_header(next));
            return Ok(!(may_head && fits && heads));
        }
        let is_label = first(row)[1..].starts_with(|sign: char| sign != ' ');
        let is_serial = first(row)[1..].trim().starts_with(char::is_numeric);
        if is_label && is_serial || count == self.width && is_label && every_row_is_hashed(rows) {
            return Ok(false);
        }
        if count == self.width && (!is_marker && !may_head || 2 * numbers >= count) {
            return Err(row.error("this could be data or a comment; remove the # or the line"));
        }
        Ok(true)
    }

    /// The number of rows above the table.
    pub(super) fn titles(self, rows: &[Row]) -> usize {
        let mut count = 0;
        for (at, pair) in rows.windows(2).enumerate() {
            let (row, next) = (&pair[0], &pair[1]);
            if !self.may_be_title(row, next) {
                break;
            }
            let is_above_header = looks_like_header(next) && filled(next).count() + 2 >= self.width;
            if is_above_header || count == at && self.is_surely_title(row, next) {
                count = at + 1;
            }
        }
        count
    }

    fn may_be_title(self, row: &Row, next: &Row) -> bool {
        let count = filled(row).count();
        let numbers = filled(row).filter(|cell| is_number(cell)).count();
        if !is_wordy(first(row)) || 2 * numbers > count {
            return false;
        }
        // Two full rows of text may be headings and their units.
        let is_full = (self.width.max(3) - 1..=self.width).contains(&count);
        let is_cut_sentence = start(row) <= self.left && count < filled(next).count();
        !is_full
            || is_cut_sentence && numbers == 0 && !has_number(next)
            || is_apart(row, next) && !has_number(next)
    }

    /// Whether the row cannot be a header either.
    fn is_surely_title(self, row: &Row, next: &Row) -> bool {
        let count = filled(row).count();
        let is_lone = count == 1
            && (self.width > 2 || self.width == 2 && (is_apart(row, next) || is_sentence(row)));
        start(row) <= self.left && !has_number(row) && (is_lone || count + 2 < self.width)
    }

    /// The number of rows below the table.
    pub(super) fn notes(self, rows: &[Row]) -> usize {
        let may_be_note = |row: &&Row| {
            let count = filled(row).count();
            let numbers = filled(row).filter(|cell| is_number(cell)).count();
            let is_remark = opens_like_note(row) && count != self.width && 2 * numbers <= count;
            is_wordy(first(row)) && (numbers == 0 || is_remark)
        };
        let run = rows[1..].iter().rev().take_while(may_be_note).count();
        let opens = |&at: &usize| {
            let (row, count) = (&rows[at], filled(&rows[at]).count());
            let is_misfit = count == 1 || count + 1 < self.width || count > self.width;
            let is_set_off = at > 1 && is_apart(&rows[at - 1], row);
            opens_like_note(row) || is_misfit && (is_set_off || is_sentence(row))
        };
        (rows.len() - run..rows.len())
            .find(opens)
            .map_or(0, |at| rows.len() - at)
    }
}

fn filled(row: &Row) -> impl Iterator<Item = &str> {
    row.cells().filter(|cell| !cell.is_empty())
}

fn start(row: &Row) -> usize {
    row.cells().take_while(|cell| cell.is_empty()).count()
}

fn first(row: &Row) -> &str {
    row.cell(start(row))
}

pub(crate) fn has_number(row: &Row) -> bool {
    row.cells().any(is_number)
}

/// Spreadsheets write errors such as `#N/A` and `#DIV/0!`, which are cells.
fn is_hashed(row: &Row) -> bool {
    let cell = first(row);
    let is_error = cell == "#N/A" || cell.ends_with(['!', '?']) && !cell.contains(' ');
    cell.starts_with('#') && !is_error
}

/// Judges by the first few, so that asking for every row stays linear.
fn every_row_is_hashed(rows: &[Row]) -> bool {
    const ROWS_SAMPLED: usize = 20;
    let mut labels = rows.iter().skip(1).take(ROWS_SAMPLED).rev().skip(1);
    rows.len() > 3 && labels.all(is_hashed)
}

/// A mistyped number, such as `1O`, is no prose.
fn is_wordy(cell: &str) -> bool {
    let is_numeric = cell.starts_with(char::is_numeric) || cell.parse::<f64>().is_ok();
    is_text(cell) && (!is_numeric || cell.contains(' ') && cell.contains(char::is_alphabetic))
}

fn is_sentence(row: &Row) -> bool {
    first(row).split_whitespace().count() >= WORDS_OF_A_SENTENCE
}

fn opens_like_note(row: &Row) -> bool {
    let cell = first(row);
    let word = words(cell).next().unwrap_or_default();
    matches!(&*word, "note" | "notes")
        || cell.starts_with(['*', '†', '©'])
        || cell.contains(": ")
        || word == "source" && cell.ends_with(':')
}

fn looks_like_header(row: &Row) -> bool {
    !has_number(row) && filled(row).any(is_text)
        || is_text(row.last())
            && !row.cell(row.len().saturating_sub(2)).is_empty()
            && (row.cell(0).is_empty() || crate::tableau::names_supply(row.last()))
}

fn is_apart(row: &Row, next: &Row) -> bool {
    next.line() > row.line() + 1
}
