//! One fit under way: its checked input, its limits, and the measures that every method shares.

use rayon::prelude::*;
use remblai::internal::{Watch, vectorized};
use remblai::{InstructionSet, StopReason};

use super::layout::{Layout, PARALLEL_CELLS};
use super::rows::LANES;
use super::{Fit, Method, Settings};
use crate::projection::Projection;
use crate::{Error, Infeasibility, Margin, Table};

const DEFAULT_MAX_SWEEPS: u64 = 10_000_000;
/// Leaves room to add up the cells of any table that fits in memory.
const LARGEST_SEED: f64 = 1e290;

/// A value for each entry of each margin.
pub(super) type ByMargin = Vec<Vec<f64>>;

/// Every ending but a fit.
pub(super) enum Halt {
    Infeasible(Infeasibility),
    Stopped(StopReason),
    Failed(Error),
}

impl From<StopReason> for Halt {
    fn from(reason: StopReason) -> Self {
        Self::Stopped(reason)
    }
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<remblai::Error> for Halt {
    fn from(error: remblai::Error) -> Self {
        Self::Failed(error.into())
    }
}

pub(super) struct Task<'a> {
    pub seed: &'a Table<'a>,
    pub margins: &'a [Margin],
    pub settings: &'a Settings,
    pub layout: Layout,
    pub has_zeros: bool,
    pub watch: Watch<'a>,
    pub sweeps: u64,
    /// The latest, for a fit that is stopped.
    pub residual: Option<f64>,
    /// For each margin, the least sum against which a miss is measured.
    floors: Vec<f64>,
}

impl<'a> Task<'a> {
    /// Reads the seed once to check it.
    pub fn new(
        seed: &'a Table<'a>,
        margins: &'a [Margin],
        settings: &'a Settings,
        watch: Watch<'a>,
    ) -> Result<Self, Error> {
        let floor = |margin: &Margin| {
            if settings.method == Method::Ipf {
                return f64::MIN_POSITIVE;
            }
            // Margins of nothing but zeros have no scale of their own, so they take the seed's.
            let total = match margin.values().iter().sum::<f64>() {
                0.0 => seed.values().iter().sum(),
                total => total,
            };
            (total / margin.values().len() as f64).max(f64::MIN_POSITIVE)
        };
        Ok(Self {
            seed,
            margins,
            settings,
            layout: Layout::new(seed.shape(), margins, InstructionSet::best()),
            has_zeros: count_zeros(seed)? > 0,
            watch,
            sweeps: 0,
            residual: None,
            floors: margins.iter().map(floor).collect(),
        })
    }

    /// Counts a sweep that is about to be made, unless a limit forbids it.
    pub fn allow_sweep(&mut self) -> Result<(), StopReason> {
        if self.sweeps >= self.settings.max_sweeps.unwrap_or(DEFAULT_MAX_SWEEPS) {
            return Err(StopReason::SweepLimit);
        }
        self.watch.poll()?;
        self.sweeps += 1;
        Ok(())
    }

    /// What is wanted, less `sums`.
    pub fn shortfalls(&self, sums: &ByMargin) -> ByMargin {
        let less = |(margin, sums): (&Margin, &Vec<f64>)| {
            let pairs = margin.values().iter().zip(sums);
            pairs.map(|(wanted, sum)| wanted - sum).collect()
        };
        self.margins.iter().zip(sums).map(less).collect()
    }

    /// The greatest relative shortfall. NaN counts as infinite.
    pub fn residual_of(&self, shortfalls: &ByMargin) -> f64 {
        let mut worst = 0.0_f64;
        for ((margin, shortfalls), &floor) in self.margins.iter().zip(shortfalls).zip(&self.floors)
        {
            for (wanted, shortfall) in margin.values().iter().zip(shortfalls) {
                let miss = shortfall.abs() / if *wanted > floor { *wanted } else { floor };
                if miss.is_nan() {
                    return f64::INFINITY;
                } else if miss > worst {
                    worst = miss;
                }
            }
        }
        worst
    }

    /// The latest residual, or else the seed's.
    pub fn last_residual(&self) -> f64 {
        self.residual.unwrap_or_else(|| {
            self.residual_of(&self.shortfalls(&self.layout.sums(self.seed.values())))
        })
    }

