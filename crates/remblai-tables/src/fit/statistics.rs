//! Goodness of fit between two tables of one shape.

use crate::Table;

/// How far a table x lies from a reference X. A statistic that is undefined or infinite is `None`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// The likelihood ratio 2 Σ (x ln(x/X) − x + X), which for equal totals is 2 Σ x ln(x/X).
    pub g_squared: Option<f64>,
    /// Pearson's Σ (x−X)²/X.
    pub x_squared: Option<f64>,
}

impl Statistics {
    /// Compares `table` with `reference`: a fit with its seed, or observed counts with those that a
    /// model expects. Cells that are zero in both add nothing.
    pub fn of(reference: &Table<'_>, table: &Table<'_>) -> Self {
        let (mut g_squared, mut x_squared) = (0.0, 0.0);
        for (&expected, &value) in reference.values().iter().zip(table.values()) {
            if value != expected {
                let change = value - expected;
                x_squared += change * (change / expected);
                g_squared -= 2.0 * change;
                if value != 0.0 {
                    g_squared += 2.0 * value * libm::log(value / expected);
                }
            }
        }
        let defined = |statistic: f64| {
            (statistic.is_finite() && reference.shape() == table.shape())
                .then_some(statistic.max(0.0))
        };
        Self {
            g_squared: defined(g_squared),
            x_squared: defined(x_squared),
        }
    }
}
