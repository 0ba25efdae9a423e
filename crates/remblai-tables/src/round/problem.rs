//! A table and a base, both as whole numbers of one small unit, so that remainders are exact.

use rayon::prelude::*;

use super::{Decimal, border};
use crate::margin::check_axes;
use crate::table::place;
use crate::{Error, Margin, Table};

/// Up to here a float holds the digits of every rounded cell and total.
const MOST_STEPS: f64 = (1_u64 << 53) as f64;
/// The sum of all amounts stays below this power of ten, well within 128 bits.
const MOST_DIGITS: i32 = 36;
/// A stated total may miss its cells by this share, as that of a fitted table does,
const STATED_WITHIN: f64 = 1e-8;
/// but not by more than this share of the base.
const STATED_WITHIN_BASE: f64 = 1e-3;
/// Short axes multiply the totals: twenty of length two have three thousand for each cell.
const MOST_TOTALS: usize = 50_000_000;

/// A table to be rounded to multiples of a base.
#[derive(Clone, Debug)]
pub struct Problem<'a> {
    pub(crate) table: &'a Table<'a>,
    pub(crate) base: Decimal,
    /// The cells, in units.
    pub(crate) amounts: Vec<i128>,
    /// The base, in units.
    pub(crate) step: i128,
    /// How many cells had digits below the unit. A total within this many units of a multiple is one.
    pub(crate) blur: i128,
    /// By the axes that they keep: totals that count as this many bases, whatever their cells sum to.
    pub(crate) stated: Vec<(Vec<usize>, Vec<Option<i64>>)>,
}

impl<'a> Problem<'a> {
    /// Reads each float as the shortest decimal that gives it, so 0.1, 0.2 and 0.7 add up to 1.
    pub fn new(table: &'a Table<'a>, base: f64) -> Result<Self, Error> {
        let base = Decimal::from_f64(base).ok_or_else(|| bad_base(base))?;
        let values = table.values();
        if let Some(cell) = values.iter().position(|value| !value.is_finite()) {
            return Err(Error::Value {
                what: "value",
                place: table.place(cell),
                value: values[cell],
                rule: "it must be finite",
            });
        }
        let exact: Vec<Decimal> = (values.par_iter())
            .map(|&value| Decimal::from_f64(value).unwrap_or_default())
            .collect();
        Self::from_decimals(table, &exact, base)
    }

    /// Takes the axes of `table`, and `values` in place of its floats.
    pub fn from_decimals(
        table: &'a Table<'a>,
        values: &[Decimal],
        base: Decimal,
    ) -> Result<Self, Error> {
        let (cells, width) = (table.values().len(), base.to_f64());
        if values.len() != cells {
            let count = values.len();
            return Err(Error::Shape(format!(
                "{count} decimals do not fit {cells} cells"
            )));
        }
        if !(1e-290..=1e290).contains(&width) {
            return Err(bad_base(width));
        }
        // The size of the table, counted in the last place of the base.
        let size_of = |value: &Decimal| match (value.digits, value.exponent - base.exponent) {
            (0, _) => 0.0,
            (digits, 0) => digits.abs() as f64,
            (digits, power) => digits.abs() as f64 * libm::exp10(power.into()),
        };
        let size = values.iter().map(size_of).sum::<f64>() + size_of(&base) * cells as f64;
        if size > MOST_STEPS {
            return Err(Error::Shape(format!(
                "the base {} is too fine for this table: rounded totals would need more digits than a float holds",
                remblai::internal::short(width)
            )));
        }
        let finest = base.exponent + libm::log10(size).ceil() as i32 - MOST_DIGITS;
        let exponents =
            || (values.iter().filter(|value| value.digits != 0)).map(|value| value.exponent);
        let unit = exponents().fold(base.exponent, i32::min).max(finest);
        Ok(Self {
            table,
            base,
            amounts: values
                .par_iter()
                .map(|value| value.in_units(unit))
                .collect(),
            step: base.in_units(unit),
            blur: exponents().filter(|&exponent| exponent < unit).count() as i128,
            stated: Vec::new(),
        })
    }

    /// Gives the totals that came with the table, with NaN for any that did not. Each must agree with
    /// its cells to eight digits. A stated multiple of the base then counts as one, so fitted values
    /// that add up to 899.9999999999999 keep their 900.
    pub fn with_totals(mut self, totals: &[Margin]) -> Result<Self, Error> {
        self.state(totals)?;
        let (shape, base) = (self.table.shape(), self.base.to_f64());
        let sums = if totals.is_empty() {
            Vec::new()
        } else {
            self.sums()?
        };
        for margin in totals {
            let places = border::places(shape, margin.axes());
            for (entry, (&stated, at)) in margin.values().iter().zip(places).enumerate() {
                let sum = sums[at] as f64 * base / self.step as f64;
                let slack = (STATED_WITHIN * sum.abs().max(base)).min(STATED_WITHIN_BASE * base);
                if (stated - sum).abs() > slack + 4.0 * f64::EPSILON * sum.abs() {
                    return Err(Error::Shape(format!(
                        "the total is {stated} for {}, but its cells add up to {sum}; correct the totals or leave them out",
                        place(self.table.axes(), margin.axes(), entry)
                    )));
                }
            }
        }
        Ok(self)
    }

    /// The table.
    pub fn table(&self) -> &'a Table<'a> {
        self.table
    }

    /// Makes those of these sums that are multiples of the base count in place of the table's own.
    pub(super) fn state(&mut self, margins: &[Margin]) -> Result<(), Error> {
        let base = self.base.to_f64();
        for margin in margins {
            check_axes(self.table, margin.axes())?;
            let lengths = margin.axes().iter().map(|&axis| self.table.shape()[axis]);
            if margin.is_at_most() || lengths.product::<usize>() != margin.values().len() {
                return Err(Error::Shape(format!(
                    "the totals on the axes {:?} must be one sum for each position",
                    margin.axes()
                )));
            }
            let count = |&sum: &f64| {
                let count = (sum / base).round();
                (count.abs() <= MOST_STEPS && self.base.times(count as i64) == sum)
                    .then_some(count as i64)
            };
            let counts = margin.values().iter().map(count).collect();
            self.stated.push((margin.axes().to_vec(), counts));
        }
        Ok(())
    }

    /// The amounts with all their totals.
    pub(super) fn sums(&self) -> Result<Vec<i128>, Error> {
        let shape = self.table.shape();
        let places =
            (shape.iter()).fold(1_usize, |places, length| places.saturating_mul(length + 1));
        if places - self.amounts.len() > MOST_TOTALS {
            return Err(Error::Shape(format!(
                "the table has more than {MOST_TOTALS} totals"
            )));
        }
        Ok(border::with_totals(shape, &self.amounts))
    }
}

fn bad_base(base: f64) -> Error {
    Error::Shape(format!(
        "the base is {}, but it must be from 1e-290 to 1e290",
        remblai::internal::short(base)
    ))
}
