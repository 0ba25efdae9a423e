//! `remblai._native`, the compiled half of the Python package.
//!
//! The Python half turns arguments into aligned float64 arrays and results into classes. This half
//! borrows the arrays and runs the solvers without the GIL.

mod arrays;
mod assignment;
mod distance;
mod failure;
mod run;
mod tables;
mod transport;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        assignment::assign,
        distance::measure,
        tables::{fit, lad, round_table},
        transport::{solve, start, total},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
