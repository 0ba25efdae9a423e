//! Fast, proven solvers for the transportation problem.
//!
//! Describe a [`Problem`], solve it with [`Simplex`], and match on the [`Outcome`]. An optimum
//! carries its duals and an infeasible result its reason; [`check`] verifies either.
//!
//! ```
//! use remblai::{Outcome, Problem, Simplex, Start};
//!
//! let costs = [19., 30., 50., 10., 70., 30., 40., 60., 40., 8., 70., 20.];
//! let problem = Problem::new(&[7., 9., 18.], &[5., 8., 7., 14.], &costs)?;
//! let start = Start::Vogel.build(&problem)?;
//! match Simplex::new().start_from(start).solve(&problem)? {
//!     Outcome::Optimal(solution) => assert_eq!(solution.cost(), 743.),
//!     Outcome::Infeasible(reason) => panic!("{reason}"),
//!     Outcome::Stopped(progress) => panic!("{progress}"),
//! }
//! # Ok::<(), remblai::Error>(())
//! ```
//!
//! Parallel work runs on the current rayon pool. No result depends on its size.

mod change;
pub mod check;
mod control;
pub mod convex;
pub mod distance;
mod error;
mod heuristic;
mod kernel;
mod memory;
mod model;
pub mod monge;
mod names;
mod nearby;
mod network;
mod primal_dual;
mod settings;
mod simplex;
mod special;
mod start;
pub mod trace;

pub use change::Change;
pub use control::Control;
pub use error::{Error, Place};
pub use kernel::InstructionSet;
pub use model::{
    Bound, Costs, Counts, Infeasibility, Instance, Labels, Metric, Outcome, OwnedCosts, Plan,
    Points, Problem, Shipment, Side, Solution, StopReason, Stopped,
};
pub use nalgebra_sparse;
pub use settings::{Method, Settings};
pub use simplex::{Pricing, Simplex};
pub use special::SpecialCase;
pub use start::{Basis, Start};

/// Pieces shared with `remblai-tables`, which is released in step. They are no part of the public surface.
#[doc(hidden)]
pub mod internal {
    pub use crate::control::Watch;
    pub use crate::error::short;
    pub use crate::memory::{ask_for_huge_pages, prefetch};
    pub use crate::named_enum;

    /// Runs an `#[inline(always)]` closure compiled for an instruction set.
    #[inline(always)]
    pub fn vectorized<T>(instruction_set: crate::InstructionSet, kernel: impl FnOnce() -> T) -> T {
        crate::kernel::Kernels::new(instruction_set).run(kernel)
    }
}
