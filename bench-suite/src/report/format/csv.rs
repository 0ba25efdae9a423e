//! A table as CSV: numbers unrounded, and an empty field where there is none.

use super::visible;
use crate::report::document::{Cell, Table};

pub(crate) fn table(table: &Table) -> Result<String, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(table.headings.iter().map(|heading| words(heading)))?;
    for row in &table.rows {
        writer.write_record(row.iter().map(field))?;
    }
    writer.flush()?;
    Ok(String::from_utf8_lossy(writer.get_ref()).into_owned())
}

fn field(cell: &Cell) -> String {
    match cell.value {
        Some(value) => value.to_string(),
        None if cell.is_words => words(&cell.text),
        None => String::new(),
    }
}

fn words(text: &str) -> String {
    remblai_io::inert(visible(text))
}
