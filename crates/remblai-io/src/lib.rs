//! Files in and out for remblai.
//!
//! [`read_problem`] tells a file's [`Format`] by its content and gives an
//! [`Instance`](remblai::Instance). A file that allows two readings, or none, is refused with an
//! [`Error`] that names the place.
//!
//! ```
//! use remblai_io::{ReadOptions, read_problem};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("tableau.csv");
//! std::fs::write(&path, ",Bath,Hull,Supply\nNorth,11,4,40\nDemand,25,15,\n")?;
//! let instance = read_problem(&path, &ReadOptions::default())?;
//! assert_eq!(instance.demand, [25., 15.]);
//! assert_eq!(instance.labels.columns, ["Bath", "Hull"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod archive;
mod atomic;
mod costs;
mod decoding;
mod encoding;
mod error;
mod format;
mod input;
mod labels;
mod limits;
mod npz;
mod number;
mod numeral;
mod nway;
mod observations;
mod plan_csv;
mod points;
mod read;
mod sheet;
mod sums;
mod table;
mod tableau;
mod text;
mod witness_csv;

pub use atomic::write_atomically;
pub use decoding::{CellRange, DecimalMark, Decoding};
pub use error::Error;
pub use format::Format;
pub use npz::{write_npy, write_npz};
pub use nway::{ExactTable, MarginFile, TableFile, TableForm, TableOptions, write_table_csv};
pub use observations::Observations;
pub use plan_csv::{inert, write_plan_csv, write_shipments_csv};
pub use points::{read_grids, read_points};
pub use read::{ReadOptions, read_problem, read_problems};
pub use witness_csv::write_witness_csv;
