//! What the commands on n-way tables share: naming a table and its margins, and giving the answer.

mod answer;
mod view;

use std::path::{Path, PathBuf};

use clap::Args;
use remblai_io::{MarginFile, TableFile, TableOptions};
use remblai_tables::Margin;

use crate::exit::Failure;
use crate::output::tell;
use crate::reading::ReadingArguments;

pub use answer::{TableAnswer, vet};
pub use view::rounded;

#[derive(Args)]
pub struct TableArguments {
    /// Sums to meet; FILE:AXIS,AXIS says which axes they keep, by name or by number from 0
    #[arg(long = "margin", help_heading = "Table", value_name = "FILE")]
    margins: Vec<PathBuf>,

    /// The column of values in long form [default: value, Freq, count or cost]
    #[arg(long, help_heading = "Table", value_name = "NAME")]
    value: Option<String>,

    /// The last row and column of a wide table are its margins, whatever their labels
    #[arg(
        long,
        help_heading = "Table",
        requires = "table",
        conflicts_with = "shape"
    )]
    targets: bool,

    /// The table is bare numbers in this shape, such as 4x4x4, the last axis fastest
    #[arg(
        long,
        help_heading = "Table",
        requires = "table",
        value_delimiter = 'x'
    )]
    shape: Option<Vec<usize>>,

    #[command(flatten)]
    reading: ReadingArguments,
}

impl TableArguments {
    pub fn options(&self) -> TableOptions {
        let mut options = TableOptions::default();
        options.value.clone_from(&self.value);
        options.targets = self.targets;
        options.decoding = self.reading.decoding();
        options.shape.clone_from(&self.shape);
        options
    }

    pub fn paths(&self) -> impl Iterator<Item = PathBuf> {
        self.margins
            .iter()
            .map(|margin| MarginFile::path_of(margin))
    }

    pub fn read_margins(&self) -> Result<Vec<MarginFile>, Failure> {
        self.read_all(&self.margins)
    }

    pub fn read_all(&self, arguments: &[PathBuf]) -> Result<Vec<MarginFile>, Failure> {
        let mut options = self.options();
        // The range is the table's place in its own file.
        options.decoding.range = None;
        (arguments.iter())
            .map(|argument| Ok(MarginFile::read(argument, &options)?))
            .collect()
    }

    /// The files' margins. The table's own targets stand in for them, or join them if asked for.
    pub fn margins(
        &self,
        table: &mut TableFile,
        files: &[MarginFile],
    ) -> Result<Vec<Margin>, Failure> {
        let mut margins = Vec::new();
        for file in files {
            margins.push(table.match_margin(file)?);
        }
        if files.is_empty() || self.targets {
            margins.extend_from_slice(table.targets());
        } else if !table.targets().is_empty() {
            tell(
                "warning",
                "the table's own totals are left out; add --targets to meet them too",
            );
        }
        Ok(margins)
    }
}

/// Puts the table's file to an error of the library, which knows no files.
pub fn blame(table: Option<&Path>) -> impl Fn(remblai_tables::Error) -> Failure + Copy {
    move |error| match table {
        Some(path) => Failure::in_file(path, error),
        None => Failure::bad_input(error),
    }
}
