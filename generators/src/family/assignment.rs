//! Unit masses with the costs of `uniform`: half of every square basis is zeros.

use remblai::Instance;

use crate::masses::Masses;
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let costs = matrix::uniform(spec, matrix::UNIFORM_COSTS)?;
    Ok(Masses::ones(spec.size).with_dense(costs))
}
