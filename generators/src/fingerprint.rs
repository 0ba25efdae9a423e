//! A hash that names an instance by its numbers.
//!
//! It covers a series of lists. Each is its name, a zero byte, its length and its items, all
//! numbers as little-endian 64-bit words. Stored results hold these hashes, so this is fixed.

use remblai::{Instance, OwnedCosts};
use sha2::{Digest, Sha256};

/// The SHA-256 of the masses, costs, bounds and quadratic coefficients, in hexadecimal. Labels do
/// not count; the form of the costs (dense, sparse or points) does.
pub fn fingerprint(instance: &Instance) -> String {
    let mut hash = Lists::default();
    hash.floats("supply", &instance.supply);
    hash.floats("demand", &instance.demand);
    match &instance.costs {
        OwnedCosts::Dense(costs) => hash.floats("dense", costs),
        OwnedCosts::Sparse(matrix) => {
            hash.indices("offsets", matrix.row_offsets());
            hash.indices("columns", matrix.col_indices());
            hash.floats("sparse", matrix.values());
        }
        OwnedCosts::Points {
            sources,
            targets,
            dimension,
            metric,
        } => {
            hash.indices(metric.name(), &[*dimension]);
            hash.floats("sources", sources);
            hash.floats("targets", targets);
        }
        // A form newer than this crate is still told apart by its content.
        other => hash.0.update(format!("{other:?}")),
    }
    for (name, values) in [
        ("lower", &instance.lower),
        ("upper", &instance.upper),
        ("quadratic", &instance.quadratic),
    ] {
        if let Some(values) = values {
            hash.floats(name, values);
        }
    }
    hash.finish()
}

#[derive(Default)]
pub(crate) struct Lists(Sha256);

impl Lists {
    pub fn finish(self) -> String {
        format!("{:x}", self.0.finalize())
    }

    pub fn floats(&mut self, name: &str, values: &[f64]) {
        self.words(name, values.iter().map(|value| value.to_bits()));
    }

    pub fn indices(&mut self, name: &str, values: &[usize]) {
        self.words(name, values.iter().map(|&value| value as u64));
    }

    fn words(&mut self, name: &str, words: impl ExactSizeIterator<Item = u64>) {
        self.0.update(name);
        self.0.update([0]);
        self.0.update((words.len() as u64).to_le_bytes());
        words.for_each(|word| self.0.update(word.to_le_bytes()));
    }
}
