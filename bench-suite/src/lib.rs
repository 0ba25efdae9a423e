//! Benchmarks for transportation solvers.
