//! Masses of one to three lots, so that rows and columns often run out together.

use remblai::Instance;

use crate::masses::Masses;
use crate::{Error, Spec, matrix};

const LOT: u64 = 100;
const MOST_LOTS: u64 = 3;

pub(super) fn generate(spec: &Spec) -> Result<Instance, Error> {
    let mut masses = Masses::balanced_up_to(spec, MOST_LOTS);
    for mass in masses.supply.iter_mut().chain(&mut masses.demand) {
        *mass *= LOT;
    }
    Ok(masses.with_dense(matrix::uniform(spec, 1..=1000)?))
}
