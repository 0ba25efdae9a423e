//! From a path to an archive, a workbook or text. Every reader gets its input here.
//!
//! An archive on disk is read in place. Text is held whole, as UTF-8 without a byte-order mark.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use crate::encoding::{self, Text};
use crate::error::{Error, Result};
use crate::limits::MOST_BYTES_HELD;
use crate::table::Table;
use crate::{Decoding, archive};

/// A zip archive opens with its first member or, if it has none, with its end record.
const ZIP_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];

/// Enough of a file to see that it is not text, before reading the rest.
const OPENING_BYTES: u64 = 512;

pub(crate) trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

pub(crate) enum Input {
    Archive(Box<dyn Seekable>),
    Workbook(Box<dyn Seekable>),
    Text(Text),
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Input {
    pub(crate) fn open(path: &Path, decoding: &Decoding) -> Result<Self> {
        if is_standard_stream(path) {
            let mut stream = io::stdin().lock();
            if stream.fill_buf()?.is_empty() {
                return Err(Error::new(
                    "it is empty, or was already read as another file",
                ));
            }
            return Self::hold(stream, decoding);
        }
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_file() {
            let is_archive = is_zip(&opening(&mut file)?);
            file.rewind()?;
            if is_archive {
                return Self::unzip(Box::new(BufReader::new(file)));
            }
            require_holdable(metadata.len())?;
        }
        Self::hold(file, decoding)
    }

    fn hold(mut reader: impl Read, decoding: &Decoding) -> Result<Self> {
        let mut bytes = opening(&mut reader)?;
        let is_archive = is_zip(&bytes);
        let evident = encoding::evident(&bytes, decoding.encoding.as_deref())?;
        if !is_archive {
            require_text(
                &bytes,
                evident.is_some_and(|known| !known.is_ascii_compatible()),
            )?;
        }
        reader.take(MOST_BYTES_HELD).read_to_end(&mut bytes)?;
        require_holdable(bytes.len() as u64)?;
        if is_archive {
            return Self::unzip(Box::new(Cursor::new(bytes)));
        }
        let text = encoding::decode(bytes, evident)?;
        if text.content.trim().is_empty() {
            return Err(Error::new("the file is empty"));
        }
        Ok(Self::Text(text))
    }

    fn unzip(mut zip: Box<dyn Seekable>) -> Result<Self> {
        let is_workbook = archive::is_workbook(&mut zip)?;
        zip.rewind()?;
        Ok(if is_workbook {
            Self::Workbook(zip)
        } else {
            Self::Archive(zip)
        })
    }

    pub(crate) fn into_table(self, decoding: &Decoding) -> Result<Table> {
        match self {
            Self::Text(text) => Table::of_text(text, decoding),
            Self::Workbook(workbook) => Table::of_workbook(workbook, decoding),
            Self::Archive(_) => Err(self.mismatch("text or an .xlsx workbook")),
        }
    }

    pub(crate) fn into_archive(self) -> Result<Box<dyn Seekable>> {
        match self {
            Self::Archive(archive) => Ok(archive),
            _ => Err(self.mismatch("an .npz archive")),
        }
    }

    pub(crate) fn into_text(self) -> Result<String> {
        match self {
            Self::Text(text) => Ok(text.content),
            _ => Err(self.mismatch("text")),
        }
    }

    fn mismatch(&self, needed: &str) -> Error {
        let found = match self {
            Self::Archive(_) => "a zip archive",
            Self::Workbook(_) => "a workbook",
            Self::Text(_) => "text",
        };
        Error::new(format!("this is {found}, not {needed}"))
    }
}

fn opening(reader: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(OPENING_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn is_zip(opening: &[u8]) -> bool {
    ZIP_SIGNATURES.iter().any(|mark| opening.starts_with(mark))
}

fn require_holdable(bytes: u64) -> Result<()> {
    if bytes > MOST_BYTES_HELD {
        return Err(Error::new(
            "text and piped input are limited to 2 GiB; give an .npz file instead",
        ));
    }
    Ok(())
}

fn require_text(opening: &[u8], may_hold_zeros: bool) -> Result<()> {
    let cause = match opening {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => "this is UTF-32; save it as UTF-8",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            "this is an .xls workbook, or one with a password; save it as plain .xlsx or CSV"
        }
        [b'%', b'P', b'D', b'F', b'-', ..] => {
            "this is a PDF document; copy its table into a spreadsheet"
        }
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => {
            "this is one .npy array; give text, or for a problem an .npz with supply, demand and cost"
        }
        [0x1F, 0x8B, ..] => "this is gzip data; unpack it first",
        _ if opening.contains(&0) && !may_hold_zeros => {
            "this is not text, an .xlsx workbook or an .npz archive"
        }
        _ => return Ok(()),
    };
    Err(Error::new(cause))
}
