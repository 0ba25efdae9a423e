//! Lower bounds, from the methods that give nothing else and from heuristics.

use super::group_table;
use crate::report::analysis::Analysis;
use crate::report::document::{Block, Section};
use crate::report::number::significant;

pub(super) fn section(analysis: &Analysis) -> Section {
    let tables = [
        (
            "bound-gaps",
            "Mean distance of each bound below the proven optimum, in percent of it.",
            analysis.bound_gaps(),
        ),
        (
            "bound-times",
            "Time to each bound in milliseconds, as shifted geometric means. A heuristic's includes its search.",
            analysis.bound_times(),
        ),
    ];
    let blocks = tables.map(|(name, caption, measure)| {
        Block::Table(group_table(analysis, name, caption, &measure, significant))
    });
    Section {
        title: "Bounds",
        blocks: blocks.into(),
    }
}
