//! A checked multi-index problem. It borrows its costs, margins and capacities.

use crate::lp::Program;
use crate::margin::check_margins;
use crate::{Error, Margin, Table};

/// Find the table with these margins whose total cost is least.
#[derive(Clone, Copy, Debug)]
pub struct Problem<'a> {
    costs: &'a Table<'a>,
    margins: &'a [Margin],
    upper: Option<&'a [f64]>,
    maximizes: bool,
}

impl<'a> Problem<'a> {
    /// An infinite cost forbids its cell. A table of zeros asks for any feasible table.
    pub fn new(costs: &'a Table<'a>, margins: &'a [Margin]) -> Result<Self, Error> {
        check_margins(costs, margins)?;
        let is_allowed = |cost: f64| cost.abs() <= 1e300 || cost == f64::INFINITY;
        check_cells(
            costs,
            costs.values(),
            is_allowed,
            "cost",
            "it must be inf or within ±1e300",
        )?;
        Ok(Self {
            costs,
            margins,
            upper: None,
            maximizes: false,
        })
    }

    /// Gives each cell a capacity, which may be infinite.
    pub fn with_upper(mut self, upper: &'a [f64]) -> Result<Self, Error> {
        let cells = self.costs.values().len();
        if upper.len() != cells {
            return Err(Error::Shape(format!(
                "{} capacities do not fit {cells} cells",
                upper.len()
            )));
        }
        check_cells(
            self.costs,
            upper,
            |limit| limit >= 0.0,
            "capacity",
            "it must be 0 or more",
        )?;
        self.upper = Some(upper);
        Ok(self)
    }

    /// Seeks the greatest total instead. An infinite cost still forbids its cell.
    #[must_use]
    pub fn maximize(mut self) -> Self {
        self.maximizes = true;
        self
    }

    /// The costs.
    pub fn costs(&self) -> &'a Table<'a> {
        self.costs
    }

    /// The margins.
    pub fn margins(&self) -> &'a [Margin] {
        self.margins
    }

    /// Whether the greatest total is sought.
    pub fn maximizes(&self) -> bool {
        self.maximizes
    }

    /// The most that a cell may hold: zero if it is forbidden.
    pub fn capacity(&self, cell: usize) -> f64 {
        if self.costs.values()[cell].is_finite() {
            self.upper.map_or(f64::INFINITY, |upper| upper[cell])
        } else {
            0.0
        }
    }

    /// The factor that turns the objective into one to minimise.
    pub(crate) fn sign(&self) -> f64 {
        if self.maximizes { -1.0 } else { 1.0 }
    }

    pub(crate) fn signed_cost(&self, cell: usize) -> f64 {
        self.sign() * self.costs.values()[cell]
    }

    /// The first feature that the constructive methods cannot honour.
    pub(super) fn restriction(&self) -> Option<&'static str> {
        if self.margins.iter().any(Margin::is_at_most) {
            Some("\"at most\" margins")
        } else if self.costs.values().contains(&f64::INFINITY) {
            Some("forbidden cells")
        } else {
            self.upper.map(|_| "capacities")
        }
    }

    /// The linear program, and the cell of each variable that is no slack.
    pub(super) fn program(&self) -> (Program, Vec<usize>) {
        Program::of_table(self.costs.shape(), self.margins, |cell| {
            let capacity = self.capacity(cell);
            (capacity > 0.0).then(|| (self.signed_cost(cell), capacity))
        })
    }

    /// The margin to be met that keeps just these axes, by its number.
    pub(super) fn margin_keeping(&self, axes: &[usize]) -> Option<usize> {
        self.margins
            .iter()
            .position(|margin| margin.axes() == axes && !margin.is_at_most())
    }
}

fn check_cells(
    table: &Table<'_>,
    values: &[f64],
    is_allowed: impl Fn(f64) -> bool,
    what: &'static str,
    rule: &'static str,
) -> Result<(), Error> {
    match values.iter().position(|&value| !is_allowed(value)) {
        Some(cell) => Err(Error::Value {
            what,
            place: table.place(cell),
            value: values[cell],
            rule,
        }),
        None => Ok(()),
    }
}

pub(super) fn unsupported(method: &'static str, feature: &'static str) -> Error {
    remblai::Error::Unsupported { method, feature }.into()
}
