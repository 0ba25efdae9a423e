//! One array of any number of axes in a file of its own: `.npy`. Neither way makes a second copy.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use remblai_tables::Table;

use super::MAGIC;
use super::array::Header;
use super::write::{write_header, write_values};
use crate::error::Result;
use crate::{limits, write_atomically};

/// 256 KiB of floats, as for reading.
const VALUES_PER_WRITE: usize = 1 << 15;

/// Only a regular file is looked into, since looking would consume a pipe.
pub(crate) fn is_npy(path: &Path) -> bool {
    let mut opening = [0; MAGIC.len()];
    path.is_file()
        && File::open(path).is_ok_and(|mut file| file.read_exact(&mut opening).is_ok())
        && opening == MAGIC
}

/// The shape, and the values with the last axis fastest. A scalar has the shape `[1]`.
pub(crate) fn read_npy(path: &Path) -> Result<(Vec<usize>, Vec<f64>)> {
    let file = File::open(path)?;
    let bytes = file.metadata()?.len();
    let mut reader = BufReader::new(file);
    let header = Header::read_any_shape(&mut reader, bytes)?;
    let mut shape: Vec<usize> = header.shape().iter().map(|&size| size as usize).collect();
    shape.resize(shape.len().max(1), 1);
    limits::table_cells(&shape)?;
    Ok((shape, header.read_values(reader)?))
}

/// Writes a table's values as a float64 array. Names and labels are left out.
pub fn write_npy(path: &Path, table: &Table<'_>) -> Result<()> {
    write_atomically(path, |mut writer| {
        write_header(&mut writer, table.shape())?;
        (table.values().chunks(VALUES_PER_WRITE))
            .try_for_each(|values| write_values(&mut writer, values))
    })
}
