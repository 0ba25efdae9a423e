//! A plan for people: a labelled tableau if it fits a screen, or else its first few shipments.

use std::fmt;
use std::iter::once;

use remblai::{Labels, Plan, Problem, Side};

use super::{Number, Table};

const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 30;
const WIDEST_TABLEAU: usize = 160;
const SHIPMENTS_LISTED: usize = 10;

pub struct PlanView<'a> {
    pub problem: &'a Problem<'a>,
    pub labels: &'a Labels,
    pub plan: &'a Plan,
    /// Those of the rows and those of the columns.
    pub duals: Option<(&'a [f64], &'a [f64])>,
}

impl PlanView<'_> {
    fn tableau(&self) -> Option<Table> {
        let (rows, columns) = (self.problem.rows(), self.problem.columns());
        if rows > MOST_ROWS || columns > MOST_COLUMNS {
            return None;
        }
        let mut amounts = vec![0.0; rows * columns];
        for cell in self.plan.shipments() {
            amounts[cell.row * columns + cell.column] = cell.amount;
        }
        let right = self.margins(Side::Rows);
        let mut table = Table::new(1);
        table.push(
            once(String::new())
                .chain((0..columns).map(|column| heading(&self.labels.columns, column)))
                .chain(right.iter().map(|(title, _)| title.to_string())),
        );
        for row in 0..rows {
            table.push(
                once(heading(&self.labels.rows, row))
                    .chain(
                        (0..columns)
                            .map(|column| self.cell(row, column, amounts[row * columns + column])),
                    )
                    .chain(right.iter().map(|(_, values)| shown(values[row]))),
            );
        }
        for (title, values) in self.margins(Side::Columns) {
            table.push(once(title.to_owned()).chain(values.into_iter().map(shown)));
        }
        (table.width() <= WIDEST_TABLEAU).then_some(table)
    }

    fn cell(&self, row: usize, column: usize, amount: f64) -> String {
        if amount > 0.0 {
            shown(amount)
        } else if self.problem.cost(row, column).is_finite() {
            ".".to_owned()
        } else {
            "x".to_owned()
        }
    }

    /// What stands at the end of each line of one side: its mass, what is left over, its dual.
    fn margins(&self, side: Side) -> Vec<(&'static str, Vec<f64>)> {
        let (mass_title, leftover_title, masses, duals) = match side {
            Side::Rows => (
                "Supply",
                "Left",
                self.problem.supply(),
                self.duals.map(|duals| duals.0),
            ),
            Side::Columns => (
                "Demand",
                "Unmet",
                self.problem.demand(),
                self.duals.map(|duals| duals.1),
            ),
        };
        let mut margins = vec![(mass_title, masses.to_vec())];
        if !self.plan.leftover(side).is_empty() {
            let mut leftover = vec![0.0; masses.len()];
            for &(line, amount) in self.plan.leftover(side) {
                leftover[line] = amount;
            }
            margins.push((leftover_title, leftover));
        }
        margins.extend(duals.map(|duals| ("Dual", duals.to_vec())));
        margins
    }

    fn first_shipments(&self) -> Table {
        let mut table = Table::new(2);
        table.push(["From", "To", "Amount", "Unit cost"]);
        for cell in self.plan.shipments().iter().take(SHIPMENTS_LISTED) {
            table.push([
                self.labels.name(Side::Rows, cell.row),
                self.labels.name(Side::Columns, cell.column),
                shown(cell.amount),
                shown(self.problem.cost(cell.row, cell.column)),
            ]);
        }
        table
    }
}

impl fmt::Display for PlanView<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(tableau) = self.tableau() {
            return tableau.fmt(formatter);
        }
        self.first_shipments().fmt(formatter)?;
        let count = self.plan.shipments().len();
        if count > SHIPMENTS_LISTED {
            writeln!(
                formatter,
                "These are the first {SHIPMENTS_LISTED} of {count} shipments; --out FILE.csv or --json gives them all."
            )?;
        }
        Ok(())
    }
}

fn heading(names: &[String], line: usize) -> String {
    names
        .get(line)
        .cloned()
        .unwrap_or_else(|| (line + 1).to_string())
}

fn shown(value: f64) -> String {
    Number::from(value).to_string()
}
