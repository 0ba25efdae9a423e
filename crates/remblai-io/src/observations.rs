//! Observations for an L1 fit: a header, then one a row. Only the named columns are read.
//!
//! Levels keep the order in which they first appear, among the rows that have a response.

use std::io::{self, Write};
use std::path::Path;

use remblai_tables::Axis;
use remblai_tables::lad::{Factor, Fit, Problem};

use crate::Decoding;
use crate::error::{Error, Result, quoted};
use crate::labels::{Lookup, is_total, kept_apart};
use crate::number;
use crate::nway::levels;
use crate::plan_csv::{inert, into_io_error};
use crate::sheet::{self, Sheet, counted};
use crate::table::Row;

/// What R, spreadsheets and NumPy write for a missing value, in any letter case.
const MISSING_MARKS: [&str; 4] = ["", "NA", "#N/A", "NaN"];

/// Enough headings to spot a misspelling, while a message stays short.
const MOST_CHOICES_LISTED: usize = 30;

/// The observations of a file that have a response.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Observations {
    /// The responses and factors.
    pub problem: Problem,
    /// The heading of the responses.
    pub response: String,
    /// The line of each observation in the file, from 1.
    pub lines: Vec<usize>,
    /// The number of rows left out for a missing response.
    pub dropped: usize,
}

impl Observations {
    /// Reads the columns with these headings. Rows whose response is `NA` or empty are dropped.
    pub fn read(
        path: &Path,
        response: &str,
        factors: &[impl AsRef<str>],
        decoding: &Decoding,
    ) -> Result<Self> {
        let factors: Vec<&str> = factors.iter().map(AsRef::as_ref).collect();
        let read = || {
            let sheet = Sheet::read(path, decoding)?;
            let found = Self::of(sheet.rows(), response, &factors)?;
            let meaning = format!(
                "{} of {}{}",
                counted(found.lines.len(), "observation"),
                quoted(&found.response),
                kept_apart(found.problem.factors().iter().map(Factor::axis))
            );
            sheet.explain(path, decoding, &meaning);
            Ok::<_, Error>(found)
        };
        read().map_err(|error| error.in_input(path))
    }

    fn of(rows: &[Row], response: &str, factors: &[&str]) -> Result<Self> {
        let (header, rows) = (&rows[0], &rows[1..]);
        let headings = headings(header, rows)?;
        let mut columns = Vec::new();
        for name in [response].iter().chain(factors) {
            let column = column(&headings, name).map_err(|error| error.on_line(header.line()))?;
            if columns.contains(&column) {
                let name = quoted(name);
                return Err(Error::new(format!(
                    "{name} is named twice among the response and the factors"
                )));
            }
            columns.push(column);
        }

        let is_missing =
            |cell: &str| (MISSING_MARKS.iter()).any(|mark| mark.eq_ignore_ascii_case(cell));
        let kept: Vec<&Row> = (rows.iter())
            .filter(|row| !is_missing(row.cell(columns[0])))
            .collect();
        if kept.is_empty() {
            let name = quoted(response);
            return Err(Error::new(format!("no row has a response in {name}")));
        }
        if let [.., _, last] = kept[..]
            && last.cells().any(is_total)
            && let Some(sum) = kept
                .iter()
                .map(|row| row.number(columns[0]))
                .sum::<Option<f64>>()
            && last
                .number(columns[0])
                .is_some_and(|total| number::same_total(2.0 * total, sum))
        {
            return Err(last.error("this could be an observation or their total; remove it, or leave it out with --range"));
        }
        let responses = (kept.iter())
            .map(|row| row.parse(columns[0], &headings, number::finite))
            .collect::<Result<_>>()?;
        let factors = (columns[1..].iter())
            .map(|&column| {
                let (labels, levels) = levels(kept.iter().copied(), column, &headings)?;
                Ok(Factor::new(Axis::new(headings[column], labels), levels))
            })
            .collect::<Result<_>>()?;
        Ok(Self {
            problem: Problem::new(responses, factors).map_err(Error::new)?,
            response: headings[columns[0]].to_owned(),
            lines: kept.iter().map(|row| row.line()).collect(),
            dropped: rows.len() - kept.len(),
        })
    }

    /// Writes each observation's line, levels and response, with its fitted value, residual and dual.
    ///
    /// A label that a spreadsheet would take for a formula gets an apostrophe in front.
    pub fn write_csv(&self, writer: impl Write, fit: &Fit) -> io::Result<()> {
        let (responses, factors) = (self.problem.responses(), self.problem.factors());
        let mut names: Vec<String> = (factors.iter().map(|factor| factor.axis().name()))
            .chain([self.response.as_str()])
            .map(|name| inert(name.to_owned()))
            .collect();
        let [line, rest @ ..] = ["line", "fitted", "residual", "dual"].map(|name| {
            let mut name = name.to_owned();
            while names.contains(&name) {
                name.push('_');
            }
            name
        });
        names.insert(0, line);
        names.extend(rest);
        let mut csv = csv::Writer::from_writer(writer);
        csv.write_record(names).map_err(into_io_error)?;
        for (at, line) in self.lines.iter().enumerate() {
            let labels = (factors.iter())
                .map(|factor| inert(factor.axis().label(factor.levels()[at]).into_owned()));
            let numbers = [responses, fit.fitted(), fit.residuals(), fit.duals()]
                .map(|values| values[at].to_string());
            let record = [line.to_string()].into_iter().chain(labels).chain(numbers);
            csv.write_record(record).map_err(into_io_error)?;
        }
        csv.flush()
    }
}

/// A heading for each cell of the rows, which must be as long as the header but for empty ends.
fn headings<'a>(header: &'a Row, rows: &[Row]) -> Result<Vec<&'a str>> {
    let headings = sheet::headings(header, rows);
    if headings.len() > header.len() {
        return Ok(headings);
    }
    for row in rows {
        if row.len() > header.len() || !row.is_padded() {
            row.require_length_of(header)?;
        }
    }
    Ok(headings)
}

fn column(headings: &[&str], name: &str) -> Result<usize> {
    let lookup = Lookup::new(headings);
    match lookup.find(name) {
        Some(column) => Ok(column),
        None if lookup.is_torn(name) => Err(Error::new(format!(
            "two columns are named {}",
            quoted(name)
        ))),
        None => {
            let named = headings.iter().filter(|heading| !heading.is_empty());
            let mut choices: Vec<String> = named.map(|heading| quoted(heading)).collect();
            if choices.len() > MOST_CHOICES_LISTED {
                choices.splice(MOST_CHOICES_LISTED.., ["…".to_owned()]);
            }
            Err(Error::new(format!(
                "there is no column {}; choose from {}",
                quoted(name),
                choices.join(", ")
            )))
        }
    }
}
