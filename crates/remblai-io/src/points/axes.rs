//! What the names of coordinates say: which columns are none, and which of two files belong together.

use std::collections::HashMap;

use crate::error::{Error, Result, quoted};
use crate::labels::{loose, words};
use crate::number::is_number;
use crate::table::{Row, keyword};

/// Likeness is tested for every pair of names. Past this, names are a program's, and must be equal.
const MOST_NAMES_LIKENED: usize = 64;

/// Enough to check the reading, while the account stays on one line.
const MOST_NAMES_LISTED: usize = 6;

/// The direction that a word names.
fn direction(word: &str) -> Option<&'static str> {
    match word {
        "x" | "lon" | "lng" | "long" | "longitude" | "easting" => Some("x"),
        "y" | "lat" | "latitude" | "northing" => Some("y"),
        "z" => Some("z"),
        _ => None,
    }
}

/// Beside a named plane, another column is more likely a number of the site or its mass.
pub(super) fn refuse_extra(header: &Row, names: &[String]) -> Result<()> {
    let of = |name: &String| direction(&keyword(name));
    let has = |wanted| names.iter().any(|name| of(name) == Some(wanted));
    match names.iter().find(|name| of(name).is_none()) {
        Some(extra) if has("x") && has("y") => Err(header.error(format!(
            "the column {} could be a coordinate or not; name it mass if it holds the masses, or id \
             if it is to be no more than a label; if it is a coordinate, name it z, or name them all x1, x2, …",
            quoted(extra)
        ))),
        _ => Ok(()),
    }
}

/// The names in brackets for the account of a file, if it has any.
pub(super) fn listed(names: &[String]) -> String {
    if names.iter().all(String::is_empty) {
        return String::new();
    }
    let shown = names.iter().take(MOST_NAMES_LISTED);
    let mut shown: Vec<String> = shown.map(|name| quoted(name)).collect();
    shown.extend((names.len() > MOST_NAMES_LISTED).then(|| "…".to_owned()));
    format!(" ({})", shown.join(", "))
}

/// For each of the source's coordinates, the target's: by name if the names are the same, else by
/// position, unless the names speak against that.
pub(super) fn pair(source: &[String], target: &[String]) -> Result<Vec<usize>> {
    if source.len() != target.len() {
        return Err(Error::new(format!(
            "these points have {} coordinates, but the source's have {}",
            target.len(),
            source.len()
        )));
    }
    let [ours, theirs] = [source, target].map(|names| {
        let mut sorted: Vec<(String, usize)> = names.iter().map(|n| loose(n)).zip(0..).collect();
        sorted.sort();
        sorted
    });
    let mut order: Vec<usize> = (0..source.len()).collect();
    if ours
        .iter()
        .zip(&theirs)
        .all(|(one, other)| one.0 == other.0)
    {
        for (one, other) in ours.iter().zip(&theirs) {
            order[one.1] = other.1;
        }
    } else if let Some((from, to)) = crossed(source, target) {
        return Err(Error::new(format!(
            "{} is coordinate {} here, but {} is coordinate {} of the source; \
             give the coordinates the same names in both files",
            quoted(&target[to]),
            to + 1,
            quoted(&source[from]),
            from + 1
        )));
    }
    Ok(order)
}

/// Two names in different positions that are more alike than one of them and its opposite.
fn crossed(source: &[String], target: &[String]) -> Option<(usize, usize)> {
    let [source, target] = [source, target].map(|names| {
        let names = names.iter().map(|name| Name::new(name));
        names.collect::<Vec<_>>()
    });
    let likeness = |from: usize, to: usize| source[from].likeness(&target[to]);
    let is_crossed = |&(from, to): &(usize, usize)| {
        likeness(from, to) > likeness(from, from).min(likeness(to, to))
    };
    let count = source.len();
    if count <= MOST_NAMES_LIKENED {
        let mut pairs = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
        return pairs.find(is_crossed);
    }
    let places: HashMap<&str, usize> = target.iter().map(|name| &*name.whole).zip(0..).collect();
    (0..count)
        .filter_map(|from| Some((from, *places.get(&*source[from].whole)?)))
        .find(is_crossed)
}

struct Name {
    whole: String,
    words: Vec<String>,
}

impl Name {
    fn new(name: &str) -> Self {
        /// A heading may be any length, and its words are compared in pairs.
        const MOST_WORDS: usize = 8;
        // A number only counts the columns, from 0 or from 1.
        let name = if is_number(name) { "" } else { name };
        let usual = |word: String| direction(&word).map_or(word, str::to_owned);
        Self {
            whole: loose(name),
            words: words(name).take(MOST_WORDS).map(usual).collect(),
        }
    }

    /// Whether the names are equal, how many words they share, and whether one opens the other.
    fn likeness(&self, other: &Self) -> (bool, usize, bool) {
        let (one, another) = (&self.whole, &other.whole);
        if one.is_empty() || another.is_empty() {
            return (false, 0, false);
        }
        let shared = self.words.iter().filter(|word| other.words.contains(word));
        let is_prefix = one.starts_with(another) || another.starts_with(one);
        (one == another, shared.count(), is_prefix)
    }
}
