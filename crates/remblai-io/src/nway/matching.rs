//! Matches margins and capacities to a table, by the names of axes and by labels.
//!
//! Positions count only where a file has no labels. Time is linear in the entries, times the axes.

use std::path::{Path, PathBuf};

use remblai_tables::{Axis, Margin, Table};

use super::layout::Known;
use super::{Role, TableFile, TableForm, TableOptions, filled, labels};
use crate::error::{Error, Result, quoted};
use crate::labels::Lookup;

/// A margin as read, before it is matched to a table.
#[derive(Debug)]
pub struct MarginFile {
    file: TableFile,
    /// The table's axis for each of the file's, by name or number, if the user said.
    stated: Option<Vec<String>>,
}

impl MarginFile {
    /// Reads `FILE` or `FILE:AXIS,AXIS`. A file that exists under the whole name comes first.
    pub fn read(argument: &Path, options: &TableOptions) -> Result<Self> {
        Self::read_as(argument, Role::Margin, options)
    }

    /// The file that `FILE` or `FILE:AXIS,AXIS` names.
    pub fn path_of(argument: &Path) -> PathBuf {
        split(argument).0
    }

    fn read_as(argument: &Path, role: Role, options: &TableOptions) -> Result<Self> {
        let (path, stated) = split(argument);
        let file = TableFile::read(&path, role, options)?;
        let count = file.known.len();
        match &stated {
            Some(stated) if stated.len() != count => Err(Error::new(format!(
                "the number of axes is {count} in the file, but {} after the colon",
                stated.len()
            ))
            .in_input(&path)),
            _ => Ok(Self { file, stated }),
        }
    }

    fn is_grand_total(&self) -> bool {
        self.stated.is_none() && self.file.table.shape() == [1] && !self.file.known[0].labels
    }
}

fn split(argument: &Path) -> (PathBuf, Option<Vec<String>>) {
    match argument.to_str().and_then(|text| text.rsplit_once(':')) {
        Some((path, axes)) if !argument.exists() && !axes.contains(['/', '\\']) => (
            path.into(),
            Some(axes.split(',').map(|axis| axis.trim().to_owned()).collect()),
        ),
        _ => (argument.to_owned(), None),
    }
}

