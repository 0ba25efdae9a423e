//! Reports on a campaign's results, finished or not.
//!
//! Runs are reduced to trials and measures (`analysis`), told as one document (`sections`), and written in
//! each format (`format`). The same results give the same bytes, in whatever order their runs ended.

mod analysis;
pub(crate) mod chart;
pub(crate) mod document;
pub(crate) mod format;
mod number;
mod sections;
mod summary;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use summary::{SolverSummary, Summary};

use crate::{Error, Results};
use analysis::Analysis;
use document::Block;

/// Writes `report.html`, `report.md`, `tables/` and `figures/` in `folder`, and returns the path of the first.
///
/// Each file is replaced whole. A table or figure that the results no longer give is removed.
pub fn write(folder: &Path, results: &Results) -> Result<PathBuf, Error> {
    let document = sections::document(&Analysis::of(results));
    for block in document.sections.iter().flat_map(|section| &section.blocks) {
        match block {
            Block::Table(table) => {
                let path = folder.join("tables").join(table.name);
                let shown = (!block.is_empty()).then_some(table);
                let csv = shown.map(format::csv::table).transpose();
                store(&path.with_extension("csv"), csv.map_err(Error::at(&path))?)?;
                store(&path.with_extension("tex"), shown.map(format::latex::table))?;
            }
            Block::Figure(figure) => {
                let svg = (!block.is_empty()).then(|| figure.svg()).transpose()?;
                store(&folder.join(figure.file()), svg)?;
            }
            Block::Points(_) => {}
        }
    }
    store(
        &folder.join("report.md"),
        Some(format::markdown::page(&document)),
    )?;
    let page = folder.join("report.html");
    store(&page, Some(format::html::page(&document)?))?;
    Ok(page)
}

/// The headline figures of each solver.
pub fn summary(results: &Results) -> Summary {
    Summary::of(&Analysis::of(results))
}

/// Makes the file hold `content`, or be absent if there is none.
fn store(path: &Path, content: Option<String>) -> Result<(), Error> {
    let Some(content) = content else {
        return match fs::remove_file(path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(Error::at(path)(error)),
            _ => Ok(()),
        };
    };
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder).map_err(Error::at(folder))?;
    }
    remblai_io::write_atomically(path, |file| file.write_all(content.as_bytes()))
        .map_err(Error::new)
}
