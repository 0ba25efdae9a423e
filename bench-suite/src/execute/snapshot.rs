//! An instance on its way to a child, with its costs in their own form and every bit kept.
//!
//! The file is a row of arrays, each a length and then its items, all 64-bit little-endian words.
//! Reading takes no memory beyond the instance, so a child's peak is the solver's.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::PathBuf;

use remblai::nalgebra_sparse::CsrMatrix;
use remblai::{Instance, Metric, OwnedCosts};
use serde::{Deserialize, Serialize};

const WORD: usize = size_of::<u64>();
const BUFFER_WORDS: usize = 1 << 13;

/// A file, and what its arrays are.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Snapshot {
    path: PathBuf,
    form: Form,
    has_lower: bool,
    has_upper: bool,
    has_quadratic: bool,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Form {
    Dense,
    Sparse,
    Points { dimension: usize, metric: Metric },
}

impl Snapshot {
    pub fn write(path: PathBuf, instance: &Instance) -> io::Result<Self> {
        let file = &mut BufWriter::with_capacity(BUFFER_WORDS * WORD, File::create(&path)?);
        write(file, &instance.supply, f64::to_bits)?;
        write(file, &instance.demand, f64::to_bits)?;
        let form = match &instance.costs {
            OwnedCosts::Dense(costs) => {
                write(file, costs, f64::to_bits)?;
                Form::Dense
            }
            OwnedCosts::Sparse(matrix) => {
                write(file, matrix.row_offsets(), |index| index as u64)?;
                write(file, matrix.col_indices(), |index| index as u64)?;
                write(file, matrix.values(), f64::to_bits)?;
                Form::Sparse
            }
            &OwnedCosts::Points {
                ref sources,
                ref targets,
                dimension,
                metric,
            } => {
                write(file, sources, f64::to_bits)?;
                write(file, targets, f64::to_bits)?;
                Form::Points { dimension, metric }
            }
            _ => return Err(io::Error::other("runs cannot take this form of costs")),
        };
        for values in [&instance.lower, &instance.upper, &instance.quadratic]
            .into_iter()
            .flatten()
        {
            write(file, values, f64::to_bits)?;
        }
        file.flush()?;
        Ok(Self {
            path,
            form,
            has_lower: instance.lower.is_some(),
            has_upper: instance.upper.is_some(),
            has_quadratic: instance.quadratic.is_some(),
        })
    }

    pub fn read(&self) -> io::Result<Instance> {
        let file = &File::open(&self.path)?;
        let floats = || read(file, f64::from_bits);
        let indices = || read(file, |word| word as usize);
        let (supply, demand) = (floats()?, floats()?);
        let costs = match self.form {
            Form::Dense => OwnedCosts::Dense(floats()?),
            Form::Sparse => {
                let (rows, columns) = (supply.len(), demand.len());
                CsrMatrix::try_from_csr_data(rows, columns, indices()?, indices()?, floats()?)
                    .map(OwnedCosts::Sparse)
                    .map_err(|error| io::Error::other(error.to_string()))?
            }
            Form::Points { dimension, metric } => OwnedCosts::Points {
                sources: floats()?,
                targets: floats()?,
                dimension,
                metric,
            },
        };
        let mut instance = Instance::new(supply, demand, costs);
        instance.lower = self.has_lower.then(floats).transpose()?;
        instance.upper = self.has_upper.then(floats).transpose()?;
        instance.quadratic = self.has_quadratic.then(floats).transpose()?;
        Ok(instance)
    }
}

pub(super) fn write<T: Copy>(
    file: &mut impl Write,
    items: &[T],
    word: impl Fn(T) -> u64,
) -> io::Result<()> {
    file.write_all(&(items.len() as u64).to_le_bytes())?;
    (items.iter()).try_for_each(|&item| file.write_all(&word(item).to_le_bytes()))
}

pub(super) fn read<T>(mut file: &File, item: impl Fn(u64) -> T) -> io::Result<Vec<T>> {
    let mut length = [0; WORD];
    file.read_exact(&mut length)?;
    let length = usize::try_from(u64::from_le_bytes(length)).map_err(io::Error::other)?;
    let mut items = Vec::new();
    items.try_reserve_exact(length)?;
    let mut buffer = vec![[0; WORD]; BUFFER_WORDS.min(length)];
    while items.len() < length {
        let words = &mut buffer[..BUFFER_WORDS.min(length - items.len())];
        file.read_exact(words.as_flattened_mut())?;
        items.extend(words.iter().map(|&word| item(u64::from_le_bytes(word))));
    }
    Ok(items)
}
