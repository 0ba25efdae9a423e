//! Costs without structure: the classic test of a start or a pivot rule.

use remblai::Instance;

use crate::masses::Masses;
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let costs = matrix::uniform(spec, matrix::UNIFORM_COSTS)?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
