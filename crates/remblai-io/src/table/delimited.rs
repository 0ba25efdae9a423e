//! Cells between tabs, semicolons or commas, with CSV's rules for quotes.

use super::Row;
use crate::error::{Error, Result};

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
    Ok(rows)
}
