//! Numbers in text. A whole number is held exactly or refused; a fraction is rounded to nearest.

use crate::DecimalMark::{Comma, Point};
use crate::error::{Error, Result, quoted};
use crate::numeral::Numeral;

/// 2⁵³: from here on, floats skip whole numbers.
pub(crate) const FIRST_GAP: f64 = 9_007_199_254_740_992.0;

/// What textbooks and programs write for a route that may not be used, in any letter case.
const FORBIDDING_MARKS: [&str; 10] = ["inf", "+inf", "infinity", "∞", "m", "x", "×", "-", "–", "—"];

/// Whether the text is written as a number in any style, be it one that can be held or not.
pub(crate) fn is_number(text: &str) -> bool {
    is_plain(text) || Numeral::of(text).is_some_and(|found| found.fits(Point) || found.fits(Comma))
}

/// Whether the text is a number as programs write it.
pub(crate) fn is_plain(text: &str) -> bool {
    text.parse::<f64>().is_ok() && text.bytes().any(|byte| byte.is_ascii_digit())
}

pub(crate) fn is_forbidding(text: &str) -> bool {
    FORBIDDING_MARKS
        .iter()
        .any(|mark| mark.eq_ignore_ascii_case(text))
}

pub(crate) fn finite(text: &str) -> Result<f64> {
    let cause = match text.parse::<f64>() {
        Ok(value) if value.abs() < FIRST_GAP => return Ok(value),
        Ok(value) if value.is_finite() && is_rounded_integer(text, value) => {
            return Err(inexact(quoted(text)));
        }
        Ok(value) if value.is_finite() => return Ok(value),
        Ok(_) if is_plain(text) => "is too large for a 64-bit float",
        Ok(value) if value.is_infinite() => "is not a finite number",
        Err(_) if text.is_empty() => return Err(Error::new("a number is missing")),
        Err(_) if is_number(text) => {
            "is not a number: write a decimal point, and no thousands separator"
        }
        _ => "is not a number",
    };
    Err(Error::new(format!("{} {cause}", quoted(text))))
}

/// A number, or infinity for a forbidding mark.
pub(crate) fn cost(text: &str) -> Result<f64> {
    if text.is_empty() {
        return Err(Error::new("a cost is missing; write x to forbid the route"));
    }
    finite(text).or_else(|error| is_forbidding(text).then_some(f64::INFINITY).ok_or(error))
}

/// A number from 0 up. `what` is its name in a message.
pub(crate) fn mass(text: &str, what: &str) -> Result<f64> {
    if text.is_empty() {
        return Err(Error::new(format!("the {what} is missing")));
    }
    let value = finite(text)?;
    if value < 0.0 {
        return Err(Error::new(format!(
            "the {what} is {text}, but it cannot be negative"
        )));
    }
    Ok(value)
}

/// A size or a node's number.
pub(crate) fn count(text: &str) -> Result<u64> {
    text.parse()
        .map_err(|_| Error::new(format!("{} is not a count", quoted(text))))
}

pub(crate) fn inexact(integer: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "{integer} is a whole number past 2^53 that a 64-bit float cannot hold exactly"
    ))
}

/// Whether two totals are equal, but for the rounding of sums of fractions.
pub(crate) fn same_total(left: f64, right: f64) -> bool {
    /// Above the error of adding a million decimals, below any difference that is meant.
    const RELATIVE_TOLERANCE: f64 = 1e-10;
    let are_whole = left.fract() == 0.0 && right.fract() == 0.0;
    let tolerance = if are_whole { 0.0 } else { RELATIVE_TOLERANCE };
    (left - right).abs() <= tolerance * left.abs().max(right.abs())
}

/// A number with an exponent or a fraction is real data, however large it is.
fn is_rounded_integer(text: &str, value: f64) -> bool {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits = whole.trim_start_matches(['+', '-', '0']);
    digits.bytes().all(|byte| byte.is_ascii_digit())
        && fraction.bytes().all(|byte| byte == b'0')
        && digits != format!("{:.0}", value.abs())
}
