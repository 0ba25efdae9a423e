//! What kind of zip archive a file is, and whether a workbook is safe to unpack.
//!
//! Claimed sizes are checked first, at no cost. They are then held to, by unpacking into nothing.

use std::io::{self, Read, Seek};

use zip::ZipArchive;

use crate::error::{Error, Result, quoted};
use crate::limits::{MOST_WORKBOOK_BYTES, MOST_WORKBOOK_PART_BYTES};

/// Refuses the spreadsheets that are not `.xlsx`, and a workbook past the limits.
pub(crate) fn is_workbook(input: impl Read + Seek) -> Result<bool> {
    let mut zip = ZipArchive::new(input).map_err(damaged)?;
    let has = |name: &str| {
        (zip.file_names_raw()).any(|found| found.eq_ignore_ascii_case(name.as_bytes()))
    };
    for (member, kind) in [
        ("content.xml", "an OpenDocument file"),
        ("xl/workbook.bin", "an .xlsb workbook"),
    ] {
        if has(member) {
            return Err(Error::new(format!(
                "this is {kind}; save it as .xlsx or CSV"
            )));
        }
    }
    if !has("xl/workbook.xml") {
        return Ok(false);
    }
    let names: Vec<String> = (zip.file_names_raw())
        .map(|name| String::from_utf8_lossy(name).to_lowercase())
        .collect();
    let mut total = 0_u64;
    for (index, name) in names.iter().enumerate() {
        let size = zip.by_index_raw(index).map_err(damaged)?.size();
        total = total.saturating_add(size);
        let part = (MOST_WORKBOOK_PART_BYTES.iter()).find(|(ending, _)| name.ends_with(ending));
        let (what, most) = match part {
            Some(&(_, most)) if size > most => (quoted(name), most),
            _ if total > MOST_WORKBOOK_BYTES => ("the workbook".to_owned(), MOST_WORKBOOK_BYTES),
            _ => continue,
        };
        return Err(Error::new(format!(
            "{what} unpacks to more than the limit of {} MiB; save the sheet as CSV",
            most >> 20
        )));
    }
    for (index, name) in names.iter().enumerate() {
        let member = zip.by_index(index).map_err(damaged)?;
        let size = member.size();
        if io::copy(&mut member.take(size + 1), &mut io::sink()).map_err(damaged)? > size {
            return Err(damaged(format!(
                "{} is larger than it claims",
                quoted(name)
            )));
        }
    }
    Ok(true)
}

pub(crate) fn damaged(error: impl std::fmt::Display) -> Error {
    Error::new(format!("the archive cannot be read: {error}"))
}
