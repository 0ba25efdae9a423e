//! A campaign as a Slurm job array: wait for the queue to empty, submit what is unfinished, and again.
//!
//! A shard is finished when its rows are all there, whatever Slurm says became of its task. Nothing is
//! submitted while the folder has a job in the queue, so no shard ever has two tasks.

use std::collections::HashSet;
use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{fs, thread};

use super::merge::{Merged, merge_sources, read};
use super::queue::{Queue, ranges};
use super::script::Script;
use crate::results::MANIFEST_FILE;
use crate::runner::Folder;
use crate::{Campaign, Error, Shard};

const DEFAULT_SHARDS: u32 = 8;
/// Enough for a lost node and a time limit; a fault that repeats needs a person.
const DEFAULT_RESUBMISSIONS: u32 = 2;
/// The pause between looks at the queue is a tenth of the wait so far, within these bounds: short jobs
/// end promptly, and long ones spare the controller.
const PAUSES: [Duration; 2] = [Duration::from_millis(500), Duration::from_secs(30)];
/// How long `squeue` may keep failing, as it does while a controller restarts.
const LONGEST_OUTAGE: Duration = Duration::from_secs(600);
/// How soon an interruption is noticed.
const NAP: Duration = Duration::from_millis(50);

/// How to run a campaign on Slurm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slurm {
    /// The `remblai` binary, at a path that the nodes see.
    pub program: PathBuf,
    /// The campaign's file or name, as [`Campaign::open`] takes it.
    pub campaign: PathBuf,
    /// Replaces the campaign's `threads`.
    pub threads: Option<usize>,
    /// Tasks in the array, at most one an instance. By default 8, or as many as the folder began with.
    pub shards: Option<NonZeroU32>,
    /// How often unfinished shards are submitted again.
    pub resubmissions: u32,
    /// More arguments for `sbatch`.
    pub sbatch_options: Vec<OsString>,
}

impl Slurm {
    /// The default settings for this binary and campaign.
    pub fn new(program: PathBuf, campaign: PathBuf) -> Self {
        Self {
            program,
            campaign,
            threads: None,
            shards: None,
            resubmissions: DEFAULT_RESUBMISSIONS,
            sbatch_options: Vec::new(),
        }
    }

    /// Runs what `out` lacks and merges it there, telling `note` of each step.
    ///
    /// Once `interrupted` is set it cancels the folder's job and returns `None`.
    pub fn run(
        &self,
        out: &Path,
        interrupted: &AtomicBool,
        mut note: impl FnMut(&str),
    ) -> Result<Option<Merged>, Error> {
        let campaign = Campaign::open(&self.campaign, self.threads)?;
        let locked = Folder::lock(out)?;
        let canonical = out.canonicalize().map_err(Error::at(out))?;
        let queue = Queue::of(&canonical);
        let earlier_jobs = queue.jobs()?;
        locked.begin_or_resume(campaign.manifest(None)?)?;
        let shards_folder = canonical.join("shards");
        fs::create_dir_all(&shards_folder).map_err(Error::at(&shards_folder))?;
        for job in earlier_jobs {
            note(&format!(
                "waiting for job {job}, which was submitted earlier"
            ));
        }

        let mut submissions = 0;
        loop {
            if !wait(&queue, interrupted, &mut note)? {
                for job in queue.cancel()? {
                    note(&format!("cancelled job {job}"));
                }
                return Ok(None);
            }
            let folders = begun_shards(&shards_folder)?;
            let sources = read(&folders)?;
            let begun = sources
                .iter()
                .find_map(|(_, results)| results.manifest.shard);
            let count = (self.shard_count(&campaign, begun)).map_err(Error::at(out))?;
            let merged = merge_sources(sources, out, &locked)?;
            let tasks = unfinished(&merged, count);
            let Some(first) = tasks.first() else {
                return Ok(Some(merged));
            };
            let named = format!(
                "shard{} {} of {count}",
                if tasks.len() == 1 { "" } else { "s" },
                ranges(&tasks)
            );
            if submissions > 0 {
                let log = out.join(format!("shards/{first}.log"));
                note(&format!("{named} did not finish; see {}", log.display()));
            }
            if submissions > self.resubmissions {
                return Ok(Some(merged));
            }
            let script = Script {
                slurm: self,
                shards_folder: &shards_folder,
                shards: count,
            };
            let options = [&self.sbatch_options[..], &script.log_options()].concat();
            let job = queue.submit(&script.write()?, &tasks, &options)?;
            note(&format!("submitted {named} as job {job}"));
            submissions += 1;
        }
    }

    fn shard_count(&self, campaign: &Campaign, begun: Option<Shard>) -> Result<u32, String> {
        let most = u32::try_from(campaign.instances.len()).unwrap_or(u32::MAX);
        let asked = self.shards.map(|count| count.get().min(most));
        match (begun.map(|shard| shard.count), asked) {
            (Some(begun), Some(asked)) if begun != asked => Err(format!(
                "this folder was begun with {begun} shards; leave out --shards"
            )),
            (begun, asked) => Ok(begun.or(asked).unwrap_or(DEFAULT_SHARDS.min(most))),
        }
    }
}

/// Whether the queue emptied before an interruption came.
fn wait(
    queue: &Queue,
    interrupted: &AtomicBool,
    note: &mut impl FnMut(&str),
) -> Result<bool, Error> {
    let is_interrupted = || interrupted.load(Ordering::Relaxed);
    let began = Instant::now();
    let mut failing_since: Option<Instant> = None;
    while !is_interrupted() {
        match (queue.jobs(), failing_since) {
            (Ok(jobs), _) if jobs.is_empty() => break,
            (Ok(_), _) => failing_since = None,
            (Err(error), None) => {
                note(&format!("{error}; trying again"));
                failing_since = Some(Instant::now());
            }
            (Err(error), Some(since)) if since.elapsed() > LONGEST_OUTAGE => {
                return Err(Error::new(format!(
                    "{error}; the job was left to run, and the same command resumes"
                )));
            }
            (Err(_), Some(_)) => {}
        }
        let next_look = Instant::now() + (began.elapsed() / 10).clamp(PAUSES[0], PAUSES[1]);
        while Instant::now() < next_look && !is_interrupted() {
            thread::sleep(NAP);
        }
    }
    Ok(!is_interrupted())
}

fn begun_shards(shards_folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let mut folders = Vec::new();
    for entry in fs::read_dir(shards_folder).map_err(Error::at(shards_folder))? {
        let folder = entry.map_err(Error::at(shards_folder))?.path();
        if folder.join(MANIFEST_FILE).exists() {
            folders.push(folder);
        }
    }
    folders.sort();
    Ok(folders)
}

/// The shards, of `count`, that have a missing run.
fn unfinished(merged: &Merged, count: u32) -> Vec<u32> {
    let instances = &merged.results.manifest.instances;
    let wanting: HashSet<_> = merged.missing.iter().map(|run| &run.instance).collect();
    let is_unfinished = |&index: &u32| {
        let shapes = instances.iter().map(|instance| &*instance.shape);
        (Shard { index, count }.select(shapes).iter())
            .any(|&position| wanting.contains(&instances[position].name))
    };
    (1..=count).filter(is_unfinished).collect()
}
