//! Carrying out a campaign in a folder, from wherever an earlier attempt stopped.
//!
//! Instances are loaded one at a time. On each, the solvers take turns, so that a drift in the machine's
//! speed falls on all alike. A run counts once its row is on the disk, and not before.

mod folder;
mod journal;
mod provenance;
mod schedule;

use std::collections::{HashSet, VecDeque};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

pub use schedule::Schedule;

use crate::campaign::CampaignInstance;
use crate::execute::{Staged, measure};
use crate::results::FORMAT_VERSION;
use crate::{Campaign, Error, Manifest, Results, Run, Shard};
pub(crate) use folder::Folder;
use journal::Journal;
pub(crate) use journal::write_row;
pub(crate) use schedule::turns;

/// A campaign and its folder, which no other process can use while this lives.
pub struct Runner<'a> {
    campaign: &'a Campaign,
    results: Results,
    /// Each instance that has runs left, with their solvers and repeats in order.
    pending: Vec<(&'a CampaignInstance, VecDeque<(usize, u32)>)>,
    journal: Journal,
    folder: Folder,
}

impl<'a> Runner<'a> {
    /// Begins the campaign in the folder, or takes it up where it stopped.
    ///
    /// A folder that is in use, or holds another campaign, another shard or other data, is refused untouched.
    pub fn open(campaign: &'a Campaign, path: &Path, shard: Option<Shard>) -> Result<Self, Error> {
        let folder = Folder::lock(path)?;
        let mut results = folder.begin_or_resume(campaign.manifest(shard)?)?;
        let journal = Journal::open(path, &mut results.runs)?;
        let done: HashSet<_> = results.runs.iter().map(Run::key).collect();
        let pending = (schedule::instances(campaign, shard).into_iter())
            .map(|index| {
                let instance = &campaign.instances[index];
                let turns = schedule::turns(index, campaign.solver_repeats().collect());
                let left = turns.filter(|&(solver, repeat)| {
                    !done.contains(&(&*instance.name, &*campaign.solvers[solver].name, repeat))
                });
                (instance, left.collect::<VecDeque<_>>())
            })
            .filter(|(_, left)| !left.is_empty())
            .collect();
        Ok(Self {
            campaign,
            results,
            pending,
            journal,
            folder,
        })
    }

    /// The manifest, and the runs so far.
    pub fn results(&self) -> &Results {
        &self.results
    }

    /// How many runs are left.
    pub fn remaining(&self) -> usize {
        self.pending.iter().map(|(_, turns)| turns.len()).sum()
    }

    /// Makes the remaining runs, or returns early once `interrupted` is set.
    ///
    /// `program` is the `remblai` binary to measure. `on_begin` hears the instance and solver of each run.
    pub fn run(
        &mut self,
        program: &Path,
        interrupted: &AtomicBool,
        mut on_begin: impl FnMut(&str, &str),
    ) -> Result<(), Error> {
        if self.remaining() > 0
            && self
                .results
                .manifest
                .note_resumption(provenance::here_and_now())
        {
            self.results.manifest.write(&self.folder.path)?;
        }
        for (instance, turns) in &mut self.pending {
            if interrupted.load(Ordering::Relaxed) {
                break;
            }
            let staged = Staged::new(instance.load()?)?;
            while let Some(&(solver, repeat)) = turns.front() {
                let solver = &self.campaign.solvers[solver];
                on_begin(&instance.name, &solver.name);
                let Some(measurement) = measure(
                    program,
                    &staged,
                    &solver.solver,
                    &solver.limits,
                    interrupted,
                )?
                else {
                    return Ok(());
                };
                let run = Run {
                    instance: instance.name.clone(),
                    solver: solver.name.clone(),
                    repeat,
                    measurement,
                };
                self.journal.append(&run)?;
                self.results.runs.push(run);
                turns.pop_front();
            }
        }
        Ok(())
    }
}

impl Campaign {
    /// The manifest of a run that begins here and now. It costs generating every instance, to hash it.
    pub(crate) fn manifest(&self, shard: Option<Shard>) -> Result<Manifest, Error> {
        Ok(Manifest {
            format_version: FORMAT_VERSION,
            name: self.name.clone(),
            campaign: self.text.clone(),
            repeats: self.repeats,
            time_limit_seconds: self.time_limit.map(|limit| limit.as_secs_f64()),
            instances: self
                .instances
                .iter()
                .map(CampaignInstance::entry)
                .collect::<Result<_, _>>()?,
            solvers: self.solvers.iter().map(|solver| solver.entry()).collect(),
            shard,
            provenance: provenance::here_and_now(),
            resumed_by: Vec::new(),
        })
    }
}
