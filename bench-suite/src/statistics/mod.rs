//! The statistics behind reports and gates. Each is a pure function, tested against SciPy's values.

mod fit;
mod mean;
mod profile;
mod quantiles;
mod rank;
mod significance;

pub(crate) use fit::PowerLaw;
pub(crate) use mean::{Estimate, mean, shifted_geometric_mean};
pub(crate) use profile::Profile;
pub(crate) use quantiles::{Quantiles, median};
pub(crate) use rank::rank_correlation;
pub(crate) use significance::{Alternative, holm, wilcoxon};

#[cfg(test)]
#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() <= 1e-10 * expected.abs(),
        "found {found}, expected {expected}"
    );
}