    /// Records the residual of these shortfalls, and says whether it is within the tolerance.
    pub fn is_met(&mut self, shortfalls: &ByMargin) -> bool {
        let residual = self.residual_of(shortfalls);
        self.residual = Some(residual);
        residual <= self.settings.tolerance
    }

    /// Halts at the first positive sum that a table with these `sums` has no cell for.
    pub fn require_cells(&self, sums: &ByMargin) -> Result<(), Halt> {
        for (margin, sums) in sums.iter().enumerate() {
            let mut pairs = self.margins[margin].values().iter().zip(sums);
            if let Some(entry) = pairs.position(|(&wanted, &sum)| wanted > 0.0 && sum == 0.0) {
                return Err(Halt::Infeasible(Infeasibility::EmptyLine { margin, entry }));
            }
        }
        Ok(())
    }

    /// The places of the row margin and the column margin, if they are all that a two-way table has.
    pub fn two_way(&self) -> Option<[usize; 2]> {
        match (self.seed.shape(), self.margins) {
            ([_, _], [first, second]) => match (first.axes(), second.axes()) {
                ([0], [1]) => Some([0, 1]),
                ([1], [0]) => Some([1, 0]),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn projections(&self) -> Vec<Projection> {
        let project = |margin: &Margin| Projection::new(self.seed.shape(), margin.axes());
        self.margins.iter().map(project).collect()
    }

    pub fn filled(&self, value: f64) -> ByMargin {
        let fill = |margin: &Margin| vec![value; margin.values().len()];
        self.margins.iter().map(fill).collect()
    }

    /// The result, once [`Self::is_met`] has passed these values.
    pub fn fit(&self, values: Vec<f64>, objective: f64, multipliers: ByMargin) -> Fit {
        Fit {
            table: self.seed.with_values(values),
            objective,
            residual: self.last_residual(),
            sweeps: self.sweeps,
            multipliers,
            dropped_cells: 0,
            boundary: None,
        }
    }
}

/// The sum of the products of matching entries.
pub(super) fn dot(left: &ByMargin, right: &ByMargin) -> f64 {
    let of_margin = |(left, right): (&Vec<f64>, &Vec<f64>)| -> f64 {
        // In lanes, no addition waits for the one before it.
        let mut lanes = [0.0; LANES];
        let ((left, left_rest), (right, right_rest)) =
            (left.as_chunks::<LANES>(), right.as_chunks::<LANES>());
        for (left, right) in left.iter().zip(right) {
            lanes = std::array::from_fn(|lane| lanes[lane] + left[lane] * right[lane]);
        }
        let rest = left_rest
            .iter()
            .zip(right_rest)
            .map(|(left, right)| left * right);
        lanes.into_iter().chain(rest).sum()
    };
    left.iter().zip(right).map(of_margin).sum()
}

/// Updates each entry from the matching one of `other`.
pub(super) fn update(values: &mut ByMargin, other: &ByMargin, rule: impl Fn(f64, f64) -> f64) {
    for (values, other) in values.iter_mut().zip(other) {
        for (value, &other) in values.iter_mut().zip(other) {
            *value = rule(*value, other);
        }
    }
}

/// Also refuses a value that no seed may hold.
fn count_zeros(seed: &Table<'_>) -> Result<usize, Error> {
    let values = seed.values();
    let is_allowed = |value: f64| (0.0..=LARGEST_SEED).contains(&value);
    let count = |chunk: &[f64]| {
        vectorized(
            InstructionSet::best(),
            #[inline(always)]
            || {
                let (mut allowed, mut zeros) = (0, 0);
                for &value in chunk {
                    allowed += usize::from(is_allowed(value));
                    zeros += usize::from(value == 0.0);
                }
                (allowed == chunk.len()).then_some(zeros)
            },
        )
    };
    let zeros: Option<usize> = values.par_chunks(PARALLEL_CELLS).map(count).sum();
    zeros.ok_or_else(|| {
        let cell = values
            .iter()
            .take_while(|&&value| is_allowed(value))
            .count();
        Error::Value {
            what: "seed value",
            place: seed.place(cell),
            value: values[cell],
            rule: "it must be a number from 0 to 1e290",
        }
    })
}
