//! Families of n-way tables: multi-index problems, and seeds to fit.
//!
//! A table is drawn as a matrix whose rows run along its last axis. Every margin is whole, so
//! margins agree exactly. As with two-index families, each recipe is fixed for good.

mod instance;
mod recipes;
mod shape;

pub use instance::{TableInstance, TableJob};
pub use shape::Shape;

use remblai::internal::named_enum;
use remblai_tables::Table;

use crate::{Error, Family, Size, Spec};

named_enum! {
    /// A kind of table problem that can be generated in any shape.
    pub enum TableFamily as "family of tables" {
        /// A margin for each axis.
        Axial = "axial",
        /// A margin for all axes but each one.
        Planar = "planar",
        /// Axial, with Monge costs.
        MongeTable = "monge-table",
        /// A seed to fit.
        NoisySeed = "noisy-seed",
    }
}

impl TableFamily {
    /// One line that says what the family is.
    pub const fn description(self) -> &'static str {
        match self {
            Self::Axial => "For multi: a margin on each axis, and costs from 1 to a million",
            Self::Planar => "For multi: the margins of a random table, and costs from 1 to 1000",
            Self::MongeTable => "For multi: axial, and the north-west corner is optimal",
            Self::NoisySeed => "For fit: a seed, and the margins of a perturbed copy",
        }
    }

    /// What its instances ask for.
    pub const fn job(self) -> TableJob {
        match self {
            Self::Axial | Self::Planar | Self::MongeTable => TableJob::Multi,
            Self::NoisySeed => TableJob::Fit,
        }
    }
}

/// A family, a shape and a seed: the recipe of one table instance.
///
/// ```
/// use remblai_generators::{TableFamily, TableSpec};
///
/// let instance = TableSpec::new(TableFamily::Planar, "3x4x5".parse()?, 7).generate()?;
/// assert_eq!(instance.margins[0].values().len(), 12);
/// # Ok::<(), remblai_generators::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct TableSpec {
    family: TableFamily,
    shape: Shape,
    seed: u64,
    real_costs: bool,
}

impl TableSpec {
    /// The instance whose cells are whole.
    pub fn new(family: TableFamily, shape: Shape, seed: u64) -> Self {
        Self {
            family,
            shape,
            seed,
            real_costs: false,
        }
    }

    /// Whether the costs, or the cells of a seed, keep their fractions.
    pub fn real_costs(mut self, real_costs: bool) -> Self {
        self.real_costs = real_costs;
        self
    }

    /// Generates the instance on the current rayon pool.
    pub fn generate(&self) -> Result<TableInstance, Error> {
        let shape = self.shape.lengths();
        let columns = shape[shape.len() - 1];
        let rows = shape.iter().product::<usize>() / columns;
        let flat = Spec::new(Family::Uniform, Size { rows, columns }, self.seed)
            .real_costs(self.real_costs);
        let (values, margins) = match self.family {
            TableFamily::Axial => recipes::axial(&flat, shape),
            TableFamily::Planar => recipes::planar(&flat, shape),
            TableFamily::MongeTable => recipes::monge(&flat, shape),
            TableFamily::NoisySeed => recipes::noisy_seed(&flat, shape),
        }?;
        Ok(TableInstance {
            job: self.family.job(),
            table: table(shape, values),
            margins,
        })
    }
}

fn table<'a>(shape: &[usize], values: impl Into<std::borrow::Cow<'a, [f64]>>) -> Table<'a> {
    Table::from_shape(shape, values).expect("a recipe fills its shape")
}
