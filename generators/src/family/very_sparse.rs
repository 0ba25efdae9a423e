//! As `sparse`, with one random route a line, so that little choice is left.

use remblai::Instance;

use crate::{Error, Spec};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    Ok(super::sparse::with_routes(spec, 1))
}
