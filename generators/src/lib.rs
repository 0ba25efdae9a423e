//! Seeded families of transportation problems and of n-way tables.
//!
//! A [`Spec`] gives the same bytes on every machine, for any thread count and in every release.
//! Every instance is feasible.
//!
//! ```
//! use remblai_generators::{Family, Spec, fingerprint};
//!
//! let spec = Spec::new(Family::Uniform, "30x40".parse()?, 7);
//! let instance = spec.generate()?;
//! assert_eq!(instance.demand.len(), 40);
//! assert_eq!(fingerprint(&instance), fingerprint(&spec.generate()?));
//! # Ok::<(), remblai_generators::Error>(())
//! ```

mod cloud;
mod draws;
mod error;
mod family;
mod fingerprint;
mod masses;
mod matrix;
mod size;
mod spec;
mod tables;

pub use error::Error;
pub use family::Family;
pub use fingerprint::fingerprint;
pub use size::Size;
pub use spec::Spec;
pub use tables::{Shape, TableFamily, TableInstance, TableJob, TableSpec};
