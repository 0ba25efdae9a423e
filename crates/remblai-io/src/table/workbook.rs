//! The cells of one sheet of an `.xlsx` workbook, as text.
//!
//! Cells are streamed, so memory follows what the sheet holds and never what it claims. Columns keep
//! their places, and a row's number serves as its line.

use std::collections::{BTreeMap, HashMap};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use csv::StringRecord;

use super::Row;
use super::style::STORED_NUMBER;
use crate::decoding::{CellRange, Decoding, address};
use crate::error::{Error, Result, quoted};
use crate::input::Seekable;
use crate::limits::{self, MOST_SHEET_CELLS, MOST_WORKBOOK_BYTES};
use crate::number::{FIRST_GAP, is_number};

type Workbook = Xlsx<Box<dyn Seekable>>;
type Position = (usize, usize);

/// One number alone is a year or a version on a cover sheet.
const NUMBERS_OF_A_TABLE: usize = 2;

const MOST_SHEETS_LISTED: usize = 8;

/// The rows, and where they were found.
pub(super) fn read(archive: Box<dyn Seekable>, decoding: &Decoding) -> Result<(Vec<Row>, String)> {
    let mut workbook = Xlsx::new(archive).map_err(damaged)?;
    let name = choose(&mut workbook, decoding)?;
    let (rows, extent) = read_sheet(&mut workbook, &name, decoding.range)
        .map_err(|error| error.in_part(format!("sheet {}", quoted(&name))))?;
    Ok((rows, format!("sheet {}, {extent}", name.escape_debug())))
}

fn damaged(error: XlsxError) -> Error {
    Error::new(format!("the workbook cannot be read: {error}"))
}

fn choose(workbook: &mut Workbook, decoding: &Decoding) -> Result<String> {
    let listed = |names: &[String]| {
        let first = names.iter().take(MOST_SHEETS_LISTED);
        first
            .map(|name| quoted(name))
            .collect::<Vec<_>>()
            .join(", ")
    };
    if let Some(wanted) = &decoding.sheet {
        let names = workbook.sheet_names();
        let fold = |name: &str| name.trim().to_lowercase();
        let found = (names.iter().find(|name| *name == wanted))
            .or_else(|| names.iter().find(|name| fold(name) == fold(wanted)))
            .or_else(|| names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?));
        return found.cloned().ok_or_else(|| {
            let (wanted, names) = (quoted(wanted), listed(&names));
            Error::new(format!("there is no sheet {wanted}; --sheet takes {names}"))
        });
    }
    let shown: Vec<String> = (workbook.sheets_metadata().iter())
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible)
        .map(|sheet| sheet.name.clone())
        .collect();
    let mut candidates = Vec::new();
    for name in &shown {
        if candidates.len() < MOST_SHEETS_LISTED
            && (shown.len() == 1 || has_numbers(workbook, name).map_err(damaged)?)
        {
            candidates.push(name.clone());
        }
    }
    match &candidates[..] {
        [name] => Ok(name.clone()),
        [] => Err(Error::new(
            "no sheet shows a table of numbers; choose one with --sheet",
        )),
        names => Err(Error::new(format!(
            "the sheets {} all hold numbers; choose one with --sheet",
            listed(names)
        ))),
    }
}

fn has_numbers(workbook: &mut Workbook, name: &str) -> std::result::Result<bool, XlsxError> {
    let mut cells = workbook.worksheet_cells_reader(name)?;
    let mut count = 0;
    while count < NUMBERS_OF_A_TABLE
        && let Some(cell) = cells.next_cell_with_formula_metadata()?
    {
        count += usize::from(cell.formula.is_some() || is_number(spelt(&cell.value).trim()));
    }
    Ok(count == NUMBERS_OF_A_TABLE)
}

/// Dates, truth values and errors become text that is no number, so they can only be labels.
fn spelt(value: &DataRef<'_>) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => format!("{number}{STORED_NUMBER}"),
        DataRef::Float(number) if number.abs() < FIRST_GAP => format!("{number}{STORED_NUMBER}"),
        DataRef::Float(number) => format!("{number:e}{STORED_NUMBER}"),
        DataRef::SharedString(text) => text.trim().to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.trim().to_owned()
        }
        DataRef::Bool(truth) => truth.to_string().to_uppercase(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(time) => {
            /// The serial number of 1 January 10000, where a spreadsheet's calendar ends.
            const END_OF_DATES: f64 = 2_958_466.0;
            if time.is_duration() || !(0.0..END_OF_DATES).contains(&time.as_f64()) {
                return format!("{} days", time.as_f64());
            }
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let moment = format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            moment.trim_end_matches(" 00:00:00").to_owned()
        }
    }
}

