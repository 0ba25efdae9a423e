//! A table's cells for people and for JSON. Neither makes a copy of the table.

use std::fmt::{self, Display};

use remblai_tables::Table;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::text::{self, Number};

/// About two screens. More than that is for a file.
const MOST_LINES: usize = 100;
const MOST_COLUMNS: usize = 12;
const MOST_EXACT_COLUMNS: usize = 30;
/// Enough to read a fitted count by; files keep every digit.
const DIGITS_AFTER_FIRST: usize = 6;

pub struct Cells<'a> {
    pub table: &'a Table<'a>,
    /// The table with exact totals, which text then shows in its place with every digit.
    pub with_totals: Option<&'a Table<'a>>,
    /// Whether text may stop short of the last cell.
    pub is_brief: bool,
}

impl Cells<'_> {
    fn shown(&self) -> &Table<'_> {
        self.with_totals.unwrap_or(self.table)
    }

    fn number(&self, value: f64) -> String {
        match self.with_totals {
            Some(_) => value.to_string(),
            None => rounded(value),
        }
    }

    fn matrix(&self) -> text::Table {
        let (rows, columns) = (&self.shown().axes()[0], &self.shown().axes()[1]);
        let adds_totals = self.with_totals.is_none();
        let mut matrix = text::Table::new(1);
        let mut header = vec![format!("{} / {}", rows.name(), columns.name())];
        header.extend((0..columns.length()).map(|column| columns.label(column).into_owned()));
        header.extend(adds_totals.then(|| "Total".to_owned()));
        matrix.push(header);
        let mut push = |label: &str, values: &[f64]| {
            let numbers = values
                .iter()
                .copied()
                .chain(adds_totals.then(|| values.iter().sum()))
                .map(|value| self.number(value));
            matrix.push([label.to_owned()].into_iter().chain(numbers));
        };
        let mut totals = vec![0.0; columns.length()];
        for (row, values) in self.shown().values().chunks(columns.length()).enumerate() {
            push(&rows.label(row), values);
            totals
                .iter_mut()
                .zip(values)
                .for_each(|(total, value)| *total += value);
        }
        if adds_totals {
            push("Total", &totals);
        }
        matrix
    }
}

impl Display for Cells<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A table that is to be published keeps its layout for longer, and always in a file.
        let fits = |rows: usize, columns: usize| match self.with_totals {
            Some(_) => !self.is_brief || rows <= MOST_LINES && columns <= MOST_EXACT_COLUMNS,
            None => rows <= MOST_LINES && columns <= MOST_COLUMNS,
        };
        if matches!(*self.table.shape(), [rows, columns] if fits(rows, columns)) {
            return self.matrix().fmt(formatter);
        }
        let axes = self.shown().axes();
        let mut list = text::Table::new(axes.len());
        list.push(axes.iter().map(|axis| axis.name()).chain(["value"]));
        let mut cells = filled(self.shown());
        for cell in cells.by_ref().take(if self.is_brief {
            MOST_LINES
        } else {
            usize::MAX
        }) {
            let place = axes.iter().zip(cell.table.positions(cell.index));
            let labels = place.map(|(axis, position)| axis.label(position));
            list.push(labels.chain([self.number(cell.table.values()[cell.index]).into()]));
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
        serializer.collect_seq(filled(self.table))
    }
}

struct Cell<'a> {
    table: &'a Table<'a>,
    index: usize,
}

fn filled<'a>(table: &'a Table<'a>) -> impl Iterator<Item = Cell<'a>> {
    (0..table.values().len())
        .filter(|&index| table.values()[index] != 0.0)
        .map(move |index| Cell { table, index })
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
