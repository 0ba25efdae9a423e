//! A generated table with its margins, and the files that hold it.

use remblai::internal::named_enum;
use remblai_tables::{Margin, Table};

use crate::fingerprint::Lists;

named_enum! {
    /// What is asked of a table and its margins. Each is a command of `remblai`.
    pub enum TableJob as "job" {
        /// The table holds costs; find the cheapest one with the margins.
        Multi = "multi",
        /// The table is a seed; find the nearest one with the margins.
        Fit = "fit",
    }
}

/// A table, and margins that some table meets.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TableInstance {
    /// What is asked.
    pub job: TableJob,
    /// The costs or the seed.
    pub table: Table<'static>,
    /// The wanted sums.
    pub margins: Vec<Margin>,
}

impl TableInstance {
    /// The SHA-256 of the job, shape, cells and margins, in hexadecimal.
    pub fn fingerprint(&self) -> String {
        let mut hash = Lists::default();
        hash.indices("shape", self.table.shape());
        hash.floats(self.job.name(), self.table.values());
        for margin in &self.margins {
            hash.indices("axes", margin.axes());
            hash.floats("margin", margin.values());
        }
        hash.finish()
    }

    /// A file's name for the table, `cost.npy` or `seed.npy`.
    pub fn table_file(&self) -> &'static str {
        match self.job {
            TableJob::Multi => "cost.npy",
            TableJob::Fit => "seed.npy",
        }
    }

    /// Each margin as a table of its own, with a file's name such as `margin-0-2.npy`.
    pub fn margin_files(&self) -> impl Iterator<Item = (String, Table<'_>)> {
        self.margins.iter().map(|margin| {
            let axes = margin.axes().iter();
            let shape: Vec<_> = axes.clone().map(|&axis| self.table.shape()[axis]).collect();
            let axes: Vec<_> = axes.map(usize::to_string).collect();
            let name = format!("margin-{}.npy", axes.join("-"));
            (name, super::table(&shape, margin.values()))
        })
    }
}
