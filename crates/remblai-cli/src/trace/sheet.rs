//! The frame that every tableau of a trace shares: its names, the dummy's included, and its margins.

use std::iter::once;

use remblai::trace::{Cell, Trace};
use remblai::{Labels, Problem};

use crate::text::{Number, Table, harmless};

pub struct Sheet<'a> {
    pub problem: &'a Problem<'a>,
    pub labels: &'a Labels,
    pub trace: &'a Trace,
}

/// A title and an entry for each row, then the same for the columns.
pub type Margins<'a> = [(&'a str, Vec<String>); 2];

impl Sheet<'_> {
    fn row(&self, row: usize) -> String {
        name(&self.labels.rows, self.problem.rows(), row)
    }

    fn column(&self, column: usize) -> String {
        name(&self.labels.columns, self.problem.columns(), column)
    }

    pub fn cell(&self, (row, column): Cell) -> String {
        harmless(&format!("({}, {})", self.row(row), self.column(column)))
    }

    pub fn cells(&self, cells: impl IntoIterator<Item = Cell>) -> String {
        let names: Vec<String> = cells.into_iter().map(|cell| self.cell(cell)).collect();
        names.join(", ")
    }

    /// The cost of a cell; those of the dummy cost nothing.
    pub fn cost(&self, (row, column): Cell) -> f64 {
        if row < self.problem.rows() && column < self.problem.columns() {
            self.problem.cost(row, column)
        } else {
            0.0
        }
    }

    pub fn table(&self, entry: impl Fn(Cell) -> String, margins: &[Margins<'_>]) -> Table {
        let columns = 0..self.trace.demand.len();
        let mut table = Table::new(1);
        table.push(
            once(String::new())
                .chain(columns.clone().map(|column| self.column(column)))
                .chain(margins.iter().map(|[(title, _), _]| title.to_string())),
        );
        for row in 0..self.trace.supply.len() {
            table.push(
                once(self.row(row))
                    .chain(columns.clone().map(|column| entry((row, column))))
                    .chain(margins.iter().map(|[(_, entries), _]| entries[row].clone())),
            );
        }
        for [_, (title, entries)] in margins {
            table.push(once(*title).chain(entries.iter().map(String::as_str)));
        }
        table
    }
}

fn name(names: &[String], lines: usize, line: usize) -> String {
    match names.get(line) {
        Some(name) => name.clone(),
        None if line == lines => "Dummy".to_owned(),
        None => (line + 1).to_string(),
    }
}

pub fn shown(value: f64) -> String {
    if value == f64::INFINITY {
        "∞".to_owned()
    } else {
        Number::from(value).to_string()
    }
}
