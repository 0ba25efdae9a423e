//! The problem of `uniform` with a quarter more supply, so that some must be left.

use remblai::Instance;

use crate::masses::{self, Masses};
use crate::{Error, Spec, matrix};

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut masses = Masses::balanced(spec);
    let demand = masses::total(&masses.demand);
    masses::scale_to(&mut masses.supply, demand + demand.div_ceil(4));
    Ok(masses.with_dense(matrix::uniform(spec, matrix::UNIFORM_COSTS)?))
}
