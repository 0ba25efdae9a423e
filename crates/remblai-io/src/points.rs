//! Two lists of points, or two grids of masses. Costs are left to be computed on demand, so memory
//! is linear in the number of points.

use std::path::Path;

use remblai::{Instance, Labels, Metric, OwnedCosts};

use crate::Decoding;
use crate::error::{Error, Result};
use crate::input::is_standard_stream;
use crate::number::{self, is_number};
use crate::table::{Row, Table, keyword, typical};

const MASS_WORDS: [&str; 6] = ["mass", "masses", "weight", "weights", "supply", "demand"];

/// R and pandas leave the heading of their row names blank.
const LABEL_WORDS: [&str; 5] = ["", "id", "index", "label", "name"];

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
    read_pair(source, target, metric, decoding, Cloud::from_grid)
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
    let read = |path| interpret(Table::read(path, decoding)?.rows());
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
    /// The name of each coordinate in lower case; blank without a header.
    axes: Vec<String>,
    coordinates: Vec<f64>,
    masses: Vec<f64>,
    labels: Vec<String>,
}

impl Cloud {
    fn from_points(rows: &[Row]) -> Result<Self> {
        let first = &rows[0];
        let is_value = |cell: &str| cell.parse::<f64>().is_ok();
        // A mistyped number, such as `1O`, must not make the first point a header.
        let is_name = |cell: &str| !is_value(cell) && !cell.starts_with(char::is_numeric);
        let has_header = first.cells().all(is_name);
        let header: Vec<&str> = first.cells().filter(|_| has_header).collect();
        let points = &rows[usize::from(has_header)..];
        let model = typical(points).ok_or_else(|| first.error("no point follows the header"))?;
        for row in rows {
            row.require_length_of(model)?;
        }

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

        let mut cloud = Self::default();
        for &axis in &axes {
            cloud
                .axes
                .push(header.get(axis).unwrap_or(&"").to_lowercase());
        }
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

    fn from_grid(rows: &[Row]) -> Result<Self> {
        if !rows[0].cells().any(is_number) {
            return Err(rows[0].error("a grid holds masses alone, without a header"));
        }
        let model = typical(rows).unwrap_or(&rows[0]);
        let mut cloud = Self {
            axes: vec![String::new(); 2],
            ..Self::default()
        };
        for (down, row) in rows.iter().enumerate() {
            row.require_length_of(model)?;
            for across in 0..row.len() {
                cloud.masses.push(row.parse(across, &[], mass)?);
                cloud.coordinates.extend([down as f64, across as f64]);
            }
        }
        Ok(cloud)
    }

    /// Where both files name the same coordinates, matches them by name and not by position.
    fn with_axes_of(mut self, other: &Self) -> Result<Self> {
        let dimension = self.axes.len();
        if dimension != other.axes.len() {
            return Err(Error::new(format!(
                "these points have {dimension} coordinates, but the source's have {}",
                other.axes.len()
            )));
        }
        let (own, others) = (self.axes_by_name(), other.axes_by_name());
        let pairs = || own.iter().copied().zip(others.iter().copied());
        if pairs().all(|(from, to)| self.axes[from] == other.axes[to]) {
            for point in self.coordinates.chunks_mut(dimension) {
                let given = point.to_vec();
                pairs().for_each(|(from, to)| point[to] = given[from]);
            }
        }
        Ok(self)
    }

    fn axes_by_name(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.axes.len()).collect();
        order.sort_by_key(|&axis| &self.axes[axis]);
        order
    }
}

fn mass(text: &str) -> Result<f64> {
    number::mass(text, "mass")
}
