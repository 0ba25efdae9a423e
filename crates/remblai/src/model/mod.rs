//! What goes into a solver and what comes out.

mod bounds;
mod costs;
mod infeasibility;
mod instance;
mod outcome;
mod plan;
mod problem;
mod validate;

pub use costs::{Costs, Metric, Points};
pub use infeasibility::{Infeasibility, Side};
pub use instance::{Instance, Labels, OwnedCosts};
pub use outcome::{Bound, Counts, Outcome, Solution, StopReason, Stopped};
pub use plan::{Plan, Shipment};
pub use problem::Problem;
pub(crate) use validate::{CostSummary, LARGEST_WHOLE};
