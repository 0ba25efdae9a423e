//! Points on the places of a coarse lattice, so that many rows, and many columns, are the same.

use remblai::{Instance, Metric};

use crate::cloud::{Cloud, UNIT_SQUARE_SCALE};
use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let cloud = Cloud::<2>::new(spec, |draws: &mut Draws| draws.index(7) as f64 / 7.0);
    let costs = cloud.costs(spec, Metric::SqEuclidean, UNIT_SQUARE_SCALE)?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
