//! A decimal number held exactly, as digits and a power of ten.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// Every number of this many digits fits in 128 bits.
const MOST_DIGITS: usize = 38;
/// Decimals of fewer than sixteen digits are all different floats.
const DISTINCT_BELOW: f64 = 1e15;
/// Floats with more places than this are printed to find their digits.
const QUICK_PLACES: i32 = 6;

/// A number as it was typed, with up to 38 significant digits. Make one with [`str::parse`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    /// They end in no zero, so equal numbers are equal values.
    pub(super) digits: i128,
    pub(super) exponent: i32,
}

impl Decimal {
    /// The shortest decimal that reads back as this float, if it is finite.
    pub fn from_f64(value: f64) -> Option<Self> {
        let mut scale = 1.0;
        for places in 0..=QUICK_PLACES {
            let digits = (value * scale + 0.5_f64.copysign(value)) as i64;
            if (digits as f64).abs() < DISTINCT_BELOW && digits as f64 / scale == value {
                return Some(Self::new(digits, -places));
            }
            scale *= 10.0;
        }
        format!("{value:e}").parse().ok()
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        match i32::try_from(self.digits) {
            // One operation on two exact floats is rounded correctly.
            Ok(digits) if self.exponent.abs() <= 9 => {
                let scale = f64::from(10_i32.pow(self.exponent.unsigned_abs()));
                if self.exponent < 0 {
                    f64::from(digits) / scale
                } else {
                    f64::from(digits) * scale
                }
            }
            _ => self.to_string().parse().unwrap_or(f64::NAN),
        }
    }

    fn new(mut digits: i64, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::default();
        }
        while digits % 10 == 0 {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        Self {
            digits: digits.into(),
            exponent,
        }
    }

    /// The float nearest to a multiple, which must fit in 128 bits.
    pub(super) fn times(self, count: i64) -> f64 {
        let digits = self.digits * i128::from(count);
        Self { digits, ..self }.to_f64()
    }

    /// How many times 10^`unit` goes into it, to the nearest. That must fit in 128 bits.
    pub(super) fn in_units(self, unit: i32) -> i128 {
        let power = 10_i128.checked_pow(self.exponent.abs_diff(unit));
        match power {
            Some(power) if self.exponent >= unit => self.digits * power,
            Some(power) => (self.digits + self.digits.signum() * (power / 2)) / power,
            None => 0,
        }
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause: &str| Error::Shape(format!("{text:?} {cause}"));
        if !text.parse().is_ok_and(f64::is_finite) {
            return Err(refuse("is not a finite number"));
        }
        let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let places = number.split_once('.').map_or(0, |(_, after)| after.len());
        let figures = || number.bytes().filter(u8::is_ascii_digit);
        let leading = figures().take_while(|&figure| figure == b'0').count();
        let trailing = figures().rev().take_while(|&figure| figure == b'0').count();
        let count = figures().count().saturating_sub(leading + trailing);
        if count == 0 {
            return Ok(Self::default());
        }
        if count > MOST_DIGITS {
            return Err(refuse("has more than 38 significant digits"));
        }
        let digits = (figures().skip(leading).take(count))
            .fold(0, |digits, figure| digits * 10 + i128::from(figure - b'0'));
        let exponent = (exponent.parse::<i16>().ok())
            .and_then(|power| {
                i16::try_from(i64::from(power) + trailing as i64 - places as i64).ok()
            })
            .ok_or_else(|| refuse("has an exponent out of range"))?;
        Ok(Self {
            digits: if text.starts_with('-') {
                -digits
            } else {
                digits
            },
            exponent: exponent.into(),
        })
    }
}

/// The digits and their power of ten, such as `25e-2`.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}e{}", self.digits, self.exponent)
    }
}
