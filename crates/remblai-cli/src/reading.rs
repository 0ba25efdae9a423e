//! The options that say how a table was saved. Every command that reads tables takes them.

use std::io::{self, IsTerminal, Write};

use clap::Args;
use remblai_io::{CellRange, DecimalMark, Decoding};

#[derive(Args)]
pub struct ReadingArguments {
    /// The sheet of a workbook, by name or by number from 1 [default: the only one with numbers]
    #[arg(long, help_heading = "Reading", value_name = "NAME")]
    sheet: Option<String>,

    /// Read only these cells, such as B3:F8
    #[arg(long, help_heading = "Reading", value_name = "CELLS")]
    range: Option<CellRange>,

    /// The encoding of text, such as windows-1250 or shift_jis [default: told by the content]
    #[arg(long, help_heading = "Reading", value_name = "NAME")]
    encoding: Option<String>,

    /// What parts the cells: comma, semicolon, tab, space, or the character itself [default: told by the content]
    #[arg(long, help_heading = "Reading", value_name = "CHARACTER", value_parser = delimiter)]
    delimiter: Option<u8>,

    /// The decimal mark: point or comma [default: told by the numbers]
    #[arg(long, help_heading = "Reading", value_name = "MARK")]
    decimal: Option<DecimalMark>,
}

impl ReadingArguments {
    pub fn decoding(&self) -> Decoding {
        let mut decoding = Decoding::default();
        decoding.sheet.clone_from(&self.sheet);
        decoding.range = self.range;
        decoding.encoding.clone_from(&self.encoding);
        decoding.delimiter = self.delimiter;
        decoding.decimal = self.decimal;
        decoding.listener = Some(report);
        decoding
    }
}

fn report(account: &str) {
    const WIPE_PROGRESS_BAR: &[u8] = b"\r\x1b[K";
    let mut stderr = io::stderr().lock();
    if stderr.is_terminal() {
        let _ = stderr.write_all(WIPE_PROGRESS_BAR);
    }
    crate::output::tell("read", account);
}

fn delimiter(name: &str) -> Result<u8, &'static str> {
    match name.as_bytes() {
        b"comma" => Ok(b','),
        b"semicolon" => Ok(b';'),
        b"tab" | b"\t" | b"\\t" => Ok(b'\t'),
        b"space" | b" " => Ok(b' '),
        &[mark] if mark.is_ascii_punctuation() && mark != b'"' => Ok(mark),
        _ => Err("expected comma, semicolon, tab, space, or one punctuation mark such as |"),
    }
}
