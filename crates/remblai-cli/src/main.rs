//! The remblai command line.
fn main() {}
