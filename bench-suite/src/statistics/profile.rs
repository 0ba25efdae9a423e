//! Dolan–Moré performance profiles: the share of instances that a solver finishes within a factor of the best.

/// One solver's profile.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    /// Its ratios to the best on the instances that it solved, ascending.
    ratios: Vec<f64>,
    /// All the instances, so that one left unsolved counts against it at every factor.
    instances: usize,
}

impl Profile {
    /// The profile of each solver, from `costs[solver][instance]`: positive, or `None` if unsolved.
    pub(crate) fn of_each(costs: &[Vec<Option<f64>>]) -> Vec<Self> {
        let instances = costs.first().map_or(0, Vec::len);
        let best: Vec<_> = (0..instances)
            .map(|instance| {
                costs
                    .iter()
                    .filter_map(|row| row[instance])
                    .reduce(f64::min)
            })
            .collect();
        let profile = |row: &Vec<Option<f64>>| {
            let mut ratios: Vec<f64> = (row.iter().zip(&best))
                .filter_map(|(&cost, &best)| Some(cost? / best?))
                .collect();
            ratios.sort_by(f64::total_cmp);
            Self { ratios, instances }
        };
        costs.iter().map(profile).collect()
    }

    pub(crate) fn share_within(&self, factor: f64) -> f64 {
        self.ratios.partition_point(|&ratio| ratio <= factor) as f64 / self.instances.max(1) as f64
    }

    /// The factor past which the profile is flat.
    pub(crate) fn worst_ratio(&self) -> f64 {
        self.ratios.last().copied().unwrap_or(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ties_count_for_both_and_unsolved_instances_for_neither() {
        let profiles = Profile::of_each(&[
            vec![Some(1.0), Some(6.0), Some(5.0), None],
            vec![Some(1.0), Some(2.0), None, None],
        ]);
        let shares = |solver: usize| {
            [1.0, 2.9, 3.0, 1e9].map(|factor| profiles[solver].share_within(factor))
        };
        assert_eq!(shares(0), [0.5, 0.5, 0.75, 0.75]);
        assert_eq!(shares(1), [0.5; 4]);
        assert_eq!(profiles[0].worst_ratio(), 3.0);
    }
}
