//! Instances by family, in the campaign's order, and within a family by size, ascending.

use super::gather;
use crate::InstanceEntry;
use crate::report::number::whole;
use crate::statistics::shifted_geometric_mean;

/// A family with more shapes than this, as a folder of files may be, is grouped by powers of ten of cells.
const MOST_SHAPES: usize = 12;

pub(crate) struct Family {
    pub(crate) name: String,
    pub(crate) instances: Vec<usize>,
    pub(crate) groups: Vec<Group>,
}

/// The instances of one family and size.
pub(crate) struct Group {
    pub(crate) size: String,
    /// The geometric mean of their numbers of cells.
    pub(crate) cells: f64,
    pub(crate) instances: Vec<usize>,
}

impl Family {
    pub(super) fn all_of(entries: &[&InstanceEntry]) -> Vec<Self> {
        let families = gather(entries.iter().map(|entry| &entry.family).zip(0..));
        (families.into_iter())
            .map(|(name, instances)| Self {
                name: name.clone(),
                groups: groups(entries, &instances),
                instances,
            })
            .collect()
    }
}

fn groups(entries: &[&InstanceEntry], instances: &[usize]) -> Vec<Group> {
    let by = |size: fn(&InstanceEntry) -> String| {
        gather(instances.iter().map(|&index| (size(entries[index]), index)))
    };
    let mut sizes = by(shape);
    if sizes.len() > MOST_SHAPES {
        sizes = by(decade);
    }
    let mut groups: Vec<_> = (sizes.into_iter())
        .map(|(size, instances)| {
            let counts: Vec<_> = instances
                .iter()
                .map(|&index| cells(entries[index]))
                .collect();
            let cells = shifted_geometric_mean(&counts, 0.0).map_or(1.0, f64::round);
            Group {
                size,
                cells,
                instances,
            }
        })
        .collect();
    groups.sort_by(|a, b| a.cells.total_cmp(&b.cells));
    groups
}

pub(super) fn cells(entry: &InstanceEntry) -> f64 {
    entry
        .shape
        .iter()
        .map(|&length| length.max(1) as f64)
        .product()
}

fn shape(entry: &InstanceEntry) -> String {
    let lengths: Vec<_> = entry.shape.iter().map(usize::to_string).collect();
    lengths.join("×")
}

fn decade(entry: &InstanceEntry) -> String {
    let top = 10_f64.powf(cells(entry).log10().ceil());
    format!("{} to {} cells", whole(top / 10.0 + 1.0), whole(top))
}