fn read_sheet(
    workbook: &mut Workbook,
    name: &str,
    range: Option<CellRange>,
) -> Result<(Vec<Row>, CellRange)> {
    let widen = |(row, column): (u32, u32)| (row as usize, column as usize);
    let claim = (workbook.worksheet_cells_reader(name).map_err(damaged)?).dimensions();
    if range.is_none() {
        let span = |first: u32, last: u32| u64::from(first.abs_diff(last)) + 1;
        limits::cells(
            span(claim.start.0, claim.end.0),
            span(claim.start.1, claim.end.1),
        )
        .map_err(|error| Error::new(format!("{error}; name the table's cells with --range")))?;
    }
    let merges = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
    let merges: HashMap<Position, Position> = (merges.iter())
        .map(|merge| (widen(merge.start), widen(merge.end)))
        .collect();

    let mut grid = Grid::default();
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let at = widen(cell.pos);
        if range.is_some_and(|range| !range.contains(at)) {
            continue;
        }
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            return Err(Error::new(format!(
                "the formula in {} has no saved value; open the workbook and save it again",
                address(at)
            )));
        }
        let text = spelt(&cell.value);
        if !text.is_empty() {
            grid.put(at, text, merges.get(&at).copied().filter(|&end| end != at))?;
        }
    }
    grid.finish()
}

/// Gathers cells, which come row by row.
#[derive(Default)]
struct Grid {
    records: Vec<(usize, StringRecord)>,
    /// The filled cells of the row under way.
    pending: Vec<(usize, String)>,
    /// By column, a label that is merged downwards, and its last row.
    carried: BTreeMap<usize, (usize, String)>,
    latest: Position,
    extent: Option<CellRange>,
    cells: usize,
    bytes: u64,
}

impl Grid {
    fn put(&mut self, at: Position, text: String, merged_to: Option<Position>) -> Result<()> {
        if self.extent.is_some() && at <= self.latest {
            return Err(Error::new(format!("cell {} is out of order", address(at))));
        }
        if at.0 > self.latest.0 {
            self.end_row()?;
        }
        self.latest = at;
        let (first, last) = (at, at);
        let extent = self.extent.get_or_insert(CellRange { first, last });
        extent.first.1 = extent.first.1.min(at.1);
        extent.last = (at.0, extent.last.1.max(at.1));
        if let Some(last) = merged_to {
            let may_be_label = self.pending.is_empty() && last.1 == at.1;
            if is_number(text.trim()) && !may_be_label {
                return Err(Error::new(format!(
                    "one number fills the merged cells {}; unmerge them, or leave them out with --range",
                    CellRange { first, last }
                )));
            }
            self.carried.insert(at.1, (last.0, text.clone()));
        }
        self.count_bytes(text.len())?;
        self.pending.push((at.1, text));
        Ok(())
    }

    /// One long shared string can be used by every cell.
    fn count_bytes(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes as u64;
        if self.bytes > MOST_WORKBOOK_BYTES {
            return Err(Error::new(format!(
                "the cells' text is past the limit of {} MiB",
                MOST_WORKBOOK_BYTES >> 20
            )));
        }
        Ok(())
    }

    fn end_row(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let row = self.latest.0;
        self.carried.retain(|_, (last, _)| *last >= row);
        self.count_bytes(self.carried.values().map(|(_, text)| text.len()).sum())?;
        let carried = (self.carried.iter()).map(|(&column, (_, text))| (column, text.clone()));
        self.pending.extend(carried);
        self.pending.sort_by_key(|&(column, _)| column);
        self.pending.dedup_by_key(|&mut (column, _)| column);

        self.cells += self.pending.last().map_or(0, |(column, _)| column + 1);
        if self.cells > MOST_SHEET_CELLS {
            return Err(Error::new(format!(
                "the sheet is past the limit of {MOST_SHEET_CELLS} cells; save it as CSV or .npz"
            )));
        }
        let mut record = StringRecord::new();
        for (column, text) in self.pending.drain(..) {
            record.extend(std::iter::repeat_n("", column - record.len()));
            record.push_field(&text);
        }
        self.records.push((row, record));
        Ok(())
    }

    fn finish(mut self) -> Result<(Vec<Row>, CellRange)> {
        self.end_row()?;
        let extent = self
            .extent
            .ok_or_else(|| Error::new("every cell is empty"))?;
        let rows = self.records.into_iter().filter_map(|(row, mut record)| {
            // As in a saved CSV file, padding shows that a short row has not slipped sideways.
            if record.len() <= extent.last.1 {
                record.push_field("");
            }
            Row::new(row + 1, record)
        });
        Ok((rows.collect(), extent))
    }
}
