//! Bad input. Infeasibility and limits are outcomes, not errors.

/// Why a table, a margin or a request was refused.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Axes or lengths do not fit together.
    #[error("{0}")]
    Shape(String),
    /// A number is not allowed where it stands.
    #[error("the {what} at {place} is {}, but {rule}", remblai::internal::short(*value))]
    Value {
        /// What the number is: a cost, a seed value, a margin.
        what: &'static str,
        /// Where it stands, by the names of its axes and labels.
        place: String,
        /// The number.
        value: f64,
        /// The rule that it breaks.
        rule: &'static str,
    },
    /// The arithmetic of a linear program broke down before it had a proof.
    #[error("the linear program could not be solved accurately: {0}")]
    Numerical(&'static str),
    /// A refusal of a kind that two-index problems have too: a limit, an unsupported feature, an unknown name.
    #[error(transparent)]
    Core(#[from] remblai::Error),
}
