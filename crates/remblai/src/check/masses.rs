//! The masses as the checks see them: their totals, and how closely amounts must match them.

use super::sum::{Sum, is_exact, is_whole};
use crate::{Problem, Side};

/// The relative error allowed in real margins, bounds and objectives.
pub(super) const TOLERANCE: f64 = 1e-9;
/// The share of the total that any one line may absorb when rounded totals are evened out.
const TOTAL_ROUNDING: f64 = 1e-12;

pub(super) const SIDES: [Side; 2] = [Side::Rows, Side::Columns];

pub(super) struct Masses<'a> {
    problem: &'a Problem<'a>,
    pub supply: f64,
    pub demand: f64,
    excess_supply: f64,
    /// Every mass and bound is a whole number, and every mass is within 2⁵³.
    pub whole: bool,
}

impl<'a> Masses<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let (rows, columns) = (problem.supply(), problem.demand());
        let [supply, demand] = [rows, columns].map(|masses| Sum::of(masses.iter().copied()));
        let mut bounds = problem.lower().into_iter().chain(problem.upper()).flatten();
        Self {
            problem,
            supply: supply.value(),
            demand: demand.value(),
            excess_supply: supply.minus(demand),
            whole: rows.iter().chain(columns).all(|&mass| is_exact(mass))
                && bounds.all(|&bound| is_whole(bound)),
        }
    }

    pub fn of(&self, side: Side) -> &'a [f64] {
        match side {
            Side::Rows => self.problem.supply(),
            Side::Columns => self.problem.demand(),
        }
    }

    /// The total that a plan ships.
    pub fn shipped(&self) -> f64 {
        self.supply.min(self.demand)
    }

    /// How much more this side holds than the other; 0 if it is not the larger.
    pub fn surplus(&self, side: Side) -> f64 {
        match side {
            Side::Rows => self.excess_supply.max(0.0),
            Side::Columns => (-self.excess_supply).max(0.0),
        }
    }

    /// Whether this side is the larger by more than rounding.
    pub fn is_larger(&self, side: Side) -> bool {
        let rounding = if self.whole { 0.0 } else { TOLERANCE };
        self.surplus(side) > rounding * self.shipped()
    }

    /// How far a real amount may be from `target`.
    pub fn tolerance(&self, target: f64) -> f64 {
        let lines = self.problem.rows().max(self.problem.columns()) as f64;
        TOLERANCE * (target + self.shipped() / lines)
            + TOTAL_ROUNDING * self.supply.max(self.demand)
    }
}
