//! Squared distances in the unit square: the usual problem of optimal transport.

use remblai::{Instance, Metric};

use crate::masses::Masses;
use crate::{Error, Spec, cloud};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let costs = cloud::unit_square(spec, Metric::SqEuclidean)?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
