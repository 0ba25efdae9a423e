//! From a path to an archive or to text. Every reader gets its input here.
//!
//! An archive on disk is read in place. Text is held whole, as UTF-8 without a byte-order mark.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::Path;

use crate::Decoding;
use crate::error::{Error, Result};
use crate::limits::MOST_BYTES_HELD;
use crate::table::Table;

/// A zip archive opens with its first member or, if it has none, with its end record.
const ZIP_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];

/// Enough of a file to see that it is not text, before reading the rest.
const OPENING_BYTES: u64 = 512;

pub(crate) trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

pub(crate) enum Input {
    Archive(Box<dyn Seekable>),
    Text(String),
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Input {
    pub(crate) fn open(path: &Path, _decoding: &Decoding) -> Result<Self> {
        if is_standard_stream(path) {
            return Self::hold(io::stdin().lock());
        }
        let mut file = File::open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_file() {
            let is_archive = is_zip(&opening(&mut file)?);
            file.rewind()?;
            if is_archive {
                return Ok(Self::Archive(Box::new(BufReader::new(file))));
            }
            require_holdable(metadata.len())?;
        }
        Self::hold(file)
    }

    fn hold(mut reader: impl Read) -> Result<Self> {
        let mut bytes = opening(&mut reader)?;
        let is_archive = is_zip(&bytes);
        if !is_archive {
            require_text(&bytes)?;
        }
        reader.take(MOST_BYTES_HELD).read_to_end(&mut bytes)?;
        require_holdable(bytes.len() as u64)?;
        if is_archive {
            Ok(Self::Archive(Box::new(Cursor::new(bytes))))
        } else {
            decode(bytes).map(Self::Text)
        }
    }

    pub(crate) fn into_table(self, _decoding: &Decoding) -> Result<Table> {
        Table::parse(&self.into_text()?)
    }

    pub(crate) fn into_archive(self) -> Result<Box<dyn Seekable>> {
        match self {
            Self::Archive(archive) => Ok(archive),
            Self::Text(_) => Err(Error::new("this is text, not an .npz archive")),
        }
    }

    pub(crate) fn into_text(self) -> Result<String> {
        match self {
            Self::Text(text) => Ok(text),
            Self::Archive(_) => Err(Error::new("this is a zip archive, where text is needed")),
        }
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

fn require_text(opening: &[u8]) -> Result<()> {
    let cause = match opening {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => return Ok(()),
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => {
            "this is one .npy array; give text, or for a problem an .npz with supply, demand and cost"
        }
        [0x1F, 0x8B, ..] => "this is gzip data; unpack it first",
        _ if opening.contains(&0) => "this is neither an .npz archive nor UTF-8 text",
        _ => return Ok(()),
    };
    Err(Error::new(cause))
}

fn decode(bytes: Vec<u8>) -> Result<String> {
    let mut text = match bytes[..] {
        [0xFF, 0xFE, ..] => decode_utf16(&bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] => decode_utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            Error::new("the text is not UTF-8; save it as UTF-8").on_line(line)
        })?,
    };
    if text.starts_with('\u{FEFF}') {
        text.remove(0);
    }
    if !text.contains('\n') {
        text = text.replace('\r', "\n");
    }
    if text.trim().is_empty() {
        return Err(Error::new("the file is empty"));
    }
    Ok(text)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    char::decode_utf16(pairs.iter().copied().map(unit))
        .map(|character| character.ok().filter(|&character| character != '\0'))
        .collect::<Option<String>>()
        .filter(|_| rest.is_empty())
        .ok_or_else(|| Error::new("the text is marked as UTF-16, but is not; save it as UTF-8"))
}
