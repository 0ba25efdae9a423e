//! Numbers held as the sum of two floats: about 31 digits, and exact for whole numbers under 2¹⁰⁰.
//!
//! Differences of costs cancel, and one huge cost would otherwise wipe out the small ones.

use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

/// `high` is the nearest float to the sum, so the derived order is that of the numbers.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Wide {
    high: f64,
    low: f64,
}

impl Wide {
    pub const ZERO: Self = Self {
        high: 0.0,
        low: 0.0,
    };

    /// Knuth's error-free sum.
    fn sum_of(left: f64, right: f64) -> Self {
        let high = left + right;
        let taken = high - left;
        let low = (left - (high - taken)) + (right - taken);
        Self { high, low }
    }

    pub fn difference(left: f64, right: f64) -> Self {
        Self::sum_of(left, -right)
    }

    pub fn nearest(self) -> f64 {
        self.high + 0.0
    }

    /// The greatest float that is not above this number.
    pub fn below(self) -> f64 {
        if self.low < 0.0 {
            self.high.next_down()
        } else {
            self.high
        }
    }

    pub fn is_float(self) -> bool {
        self.low == 0.0
    }

    /// The whole number that this one is a hair away from.
    pub fn round(self) -> Self {
        Self::sum_of(self.high.round(), self.low.round())
    }

    pub fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
}

impl From<f64> for Wide {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let highs = Self::sum_of(self.high, other.high);
        let lows = Self::sum_of(self.low, other.low);
        let leading = Self::sum_of(highs.high, highs.low + lows.high);
        Self::sum_of(leading.high, leading.low + lows.low)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self {
            high: -self.high,
            low: -self.low,
        }
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let dropped = self.high.mul_add(other.high, -high);
        Self::sum_of(
            high,
            dropped + self.high * other.low + self.low * other.high,
        )
    }
}

impl Sum for Wide {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Self::add)
    }
}
