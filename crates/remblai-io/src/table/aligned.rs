//! Cells between spaces.
//!
//! Any space parts two cells. If that leaves the table ragged, and gaps of two or more spaces do
//! not, single spaces are taken to lie inside labels such as `New York`.

use csv::StringRecord;

use super::Row;
use crate::number::is_number;

pub(super) fn split(text: &str) -> Vec<Row> {
    let lines: Vec<(usize, &str)> = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.trim().is_empty())
        .collect();
    let at_spaces = rows(&lines, str::split_whitespace);
    if is_regular(&at_spaces) {
        return at_spaces;
    }
    let at_gaps = rows(&lines, |line| {
        line.split("  ").filter(|cell| !cell.trim().is_empty())
    });
    if is_regular(&at_gaps) && !joins_numbers(&at_gaps) {
        at_gaps
    } else {
        at_spaces
    }
}

fn rows<'a, Cells>(lines: &[(usize, &'a str)], cells: impl Fn(&'a str) -> Cells) -> Vec<Row>
where
    Cells: Iterator<Item = &'a str>,
{
    let label_end = lines.get(1).and_then(|(_, line)| end_of_label(line));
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
    let numbers = |cell: &str| cell.split(' ').filter(|word| is_number(word)).count();
    let is_joined = |cell: &str| cell.contains(' ') && numbers(cell) > 0;
    rows.iter()
        .flat_map(Row::cells)
        .any(|cell| numbers(cell) > 1)
        || rows.last().is_some_and(|row| row.cells().any(is_joined))
}
