//! How a file writes its numbers, decided once from all its cells.
//!
//! `9,5` or `1.200,50` shows the decimal mark; `1,200` does not. A cell that the evidence leaves
//! with two readings is refused when its number is asked for, so labels are never in the way.

use std::borrow::Cow;

use super::Row;
use crate::DecimalMark::{self, Comma, Point};
use crate::error::{Error, Result, quoted};
use crate::number::is_plain;
use crate::numeral::Numeral;

/// Ends a cell that a workbook holds as a number, to which no style applies. It is white space, so
/// trimming hides it, and a control character that a workbook's XML cannot contain.
pub(super) const STORED_NUMBER: char = '\u{B}';

/// Nobody prices in these with a decimal comma and three decimals.
const POINTED_CURRENCIES: [&str; 5] = ["$", "£", "¥", "₹", "USD"];

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// The decimal mark, as given or as most numbers show it.
    mark: Option<DecimalMark>,
    /// Whether some numbers show the other mark, so that none with two readings can be trusted.
    is_disputed: bool,
    /// Whether a bare `1.250` is what it is to a program.
    trusts_points: bool,
    currency: Option<&'static str>,
}

impl Style {
    pub(super) fn of(rows: &[Row], given: Option<DecimalMark>, has_commas_between: bool) -> Self {
        let (mut points, mut commas, mut currency) = (0_usize, 0_usize, None);
        for row in rows {
            // The first cell may be a label such as `1.2`, which shows nothing.
            let mut may_be_label = row.cells().filter(|cell| !cell.is_empty()).nth(1).is_some();
            for cell in row.cells.iter().filter(|cell| !cell.is_empty()) {
                let weight = usize::from(!std::mem::take(&mut may_be_label));
                if cell.bytes().all(|byte| byte.is_ascii_digit()) || cell.ends_with(STORED_NUMBER) {
                    continue;
                }
                if is_clear_decimal(cell) {
                    points += weight;
                } else if let Some(numeral) = Numeral::of(cell.trim()) {
                    let fits = (numeral.fits(Point), numeral.fits(Comma));
                    let is_priced = (numeral.currency.filter(|_| cell.contains(',')))
                        .is_some_and(|name| POINTED_CURRENCIES.contains(&name));
                    match fits {
                        (false, false) => continue,
                        (true, false) => points += weight,
                        (false, true) => commas += weight,
                        (true, true) => points += usize::from(is_priced),
                    }
                    currency = currency.or(numeral.currency);
                }
            }
        }
        let shown = (points + commas > 0).then_some(if commas > points { Comma } else { Point });
        let mark = given.or(shown);
        let is_disputed = given.is_none() && points > 0 && commas > 0;
        Self {
            mark,
            is_disputed,
            trusts_points: !is_disputed && mark.map_or(has_commas_between, |mark| mark == Point),
            currency,
        }
    }

    /// What is worth telling the user.
    pub(super) fn remarks(self) -> impl Iterator<Item = String> {
        let mark = (self.mark == Some(Comma)).then(|| "decimal commas".to_owned());
        let currency = self.currency.map(|name| format!("amounts in {name}"));
        mark.into_iter().chain(currency)
    }

    /// An untrimmed cell's number in plain form, or else its trimmed text.
    pub(super) fn plain(self, cell: &str) -> Result<Cow<'_, str>> {
        let text = cell.trim();
        let is_bare = |byte: u8| byte.is_ascii_digit() || byte == b'.' && self.trusts_points;
        if text.bytes().all(is_bare) && text.bytes().filter(|&byte| byte == b'.').count() < 2
            || cell.ends_with(STORED_NUMBER)
            || self.trusts_points && is_plain(text)
        {
            return Ok(text.into());
        }
        let Some(numeral) = Numeral::of(text) else {
            return Ok(text.into());
        };
        let refuse = |cause: String| Err(Error::new(format!("{} {cause}", quoted(text))));
        let mark = match (numeral.fits(Point), numeral.fits(Comma), self.mark) {
            (false, false, _) => return Ok(text.into()),
            (true, true, _) if !numeral.has_mark() => Point,
            (true, true, Some(mark)) if !self.is_disputed => mark,
            (true, true, _) => {
                let (point, comma) = (numeral.plain(Point), numeral.plain(Comma));
                return refuse(format!(
                    "has two readings: {point} with --decimal point, or {comma} with --decimal comma"
                ));
            }
            (true, false, None | Some(Point)) => Point,
            (false, true, None | Some(Comma)) => Comma,
            (_, _, Some(mark)) => {
                let name = if mark == Point { "point" } else { "comma" };
                return refuse(format!(
                    "is not a number where the decimal mark is a {name}; \
                     mend the cell, or set the mark with --decimal"
                ));
            }
        };
        match numeral.currency.zip(self.currency) {
            Some((own, first)) if own != first => {
                refuse(format!("is in {own}, but an earlier amount is in {first}"))
            }
            _ => Ok(numeral.plain(mark).into()),
        }
    }
}

/// A shortcut for most cells of a large file: digits around a point that cannot group thousands.
fn is_clear_decimal(cell: &str) -> bool {
    let mut others = (cell.bytes().enumerate()).filter(|(_, byte)| !byte.is_ascii_digit());
    let point = others.next().filter(|&(at, byte)| at > 0 && byte == b'.');
    point.is_some_and(|(at, _)| !matches!(cell.len() - at - 1, 0 | 3)) && others.next().is_none()
}
