//! Linear programs of the one shape that tables give: each variable adds to one row of each family.

mod program;

pub(crate) use program::{Ending, NO_ROW, Program};
use remblai::internal::Watch;

use crate::Error;

/// Solves a program by the method that suits its shape.
pub(crate) fn solve(program: &Program, watch: &mut Watch<'_>) -> Result<Ending, Error> {
    let _ = (program, watch);
    todo!()
}
