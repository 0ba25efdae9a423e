//! The costs of `sqeuclidean`, where three lines of each side hold most of the mass.

use remblai::{Instance, Metric};

use crate::draws::Draws;
use crate::masses::{self, Masses};
use crate::{Error, Spec, cloud};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut masses = Masses::balanced(spec);
    let (total, mut draws) = (masses::total(&masses.supply), Draws::new(spec, "giants", 0));
    for side in [&mut masses.supply, &mut masses.demand] {
        for _ in 0..3 {
            let line = draws.index(side.len());
            side[line] += total;
        }
    }
    Ok(masses.with_dense(cloud::unit_square(spec, Metric::SqEuclidean)?))
}
