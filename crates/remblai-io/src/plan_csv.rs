//! A plan as a list of routes, safe to open in a spreadsheet.

use std::io::{self, Write};

use remblai::{Labels, Plan, Shipment, Side};

use crate::number::is_plain;

/// Writes `source,destination,amount`, then one line for each shipment.
///
/// A label that a spreadsheet would take for a formula gets an apostrophe in front.
pub fn write_plan_csv(writer: impl Write, plan: &Plan, labels: &Labels) -> io::Result<()> {
    write_shipments_csv(writer, plan.shipments(), labels)
}

/// As [`write_plan_csv`], for shipments that are no [`Plan`], such as the coupling of a distance.
pub fn write_shipments_csv(
    writer: impl Write,
    shipments: &[Shipment],
    labels: &Labels,
) -> io::Result<()> {
    let mut csv = csv::Writer::from_writer(writer);
    csv.write_record(["source", "destination", "amount"])
        .map_err(into_io_error)?;
    for shipment in shipments {
        csv.write_record([
            inert(labels.name(Side::Rows, shipment.row)),
            inert(labels.name(Side::Columns, shipment.column)),
            shipment.amount.to_string(),
        ])
        .map_err(into_io_error)?;
    }
    csv.flush()
}

/// A label for a CSV field, with an apostrophe in front if a spreadsheet would take it for a formula.
pub fn inert(label: String) -> String {
    // East Asian spreadsheets take the full-width signs too.
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    if label.trim_start().starts_with(signs) && !is_plain(&label) {
        format!("'{label}")
    } else {
        label
    }
}

/// csv's own conversion hides the kind, and with it a closed pipe.
pub(crate) fn into_io_error(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(cause) => io::Error::new(cause.kind(), error),
        _ => io::Error::other(error),
    }
}
