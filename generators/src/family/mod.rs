//! The list of families. Each is a file with a `generate` function, and a line below.
//!
//! What a family generates is fixed for good: a different recipe needs a new name.

use std::fmt;
use std::str::FromStr;

use remblai::Instance;
use serde::{Deserialize, Serialize};

use crate::{Error, Spec};
pub(crate) use monge::costs as monge_costs;

macro_rules! families {
    ($($variant:ident, $module:ident, $name:literal, $description:literal;)+) => {
        $(mod $module;)+

        /// A kind of problem that can be generated at any size.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Family {
            $(#[doc = $description] #[serde(rename = $name)] $variant,)+
        }

        impl Family {
            /// Every family, in the order in which they are listed to users.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name used on the command line and in files.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// One line that says what the family is.
            pub const fn description(self) -> &'static str {
                match self {
                    $(Self::$variant => $description,)+
                }
            }

            pub(crate) fn generate(self, spec: &Spec) -> Result<Instance, Error> {
                match self {
                    $(Self::$variant => $module::generate(spec),)+
                }
            }
        }
    };
}

families! {
    Uniform, uniform, "uniform", "Independent costs from 1 to a million";
    Ties, ties, "ties", "Independent costs from 1 to 100, so that many are equal";
    SqEuclidean, sqeuclidean, "sqeuclidean", "Squared distances in the unit square";
    Euclidean, euclidean, "euclidean", "Distances in the unit square";
    Shifted, shifted, "shifted", "Squared distances from a Gaussian to a stretched, moved one";
    HighDimensional, high_dimensional, "high-dimensional", "Squared distances in 32 dimensions";
    Wide, wide, "wide", "Equal supplies and small demands in the unit square";
    Assignment, assignment, "assignment", "Unit masses with independent costs";
    AssignmentPoints, assignment_points, "assignment-points", "Unit masses in the unit square";
    Monge, monge, "monge", "A Monge matrix: the north-west corner is optimal";
    NearMonge, near_monge, "near-monge", "A Monge matrix with a little noise";
    Product, product, "product", "Each cost is a row factor times a column factor";
    Degenerate, degenerate, "degenerate", "Round masses, so that bases hold many zeros";
    Sparse, sparse, "sparse", "About ten routes a line; the rest are forbidden";
    Capacitated, capacitated, "capacitated", "An upper bound on every route";
    Unbalanced, unbalanced, "unbalanced", "A quarter more supply than demand";
    Sorted, sorted, "sorted", "Points from left to right, with supply and demand at opposite ends";
    Clustered, clustered, "clustered", "Points in twelve small clusters";
    Repeated, repeated, "repeated", "Points that share the 49 places of a lattice";
    HugeMasses, huge_masses, "huge-masses", "Three lines a side hold most of the mass";
    ConstantRows, constant_rows, "constant-rows", "Every other row has one cost throughout";
    VerySparse, very_sparse, "very-sparse", "About three routes a line";
    Tight, tight, "tight", "Bounds so low that most cells are full";
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|family| family.name() == text);
        found
            .copied()
            .ok_or_else(|| Error::UnknownFamily(text.to_owned()))
    }
}
