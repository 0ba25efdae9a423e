//! Records as CSV in which no field can become a spreadsheet formula.
//!
//! Serde offers no hook on fields, so each batch is written, read back, and written again made safe.

use std::io::{self, Write};

use remblai_io::inert;
use serde::Serialize;

/// Enough to hide the cost of setting up a reader, in a few hundred kilobytes.
const RECORDS_PER_BATCH: usize = 4096;

pub fn write_records(
    writer: &mut dyn Write,
    records: impl IntoIterator<Item: Serialize>,
) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(writer);
    let mut records = records.into_iter().peekable();
    let mut is_first = true;
    while records.peek().is_some() {
        let mut batch = csv::WriterBuilder::new()
            .has_headers(std::mem::take(&mut is_first))
            .from_writer(Vec::new());
        for record in records.by_ref().take(RECORDS_PER_BATCH) {
            batch.serialize(record)?;
        }
        batch.flush()?;
        let rows = csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(&batch.get_ref()[..]);
        for row in rows.into_records() {
            writer.write_record(row?.iter().map(|field| inert(field.to_owned())))?;
        }
    }
    writer.flush()
}

#[test]
fn names_are_made_safe_and_numbers_kept_under_one_header() {
    #[derive(Clone, Serialize)]
    struct Record {
        name: &'static str,
        change: f64,
    }
    let record = Record {
        name: "=SUM(1,2)",
        change: -1.5,
    };
    let (mut written, count) = (Vec::new(), RECORDS_PER_BATCH + 1);
    write_records(&mut written, vec![record; count]).unwrap();
    let expected = "name,change\n".to_owned() + &"\"'=SUM(1,2)\",-1.5\n".repeat(count);
    assert_eq!(String::from_utf8(written).unwrap(), expected);
}
