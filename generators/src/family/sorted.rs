//! The points of `sqeuclidean` from left to right, with the supply on the right and the demand on the left.

use remblai::{Instance, Metric};

use crate::cloud::{Cloud, UNIT_SQUARE_SCALE};
use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut cloud = Cloud::<2>::new(spec, Draws::unit);
    for points in [&mut cloud.sources, &mut cloud.targets] {
        points.sort_by(|left, right| left[0].total_cmp(&right[0]));
    }
    let mut masses = Masses::balanced(spec);
    masses.supply.sort_unstable();
    masses.demand.sort_unstable_by(|left, right| right.cmp(left));
    Ok(masses.with_dense(cloud.costs(spec, Metric::SqEuclidean, UNIT_SQUARE_SCALE)?))
}
