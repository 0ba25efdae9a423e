//! Wanted sums of a table over some of its axes.

use crate::table::place;
use crate::{Error, Table};

/// A sum for each combination of positions on the axes that it keeps.
#[derive(Clone, Debug, PartialEq)]
pub struct Margin {
    axes: Vec<usize>,
    values: Vec<f64>,
    is_at_most: bool,
}

impl Margin {
    /// Sums that must be met. `axes` rise, and `values` are listed with the last of them fastest.
    /// With no axes it is the grand total.
    pub fn new(axes: Vec<usize>, values: Vec<f64>) -> Self {
        Self {
            axes,
            values,
            is_at_most: false,
        }
    }

    /// Makes the sums limits instead.
    #[must_use]
    pub fn at_most(self) -> Self {
        Self {
            is_at_most: true,
            ..self
        }
    }

    /// The axes that it keeps.
    pub fn axes(&self) -> &[usize] {
        &self.axes
    }

    /// The sums.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// Whether the sums are limits.
    pub fn is_at_most(&self) -> bool {
        self.is_at_most
    }
}

/// Refuses margins that do not fit the table, or that hold a sum which is negative or not finite.
pub(crate) fn check_margins(table: &Table<'_>, margins: &[Margin]) -> Result<(), Error> {
    if margins.is_empty() {
        return Err(Error::Shape("at least one margin is needed".to_owned()));
    }
    for (number, margin) in (1..).zip(margins) {
        check_axes(table, &margin.axes)?;
        let expected: usize = margin
            .axes
            .iter()
            .map(|&axis| table.shape()[axis])
            .product();
        if margin.values.len() != expected {
            return Err(Error::Shape(format!(
                "margin {number} has {} values where its axes need {expected}",
                margin.values.len()
            )));
        }
        if let Some(index) = margin
            .values
            .iter()
            .position(|sum| !(0.0..=1e300).contains(sum))
        {
            return Err(Error::Value {
                what: "sum",
                place: format!(
                    "{} of margin {number}",
                    place(table.axes(), &margin.axes, index)
                ),
                value: margin.values[index],
                rule: "it must be a number from 0 to 1e300",
            });
        }
    }
    Ok(())
}

pub(crate) fn check_axes(table: &Table<'_>, kept: &[usize]) -> Result<(), Error> {
    let count = table.axes().len();
    if kept.is_sorted_by(|left, right| left < right) && kept.last().is_none_or(|&last| last < count)
    {
        Ok(())
    } else {
        Err(Error::Shape(format!(
            "a margin's axes must rise and be below {count}, which {kept:?} do not"
        )))
    }
}
