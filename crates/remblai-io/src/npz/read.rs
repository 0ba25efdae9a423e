//! Finds a problem's arrays in an archive, and checks each one's shape before reading it.

use std::io::{Read, Seek, SeekFrom};

use remblai::{Instance, OwnedCosts};
use zip::{CompressionMethod, ZipArchive};

use super::array::Header;
use crate::archive::damaged;
use crate::error::{Error, Result, quoted};

/// Deflate spends at least two bits on a run of 258 bytes.
const GREATEST_DEFLATE_RATIO: u64 = 1032;

/// Other arrays are ignored, unless they open like this and so seem to belong to the problem.
const BOUND_PREFIXES: [&str; 3] = ["lower", "upper", "capacit"];

const MOST_NAMES_LISTED: usize = 8;

pub(crate) fn read(mut input: impl Read + Seek) -> Result<Instance> {
    let bytes = input.seek(SeekFrom::End(0))?;
    let zip = ZipArchive::new(input).map_err(damaged)?;
    let mut archive = Archive { zip, bytes };
    archive.check_names()?;

    // A small archive can unpack to gigabytes, so every header must agree before any data is read.
    let rows = archive.visit("supply", None, |header, _| Ok(header.cells()))?;
    let columns = archive.visit("demand", None, |header, _| Ok(header.cells()))?;
    let shape = Some([rows, columns]);
    let optional = ["lower", "upper", "quadratic"]
        .map(|name| archive.names().any(|found| found == name).then_some(name));
    for name in ["cost"].into_iter().chain(optional.into_iter().flatten()) {
        archive.visit(name, shape, |_, _| Ok(()))?;
    }

    let mut array =
        |name, shape| archive.visit(name, shape, |header, data| header.read_values(data));
    let costs = OwnedCosts::Dense(array("cost", shape)?);
    let mut instance = Instance::new(array("supply", None)?, array("demand", None)?, costs);
    let [lower, upper, quadratic] = optional.map(|name| name.map(|name| array(name, shape)));
    instance.lower = lower.transpose()?;
    instance.upper = upper.transpose()?;
    instance.quadratic = quadratic.transpose()?;
    Ok(instance)
}

struct Archive<R> {
    zip: ZipArchive<R>,
    bytes: u64,
}

impl<R: Read + Seek> Archive<R> {
    fn names(&self) -> impl Iterator<Item = &str> {
        self.zip
            .file_names_raw()
            .filter_map(|name| str::from_utf8(name).ok()?.strip_suffix(".npy"))
    }

    fn check_names(&self) -> Result<()> {
        if self.zip.has_duplicate_names() {
            return Err(Error::new("the archive has two members of the same name"));
        }
        for name in self.names() {
            let folded = name.to_lowercase();
            let cause = if name != "quadratic" && folded.starts_with("quadratic") {
                "quadratic costs must be named \"quadratic\"; rename or remove this array"
            } else if !matches!(name, "lower" | "upper")
                && BOUND_PREFIXES.iter().any(|start| folded.starts_with(start))
            {
                "bounds must be named \"lower\" and \"upper\"; rename or remove this array"
            } else {
                continue;
            };
            return Err(Error::new(cause).in_part(format!("array {}", quoted(name))));
        }
        Ok(())
    }

    /// Hands `take` the header and data of a matrix of the given shape, or else of a vector.
    fn visit<T>(
        &mut self,
        name: &str,
        shape: Option<[u64; 2]>,
        take: impl FnOnce(&Header, &mut dyn Read) -> Result<T>,
    ) -> Result<T> {
        let Some(index) = self.zip.index_for_name(&format!("{name}.npy")) else {
            let found: Vec<String> = self.names().take(MOST_NAMES_LISTED).map(quoted).collect();
            return Err(Error::new(format!(
                "there is no array {name:?}; a problem needs supply, demand and cost, and this \
                 archive has [{}]",
                found.join(", ")
            )));
        };
        self.member(index, shape)
            .and_then(|(header, mut data)| take(&header, &mut data))
            .map_err(|error| error.in_part(format!("array {name:?}")))
    }

    fn member(&mut self, index: usize, shape: Option<[u64; 2]>) -> Result<(Header, impl Read)> {
        let mut member = self.zip.by_index(index).map_err(damaged)?;
        let ratio = match member.compression() {
            CompressionMethod::Stored => 1,
            _ => GREATEST_DEFLATE_RATIO,
        };
        let packed = member.compressed_size().min(self.bytes);
        let most_bytes = member.size().min(packed.saturating_mul(ratio));
        let header = Header::read(&mut member, most_bytes)?;
        match shape {
            Some([rows, columns]) if header.shape() != [rows, columns] => Err(Error::new(format!(
                "the shape is {:?}, but {rows} supplies and {columns} demands need [{rows}, {columns}]",
                header.shape()
            ))),
            None if !header.is_vector() => Err(Error::new(format!(
                "the shape is {:?}, but a list of masses is needed",
                header.shape()
            ))),
            _ => Ok((header, member)),
        }
    }
}
