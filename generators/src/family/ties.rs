//! A hundred different costs, so that pricing meets ties everywhere.

use remblai::Instance;

use crate::masses::Masses;
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut costs = matrix::uniform(&spec.real_costs(false), 1..=100)?;
    if spec.real_costs {
        // Random fractions would break the ties. Tenths keep them, and are inexact in binary.
        costs.iter_mut().for_each(|cost| *cost /= 10.0);
    }
    Ok(Masses::balanced(spec).with_dense(costs))
}
