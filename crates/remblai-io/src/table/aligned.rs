//! Cells between spaces.
//!
//! Any space parts two cells. If that leaves the table ragged, and gaps of two or more spaces do
//! not, single spaces are taken to lie inside cells such as `New York` and `1 200`.

use csv::StringRecord;

use super::Row;
use crate::error::{Result, quoted};
use crate::number::is_number;

type Line<'a> = (usize, &'a str);

/// `is_chosen` says that the user named spaces as the delimiter, which settles any doubt.
pub(super) fn split(text: &str, is_chosen: bool) -> Result<Vec<Row>> {
    let lines: Vec<Line> = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty())
        .collect();
    let core = without_prose(&lines);
    let label_end = core.get(1).and_then(|(_, line)| end_of_label(line));
    let span = core
        .first()
        .zip(core.last())
        .map_or(0..0, |(first, last)| first.0..last.0 + 1);
    let at_spaces = rows(&lines, label_end, words);
    // Most files are settled by their first rows, and need not be split twice.
    let is_plain = is_regular(within(&at_spaces, &span));
    if is_plain
        && (is_chosen
            || !is_gapped(&rows(
                &core[..core.len().min(ROWS_SAMPLED)],
                label_end,
                gaps,
            )))
    {
        return Ok(at_spaces);
    }
    let at_gaps = rows(&lines, label_end, gaps);
    let table = within(&at_gaps, &span);
    if !is_gapped(table) {
        return Ok(at_spaces);
    }
    if !is_plain {
        return Ok(at_gaps);
    }
    for row in table {
        if let Some(cell) = row
            .cells()
            .find(|cell| cell.contains(' ') && is_number(cell))
        {
            return Err(row.error(format!(
                "{} could be one cell or more; take out its spaces, or part it with --delimiter space",
                quoted(cell)
            )));
        }
    }
    Ok(at_spaces)
}

/// Enough rows to see that single spaces part some columns.
const ROWS_SAMPLED: usize = 20;

fn within<'a>(rows: &'a [Row], lines: &std::ops::Range<usize>) -> &'a [Row] {
    let position = |line| rows.partition_point(|row| row.line() < line);
    &rows[position(lines.start)..position(lines.end)]
}

/// The lines between a title and notes, which have no gaps and few numbers.
fn without_prose<'a>(lines: &'a [Line<'a>]) -> &'a [Line<'a>] {
    let is_table = |(_, line): &Line| {
        gaps(line).nth(1).is_some()
            || 2 * words(line).filter(|word| is_number(word)).count() > words(line).count()
    };
    let has_gaps = lines
        .iter()
        .filter(|(_, line)| line.trim().contains("  "))
        .nth(1)
        .is_some();
    match lines
        .iter()
        .position(is_table)
        .zip(lines.iter().rposition(is_table))
    {
        Some((first, last)) if has_gaps => &lines[first..=last],
        _ => lines,
    }
}

/// Spaces do not part a word in quotes, as R writes them, nor a number with a no-break space in it.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let in_quotes = (rest.strip_prefix('"')).and_then(|inside| inside.split_once('"'));
        let word;
        (word, rest) =
            in_quotes.or_else(|| (!rest.is_empty()).then(|| rest.split_at(word_end(rest))))?;
        Some(word)
    })
}

fn word_end(text: &str) -> usize {
    let is_in_number = |at: usize, space: &str| {
        !space.is_ascii()
            && text[..at].ends_with(|sign: char| sign.is_ascii_digit())
            && !text[at + space.len()..].starts_with(char::is_whitespace)
    };
    (text.match_indices(char::is_whitespace))
        .find(|&(at, space)| !is_in_number(at, space))
        .map_or(text.len(), |(at, _)| at)
}

fn gaps(line: &str) -> impl Iterator<Item = &str> {
    let cells = line.split("  ").map(str::trim);
    cells
        .filter(|cell| !cell.is_empty())
        .map(|cell| cell.trim_matches('"'))
}

fn rows<'a, Cells>(
    lines: &[Line<'a>],
    label_end: Option<usize>,
    cells: impl Fn(&'a str) -> Cells,
) -> Vec<Row>
where
    Cells: Iterator<Item = &'a str>,
{
    lines
        .iter()
        .filter_map(|&(number, line)| {
            // A line that starts to the right of the labels has left its own label blank.
            let is_unlabelled = label_end.is_some_and(|end| indent(line) >= end);
            let blank = is_unlabelled.then_some("");
            let record: StringRecord = blank.into_iter().chain(cells(line)).collect();
            Row::new(number, record)
        })
        .collect()
}

/// Whether rows that were split at gaps make a table.
fn is_gapped(rows: &[Row]) -> bool {
    rows.iter().any(|row| row.len() > 1) && is_regular(rows) && !joins_numbers(rows)
}

fn indent(line: &str) -> usize {
    line.chars()
        .take_while(|space| space.is_whitespace())
        .count()
}

/// The position after a line's first word, if that is a label.
fn end_of_label(line: &str) -> Option<usize> {
    let word = line.split_whitespace().next()?;
    (!is_number(word)).then(|| indent(line) + word.chars().count())
}

/// Whether all rows are equally long, but for a first or last row that lacks a corner.
fn is_regular(rows: &[Row]) -> bool {
    let width = rows.iter().map(Row::len).max().unwrap_or(0);
    rows.iter().enumerate().all(|(index, row)| {
        let is_edge = index == 0 || index + 1 == rows.len();
        row.len() + usize::from(is_edge) >= width
    })
}

/// Whether some cell has swallowed a number: `11 4` anywhere, or `Demand 30` in the last row.
fn joins_numbers(rows: &[Row]) -> bool {
    let numbers = |cell: &str| match is_number(cell) {
        true => 0,
        false => cell.split(' ').filter(|word| is_number(word)).count(),
    };
    let is_joined = |cell: &str| cell.contains(' ') && numbers(cell) > 0;
    rows.iter()
        .flat_map(Row::cells)
        .any(|cell| numbers(cell) > 1)
        || rows.last().is_some_and(|row| row.cells().any(is_joined))
}
