//! Multi-index transportation problems.
