//! The points of `sqeuclidean` at their plain distances, where many plans nearly tie.

use remblai::{Instance, Metric};

use crate::masses::Masses;
use crate::{Error, Spec, cloud};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let costs = cloud::unit_square(spec, Metric::Euclidean)?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
