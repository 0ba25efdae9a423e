//! The most that a file may hold or claim. `docs/files.md` states the same figures.

use crate::error::{Error, Result};

/// 16 GiB as floats, or 46,340 lines a side. Larger problems come as points.
const MOST_CELLS: u64 = 1 << 31;

/// Text and piped input are held whole. 2 GiB is about 20,000² costs of four digits.
pub(crate) const MOST_BYTES_HELD: u64 = 1 << 31;

/// A workbook once unpacked. About 2,800² numbers.
pub(crate) const MOST_WORKBOOK_BYTES: u64 = 256 << 20;

/// The parts of a workbook that are held whole, at many times their size, by how their names end.
pub(crate) const MOST_WORKBOOK_PART_BYTES: [(&str, u64); 4] = [
    ("sharedstrings.xml", 64 << 20),
    ("styles.xml", 4 << 20),
    ("workbook.xml", 8 << 20),
    (".rels", 8 << 20),
];

/// The cells of a sheet, counting the empty ones to the left of full ones.
pub(crate) const MOST_SHEET_CELLS: usize = 1 << 24;

/// The number of cells in a dense matrix of this shape, if it is within the limit.
pub(crate) fn cells(rows: u64, columns: u64) -> Result<usize> {
    rows.checked_mul(columns)
        .filter(|&cells| cells.max(rows).max(columns) <= MOST_CELLS)
        .and_then(|cells| usize::try_from(cells).ok())
        .ok_or_else(|| {
            Error::new(format!(
                "{rows} × {columns} cells are past the limit of {MOST_CELLS}"
            ))
        })
}

/// Room for `count` numbers, or an error where `Vec::with_capacity` would abort.
pub(crate) fn reserve(count: usize) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    values
        .try_reserve_exact(count)
        .map_err(|_| Error::new(format!("there is not enough memory for {count} numbers")))?;
    remblai::internal::ask_for_huge_pages(values.spare_capacity_mut());
    Ok(values)
}

/// As many as a table of the library can have.
const MOST_AXES: usize = 32;

/// 2 GiB as floats, or 645³. Tables are dense, and a short file in long form can span a vast one.
const MOST_TABLE_CELLS: usize = 1 << 28;

/// The number of cells in a table of this shape, if it is within the limits.
pub(crate) fn table_cells(shape: &[usize]) -> Result<usize> {
    if shape.len() > MOST_AXES {
        return Err(Error::new(format!(
            "a table is limited to {MOST_AXES} axes"
        )));
    }
    (shape.iter())
        .try_fold(1_usize, |cells, &length| cells.checked_mul(length))
        .filter(|&cells| cells <= MOST_TABLE_CELLS)
        .ok_or_else(|| {
            Error::new(format!(
                "the shape {shape:?} is past the limit of {MOST_TABLE_CELLS} cells"
            ))
        })
}
