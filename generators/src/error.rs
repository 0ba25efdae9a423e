//! Why an instance cannot be generated.

use crate::{Family, Size, TableFamily};

/// A request that names no family, or no size that can be generated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No family has this name.
    #[error("unknown family {0:?}; choose from {known}", known = family_names())]
    UnknownFamily(String),
    /// The text is not of the form `MxN`, or a side is 0.
    #[error("{0:?} is not a size; give rows and columns, each 1 or more, as in 200x300")]
    BadSize(String),
    /// The text is not the shape of a table, or is past the limits.
    #[error(
        "{0:?} is not a table's size; give 2 to 32 lengths, as in 30x30x30, for 1 to 400 million cells"
    )]
    BadShape(String),
    /// The size is past a stated limit.
    #[error("the size {size} is past the limit of {limit}")]
    TooLarge {
        /// The size asked for.
        size: Size,
        /// The limit.
        limit: &'static str,
    },
    /// The system refused the memory for a matrix.
    #[error("there is not enough memory for a matrix of {0}")]
    OutOfMemory(Size),
}

fn family_names() -> String {
    let tables = TableFamily::ALL.iter().map(|family| family.name());
    let names: Vec<_> = Family::ALL
        .iter()
        .map(|family| family.name())
        .chain(tables)
        .collect();
    names.join(", ")
}
