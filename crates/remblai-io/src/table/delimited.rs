//! Cells between tabs, semicolons or commas, with CSV's rules for quotes.

use super::Row;
use crate::error::{Error, Result};
use crate::number::is_number;

/// In order of precedence: a comma may also be a decimal mark, and a semicolon part of a label.
const DELIMITERS: [u8; 3] = *b"\t;,";

/// Enough lines to outvote a title and notes.
const LINES_SAMPLED: usize = 50;

/// The first delimiter that most lines have, if there is one.
pub(super) fn delimiter(text: &str) -> Option<u8> {
    let sample: Vec<&str> = text
        .lines()
        .filter(|line| !line.trim().is_empty())
        .take(LINES_SAMPLED)
        .collect();
    DELIMITERS.into_iter().find(|&delimiter| {
        let has_it = |line: &&&str| {
            let mut unquoted = line.split('"').step_by(2);
            unquoted.any(|part| part.as_bytes().contains(&delimiter))
        };
        2 * sample.iter().filter(has_it).count() > sample.len()
    })
}

pub(super) fn split(text: &str, delimiter: u8) -> Result<Vec<Row>> {
    let bytes = text.as_bytes();
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(bytes);
    let mut rows = Vec::new();
    let (mut line, mut counted) = (1, 0);
    for record in reader.records() {
        let record = record.map_err(Error::new)?;
        // csv places a record where the last one ended, which is before any blank lines.
        let end_of_last = record.position().map_or(counted, |at| at.byte() as usize);
        let breaks = bytes[end_of_last..]
            .iter()
            .take_while(|byte| matches!(byte, b'\r' | b'\n'));
        let start = end_of_last + breaks.count();
        line += bytes[counted..start]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        counted = start;
        rows.extend(Row::new(line, record));
    }
    if delimiter == b';' {
        refuse_doubtful_points(&rows)?;
    }
    Ok(rows)
}

/// Semicolons come from places where `1.250` is a thousand and more. Another number in the file,
/// such as `9.5`, can show that the point is a decimal one.
fn refuse_doubtful_points(rows: &[Row]) -> Result<()> {
    let pointed = || {
        let cells = rows
            .iter()
            .flat_map(|row| row.cells().map(move |cell| (row, cell)));
        cells.filter(|(_, cell)| cell.contains('.') && is_number(cell))
    };
    match pointed().next() {
        Some((row, cell)) if pointed().all(|(_, cell)| may_group_thousands(cell)) => Err(row
            .error(format!(
                "in a file with semicolons, {cell} has two readings; write {} or {cell}0",
                cell.replace('.', "")
            ))),
        _ => Ok(()),
    }
}

fn may_group_thousands(number: &str) -> bool {
    let parts = number.trim_start_matches(['+', '-']).split_once('.');
    parts.is_some_and(|(before, after)| {
        (1..=3).contains(&before.len())
            && !before.starts_with('0')
            && after.len() == 3
            && after.bytes().all(|byte| byte.is_ascii_digit())
    })
}
