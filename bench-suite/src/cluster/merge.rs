//! The union of several folders of one campaign, in the order of a single run.
//!
//! The output folder is the first of the sources, so its rows stay. Nothing is written until all agree.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::results::{MANIFEST_FILE, RUNS_FILE};
use crate::runner::{Folder, turns, write_row};
use crate::{Error, Manifest, Measurement, Results, Run, Status};

/// What the output folder holds after a merge.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merged {
    /// Its rows. The manifest's `resumed_by` lists any further builds and machines that made them.
    pub results: Results,
    /// The campaign's runs that no folder had, in order.
    pub missing: Vec<MissingRun>,
}

/// A run that has no row.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MissingRun {
    /// The instance's name.
    pub instance: String,
    /// The solver's name.
    pub solver: String,
    /// Which repeat, from 0.
    pub repeat: u32,
}

type Source<'a> = (&'a Path, Results);

/// Adds the rows of `shards` to the folder `out`, which need not exist.
///
/// Folders of different campaigns or data, and rows of one run that differ in outcome, are refused.
pub fn merge(shards: &[PathBuf], out: &Path) -> Result<Merged, Error> {
    // Read before the lock creates the folder, so that a misspelt name leaves nothing behind.
    let sources = read(shards)?;
    merge_sources(sources, out, &Folder::lock(out)?)
}

pub(super) fn read(folders: &[PathBuf]) -> Result<Vec<Source<'_>>, Error> {
    let sources = folders.iter().map(PathBuf::as_path);
    (sources.map(|folder| Ok((folder, Results::read(folder)?)))).collect()
}

pub(super) fn merge_sources<'a>(
    mut sources: Vec<Source<'a>>,
    out: &'a Path,
    locked: &Folder,
) -> Result<Merged, Error> {
    let is_new = !out.join(MANIFEST_FILE).exists();
    if !is_new {
        sources.insert(0, (out, Results::read(out)?));
    }
    let manifest = common_manifest(&sources)?;
    let merged = in_order(manifest, &union(&sources)?);
    let Results { manifest, runs } = &merged.results;
    if is_new {
        locked.begin_or_resume(manifest.clone())?;
    } else {
        manifest.write(out)?;
    }
    remblai_io::write_atomically(&out.join(RUNS_FILE), |file| {
        runs.iter().try_for_each(|run| write_row(file, run))
    })
    .map_err(Error::new)?;
    Ok(merged)
}

/// The whole campaign's manifest, with the provenance of every folder that has rows.
fn common_manifest(sources: &[Source<'_>]) -> Result<Manifest, Error> {
    let (first_folder, first) =
        (sources.first()).ok_or_else(|| Error::new("there is no folder to merge"))?;
    for (folder, results) in sources {
        if let Some(difference) = first.manifest.difference(&results.manifest) {
            return Err(Error::at(folder)(format!(
                "this is not the campaign of {}: {difference}",
                first_folder.display()
            )));
        }
    }
    let mut contributors = (sources.iter())
        .filter(|(_, results)| !results.runs.is_empty())
        .map(|(_, results)| &results.manifest);
    let mut manifest = contributors.next().unwrap_or(&first.manifest).clone();
    manifest.shard = None;
    for provenance in contributors.flat_map(Manifest::provenances) {
        manifest.note_resumption(provenance.clone());
    }
    Ok(manifest)
}

type Rows<'a> = HashMap<(&'a str, &'a str, u32), (&'a Path, &'a Run)>;

/// Each run's first row, with its folder. A solver that one machine lacked may have run on another.
fn union<'a>(sources: &'a [Source<'_>]) -> Result<Rows<'a>, Error> {
    let was_tried = |run: &Run| run.measurement.status != Status::NotInstalled;
    let mut rows = Rows::new();
    for &(folder, ref results) in sources {
        for run in &results.runs {
            let Entry::Occupied(mut kept) = rows.entry(run.key()) else {
                rows.insert(run.key(), (folder, run));
                continue;
            };
            let (kept_folder, kept_run) = *kept.get();
            match (was_tried(kept_run), was_tried(run)) {
                (false, true) => *kept.get_mut() = (folder, run),
                (true, true) if outcome(kept_run) != outcome(run) => {
                    let (instance, solver, repeat) = run.key();
                    return Err(Error::at(folder)(format!(
                        "repeat {repeat} of {solver} on {instance} differs from its row in {}",
                        kept_folder.display()
                    )));
                }
                _ => {}
            }
        }
    }
    Ok(rows)
}

/// What must be the same whenever and wherever the run is made. A message may name a temporary file.
fn outcome(run: &Run) -> Measurement {
    Measurement {
        nanoseconds: None,
        start_nanoseconds: None,
        peak_memory_bytes: None,
        message: None,
        ..run.measurement
    }
}

fn in_order(manifest: Manifest, rows: &Rows<'_>) -> Merged {
    let (mut runs, mut missing) = (Vec::new(), Vec::new());
    for (position, instance) in manifest.instances.iter().enumerate() {
        for (solver, repeat) in turns(position, manifest.solver_repeats().collect()) {
            let solver = &manifest.solvers[solver];
            match rows.get(&(&instance.name, &solver.name, repeat)) {
                Some(&(_, run)) => runs.push(run.clone()),
                None => missing.push(MissingRun {
                    instance: instance.name.clone(),
                    solver: solver.name.clone(),
                    repeat,
                }),
            }
        }
    }
    let results = Results { manifest, runs };
    Merged { results, missing }
}
