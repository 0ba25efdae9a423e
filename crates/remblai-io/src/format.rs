//! The forms that a problem file takes, and how its first lines tell them apart.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::input::Input;

/// The form of a problem file. `docs/files.md` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Costs with a supply column and a demand row, as CSV, TSV or aligned text.
    Tableau,
    /// A route a row: source, destination, cost, and perhaps bounds.
    Routes,
    /// A NumPy archive with the arrays `supply`, `demand` and `cost`.
    Npz,
    /// `m n`, the supplies, the demands and the costs.
    Benchmark,
    /// OR-Library's assignment problems: `n`, then the costs.
    Assignment,
    /// DIMACS `p min`, if bipartite, and `p asn`.
    Dimacs,
    /// Many problems, each a block of `Instance`, `Capacity`, `Demand` and `Cost`.
    Blocks,
}

impl Format {
    /// Every format, in the order in which they are listed to users.
    pub const ALL: &[Self] = &[
        Self::Tableau,
        Self::Routes,
        Self::Npz,
        Self::Benchmark,
        Self::Assignment,
        Self::Dimacs,
        Self::Blocks,
    ];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Tableau => "tableau",
            Self::Routes => "routes",
            Self::Npz => "npz",
            Self::Benchmark => "benchmark",
            Self::Assignment => "assignment",
            Self::Dimacs => "dimacs",
            Self::Blocks => "blocks",
        }
    }

    pub(crate) fn of(input: &Input) -> Result<Self> {
        match input {
            Input::Archive(_) => Ok(Self::Npz),
            Input::Workbook(_) => Ok(Self::Tableau),
            Input::Text(text) => Self::of_text(&text.content),
        }
    }

    fn of_text(text: &str) -> Result<Self> {
        let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
        let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        let is_word = |word: &str| word.bytes().all(|byte| byte.is_ascii_lowercase());

        let first_uncommented = lines().find(|line| !line.starts_with('c'));
        if let ["p", kind, nodes, _] = first_words(first_uncommented)[..]
            && is_word(kind)
            && is_count(nodes)
            && !crate::number::is_forbidding(kind)
        {
            return Ok(Self::Dimacs);
        }
        if crate::text::blocks::opens(lines()) {
            return Ok(Self::Blocks);
        }
        match first_words(lines().next())[..] {
            [size] if is_count(size) => Ok(Self::Assignment),
            [rows, columns] if is_count(rows) && is_count(columns) => {
                let mut rest = lines().skip_while(|&line| first_words(Some(line)).len() == 2);
                if first_words(rest.next()).len() == 1 && rest.next().is_none() {
                    return Err(Error::new(
                        "this could be a tableau with one destination, or `m n` benchmark text; \
                         choose with --format tableau or --format benchmark",
                    ));
                }
                Ok(Self::Benchmark)
            }
            _ => Ok(Self::Tableau),
        }
    }
}

/// One word more than the longest opening line of any format, so that longer lines match none.
fn first_words(line: Option<&str>) -> Vec<&str> {
    line.unwrap_or("").split_whitespace().take(5).collect()
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = remblai::Error;

    fn from_str(name: &str) -> std::result::Result<Self, Self::Err> {
        let formats = || Self::ALL.iter().copied();
        formats()
            .find(|format| format.name() == name)
            .ok_or_else(|| remblai::Error::UnknownName {
                what: "format",
                name: name.to_owned(),
                known: formats().map(Self::name).collect::<Vec<_>>().join(", "),
            })
    }
}
