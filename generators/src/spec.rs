//! Everything that decides an instance, and the limits on its size.

use remblai::Instance;

use crate::{Error, Family, Size};

/// 20,000², or 3.2 GB of costs.
pub(crate) const MOST_DENSE_CELLS: usize = 400_000_000;
/// Keeps the points of `high-dimensional` and the routes of `sparse` within that memory too.
const MOST_LINES_A_SIDE: usize = 10_000_000;

/// A family, a size and a seed: the recipe of one instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Spec {
    pub(crate) family: Family,
    pub(crate) size: Size,
    pub(crate) seed: u64,
    pub(crate) real_costs: bool,
}

impl Spec {
    /// The instance with whole costs.
    pub fn new(family: Family, size: Size, seed: u64) -> Self {
        Self {
            family,
            size,
            seed,
            real_costs: false,
        }
    }

    /// Whether costs keep their fractions. Masses and bounds are whole either way.
    pub fn real_costs(mut self, real_costs: bool) -> Self {
        self.real_costs = real_costs;
        self
    }

    /// Refuses a size that is empty or past the limits, without generating anything.
    ///
    /// The limits are 10 million lines a side and, except for the sparse families, 400 million cells.
    pub fn validate(&self) -> Result<(), Error> {
        let size @ Size { rows, columns } = self.size;
        if rows == 0 || columns == 0 {
            return Err(Error::BadSize(size.to_string()));
        }
        let limit = if rows.max(columns) > MOST_LINES_A_SIDE {
            "10 million lines a side"
        } else if !matches!(self.family, Family::Sparse | Family::VerySparse)
            && rows.saturating_mul(columns) > MOST_DENSE_CELLS
        {
            "400 million cells in a dense family"
        } else {
            return Ok(());
        };
        Err(Error::TooLarge { size, limit })
    }

    /// Generates the instance on the current rayon pool.
    pub fn generate(&self) -> Result<Instance, Error> {
        self.validate()?;
        self.family.generate(self)
    }
}
