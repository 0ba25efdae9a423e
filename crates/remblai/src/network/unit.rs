//! Masses as 64-bit whole numbers, so that flows are added and compared without rounding.
//!
//! Whole and short decimal masses are held exactly. Others are rounded to about 2⁻⁶¹ of the total.

use crate::Problem;
use crate::model::LARGEST_WHOLE;

/// Totals stay below 2⁶², which leaves room to add two.
const TOTAL_BITS: i32 = 62;
const MOST_DECIMALS: i32 = 9;
/// Real totals that agree to 2⁻⁴³ (about 1e-13) differ by the rounding of the user's own sums.
const ROUNDING_BITS: u32 = 43;

/// The size of one unit of flow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    /// Masses are exact multiples of one over this power of ten.
    Decimal(f64),
    /// This power of two is 2⁶¹ units.
    Binary(f64),
}

impl Unit {
    pub fn of(problem: &Problem<'_>, total: f64) -> Self {
        let masses = || problem.supply().iter().chain(problem.demand());
        // Whole bounds fit wherever whole masses do, and there may be very many.
        let is_settled = problem.bound_summary.whole
            && total <= LARGEST_WHOLE
            && masses().all(|mass| *mass as i64 as f64 == *mass);
        if is_settled {
            return Self::Decimal(1.0);
        }
        let bounds = [problem.lower(), problem.upper()]
            .into_iter()
            .flatten()
            .flatten();
        let amounts = masses().chain(bounds.filter(|&&bound| bound <= total));
        let fits = |scale: f64| {
            total * scale < 2_f64.powi(TOTAL_BITS)
                && amounts.clone().all(|&amount| {
                    let units = Self::Decimal(scale).units(amount) as f64;
                    units <= LARGEST_WHOLE && units / scale == amount
                })
        };
        match (0..=MOST_DECIMALS)
            .map(|decimals| 10_u64.pow(decimals as u32) as f64)
            .find(|&scale| fits(scale))
        {
            Some(scale) => Self::Decimal(scale),
            // Clearing the fraction's bits rounds down to a power of two.
            None => Self::Binary(
                2.0 * f64::from_bits(total.max(f64::MIN_POSITIVE).to_bits() >> 52 << 52),
            ),
        }
    }

    /// An amount in units; past 64 bits it is `i64::MAX`.
    #[inline]
    pub fn units(self, amount: f64) -> i64 {
        match self {
            Self::Decimal(1.0) => amount as i64,
            Self::Decimal(scale) => (amount * scale).round() as i64,
            Self::Binary(span) => (amount / span * 2_f64.powi(TOTAL_BITS - 1)).round() as i64,
        }
    }

    pub fn amount(self, units: i64) -> f64 {
        match self {
            Self::Decimal(1.0) => units as f64,
            Self::Decimal(scale) => units as f64 / scale,
            Self::Binary(span) => units as f64 / 2_f64.powi(TOTAL_BITS - 1) * span,
        }
    }

    /// Whether every mass and bound is a whole number of units.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Decimal(_))
    }

    /// The greatest shortfall in a total of this many units that is put down to rounding.
    pub fn tolerance(self, total: i64) -> i64 {
        match self {
            Self::Decimal(_) => 0,
            Self::Binary(_) => total >> ROUNDING_BITS,
        }
    }
}
