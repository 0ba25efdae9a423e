//! A table's cells for people and for JSON. Neither makes a copy of the table.

use std::fmt::{self, Display};

use remblai_tables::Table;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::text::{self, Number};

/// About two screens. More than that is for a file.
const MOST_LINES: usize = 100;
const MOST_COLUMNS: usize = 12;
/// Enough to read a fitted count by; files keep every digit.
const DIGITS_AFTER_FIRST: usize = 6;

pub struct Cells<'a> {
    pub table: &'a Table<'a>,
    /// Whether text may stop short of the last cell.
    pub is_brief: bool,
}

impl Cells<'_> {
    fn filled(&self) -> impl Iterator<Item = Cell<'_>> {
        let table = self.table;
        (0..table.values().len())
            .filter(|&index| table.values()[index] != 0.0)
            .map(move |index| Cell { table, index })
    }

    fn matrix(&self) -> text::Table {
        let (rows, columns) = (&self.table.axes()[0], &self.table.axes()[1]);
        let mut matrix = text::Table::new(1);
        let mut header = vec![format!("{} / {}", rows.name(), columns.name())];
        header.extend((0..columns.length()).map(|column| columns.label(column).into_owned()));
        header.push("Total".to_owned());
        matrix.push(header);
        let mut push = |label: &str, values: &[f64]| {
            let numbers = values
                .iter()
                .copied()
                .chain([values.iter().sum()])
                .map(rounded);
            matrix.push([label.to_owned()].into_iter().chain(numbers));
        };
        let mut totals = vec![0.0; columns.length()];
        for (row, values) in self.table.values().chunks(columns.length()).enumerate() {
            push(&rows.label(row), values);
            totals
                .iter_mut()
                .zip(values)
                .for_each(|(total, value)| *total += value);
        }
        push("Total", &totals);
        matrix
    }
}

impl Display for Cells<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if matches!(*self.table.shape(), [rows, columns] if rows <= MOST_LINES && columns <= MOST_COLUMNS)
        {
            return self.matrix().fmt(formatter);
        }
        let axes = self.table.axes();
        let mut list = text::Table::new(axes.len());
        list.push(axes.iter().map(|axis| axis.name()).chain(["value"]));
        let mut cells = self.filled();
        for cell in cells.by_ref().take(if self.is_brief {
            MOST_LINES
        } else {
            usize::MAX
        }) {
            let place = axes.iter().zip(self.table.positions(cell.index));
            let labels = place.map(|(axis, position)| axis.label(position));
            list.push(labels.chain([rounded(self.table.values()[cell.index]).into()]));
        }
        list.fmt(formatter)?;
        match cells.count() {
            0 => Ok(()),
            more => writeln!(formatter, "and {more} more; --out or --json gives them all"),
        }
    }
}

impl Serialize for Cells<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.filled())
    }
}

struct Cell<'a> {
    table: &'a Table<'a>,
    index: usize,
}

impl Serialize for Cell<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (axis, position) in self
            .table
            .axes()
            .iter()
            .zip(self.table.positions(self.index))
        {
            map.serialize_entry(axis.name(), &axis.label(position))?;
        }
        map.serialize_entry("value", &Number::from(self.table.values()[self.index]))?;
        map.end()
    }
}

/// Seven digits, but never fewer than the whole part has.
pub fn rounded(value: f64) -> String {
    let short = if value.abs() >= 10_f64.powi(DIGITS_AFTER_FIRST as i32) {
        value.round()
    } else {
        format!("{value:.DIGITS_AFTER_FIRST$e}")
            .parse()
            .unwrap_or(value)
    };
    Number::from(short).to_string()
}
