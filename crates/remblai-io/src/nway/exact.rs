//! A table with its numbers as they were typed, and with its own totals set apart from its cells.

use std::collections::BTreeMap;
use std::path::Path;

use remblai_tables::round::Decimal;
use remblai_tables::{Axis, Margin, Table};

use super::layout::{Layout, Spot};
use super::{Role, TableFile, TableForm, TableOptions, filled, labels};
use crate::error::{Error, Result, quoted};
use crate::sheet::Sheet;
use crate::table::Row;
use crate::{npz, number};

/// A table to be rounded. Absent cells are zero.
#[derive(Debug)]
#[non_exhaustive]
pub struct ExactTable {
    /// The cells, without totals.
    pub table: Table<'static>,
    /// The cells as typed, unless the file held floats.
    pub decimals: Option<Vec<Decimal>>,
    /// The totals in the file, with NaN for each that it leaves out.
    pub totals: Vec<Margin>,
    /// For each axis, the label of its total, if the file has one.
    pub total_labels: Vec<Option<String>>,
    /// The form that it came in.
    pub form: TableForm,
}

impl ExactTable {
    /// Reads long form, wide form or `.npy`.
    pub fn read(path: &Path, options: &TableOptions) -> Result<Self> {
        if !npz::is_npy(path) {
            return Self::from_text(path, options).map_err(|error| error.in_input(path));
        }
        let file = TableFile::read_seed(path, options)?;
        Ok(Self {
            total_labels: vec![None; file.known.len()],
            table: file.table,
            decimals: None,
            totals: Vec::new(),
            form: file.form,
        })
    }

    fn from_text(path: &Path, options: &TableOptions) -> Result<Self> {
        let text = Sheet::read(path, &options.decoding)?;
        let rows = text.rows();
        let layout = Layout::find(rows, Role::Seed, options)?;
        let parse = |spot: Spot| {
            rows[spot.row].parse(spot.column, &layout.headings, |text| {
                let value = number::finite(text)?;
                Ok((value, text.parse::<Decimal>().map_err(Error::new)?))
            })
        };
        let found = layout.find_totals(rows, Role::Seed)?;
        let (mut axes, mut total_labels, mut total_positions) =
            (Vec::new(), Vec::new(), Vec::new());
        for (index, axis) in layout.axes.iter().enumerate() {
            let mut own: Vec<String> = labels(axis).collect();
            let edge = edge_label(rows, &layout, index);
            let position = found[index];
            if let (Some(position), Some(edge)) = (position, &edge) {
                return Err(Error::new(format!(
                    "both {} and {} hold the totals of {}; remove one, or rename it if it is a category",
                    quoted(&own[position]),
                    quoted(edge),
                    quoted(axis.name())
                )));
            }
            total_labels.push(position.map(|position| own.remove(position)).or(edge));
            total_positions.push(position);
            axes.push(Axis::new(axis.name(), own));
        }

        let mut values = filled(&axes, 0.0)?;
        let mut decimals = vec![Decimal::default(); values.len()];
        let mut totals: BTreeMap<Vec<usize>, Vec<f64>> = BTreeMap::new();
        let mut kept = Vec::new();
        for (positions, spot) in spots(&layout) {
            let mut entry = 0;
            kept.clear();
            for (axis, position) in positions.into_iter().enumerate() {
                let total = total_positions[axis].unwrap_or(layout.axes[axis].length());
                if position != total && position < layout.axes[axis].length() {
                    entry = entry * axes[axis].length() + position - usize::from(position > total);
                    kept.push(axis);
                }
            }
            if kept.len() == axes.len() {
                (values[entry], decimals[entry]) = parse(spot)?;
            } else if !rows[spot.row].cell(spot.column).is_empty() {
                let entries = kept.iter().map(|&axis| axes[axis].length()).product();
                totals
                    .entry(kept.clone())
                    .or_insert_with(|| vec![f64::NAN; entries])[entry] = parse(spot)?.0;
            }
        }
        let remark = match found.iter().any(Option::is_some) {
            true => ", counting the totals, which are set apart",
            false => "",
        };
        text.explain(path, &options.decoding, &(layout.meaning() + remark));
        Ok(Self {
            table: Table::new(axes, values).map_err(Error::new)?,
            decimals: Some(decimals),
            totals: (totals.into_iter())
                .map(|(kept, sums)| Margin::new(kept, sums))
                .collect(),
            total_labels,
            form: layout.form,
        })
    }
}

/// The label of the outer row (axis 0) or column (axis 1), if the layout took it for totals.
fn edge_label(rows: &[Row], layout: &Layout<'_>, axis: usize) -> Option<String> {
    let (_, spots) = (layout.targets.iter()).find(|(kept, _)| *kept != axis)?;
    let label = match (&layout.form, axis) {
        (TableForm::Wide { corner: None }, _) => "",
        (_, 0) => rows[spots[0].row].cell(0),
        _ => layout.headings.get(spots[0].column).copied().unwrap_or(""),
    };
    Some(if label.is_empty() { "Total" } else { label }.to_owned())
}

/// Each number with its position on every axis. The row and column of totals lie one past their axes.
fn spots<'a>(layout: &'a Layout<'_>) -> impl Iterator<Item = (Vec<usize>, Spot)> + 'a {
    let shape: Vec<usize> = layout.axes.iter().map(Axis::length).collect();
    let mut edges = Vec::new();
    for (axis, spots) in &layout.targets {
        for (position, &spot) in spots.iter().enumerate() {
            let mut positions = shape.clone();
            positions[*axis] = position;
            edges.push((positions, spot));
        }
    }
    edges.extend(layout.corner.map(|spot| (shape, spot)));
    let cells = (layout.cells.iter()).map(|&(cell, spot)| (layout.positions(cell), spot));
    cells.chain(edges)
}
