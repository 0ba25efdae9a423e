//! The problem of `uniform`, where every other row has one cost throughout.

use remblai::Instance;

use crate::masses::Masses;
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut costs = matrix::uniform(spec, matrix::UNIFORM_COSTS)?;
    for row in costs.chunks_mut(spec.size.columns).skip(1).step_by(2) {
        row.fill(row[0]);
    }
    Ok(Masses::balanced(spec).with_dense(costs))
}
