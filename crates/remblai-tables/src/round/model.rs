//! Rounding as a transportation problem on the table with its totals.
//!
//! Each place holds 0 or 1 above its least value. A total over an odd number of axes counts down
//! from its greatest value instead, so every line, total included, has a fixed sum. With two axes that is
//! a capacitated transportation problem, and with more a planar one.

use remblai::internal::Watch;

use super::engines::{self, Ending, Lines};
use super::outcome::power;
use super::{Problem, border};
use crate::Error;
use crate::projection::Projection;

pub(super) struct Model<'a> {
    pub problem: &'a Problem<'a>,
    /// The lengths of the axes, totals included.
    pub shape: Vec<usize>,
    /// The place of each cell.
    pub cells: Vec<usize>,
    pub signs: Vec<i8>,
    /// The least number of bases in each place.
    pub floors: Vec<i64>,
    /// The units above that.
    pub remainders: Vec<i128>,
    /// Whether a place may hold one base more than its floor.
    pub may_rise: Vec<bool>,
}

/// What a search is for: the least sum of changes to the power `norm`, in yardsticks.
#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub norm: f64,
    pub yardstick: i128,
    /// No cell goes to its farther neighbour if that is more than this many units away.
    pub reach: i128,
}

/// The multiples of the cells, unless there are none, and the multipliers that prove either.
pub(super) struct Found {
    pub multiples: Option<Vec<i64>>,
    pub multipliers: Option<Vec<f64>>,
}

pub(super) enum Halt {
    /// With the best multiples so far.
    Stopped(remblai::StopReason, Option<Vec<i64>>),
    Failed(Error),
}

impl Halt {
    pub fn empty_handed(reason: remblai::StopReason) -> Self {
        Self::Stopped(reason, None)
    }

    /// Gives an earlier rounding to a search that was stopped without one.
    pub fn or(self, earlier: Option<Vec<i64>>) -> Self {
        match self {
            Self::Stopped(reason, None) => Self::Stopped(reason, earlier),
            halt => halt,
        }
    }
}

impl<E: Into<Error>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

impl<'a> Model<'a> {
    pub fn new(problem: &'a Problem<'a>, unrestricted: bool) -> Result<Self, Error> {
        let (shape, step) = (problem.table.shape(), problem.step);
        let mut remainders = problem.sums()?;
        let cells = border::places(shape, &(0..shape.len()).collect::<Vec<_>>());
        let (mut floors, mut may_rise) = (Vec::new(), Vec::new());
        let mut next_cell = cells.iter().peekable();
        for (place, amount) in remainders.iter_mut().enumerate() {
            let blur = next_cell.next_if_eq(&&place).map_or(problem.blur, |_| 0);
            let floor = (*amount + blur).div_euclid(step);
            *amount -= floor * step;
            floors.push(floor as i64);
            may_rise.push(unrestricted || *amount > blur);
        }
        for (kept, counts) in &problem.stated {
            for (place, count) in border::places(shape, kept).into_iter().zip(counts) {
                if let &Some(count) = count {
                    remainders[place] += i128::from(floors[place] - count) * step;
                    (floors[place], may_rise[place]) = (count, unrestricted);
                }
            }
        }
        Ok(Self {
            problem,
            shape: shape.iter().map(|length| length + 1).collect(),
            cells,
            signs: border::signs(shape),
            floors,
            remainders,
            may_rise,
        })
    }

    /// For each cell with a choice, the units to its farther neighbour.
    pub fn far_changes(&self) -> impl Iterator<Item = i128> {
        (self.cells.iter().filter(|&&place| self.may_rise[place]))
            .map(|&place| self.remainders[place].max(self.problem.step - self.remainders[place]))
    }

    pub fn search(&self, aim: Aim, watch: &mut Watch<'_>) -> Result<Found, Halt> {
        watch.poll().map_err(Halt::empty_handed)?;
        let open = |&may_rise: &bool| if may_rise { 0.0 } else { f64::INFINITY };
        let mut costs: Vec<f64> = self.may_rise.iter().map(open).collect();
        // What each place adds to its lines when its variable is 0.
        let mut anchors: Vec<i64> = (self.floors.iter().zip(&self.may_rise).zip(&self.signs))
            .map(|((&floor, &may_rise), &sign)| {
                if sign > 0 {
                    floor
                } else {
                    -floor - i64::from(may_rise)
                }
            })
            .collect();
        let yardstick = aim.yardstick as f64;
        let cost = |change: i128| power(change as f64 / yardstick, aim.norm);
        for &place in self.cells.iter().filter(|&&place| self.may_rise[place]) {
            let (down, up) = (
                self.remainders[place],
                self.problem.step - self.remainders[place],
            );
            if down.max(up) <= aim.reach {
                costs[place] = cost(up) - cost(down);
            } else {
                costs[place] = f64::INFINITY;
                anchors[place] += i64::from(up < down);
            }
        }

        let axes = 0..self.shape.len();
        let kept: Vec<Vec<usize>> = (axes.clone().rev())
            .map(|summed| axes.clone().filter(|&axis| axis != summed).collect())
            .collect();
        let lines_of = |kept: &[usize]| Projection::new(&self.shape, kept);
        let sums = kept.iter().map(|kept| {
            let mut sums = vec![0; kept.iter().map(|&axis| self.shape[axis]).product()];
            (lines_of(kept).each_entry().zip(&anchors))
                .for_each(|(line, anchor)| sums[line] -= anchor);
            sums.into_iter().map(|sum| sum as f64).collect()
        });
        let lines = Lines {
            shape: &self.shape,
            kept: &kept,
            sums: sums.collect(),
            costs,
        };
        let Ending { ones, duals, limit } = engines::solve(&lines, watch)?;

        let multipliers = duals.map(|duals| {
            let mut multipliers = vec![0.0; anchors.len()];
            for (kept, duals) in kept.iter().zip(duals) {
                let places = multipliers.iter_mut().zip(&self.signs);
                for (line, (multiplier, &sign)) in lines_of(kept).each_entry().zip(places) {
                    *multiplier -= f64::from(sign) * duals[line];
                }
            }
            multipliers
        });
        let multiples = ones.map(|ones| {
            ones.into_iter().for_each(|place| anchors[place] += 1);
            self.cells.iter().map(|&place| anchors[place]).collect()
        });
        if let Some(reason) = limit {
            return Err(Halt::Stopped(reason, multiples));
        }
        Ok(Found {
            multiples,
            multipliers,
        })
    }
}
