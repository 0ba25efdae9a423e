//! A table as aligned plain text.

use super::{aligned, lines, visible};
use crate::report::document::Table;

pub(crate) fn table(table: &Table) -> String {
    if table.rows.is_empty() {
        return String::new();
    }
    (aligned(table, lines(table, visible, ["", ""])).iter())
        .map(|line| line.join("  ").trim_end().to_owned() + "\n")
        .collect()
}
