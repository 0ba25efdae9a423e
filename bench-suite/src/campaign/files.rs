//! Instances from files. A pattern is a glob, relative to the campaign or to a leading `$VARIABLE`.
//!
//! An instance is named by its path from there, so its name is the same on every machine.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use glob::{MatchOptions, Pattern};
use remblai_generators::fingerprint;
use remblai_io::ReadOptions;
use toml::Spanned;

use super::instances::{CampaignInstance, Origin};
use super::source::Source;
use crate::Error;

pub(super) fn expand(
    patterns: &[Spanned<String>],
    format: &Option<Spanned<String>>,
    group: Option<String>,
    source: &Source,
) -> Result<Vec<CampaignInstance>, Error> {
    let mut options = ReadOptions::default();
    if let Some(format) = format {
        let parsed = format.get_ref().parse();
        options.format = Some(parsed.map_err(|error| source.fault_at(format.span(), error))?);
    }
    let options = Arc::new(options);
    let mut instances = Vec::new();
    let mut seen = HashSet::new();
    for pattern in patterns {
        let found = find(pattern.get_ref(), source.folder());
        for (name, path) in found.map_err(|cause| source.fault_at(pattern.span(), cause))? {
            if seen.insert(path.clone()) {
                let family = group.clone().unwrap_or_else(|| folder_name(&name));
                instances.extend(read(&name, &family, &path, &options)?);
            }
        }
    }
    Ok(instances)
}

fn read(
    name: &str,
    family: &str,
    path: &Path,
    options: &Arc<ReadOptions>,
) -> Result<Vec<CampaignInstance>, Error> {
    let problems = remblai_io::read_problems(path, options).map_err(Error::new)?;
    let is_alone = problems.len() == 1;
    let instances = (1..).zip(problems).map(|(number, (_, instance))| {
        let shape = vec![instance.supply.len(), instance.demand.len()];
        let (name, origin) = if is_alone {
            let origin = Origin::File {
                path: path.to_owned(),
                options: Arc::clone(options),
                hash: fingerprint(&instance),
            };
            (name.to_owned(), origin)
        } else {
            (format!("{name}#{number}"), Origin::Held(Box::new(instance)))
        };
        CampaignInstance {
            name,
            family: family.to_owned(),
            shape,
            origin,
        }
    });
    Ok(instances.collect())
}

/// The name and path of each file that matches, in alphabetical order.
pub(super) fn find(pattern: &str, folder: &Path) -> Result<Vec<(String, PathBuf)>, String> {
    let (base, rest) = split_base(pattern, folder)?;
    let base = std::path::absolute(Path::new(".").join(base)).map_err(|error| error.to_string())?;
    let whole = Path::new(&Pattern::escape(&base.to_string_lossy())).join(rest);
    let options = MatchOptions {
        require_literal_leading_dot: true,
        ..MatchOptions::new()
    };
    let mut found = Vec::new();
    for path in glob::glob_with(&whole.to_string_lossy(), options)
        .map_err(|error| format!("{pattern}: {}", error.msg))?
    {
        let path = path.map_err(|error| error.to_string())?;
        if !path.is_dir() {
            let name = path.strip_prefix(&base).unwrap_or(&path).to_string_lossy();
            found.push((name.replace(std::path::MAIN_SEPARATOR, "/"), path));
        }
    }
    if found.is_empty() {
        return Err(format!("no file matches {}", base.join(rest).display()));
    }
    Ok(found)
}

/// Why a pattern cannot be followed here, if it begins with a variable that is not set.
pub(super) fn unset_variable(pattern: &str) -> Option<String> {
    split_base(pattern, Path::new(""))
        .err()
        .filter(|_| pattern.contains('/'))
}

/// The folder that a pattern starts from, and the rest of the pattern.
fn split_base<'a>(pattern: &'a str, folder: &Path) -> Result<(PathBuf, &'a str), String> {
    let Some(after_dollar) = pattern.strip_prefix('$') else {
        return Ok((folder.to_owned(), pattern));
    };
    let (variable, rest) =
        (after_dollar.split_once('/')).ok_or("a variable names a folder, as in \"$DATA/*.txt\"")?;
    let variable = variable.trim_start_matches('{').trim_end_matches('}');
    match std::env::var_os(variable) {
        Some(base) if !base.is_empty() => Ok((base.into(), rest.trim_start_matches('/'))),
        _ => Err(format!(
            "set the environment variable {variable} to the folder that holds {rest}"
        )),
    }
}

pub(super) fn folder_name(name: &str) -> String {
    match Path::new(name).components().nth_back(1) {
        Some(Component::Normal(folder)) => folder.to_string_lossy().into_owned(),
        _ => "files".to_owned(),
    }
}
