//! One `.npy` array, read as floats in row-major order.
//!
//! The header is held against the limits and the file's size before anything is allocated. The
//! data then passes through one small buffer, so there is never a second whole copy.

use std::io::{self, Read};

use npyz::{NpyHeader, Order};

use super::MAGIC;
use super::element::Element;
use crate::error::{Error, Result};
use crate::{limits, number};

/// NumPy's own default limit; real headers take 118 bytes.
const MOST_HEADER_BYTES: usize = 10_000;

/// 256 KiB of floats: few system calls, and still in the second-level cache when decoded.
const VALUES_PER_CHUNK: usize = 1 << 15;

pub(super) struct Header {
    npy: NpyHeader,
    element: Element,
    rows: usize,
    columns: usize,
}

impl Header {
    /// Reads the header of an array that, header included, can have at most `most_bytes`.
    pub(super) fn read(reader: &mut impl Read, most_bytes: u64) -> Result<Self> {
        let header = Self::read_any_shape(reader, most_bytes)?;
        match header.shape() {
            shape @ [_, _, _, ..] => {
                Err(Error::new(format!("the shape {shape:?} has too many axes")))
            }
            _ => Ok(header),
        }
    }

    /// As [`Header::read`], without its limit of two axes. All but the first count as columns.
    pub(super) fn read_any_shape(reader: &mut impl Read, most_bytes: u64) -> Result<Self> {
        let bytes = header_bytes(reader)?;
        let npy = NpyHeader::from_reader(&bytes[..])
            .map_err(|_| Error::new("the .npy header cannot be read"))?;
        let element = Element::of(&npy.dtype())?;
        let (rows, columns) = match *npy.shape() {
            [] => (1, 1),
            [rows, ref others @ ..] => (rows, others.iter().product()),
        };
        let needed = limits::cells(rows, columns)? as u64 * element.bytes as u64;
        let held = most_bytes.saturating_sub(bytes.len() as u64);
        if needed > held {
            return Err(Error::new(format!(
                "the header claims {needed} bytes of data, but the file holds at most {held}"
            )));
        }
        Ok(Self {
            npy,
            element,
            rows: rows as usize,
            columns: columns as usize,
        })
    }

    pub(super) fn shape(&self) -> &[u64] {
        self.npy.shape()
    }

    pub(super) fn cells(&self) -> u64 {
        (self.rows * self.columns) as u64
    }

    pub(super) fn is_vector(&self) -> bool {
        self.shape().iter().filter(|&&size| size != 1).count() <= 1
    }

    pub(super) fn read_values(&self, mut reader: impl Read) -> Result<Vec<f64>> {
        let count = self.rows * self.columns;
        let is_transposed = self.npy.order() == Order::Fortran && !self.is_vector();
        let mut values = limits::reserve(count)?;
        if is_transposed {
            values.resize(count, 0.0);
        }
        let mut buffer = vec![0; count.min(VALUES_PER_CHUNK) * self.element.bytes];
        let mut decoded = Vec::new();
        for start in (0..count).step_by(VALUES_PER_CHUNK) {
            let chunk = &mut buffer[..(count - start).min(VALUES_PER_CHUNK) * self.element.bytes];
            reader.read_exact(chunk).map_err(damaged)?;
            let destination = if is_transposed {
                &mut decoded
            } else {
                &mut values
            };
            self.element
                .decode(chunk, destination)
                .map_err(|(offset, integer)| {
                    number::inexact(format!("{integer} at {}", self.place(start + offset)))
                })?;
            if is_transposed {
                self.scatter(start, &decoded, &mut values);
                decoded.clear();
            }
        }
        // Reading to the end is also what makes the archive verify its checksum.
        if reader.read(&mut [0]).map_err(damaged)? > 0 {
            return Err(Error::new("there is more data than the header describes"));
        }
        Ok(values)
    }

    /// Moves a column-major chunk to its row-major places, a row at a time so that writes adjoin.
    fn scatter(&self, start: usize, chunk: &[f64], values: &mut [f64]) {
        if self.shape().len() > 2 {
            for (mut rest, &value) in (start..).zip(chunk) {
                let mut cell = 0;
                for size in self.shape().iter().map(|&size| size as usize) {
                    cell = cell * size + rest % size;
                    rest /= size;
                }
                values[cell] = value;
            }
            return;
        }
        for first in 0..chunk.len().min(self.rows) {
            let (row, column) = ((start + first) % self.rows, (start + first) / self.rows);
            let of_row = chunk[first..].iter().step_by(self.rows);
            for (place, &value) in values[row * self.columns + column..].iter_mut().zip(of_row) {
                *place = value;
            }
        }
    }

    /// Where the value at a position in the file stands, counted from 1.
    fn place(&self, position: usize) -> String {
        match self.npy.order() {
            _ if self.is_vector() || self.shape().len() > 2 => format!("position {}", position + 1),
            Order::C => {
                remblai::Place::Cell(position / self.columns, position % self.columns).to_string()
            }
            Order::Fortran => {
                remblai::Place::Cell(position % self.rows, position / self.rows).to_string()
            }
        }
    }
}

/// The whole header. npyz trusts its length, its nesting and the product of its sizes, so those
/// are checked here.
fn header_bytes(reader: &mut impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut extend = |count: usize| {
        let mut more = vec![0; count];
        reader.read_exact(&mut more).map_err(damaged)?;
        bytes.extend(&more);
        Ok::<_, Error>(more)
    };
    let length_bytes = match extend(MAGIC.len() + 2)?.strip_prefix(MAGIC) {
        Some([1, 0]) => 2,
        Some([2 | 3, 0]) => 4,
        _ => return Err(Error::new("this is not a .npy array of version 1 to 3")),
    };
    let length = (extend(length_bytes)?.iter().rev())
        .fold(0, |length, &byte| length << 8 | usize::from(byte));
    if length > MOST_HEADER_BYTES {
        return Err(Error::new(format!(
            "the header claims {length} bytes, past the limit of {MOST_HEADER_BYTES}"
        )));
    }
    let text = String::from_utf8_lossy(&extend(length)?).into_owned();
    if text.matches(['{', '(', '[']).count() > 2 {
        return Err(Error::new("the array holds records, not plain numbers"));
    }
    let sizes = text.split(['(', ')']).nth(1).unwrap_or("");
    sizes
        .split(',')
        .map(str::trim)
        .filter(|size| !size.is_empty())
        .try_fold(1_u64, |cells, size| {
            limits::cells(cells, number::count(size)?.max(1)).map(|cells| cells as u64)
        })?;
    Ok(bytes)
}

fn damaged(error: io::Error) -> Error {
    Error::new(format!("the data is damaged: {error}"))
}
