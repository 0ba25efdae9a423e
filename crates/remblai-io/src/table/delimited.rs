//! Cells between delimiters, with CSV's rules for quotes.

use super::Row;
use crate::error::{Error, Result};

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
    // A quote that is never closed takes the rest of the file into the last cell.
    let last_cell = rows.last().map_or("", Row::last);
    if last_cell.contains('\n') && text[counted..].matches('"').count() % 2 == 1 {
        return Err(Error::new("a quote opens here and is never closed").on_line(line));
    }
    Ok(rows)
}
