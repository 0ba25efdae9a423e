//! Writes a problem as an `.npz` whose bytes depend on the problem alone: no clock, no compression,
//! little-endian floats. Matrices go out a row at a time, in O(columns) memory.

use std::io::{self, BufWriter, Seek, Write};
use std::path::Path;

use remblai::{Costs, Instance, Problem};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

use super::MAGIC;
use crate::atomic::write_seeking;
use crate::error::{Error, Result};
use crate::limits;

/// NumPy pads a header to a multiple of 64 bytes, and this holds any shape of two axes.
const HEADER_BYTES: usize = 128;

/// Writes `supply`, `demand`, `cost` and any `lower`, `upper` and `quadratic` as float64 arrays.
///
/// Sparse and point-based costs become a dense matrix, with `inf` on forbidden routes. Labels are
/// left out. The same instance always gives the same bytes.
pub fn write_npz(path: &Path, instance: &Instance) -> Result<()> {
    let in_file = |error: Error| error.in_file(path);
    let problem = instance
        .linear_part()
        .map_err(Error::from)
        .map_err(in_file)?;
    limits::cells(problem.rows() as u64, problem.columns() as u64).map_err(in_file)?;
    // Seeking puts each size before its data, as NumPy does and as simple readers expect.
    write_seeking(path, |file| {
        let mut zip = ZipWriter::new(BufWriter::new(file));
        write_arrays(&mut zip, &problem, instance.quadratic.as_deref())?;
        zip.finish().map_err(into_io_error)?.flush()
    })
}

fn write_arrays(
    zip: &mut ZipWriter<impl Write + Seek>,
    problem: &Problem<'_>,
    quadratic: Option<&[f64]>,
) -> io::Result<()> {
    for (name, masses) in [("supply", problem.supply()), ("demand", problem.demand())] {
        start_array(zip, name, &[masses.len()])?;
        write_values(zip, masses)?;
    }
    let stored_costs = match problem.costs() {
        Costs::Dense(costs) => Some(costs),
        Costs::Sparse(matrix) => Some(matrix.values()),
        _ => None,
    };
    if stored_costs.is_none() {
        write_matrix(zip, "cost", problem, |row, values| {
            for (column, value) in values.iter_mut().enumerate() {
                *value = problem.cost(row, column);
            }
        })?;
    }
    for (name, stored, absent) in [
        ("cost", stored_costs, f64::INFINITY),
        ("lower", problem.lower(), 0.0),
        ("upper", problem.upper(), f64::INFINITY),
        ("quadratic", quadratic, 0.0),
    ] {
        if let Some(stored) = stored {
            write_matrix(zip, name, problem, |row, values| {
                spread(problem.costs(), stored, absent, row, values);
            })?;
        }
    }
    Ok(())
}

/// Fills one dense row from values that are laid out as the costs are.
fn spread(costs: Costs<'_>, stored: &[f64], absent: f64, row: usize, values: &mut [f64]) {
    if let Costs::Sparse(matrix) = costs {
        values.fill(absent);
        let of_row = &stored[matrix.row_offsets()[row]..];
        for (&column, &value) in matrix.pattern().lane(row).iter().zip(of_row) {
            values[column] = value;
        }
    } else {
        values.copy_from_slice(&stored[row * values.len()..][..values.len()]);
    }
}

fn write_matrix(
    zip: &mut ZipWriter<impl Write + Seek>,
    name: &str,
    problem: &Problem<'_>,
    fill_row: impl Fn(usize, &mut [f64]),
) -> io::Result<()> {
    start_array(zip, name, &[problem.rows(), problem.columns()])?;
    let mut values = vec![0.0; problem.columns()];
    (0..problem.rows()).try_for_each(|row| {
        fill_row(row, &mut values);
        write_values(zip, &values)
    })
}

fn start_array(
    zip: &mut ZipWriter<impl Write + Seek>,
    name: &str,
    shape: &[usize],
) -> io::Result<()> {
    let cells: u64 = shape.iter().map(|&size| size as u64).product();
    let options = SimpleFileOptions::default()
        .compression_method(CompressionMethod::Stored)
        .last_modified_time(DateTime::DEFAULT)
        .system(System::Unix)
        .large_file(HEADER_BYTES as u64 + 8 * cells >= zip::ZIP64_BYTES_THR);
    zip.start_file(format!("{name}.npy"), options)
        .map_err(into_io_error)?;
    write_header(zip, shape)
}

/// The header is spelled out here, so that no library's next version can change the bytes.
pub(super) fn write_header(writer: &mut impl Write, shape: &[usize]) -> io::Result<()> {
    let sizes: String = shape.iter().map(|size| format!("{size},")).collect();
    let description = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({sizes}), }}");
    let opening = MAGIC.len() + 4;
    let length = (opening + description.len() + 1).next_multiple_of(HEADER_BYTES) - opening;
    writer.write_all(MAGIC)?;
    writer.write_all(&[1, 0])?;
    writer.write_all(&(length as u16).to_le_bytes())?;
    writeln!(writer, "{description:width$}", width = length - 1)
}

pub(super) fn write_values(writer: &mut impl Write, values: &[f64]) -> io::Result<()> {
    let bytes: Vec<[u8; 8]> = values.iter().map(|value| value.to_le_bytes()).collect();
    writer.write_all(bytes.as_flattened())
}

fn into_io_error(error: zip::result::ZipError) -> io::Error {
    match error {
        zip::result::ZipError::Io(cause) => cause,
        other => other.into(),
    }
}
