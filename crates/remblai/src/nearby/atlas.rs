//! Points in the order of a k-d tree, with the box around each aligned run of 16, 256, … of them.

use super::{ByAxis, FAN, MOST_DIMENSIONS};

type Point = ([f64; MOST_DIMENSIONS], u32);

/// The boxes that one box holds.
#[derive(Clone, Default)]
pub(super) struct Boxes {
    pub centres: ByAxis,
    pub radii: ByAxis,
}

pub(crate) struct Atlas {
    pub(super) dimension: usize,
    /// The line at each place. Any aligned run whose length is a power of two lies close together.
    pub order: Vec<u32>,
    /// The coordinates in that order.
    pub(super) leaves: Vec<ByAxis>,
    /// The boxes around leaves, then those around these, up to a level that fits in one box.
    pub(super) levels: Vec<Vec<Boxes>>,
}

impl Atlas {
    /// Of these lines, whose coordinates are listed point by point.
    pub fn new(coordinates: &[f64], dimension: usize, lines: impl Iterator<Item = usize>) -> Self {
        let mut points: Vec<Point> = lines
            .map(|line| {
                let point = &coordinates[line * dimension..][..dimension];
                (
                    std::array::from_fn(|axis| point.get(axis).copied().unwrap_or(0.0)),
                    line as u32,
                )
            })
            .collect();
        sort(&mut points);
        let mut leaves = vec![ByAxis::default(); points.len().div_ceil(FAN)];
        for (place, (point, _)) in points.iter().enumerate() {
            for axis in 0..dimension {
                leaves[place / FAN][axis][place % FAN] = point[axis];
            }
        }
        let (mut levels, mut span) = (Vec::new(), FAN);
        while levels.is_empty() || span < points.len() {
            levels.push(
                points
                    .chunks(span * FAN)
                    .map(|points| Boxes::around(points, span))
                    .collect(),
            );
            span *= FAN;
        }
        Self {
            dimension,
            order: points.into_iter().map(|(_, line)| line).collect(),
            leaves,
            levels,
        }
    }
}

impl Boxes {
    fn around(points: &[Point], span: usize) -> Self {
        let mut boxes = Self::default();
        for (lane, points) in points.chunks(span).enumerate() {
            for (axis, (low, high)) in extent(points).into_iter().enumerate() {
                let centre = low.midpoint(high);
                boxes.centres[axis][lane] = centre;
                boxes.radii[axis][lane] = (high - centre).max(centre - low);
            }
        }
        boxes
    }
}

fn extent(points: &[Point]) -> [(f64, f64); MOST_DIMENSIONS] {
    let mut extent = [(f64::INFINITY, f64::NEG_INFINITY); MOST_DIMENSIONS];
    for (point, _) in points {
        for ((low, high), &value) in extent.iter_mut().zip(point) {
            *low = if value < *low { value } else { *low };
            *high = if value > *high { value } else { *high };
        }
    }
    extent
}

/// Splits across the widest axis, again and again, with a power of two on the left.
fn sort(points: &mut [Point]) {
    if points.len() <= 4 {
        return;
    }
    let widths = extent(points).map(|(low, high)| high - low);
    let widest = (0..MOST_DIMENSIONS).fold(0, |best, axis| {
        if widths[axis] > widths[best] {
            axis
        } else {
            best
        }
    });
    let middle = points.len().next_power_of_two() / 2;
    points.select_nth_unstable_by_key(middle, |(point, _)| crate::kernel::rank(point[widest]));
    let (left, right) = points.split_at_mut(middle);
    sort(left);
    sort(right);
}
