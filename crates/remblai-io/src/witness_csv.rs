//! The witness of a distance as a list of points, safe to open in a spreadsheet.

use std::io::{self, Write};

use remblai::distance::Witness;
use remblai::{Labels, Points, Side};

use crate::plan_csv::{inert, into_io_error};

/// Writes `side,point,x1,x2,…,witness`, then one line for each source and each target.
pub fn write_witness_csv(
    writer: impl Write,
    witness: &Witness,
    points: Points<'_>,
    labels: &Labels,
) -> io::Result<()> {
    let mut csv = csv::Writer::from_writer(writer);
    let mut header = vec!["side".to_owned(), "point".to_owned()];
    header.extend((1..=points.dimension).map(|axis| format!("x{axis}")));
    header.push("witness".to_owned());
    csv.write_record(header).map_err(into_io_error)?;
    for (name, side, coordinates, values) in [
        ("source", Side::Rows, points.sources, witness.at_sources()),
        (
            "target",
            Side::Columns,
            points.targets,
            witness.at_targets(),
        ),
    ] {
        for (line, (point, value)) in coordinates.chunks(points.dimension).zip(values).enumerate() {
            let names = [name.to_owned(), inert(labels.name(side, line))];
            let numbers = point.iter().chain([value]).map(f64::to_string);
            csv.write_record(names.into_iter().chain(numbers))
                .map_err(into_io_error)?;
        }
    }
    csv.flush()
}
