//! Points in a few small clusters, so that costs have two very different scales.

use remblai::{Instance, Metric};

use crate::cloud::{Cloud, UNIT_SQUARE_SCALE};
use crate::draws::Draws;
use crate::masses::Masses;
use crate::{Error, Spec};

const CLUSTERS: usize = 12;
const SPREAD: f64 = 0.005;

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut cloud = Cloud::<2>::new(spec, Draws::gaussian);
    let mut draws = Draws::new(spec, "clusters", 0);
    let centres: [[f64; 2]; CLUSTERS] = std::array::from_fn(|_| [draws.unit(), draws.unit()]);
    for point in cloud.sources.iter_mut().chain(&mut cloud.targets) {
        let centre = centres[draws.index(CLUSTERS)];
        *point = [0, 1].map(|axis| centre[axis] + SPREAD * point[axis]);
    }
    let costs = cloud.costs(spec, Metric::SqEuclidean, 100.0 * UNIT_SQUARE_SCALE)?;
    Ok(Masses::balanced(spec).with_dense(costs))
}
