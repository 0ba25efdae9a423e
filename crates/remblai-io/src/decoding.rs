//! What a user can say about how a table was saved. Whatever is left unsaid, the file must show.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quoted};

/// How the bytes of a file become cells and numbers. By default the file's content tells.
///
/// ```
/// let mut decoding = remblai_io::Decoding::default();
/// decoding.decimal = Some(remblai_io::DecimalMark::Comma);
/// decoding.range = Some("B3:F8".parse()?);
/// # Ok::<(), remblai_io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Decoding {
    /// The sheet of a workbook, by name or else by number from 1.
    pub sheet: Option<String>,
    /// The only cells to read.
    pub range: Option<CellRange>,
    /// The encoding of text, by a label such as `windows-1250`. A byte-order mark overrules it.
    pub encoding: Option<String>,
    /// The ASCII character between cells; a space stands for aligned text.
    pub delimiter: Option<u8>,
    /// The mark before the fraction of a number.
    pub decimal: Option<DecimalMark>,
    /// Is told in one line how each file was understood.
    pub listener: Option<fn(&str)>,
}

impl Decoding {
    /// A remark for a file that is no workbook. It is no error, as another file may be one.
    pub(crate) fn idle_sheet(&self) -> &'static str {
        match self.sheet {
            Some(_) => "; no workbook, so --sheet is ignored",
            None => "",
        }
    }
}

/// The mark before the fraction of a number. The other of the two may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl FromStr for DecimalMark {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(Error::new("expected point or comma")),
        }
    }
}

/// A rectangle of cells, written as in a spreadsheet: `B3:F8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellRange {
    /// The row and column of the top left cell, from 0.
    pub(crate) first: (usize, usize),
    /// Those of the bottom right cell.
    pub(crate) last: (usize, usize),
}

impl CellRange {
    pub(crate) fn contains(self, (row, column): (usize, usize)) -> bool {
        (self.first.0..=self.last.0).contains(&row)
            && (self.first.1..=self.last.1).contains(&column)
    }
}

impl FromStr for CellRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let corners = text.split_once(':');
        let (one, other) = corners
            .and_then(|(one, other)| position(one).zip(position(other)))
            .ok_or_else(|| Error::new(format!("{} is not a range like B3:F8", quoted(text))))?;
        Ok(Self {
            first: (one.0.min(other.0), one.1.min(other.1)),
            last: (one.0.max(other.0), one.1.max(other.1)),
        })
    }
}

impl fmt::Display for CellRange {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", address(self.first), address(self.last))
    }
}

/// The row and column of `B3` or `$B$3`.
fn position(address: &str) -> Option<(usize, usize)> {
    let address = address.trim().replace('$', "").to_ascii_uppercase();
    let (letters, digits) = address.split_at(address.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters.bytes().try_fold(0_u32, |column, letter| {
        column
            .checked_mul(26)?
            .checked_add((letter - b'A' + 1).into())
    })?;
    let row = digits.parse::<u32>().ok()?;
    Some((
        row.checked_sub(1)? as usize,
        column.checked_sub(1)? as usize,
    ))
}

/// A spreadsheet's name for a row and column counted from 0.
pub(crate) fn address((row, column): (usize, usize)) -> String {
    let mut name = (row + 1).to_string();
    let mut rest = column + 1;
    while rest > 0 {
        name.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    name
}
