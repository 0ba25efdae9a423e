//! Numbers for people and for JSON. A whole number keeps every digit in both.

use std::fmt;

use remblai::Plan;
use serde::{Serialize, Serializer};

/// Up to 2⁵³ every whole number is a float of its own.
const LARGEST_WHOLE: f64 = (1_u64 << 53) as f64;
/// Text keeps twelve digits, which hides the rounding of long sums. JSON keeps them all.
const DIGITS_AFTER_FIRST: usize = 11;
/// From here on, twelve digits would cut into the cents.
const SHOWN_IN_FULL: f64 = 1e10;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Whole(i128),
    Real(f64),
}

impl Number {
    pub fn cost_of(plan: &Plan) -> Self {
        plan.exact_cost()
            .map_or_else(|| plan.cost().into(), Self::Whole)
    }

    pub fn to_f64(self) -> f64 {
        match self {
            Self::Whole(value) => value as f64,
            Self::Real(value) => value,
        }
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        if value.fract() == 0.0 && value.abs() <= LARGEST_WHOLE {
            Self::Whole(value as i128)
        } else {
            Self::Real(value)
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = match *self {
            Self::Whole(value) => return write!(formatter, "{value}"),
            Self::Real(value) if value.abs() >= SHOWN_IN_FULL => value,
            Self::Real(value) => format!("{value:.DIGITS_AFTER_FIRST$e}")
                .parse()
                .unwrap_or(value),
        };
        if (1e-6..LARGEST_WHOLE).contains(&value.abs()) {
            write!(formatter, "{value}")
        } else {
            write!(formatter, "{value:e}")
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Whole(value) => serializer.serialize_i128(value),
            Self::Real(value) => serializer.serialize_f64(value),
        }
    }
}

/// A time: in a fitting unit for people, in seconds for JSON.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Seconds(pub f64);

impl Seconds {
    /// Does the work and times it.
    pub fn of<T>(work: impl FnOnce() -> T) -> (T, Self) {
        let started = std::time::Instant::now();
        let result = work();
        (result, Self(started.elapsed().as_secs_f64()))
    }
}

impl fmt::Display for Seconds {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            seconds if seconds < 1e-3 => write!(formatter, "{:.0} µs", seconds * 1e6),
            seconds if seconds < 1.0 => write!(formatter, "{:.1} ms", seconds * 1e3),
            seconds => write!(formatter, "{seconds:.2} s"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Number;

    #[test]
    fn text_is_clean_and_json_is_exact() {
        for (value, text, json) in [
            (-0.0, "0", "0"),
            (947.5, "947.5", "947.5"),
            (0.1 + 0.2, "0.3", "0.30000000000000004"),
            (9007199254740991.0, "9007199254740991", "9007199254740991"),
            (1234567890123.25, "1234567890123.25", "1234567890123.25"),
            (-5e-16, "-5e-16", "-5e-16"),
            (1e300, "1e300", "1e+300"),
        ] {
            let number = Number::from(value);
            assert_eq!(number.to_string(), text);
            assert_eq!(serde_json::to_string(&number).unwrap(), json);
        }
    }
}
