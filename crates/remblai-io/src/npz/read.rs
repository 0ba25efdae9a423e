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

    let supply = archive.array("supply", None)?;
    let demand = archive.array("demand", None)?;
    let shape = Some([supply.len() as u64, demand.len() as u64]);
    let costs = OwnedCosts::Dense(archive.array("cost", shape)?);
    let mut instance = Instance::new(supply, demand, costs);
    for (name, values) in [
        ("lower", &mut instance.lower),
        ("upper", &mut instance.upper),
        ("quadratic", &mut instance.quadratic),
    ] {
        if archive.names().any(|found| found == name) {
            *values = Some(archive.array(name, shape)?);
        }
    }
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

    /// The values of a matrix of the given shape, row by row, or else of a vector.
    fn array(&mut self, name: &str, shape: Option<[u64; 2]>) -> Result<Vec<f64>> {
        let Some(index) = self.zip.index_for_name(&format!("{name}.npy")) else {
            let found: Vec<String> = self.names().take(MOST_NAMES_LISTED).map(quoted).collect();
            return Err(Error::new(format!(
                "there is no array {name:?}; a problem needs supply, demand and cost, and this \
                 archive has [{}]",
                found.join(", ")
            )));
        };
        self.member(index, shape)
            .map_err(|error| error.in_part(format!("array {name:?}")))
    }

    fn member(&mut self, index: usize, shape: Option<[u64; 2]>) -> Result<Vec<f64>> {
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
            _ => header.read_values(member),
        }
    }
}
