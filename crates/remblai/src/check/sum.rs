//! Sums that keep what rounding drops. They are exact for whole numbers that total under 2⁶⁴.

/// 2⁵³: every whole number up to here is a float.
pub(super) const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;

pub(super) fn is_whole(value: f64) -> bool {
    value.abs() >= LARGEST_EXACT || value as i64 as f64 == value
}

pub(super) fn is_exact(value: f64) -> bool {
    value.abs() <= LARGEST_EXACT && is_whole(value)
}

/// Neumaier's compensated sum. Overflow makes it NaN.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sum {
    rounded: f64,
    dropped: f64,
}

impl Sum {
    pub fn of(terms: impl IntoIterator<Item = f64>) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|term| sum.add(term));
        sum
    }

    pub fn add(&mut self, term: f64) {
        let next = self.rounded + term;
        self.dropped += if self.rounded.abs() >= term.abs() {
            (self.rounded - next) + term
        } else {
            (term - next) + self.rounded
        };
        self.rounded = next;
    }

    pub fn value(self) -> f64 {
        self.rounded + self.dropped
    }

    /// The difference, rounded only after the leading digits have cancelled.
    pub fn minus(mut self, other: Self) -> f64 {
        self.add(-other.rounded);
        self.add(-other.dropped);
        self.value()
    }

    /// What is left of `mass` once this sum is taken from it.
    pub fn short_of(self, mass: f64) -> f64 {
        Self::of([mass]).minus(self)
    }
}