impl TableFile {
    /// A table of zeros on the axes of these margins, in the order of their first mention.
    /// Axes given by number take that place.
    pub fn spanning<'a>(margins: impl IntoIterator<Item = &'a MarginFile>) -> Result<Self> {
        let mut found: Vec<(Option<usize>, Axis, Known)> = Vec::new();
        for margin in margins
            .into_iter()
            .filter(|margin| !margin.is_grand_total())
        {
            let file = &margin.file;
            for (index, (axis, known)) in file.table.axes().iter().zip(&file.known).enumerate() {
                let name = match &margin.stated {
                    Some(stated) => &stated[index],
                    None if known.name => axis.name(),
                    None => {
                        let cause = "without a table, a margin must name its axes, in its header or as FILE:AXIS,AXIS";
                        return Err(Error::new(cause).in_input(&file.path));
                    }
                };
                let number = name.parse::<usize>().ok();
                let name = number.map_or_else(|| name.to_owned(), |number| format!("axis{number}"));
                if Lookup::new(found.iter().map(|(_, axis, _)| axis.name()))
                    .find(&name)
                    .is_none()
                {
                    let known = Known {
                        name: true,
                        ..*known
                    };
                    found.push((number, Axis::new(name, labels(axis).collect()), known));
                }
            }
        }
        found.sort_by_key(|(number, ..)| number.unwrap_or(usize::MAX));
        let (axes, known): (Vec<_>, Vec<_>) = found
            .into_iter()
            .map(|(_, axis, known)| (axis, known))
            .unzip();
        let zeros = filled(&axes, 0.0)?;
        Ok(Self {
            path: PathBuf::new(),
            table: Table::new(axes, zeros).map_err(Error::new)?,
            known,
            form: TableForm::long(),
            targets: Vec::new(),
        })
    }

    /// The margin in this table's order of axes and labels. Every entry must be there.
    /// An axis of the table that has no name takes the margin's.
    pub fn match_margin(&mut self, margin: &MarginFile) -> Result<Margin> {
        if margin.is_grand_total() {
            return Ok(Margin::new(Vec::new(), margin.file.table.values().to_vec()));
        }
        let in_file = |error: Error| error.in_input(&margin.file.path);
        let (kept, sums) = self.align(margin).map_err(in_file)?;
        if let Some(gap) = sums.values().iter().position(|sum| sum.is_nan()) {
            let place: Vec<String> = (sums.axes().iter().zip(sums.positions(gap)))
                .map(|(axis, position)| {
                    format!("{} = {}", axis.name(), quoted(&axis.label(position)))
                })
                .collect();
            return Err(in_file(Error::new(format!(
                "the sum for {} is missing",
                place.join(", ")
            ))));
        }
        Ok(Margin::new(kept, sums.into_values()))
    }

    /// Reads a capacity for each cell of this table. An absent cell has no limit.
    pub fn read_upper(&mut self, argument: &Path, options: &TableOptions) -> Result<Vec<f64>> {
        let mut upper = MarginFile::read_as(argument, Role::Upper, options)?;
        let count = self.known.len();
        let is_bare = upper.file.known.iter().all(|known| !known.labels);
        if upper.file.known.len() != count {
            let cause = format!("capacities need all {count} axes of the table");
            return Err(Error::new(cause).in_input(&upper.file.path));
        }
        if is_bare && upper.stated.is_none() {
            upper.stated = Some((0..count).map(|axis| axis.to_string()).collect());
        }
        let (_, limits) = self
            .align(&upper)
            .map_err(|error| error.in_input(&upper.file.path))?;
        let mut limits = limits.into_values();
        for limit in limits.iter_mut().filter(|limit| limit.is_nan()) {
            *limit = f64::INFINITY;
        }
        Ok(limits)
    }

    /// The axis with this name, or else this number, from 0.
    pub fn axis(&self, name: &str) -> Result<usize> {
        let number = || {
            name.parse()
                .ok()
                .filter(|&number| number < self.known.len())
        };
        self.axis_named(name)
            .or_else(number)
            .ok_or_else(|| self.no_axis(name))
    }

    fn axis_named(&self, name: &str) -> Option<usize> {
        Lookup::new(self.table.axes().iter().map(Axis::name)).find(name)
    }

    fn no_axis(&self, name: &str) -> Error {
        let names: Vec<String> = self
            .table
            .axes()
            .iter()
            .map(|axis| quoted(axis.name()))
            .collect();
        Error::new(format!(
            "the table has no axis {}; it has {}",
            quoted(name),
            names.join(", ")
        ))
    }

    /// The axes that `other` keeps, and its values in this table's order, with NaN in the gaps.
    fn align(&mut self, other: &MarginFile) -> Result<(Vec<usize>, Table<'static>)> {
        let source = &other.file.table;
        let mut homes = Vec::new();
        for (index, (axis, &known)) in source.axes().iter().zip(&other.file.known).enumerate() {
            let home = match &other.stated {
                Some(stated) => self.axis(&stated[index])?,
                None => self.home_of(axis, known, &homes)?,
            };
            if homes.contains(&home) {
                let name = quoted(self.table.axes()[home].name());
                return Err(Error::new(format!("the axis {name} is kept twice")));
            }
            if known.name && other.stated.is_none() && !self.known[home].name {
                self.name_axis(home, axis.name())?;
            }
            homes.push(home);
        }
        let mut kept = homes.clone();
        kept.sort_unstable();
        let axes: Vec<Axis> = kept
            .iter()
            .map(|&axis| self.table.axes()[axis].clone())
            .collect();
        let mut offsets = Vec::new();
        for ((axis, known), &home) in source.axes().iter().zip(&other.file.known).zip(&homes) {
            let later = kept.iter().filter(|&&axis| axis > home);
            let stride: usize = later.map(|&axis| self.table.shape()[axis]).product();
            let positions = positions(axis, known.labels, &self.table.axes()[home])?;
            offsets.push(
                positions
                    .into_iter()
                    .map(|position| position * stride)
                    .collect::<Vec<_>>(),
            );
        }
        let mut values = filled(&axes, f64::NAN)?;
        for (mut rest, &value) in source.values().iter().enumerate() {
            let mut entry = 0;
            for offsets in offsets.iter().rev() {
                entry += offsets[rest % offsets.len()];
                rest /= offsets.len();
            }
            values[entry] = value;
        }
        Ok((kept, Table::new(axes, values).map_err(Error::new)?))
    }

    /// The axis with the same name; or, where a name is lacking, the only one that fits.
    fn home_of(&self, axis: &Axis, known: Known, taken: &[usize]) -> Result<usize> {
        if let Some(home) = self.axis_named(axis.name()).filter(|_| known.name) {
            return Ok(home);
        }
        let open: Vec<usize> = (0..self.known.len())
            .filter(|home| !(taken.contains(home) || known.name && self.known[*home].name))
            .collect();
        if open.is_empty() {
            return Err(self.no_axis(axis.name()));
        }
        let own = Lookup::new(labels(axis));
        // Sharing most labels is enough, so that a mistyped one is then reported by name.
        let likeness = |home: usize| {
            let theirs = &self.table.axes()[home];
            let same_length = theirs.length() == axis.length();
            let shared = if known.labels {
                labels(theirs)
                    .filter(|label| own.find(label).is_some())
                    .count()
            } else {
                usize::from(same_length && !self.known[home].labels)
            };
            (shared, same_length)
        };
        let best = open
            .iter()
            .map(|&home| likeness(home))
            .max()
            .filter(|best| best.0 > 0);
        let fitting: Vec<usize> = open
            .into_iter()
            .filter(|&home| Some(likeness(home)) == best)
            .collect();
        let cause = match fitting[..] {
            [home] => return Ok(home),
            [] if known.labels => format!(
                "no axis of the table has the label {}",
                quoted(&axis.label(0))
            ),
            [] => format!("its {} positions have no labels to match", axis.length()),
            _ => "it fits more than one axis of the table".to_owned(),
        };
        let choices: Vec<String> = self
            .table
            .axes()
            .iter()
            .map(|axis| format!("FILE:{}", axis.name()))
            .collect();
        Err(Error::new(format!(
            "{cause}; say which axes it keeps, as in {}",
            choices.join(" or ")
        )))
    }

    fn name_axis(&mut self, index: usize, name: &str) -> Result<()> {
        let mut axes = self.table.axes().to_vec();
        axes[index] = Axis::new(name, labels(&axes[index]).collect());
        // The values move to the renamed table without a copy.
        let stand_in = Table::from_shape(&[1], vec![0.0]).map_err(Error::new)?;
        let values = std::mem::replace(&mut self.table, stand_in).into_values();
        self.table = Table::new(axes, values).map_err(Error::new)?;
        self.known[index].name = true;
        Ok(())
    }
}

/// Where each position of `axis` lies on `home`.
fn positions(axis: &Axis, has_labels: bool, home: &Axis) -> Result<Vec<usize>> {
    let name = quoted(home.name());
    if !has_labels {
        let (given, needed) = (axis.length(), home.length());
        return if given == needed {
            Ok((0..given).collect())
        } else {
            Err(Error::new(format!(
                "the axis {name} has {needed} positions in the table, but {given} here"
            )))
        };
    }
    let lookup = Lookup::new(labels(home));
    let mut is_taken = vec![false; home.length()];
    let place = |label: String| {
        let fault = match lookup.find(&label) {
            Some(position) if !std::mem::replace(&mut is_taken[position], true) => {
                return Ok(position);
            }
            Some(_) => "one label for two spellings of",
            None if lookup.is_torn(&label) => "two labels that could be",
            None => "no label",
        };
        let label = quoted(&label);
        Err(Error::new(format!(
            "the table has {fault} {label} on the axis {name}"
        )))
    };
    labels(axis).map(place).collect()
}
