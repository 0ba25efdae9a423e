//! Two plane Gaussians that barely overlap, so that a line's cheapest cells are of no use.

use remblai::{Instance, Metric};

use crate::cloud::Cloud;
use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut cloud = Cloud::new(spec, Draws::gaussian);
    for [x, y] in &mut cloud.targets {
        (*x, *y) = (2.0 * *x + 3.0, 0.5 * *y);
    }
    let costs = cloud.costs(spec, Metric::SqEuclidean, 1e5)?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
