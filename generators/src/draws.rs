//! Random numbers that never change: ChaCha8's raw 64-bit words, shaped by fixed arithmetic.
//!
//! The key is the seed and a topic, and each row or point has a stream of its own. So no draw
//! depends on the order of work, and a new topic disturbs no other.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Spec;

/// One stream of draws.
pub(crate) struct Draws {
    words: ChaCha8Rng,
    real_costs: bool,
}

impl Draws {
    /// The stream of one line. The topic is a fixed name of at most 24 bytes.
    pub fn new(spec: &Spec, topic: &'static str, line: usize) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&spec.seed.to_le_bytes());
        key[8..][..topic.len()].copy_from_slice(topic.as_bytes());
        let mut words = ChaCha8Rng::from_seed(key);
        words.set_stream(line as u64);
        Self {
            words,
            real_costs: spec.real_costs,
        }
    }

    /// A whole number, uniform but for a bias of the range's length in 2⁶⁴.
    pub fn whole(&mut self, range: RangeInclusive<u64>) -> u64 {
        self.whole_and_fraction(range).0
    }

    /// An index below `length`.
    pub fn index(&mut self, length: usize) -> usize {
        self.whole(0..=length as u64 - 1) as usize
    }

    /// A whole number or, for real costs, a uniform one among those that round to it.
    pub fn cost(&mut self, range: RangeInclusive<u64>) -> f64 {
        match self.whole_and_fraction(range) {
            (whole, fraction) if self.real_costs => whole as f64 + (fraction - 0.5),
            (whole, _) => whole as f64,
        }
    }

    /// A list of draws by [`Draws::cost`].
    pub fn costs(mut self, length: usize, range: RangeInclusive<u64>) -> Vec<f64> {
        (0..length).map(|_| self.cost(range.clone())).collect()
    }

    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        fraction(self.words.next_u64())
    }

    /// Standard normal, by Box and Muller. libm gives the same bits on every platform.
    pub fn gaussian(&mut self) -> f64 {
        let radius = libm::sqrt(-2.0 * libm::log(1.0 - self.unit()));
        radius * libm::cos(TAU * self.unit())
    }

    /// The indices below `length` in random order, by Fisher and Yates.
    pub fn permutation(mut self, length: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..length).collect();
        for last in (1..length).rev() {
            order.swap(last, self.index(last + 1));
        }
        order
    }

    fn whole_and_fraction(&mut self, range: RangeInclusive<u64>) -> (u64, f64) {
        let length = range.end() - range.start() + 1;
        let scaled = u128::from(self.words.next_u64()) * u128::from(length);
        (
            range.start() + (scaled >> 64) as u64,
            fraction(scaled as u64),
        )
    }
}

fn fraction(word: u64) -> f64 {
    (word >> 11) as f64 / (1_u64 << 53) as f64
}
