//! Readable output. Users' text reaches it only through [`Facts`] and [`Table`], which disarm it.

mod number;
mod plan;
mod table;

pub use number::{Number, Seconds};
pub use plan::PlanView;
pub use table::{Facts, Table, harmless};
