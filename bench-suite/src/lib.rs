//! Benchmarks for transportation solvers.

mod peer;

pub use peer::{Answer, Peer, PeerError};
