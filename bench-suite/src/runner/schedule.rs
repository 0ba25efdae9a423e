//! Which runs a campaign or a shard makes, and in what order.

use std::fmt;

use serde::Serialize;

use crate::{Campaign, Shard};

/// The work of a campaign, listed without doing any of it.
#[derive(Clone, Debug, Serialize)]
pub struct Schedule {
    name: String,
    shard: Option<Shard>,
    instances: Vec<String>,
    solvers: Vec<String>,
    repeats: u32,
    runs: usize,
}

impl Schedule {
    /// The work of the whole campaign, or of one shard.
    pub fn of(campaign: &Campaign, shard: Option<Shard>) -> Self {
        let instances = instances(campaign, shard);
        Self {
            name: campaign.name.clone(),
            shard,
            runs: instances.len() * campaign.runs_per_instance(),
            instances: instances
                .iter()
                .map(|&index| campaign.instances[index].name.clone())
                .collect(),
            solvers: campaign
                .solvers
                .iter()
                .map(|solver| solver.name.clone())
                .collect(),
            repeats: campaign.repeats,
        }
    }
}

impl fmt::Display for Schedule {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (heading, names) in [("Instances", &self.instances), ("Solvers", &self.solvers)] {
            writeln!(formatter, "{heading}")?;
            for name in names {
                writeln!(formatter, "  {}", name.replace(char::is_control, "?"))?;
            }
        }
        let counted =
            |count: usize, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let is_even =
            self.runs == self.instances.len() * self.solvers.len() * self.repeats as usize;
        writeln!(
            formatter,
            "\n{}{}: {} × {} × {} = {}",
            self.name,
            self.shard
                .map_or(String::new(), |shard| format!(", shard {shard}")),
            counted(self.instances.len(), "instance"),
            counted(self.solvers.len(), "solver"),
            if is_even {
                counted(self.repeats as usize, "repeat")
            } else {
                "their repeats".to_owned()
            },
            counted(self.runs, "run"),
        )
    }
}

/// The positions of the instances to run, ascending.
pub(super) fn instances(campaign: &Campaign, shard: Option<Shard>) -> Vec<usize> {
    let shapes = campaign.instances.iter().map(|instance| &*instance.shape);
    shard.unwrap_or(Shard::WHOLE).select(shapes)
}

/// The solver and repeat of each run on one instance. Each round has every solver with repeats left, and
/// the lead passes on from round to round and from instance to instance, so that none always meets a cold cache.
pub(crate) fn turns(instance: usize, repeats: Vec<u32>) -> impl Iterator<Item = (usize, u32)> {
    let (solvers, rounds) = (repeats.len(), repeats.iter().copied().max().unwrap_or(0));
    let all = (0..rounds).flat_map(move |repeat| {
        (0..solvers).map(move |turn| ((instance + repeat as usize + turn) % solvers, repeat))
    });
    all.filter(move |&(solver, repeat)| repeat < repeats[solver])
}

#[cfg(test)]
mod tests {
    #[test]
    fn solvers_take_turns_and_the_lead_passes_on() {
        let turns: Vec<_> = super::turns(1, vec![2; 3]).collect();
        assert_eq!(turns, [(1, 0), (2, 0), (0, 0), (2, 1), (0, 1), (1, 1)]);
        let uneven: Vec<_> = super::turns(0, vec![3, 1]).collect();
        assert_eq!(uneven, [(0, 0), (1, 0), (0, 1), (0, 2)]);
    }
}
