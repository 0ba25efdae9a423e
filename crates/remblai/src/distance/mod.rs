//! Distances between two distributions on weighted points: Wasserstein-p and bounded Lipschitz.
//!
//! Each is a transportation problem between the points, with both sides scaled to total 1. Its plan
//! is the coupling and its duals give the witness. Memory is linear in the number of points.
//!
//! ```
//! use remblai::distance::{Kind, Pair};
//! use remblai::{Control, Metric, Points};
//!
//! let points = Points::new(&[0., 1.], &[1., 2.], 1, Metric::Euclidean);
//! let pair = Pair::new(&[1., 1.], &[5., 5.], points)?;
//! let distance = pair.measure(Kind::BoundedLipschitz, &Control::new())?.optimal().unwrap();
//! assert!((distance.value() - 1. / 3.).abs() < 1e-15);
//! pair.verify(&distance)?;
//! pair.verify_witness(&distance, &pair.witness(&distance)?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod measure;
mod places;
#[cfg(test)]
mod tests;
mod units;
mod verify;
mod witness;

use crate::{Counts, Error, Metric, Points, Problem, Shipment, Side, StopReason};
pub use verify::Flaw;
pub use witness::Witness;

/// Which distance to measure. δ is the metric between two points.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// The p-th root of the least mean of δᵖ, for a finite p from 1 up.
    Wasserstein(f64),
    /// The least mean of δ / (1 + δ).
    BoundedLipschitz,
}

impl Kind {
    /// Refuses a power that gives no distance, and the bottleneck distance.
    pub fn validate(self) -> Result<(), Error> {
        let feature = match self.power() {
            f64::INFINITY => "p = inf, the bottleneck distance",
            1.0.. => return Ok(()),
            _ => "a p that is not a number from 1 up",
        };
        Err(Error::Unsupported {
            method: "the Wasserstein distance",
            feature,
        })
    }

    /// Whether the cost is itself a metric, so that one function proves the distance: for the
    /// bounded Lipschitz distance, and for p = 1.
    pub fn has_witness(self) -> bool {
        self.power() == 1.0
    }

    fn power(self) -> f64 {
        match self {
            Self::Wasserstein(power) => power,
            Self::BoundedLipschitz => 1.0,
        }
    }

    fn cost(self, points: Points<'_>) -> Points<'_> {
        match self {
            Self::Wasserstein(power) => points.raised_to(power),
            Self::BoundedLipschitz => points.bounded(),
        }
    }
}

/// Two distributions on points of the same space.
#[derive(Clone, Copy, Debug)]
pub struct Pair<'a> {
    source: &'a [f64],
    target: &'a [f64],
    points: Points<'a>,
}

impl<'a> Pair<'a> {
    /// Checks the masses of the source's and the target's points. Their totals may differ, but not
    /// be 0. The metric is Euclidean or cityblock, without a power or a bound.
    pub fn new(source: &'a [f64], target: &'a [f64], points: Points<'a>) -> Result<Self, Error> {
        if points.metric == Metric::SqEuclidean || !points.is_plain() {
            return Err(Error::Unsupported {
                method: "a distance",
                feature: "a cost other than the euclidean or the cityblock metric",
            });
        }
        Problem::new(source, target, points)?;
        for (what, masses) in [
            ("source, whose masses are all 0,", source),
            ("target, whose masses are all 0,", target),
        ] {
            if masses.iter().all(|&mass| mass == 0.0) {
                return Err(Error::Empty { what });
            }
        }
        Ok(Self {
            source,
            target,
            points,
        })
    }

    /// The coordinates of some points of one side, times `zoom`.
    fn coordinates(&self, side: Side, lines: &[usize], zoom: f64) -> Vec<f64> {
        let point = |&line: &usize| match side {
            Side::Rows => self.points.source(line),
            Side::Columns => self.points.target(line),
        };
        lines.iter().flat_map(point).map(|x| x * zoom).collect()
    }
}

/// How a measurement ended.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub enum Measured {
    /// The distance, with its evidence.
    Optimal(Distance),
    /// A limit was reached first.
    #[non_exhaustive]
    Stopped {
        /// Which limit.
        reason: StopReason,
        /// The value of the coupling so far, if there was one. The distance is no greater.
        at_most: Option<f64>,
    },
}

impl Measured {
    /// The distance, unless the run was stopped.
    pub fn optimal(self) -> Option<Distance> {
        match self {
            Self::Optimal(distance) => Some(distance),
            Self::Stopped { .. } => None,
        }
    }
}

/// A distance, a coupling that attains it, and the duals that [`Pair::verify`] proves it by.
#[derive(Clone, Debug, PartialEq)]
pub struct Distance {
    kind: Kind,
    value: f64,
    coupling: Vec<Shipment>,
    /// What the coordinates were multiplied by. The duals are in those lengths.
    zoom: f64,
    /// Of each source and each target that took part in the transportation problem.
    duals: [Vec<Option<f64>>; 2],
    counts: Counts,
}

impl Distance {
    /// The distance.
    pub fn value(&self) -> f64 {
        self.value
    }

    /// The share of the whole that goes from each source (row) to each target (column), by row and
    /// then by column. The shares are positive and total 1.
    pub fn coupling(&self) -> &[Shipment] {
        &self.coupling
    }

    /// The work done.
    pub fn counts(&self) -> Counts {
        self.counts
    }
}
