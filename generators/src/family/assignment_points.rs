//! Unit masses with the costs of `sqeuclidean`: augmenting paths grow long here.

use remblai::{Instance, Metric};

use crate::masses::Masses;
use crate::{Error, Spec, cloud};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let costs = cloud::unit_square(spec, Metric::SqEuclidean)?;
    Ok(Masses::ones(spec.size).with_dense(costs))
}
