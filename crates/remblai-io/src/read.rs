//! The front door for problem files: open, tell the format, parse, validate.

use std::path::{Path, PathBuf};

use remblai::Instance;

use crate::error::{Error, Result};
use crate::input::Input;
use crate::sheet::{Sheet, counted, explain};
use crate::text::{benchmark, blocks, dimacs};
use crate::{Decoding, Format, costs, npz};

/// How to read a problem file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format; by default the content tells it.
    pub format: Option<Format>,
    /// Which problem to take from a file that holds several, counted from 1.
    pub instance: Option<usize>,
    /// How the file was saved, if it is a table.
    pub decoding: Decoding,
    /// The file of supplies, for a route list or a matrix of costs alone.
    pub supply: Option<PathBuf>,
    /// The file of demands, likewise.
    pub demand: Option<PathBuf>,
    /// In place of those files: every supply and demand is 1.
    pub assignment: bool,
}

impl ReadOptions {
    pub(crate) fn has_masses(&self) -> bool {
        self.assignment || self.supply.is_some() || self.demand.is_some()
    }
}

/// Reads one problem, which [`Instance::problem`] will accept. The path `-` is standard input.
///
/// A file of several problems needs [`ReadOptions::instance`].
pub fn read_problem(path: &Path, options: &ReadOptions) -> Result<Instance> {
    match <[_; 1]>::try_from(read_problems(path, options)?) {
        Ok([(_, instance)]) => Ok(instance),
        Err(all) => {
            let count = all.len();
            let cause = format!(
                "the file holds {count} problems; choose one with --instance, from 1 to {count}"
            );
            Err(Error::new(cause).in_input(path))
        }
    }
}

/// Reads every problem in a file, or the one that [`ReadOptions::instance`] chooses.
///
/// Each comes with a name: the file's stem, and `#` and its number if the file holds several.
pub fn read_problems(path: &Path, options: &ReadOptions) -> Result<Vec<(String, Instance)>> {
    read_named(path, options).map_err(|error| error.in_input(path))
}

fn read_named(path: &Path, options: &ReadOptions) -> Result<Vec<(String, Instance)>> {
    let instances = parse(Input::open(path, &options.decoding)?, path, options)?;
    let count = instances.len();
    if let Some(chosen) = options.instance
        && !(1..=count).contains(&chosen)
    {
        return Err(Error::new(format!(
            "--instance is {chosen}, but the file's problems are numbered from 1 to {count}"
        )));
    }
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    (1..)
        .zip(instances)
        .filter(|(number, _)| options.instance.is_none_or(|chosen| chosen == *number))
        .map(|(number, instance)| {
            instance.linear_part()?;
            let name = match count {
                1 => stem.to_string(),
                _ => format!("{stem}#{number}"),
            };
            Ok((name, instance))
        })
        .collect()
}

fn parse(input: Input, path: &Path, options: &ReadOptions) -> Result<Vec<Instance>> {
    let format = match options.format.map_or_else(|| Format::of(&input), Ok) {
        // A bare matrix of one or two columns opens as benchmark text does.
        Ok(Format::Benchmark | Format::Assignment) | Err(_)
            if options.has_masses() && options.format.is_none() =>
        {
            Format::Tableau
        }
        format => format?,
    };
    let remark = match input {
        Input::Workbook(_) => "",
        _ => options.decoding.idle_sheet(),
    };
    let instances = match format {
        Format::Tableau | Format::Routes => {
            let sheet = Sheet::trim(input.into_table(&options.decoding)?)?;
            return Ok(vec![costs::read(&sheet, path, options)?]);
        }
        _ if options.has_masses() => {
            return Err(Error::new(format!(
                "the {format} format has its own masses; leave out --supply, --demand and --assignment"
            )));
        }
        Format::Npz => vec![npz::read(input.into_archive()?)?],
        Format::Benchmark => vec![benchmark::read_transport(&input.into_text()?)?],
        Format::Assignment => vec![benchmark::read_assignment(&input.into_text()?)?],
        Format::Dimacs => vec![dimacs::read(&input.into_text()?)?],
        Format::Blocks => blocks::read(&input.into_table(&options.decoding)?)?,
    };
    let content = match &instances[..] {
        [one] => format!("a {} × {} problem", one.supply.len(), one.demand.len()),
        all => counted(all.len(), "problem"),
    };
    explain(
        path,
        &options.decoding,
        &format!("{content} in the {format} format{remark}"),
    );
    Ok(instances)
}
