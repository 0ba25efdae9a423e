//! Small groups of lines with like costs, found without coordinates.
//!
//! A line is described by a few of its costs, less their mean, since a constant added to a line
//! changes nothing. Halving the lines again and again along their widest feature leaves the groups.

pub(super) const FEATURES: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Line {
    pub index: usize,
    features: [f32; FEATURES],
}

impl Line {
    /// `scale` is a usual cost, which keeps the features within single precision.
    pub fn new(index: usize, costs: [f64; FEATURES], scale: f64) -> Self {
        let costs = costs.map(|cost| (cost / scale).clamp(-1e6, 1e6));
        let mean = costs.iter().sum::<f64>() / FEATURES as f64;
        Self {
            index,
            features: costs.map(|cost| (cost - mean) as f32),
        }
    }

    pub fn distance(&self, other: &Self) -> f32 {
        self.features
            .iter()
            .zip(&other.features)
            .map(|(own, other)| (own - other) * (own - other))
            .sum()
    }
}

/// Reorders the lines so that each run of `group` of them is alike.
pub(super) fn sort_into_groups(lines: &mut [Line], group: usize) {
    if lines.len() <= group {
        return;
    }
    let (mut low, mut high) = ([f32::INFINITY; FEATURES], [f32::NEG_INFINITY; FEATURES]);
    for line in lines.iter() {
        for feature in 0..FEATURES {
            let value = line.features[feature];
            low[feature] = if value < low[feature] {
                value
            } else {
                low[feature]
            };
            high[feature] = if value > high[feature] {
                value
            } else {
                high[feature]
            };
        }
    }
    let widest = (0..FEATURES)
        .max_by(|&left, &right| (high[left] - low[left]).total_cmp(&(high[right] - low[right])))
        .unwrap_or(0);
    let middle = lines.len().div_ceil(group) / 2 * group;
    lines.select_nth_unstable_by(middle, |left, right| {
        left.features[widest].total_cmp(&right.features[widest])
    });
    let (left, right) = lines.split_at_mut(middle);
    sort_into_groups(left, group);
    sort_into_groups(right, group);
}

/// The line nearest to its group's mass.
pub(super) fn representative(group: &[Line], masses: &[i64]) -> usize {
    let spread = |line: &Line| {
        group
            .iter()
            .map(|other| line.distance(other) * masses[other.index] as f32)
            .sum::<f32>()
    };
    let central = group
        .iter()
        .map(|line| (spread(line), line.index))
        .min_by(|left, right| left.0.total_cmp(&right.0));
    central.map_or(0, |(_, index)| index)
}
