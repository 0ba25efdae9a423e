//! Seeded families of transportation problems.
