//! Gaussians in 32 dimensions, where distances bunch and a few points are near to everything.

use remblai::{Instance, Metric};

use crate::cloud::Cloud;
use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let costs = Cloud::<32>::new(spec, Draws::gaussian).costs(spec, Metric::SqEuclidean, 1e4)?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
