//! Vector loops, written once with pulp and chosen at run time.
//!
//! Each kernel gives the same bits on every instruction set: none reorders a sum or fuses a
//! multiply with an add. Each has a naive oracle in its file's tests.

mod distances;
mod lanes;
mod least;
mod relax;
mod scan;
mod summary;

pub(crate) use lanes::{join_lanes, lesser};
pub(crate) use least::{Entry, rank};
pub(crate) use relax::{Length, Origin};
pub(crate) use scan::{Priced, each_at_most};

use crate::names::named_enum;

/// Work on fewer cells than this stays on one thread: waking another takes about as long.
pub(crate) const PARALLEL_CELLS: usize = 1 << 17;

named_enum! {
    /// A family of vector instructions.
    pub enum InstructionSet as "instruction set" {
        /// No explicit vectors.
        Scalar = "scalar",
        /// 256-bit vectors on x86.
        Avx2 = "avx2",
        /// 512-bit vectors on x86.
        Avx512 = "avx512",
        /// 128-bit vectors on 64-bit Arm.
        Neon = "neon",
    }
}

impl InstructionSet {
    /// The widest set that this processor has. Problems use it unless told otherwise.
    pub fn best() -> Self {
        Self::ALL
            .iter()
            .copied()
            .rfind(|set| set.is_available())
            .unwrap_or(Self::Scalar)
    }

    /// Whether this processor has the set.
    pub fn is_available(self) -> bool {
        self.arch().is_some()
    }

    fn arch(self) -> Option<pulp::Arch> {
        match self {
            Self::Scalar => Some(pulp::Arch::Scalar),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => pulp::x86::V3::try_new().map(pulp::Arch::V3),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => pulp::x86::V4::try_new().map(pulp::Arch::V4),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => pulp::aarch64::Neon::try_new().map(pulp::Arch::Neon),
            _ => None,
        }
    }
}

/// The kernels of one instruction set. Each file of this folder adds its methods.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kernels {
    arch: pulp::Arch,
}

impl Kernels {
    pub fn new(instruction_set: InstructionSet) -> Self {
        Self {
            arch: instruction_set.arch().unwrap_or(pulp::Arch::Scalar),
        }
    }

    /// Compiles an `#[inline(always)]` closure for each instruction set, and runs it on this one.
    /// Handed straight to pulp, a closure is called through a shim that stays scalar; this bound leaves none.
    #[inline(always)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        self.arch.dispatch(kernel)
    }

    #[cfg(test)]
    pub fn available() -> impl Iterator<Item = Self> {
        InstructionSet::ALL
            .iter()
            .filter(|set| set.is_available())
            .map(|&set| Self::new(set))
    }
}

/// The settings of a property test: a fixed seed, and no files written.
#[cfg(test)]
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1781),
        failure_persistence: None,
        ..Default::default()
    }
}
