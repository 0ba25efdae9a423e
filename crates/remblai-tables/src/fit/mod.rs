//! Reconstruction of a table from a seed and margins.
