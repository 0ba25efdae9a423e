//! One battery for every exact method, through the public interface alone.
//!
//! Small problems are held to a naive oracle and to the checker, larger ones to the checker.

mod case;
mod distances;
mod draw;
mod hard_numbers;
mod heuristics;
mod limits;
mod medium;
mod oracle;
mod primal_dual;
mod small;
mod solvers;
mod special;
mod textbook;
mod warm;
mod wide_ranges;
