//! Two lists of points, or two grids of masses. Costs are left to be computed on demand, so memory
//! is linear in the number of points.

mod axes;
mod grid;

use std::path::Path;

use remblai::{Instance, Labels, Metric, OwnedCosts};

use crate::Decoding;
use crate::error::{Error, Result, quoted};
use crate::input::is_standard_stream;
use crate::labels::{counts_up, is_total};
use crate::number::{self, is_number};
use crate::sheet::{Sheet, counted, headings};
use crate::table::{Row, keyword, typical};

const MASS_WORDS: [&str; 6] = ["mass", "masses", "weight", "weights", "supply", "demand"];

/// R and pandas leave the heading of their row names blank.
const LABEL_WORDS: [&str; 7] = ["", "unnamed", "rownames", "id", "index", "label", "name"];

/// With fewer rows, `0,1,2` above them is no sign of pandas' header: people type such files.
const ROWS_THAT_TELL: usize = 8;

/// Reads two tables with one point a row, and an optional header.
///
/// A column named `mass` or `weight` holds the masses; without one they are equal and total 1.
pub fn read_points(
    source: &Path,
    target: &Path,
    metric: Metric,
    decoding: &Decoding,
) -> Result<Instance> {
    read_pair(source, target, metric, decoding, Cloud::from_points)
}

/// Reads two matrices of masses. Each cell is a point on the unit grid; they are numbered row by
/// row, and their masses are kept as given.
pub fn read_grids(
    source: &Path,
    target: &Path,
    metric: Metric,
    decoding: &Decoding,
) -> Result<Instance> {
    read_pair(source, target, metric, decoding, grid::read)
}

fn read_pair(
    source: &Path,
    target: &Path,
    metric: Metric,
    decoding: &Decoding,
    interpret: fn(&[Row]) -> Result<Cloud>,
) -> Result<Instance> {
    if is_standard_stream(source) && is_standard_stream(target) {
        return Err(Error::new(
            "only one of the two files can be standard input",
        ));
    }
    let read = |path| {
        let sheet = Sheet::read(path, decoding)?;
        let cloud = interpret(sheet.rows())?;
        sheet.explain(path, decoding, &cloud.meaning);
        Ok::<_, Error>(cloud)
    };
    let from = read(source).map_err(|error| error.in_input(source))?;
    let to = read(target)
        .and_then(|cloud| cloud.with_axes_of(&from))
        .map_err(|error| error.in_input(target))?;
    let costs = OwnedCosts::Points {
        sources: from.coordinates,
        targets: to.coordinates,
        dimension: from.axes.len(),
        metric,
    };
    let mut instance = Instance::new(from.masses, to.masses, costs);
    instance.labels = Labels::new(from.labels, to.labels);
    instance.problem()?;
    Ok(instance)
}

/// One side of a problem.
#[derive(Default)]
struct Cloud {
    /// The name of each coordinate as typed; blank without a header.
    axes: Vec<String>,
    coordinates: Vec<f64>,
    masses: Vec<f64>,
    labels: Vec<String>,
    meaning: String,
}

impl Cloud {
    fn from_points(rows: &[Row]) -> Result<Self> {
        let first = &rows[0];
        let is_value = |cell: &str| is_number(cell) || cell.parse::<f64>().is_ok();
        // A mistyped number, such as `1O`, must not make the first point a header.
        let is_name = |cell: &str| !is_value(cell) && !cell.starts_with(char::is_numeric);
        let is_indexed = first.cell(0).is_empty() && counts_up(first.cells().skip(1));
        let has_header = first.cells().all(is_name) || is_indexed;
        let points = &rows[usize::from(has_header)..];
        let header = match has_header {
            true => headings(first, points),
            false => Vec::new(),
        };
        let model = typical(points).ok_or_else(|| first.error("no point follows the header"))?;
        for row in &rows[usize::from(header.len() > first.len())..] {
            row.require_length_of(model)?;
        }
        if let Some(row) = points.iter().find(|row| is_total(row.cell(0))) {
            return Err(row.error("a total is no point; remove it, or leave it out with --range"));
        }
        let has_fractions = |row: &Row| row.cells().all(|cell| cell.parse::<i64>().is_err());
        refuse_numbering(rows, first.len() > 1 && rows[1..].iter().all(has_fractions))?;

        let named = |words: &[&str]| -> Vec<usize> {
            let is_named = |&column: &usize| words.contains(&&*keyword(header[column]));
            (0..header.len()).filter(is_named).collect()
        };
        let mass_columns = named(&MASS_WORDS);
        let mut label_columns = named(&LABEL_WORDS);
        if !points.iter().any(|row| is_value(row.cell(0))) && points.len() > 1 {
            label_columns.push(0);
        }
        if mass_columns.len() > 1 {
            return Err(first.error("more than one column is named as the masses"));
        }
        let axes: Vec<usize> = (0..model.len())
            .filter(|column| !mass_columns.contains(column) && !label_columns.contains(column))
            .collect();
        if axes.is_empty() {
            return Err(first.error("no column holds coordinates"));
        }

        let name = |&axis: &usize| {
            header
                .get(axis)
                .unwrap_or(&"")
                .trim_start_matches('#')
                .trim()
        };
        let names: Vec<String> = axes.iter().map(name).map(str::to_owned).collect();
        axes::refuse_extra(first, &names)?;

        let masses = match mass_columns[..] {
            [column] => format!("masses in {}", quoted(header[column])),
            _ => "equal masses".to_owned(),
        };
        let (count, dimension) = (
            counted(points.len(), "point"),
            counted(axes.len(), "coordinate"),
        );
        let mut cloud = Self {
            meaning: format!("{count} of {dimension}{}, {masses}", axes::listed(&names)),
            axes: names,
            ..Self::default()
        };
        for row in points {
            for &axis in &axes {
                cloud
                    .coordinates
                    .push(row.parse(axis, &header, number::finite)?);
            }
            cloud.masses.push(match mass_columns[..] {
                [column] => row.parse(column, &header, mass)?,
                _ => 1.0 / points.len() as f64,
            });
            let label = label_columns.last().map(|&column| row.cell(column));
            cloud.labels.extend(label.map(str::to_owned));
        }
        Ok(cloud)
    }

    /// Puts the coordinates in the order of the other file's.
    fn with_axes_of(mut self, other: &Self) -> Result<Self> {
        let order = axes::pair(&other.axes, &self.axes)?;
        if !order.is_sorted() {
            for point in self.coordinates.chunks_mut(order.len()) {
                let ordered: Vec<f64> = order.iter().map(|&axis| point[axis]).collect();
                point.copy_from_slice(&ordered);
            }
        }
        Ok(self)
    }
}

/// pandas heads unnamed columns 0, 1, 2. `stands_out` says that the other rows make that likely.
fn refuse_numbering(rows: &[Row], stands_out: bool) -> Result<()> {
    let top = &rows[0];
    if stands_out && rows.len() > ROWS_THAT_TELL && top.cell(0) == "0" && counts_up(top.cells()) {
        return Err(top.error(
            "the first row could be data or a numbering; leave it out with --range, or write 0.0 for its 0",
        ));
    }
    Ok(())
}

fn mass(text: &str) -> Result<f64> {
    number::mass(text, "mass")
}
