//! The text formats of published benchmark sets.

pub(crate) mod benchmark;
pub(crate) mod blocks;
pub(crate) mod dimacs;
