//! Dual pivots: the basic value furthest outside its bounds leaves, by the steepest edge.
//!
//! A reduced cost of the wrong sign is taken as zero, so any basis can start.

use remblai::internal::Watch;

use super::{LEAST_PIVOT, MORE_PER_ROW, REFRESH_INTERVAL, Simplex, Standing};
use crate::Error;
use crate::lp::Failure;

/// A redundant row that misses by this share of its target was only written with too few digits.
const INPUT_ROUNDING: f64 = 5e-10;

impl Simplex<'_> {
    /// Brings every value within its bounds, or returns Farkas multipliers.
    pub(super) fn make_feasible(
        &mut self,
        shake: f64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Vec<f64>>, Failure> {
        let (mut slacks, mut run) = (self.slacks(shake), 0);
        // Places that no pivot can mend, and that miss by too little to prove anything.
        let mut is_excused = vec![false; self.basis.len()];
        while let Some((place, excess)) = self.most_infeasible(&is_excused) {
            let ray: Vec<f64> = self
                .inverse
                .row(place)
                .iter()
                .map(|entry| entry * excess.signum())
                .collect();
            let mut gains = self.pool.prices(&ray);
            gains
                .iter_mut()
                .zip(&self.pool.standings)
                .for_each(|(gain, standing)| *gain *= standing.direction());
            let Some(member) = ratio_test(&slacks, &gains, shake / 2.0) else {
                self.refresh_values();
                if self.widen(&ray) {
                    slacks = self.slacks(shake);
                } else if !self.misses_by_rounding(place) && self.program.is_refuted_by(&ray) {
                    return Ok(Some(without_dust(ray)));
                } else {
                    is_excused[place] = true;
                }
                continue;
            };
            self.allow_pivot(&mut run, watch)?;
            let step = slacks[member].max(shake / 8.0) / gains[member];
            slacks
                .iter_mut()
                .zip(&gains)
                .for_each(|(slack, gain)| *slack -= step * gain);
            if let Some(leaving) = self.basis[place] {
                slacks[leaving] = step;
            }
            let column = self.column(member);
            let amount = excess / column[place];
            if !amount.is_finite() {
                return Err(Error::Numerical("the basis became singular").into());
            }
            self.shift(&column, amount);
            self.exchange(
                member,
                &column,
                amount,
                place,
                if excess > 0.0 {
                    Standing::Full
                } else {
                    Standing::Empty
                },
            );
            if run.is_multiple_of(REFRESH_INTERVAL) {
                self.refresh_values();
            }
        }
        Ok(None)
    }

    fn misses_by_rounding(&self, place: usize) -> bool {
        self.basis[place].is_none()
            && self.values[place].abs() <= INPUT_ROUNDING * self.program.targets[place]
    }

    /// How far each member's reduced cost is from improving, and a little more.
    fn slacks(&mut self, shake: f64) -> Vec<f64> {
        let mut slacks = self.refresh_duals();
        for (member, slack) in slacks.iter_mut().enumerate() {
            *slack =
                (*slack * self.pool.standings[member].direction()).max(0.0) + self.shaken(shake);
        }
        slacks
    }

    /// A place, and how far its value is above its bounds, or below if negative.
    fn most_infeasible(&self, is_excused: &[bool]) -> Option<(usize, f64)> {
        let places = (0..self.basis.len()).filter(|&place| !is_excused[place]);
        let excesses = places.map(|place| {
            (
                place,
                self.values[place] - self.values[place].max(0.0).min(self.upper_at(place)),
            )
        });
        let steepness =
            |&(place, excess): &(usize, f64)| excess * excess / self.inverse.weights[place];
        excesses
            .filter(|(_, excess)| excess.abs() > self.tolerance)
            .max_by(|left, right| steepness(left).total_cmp(&steepness(right)))
    }

    /// Admits the cheapest outsiders that break a ray, and says whether there were any.
    fn widen(&mut self, ray: &[f64]) -> bool {
        let (program, duals) = (self.program, &self.duals);
        let score = |variable: usize, gain: f64| {
            if gain > LEAST_PIVOT {
                (program.costs[variable] - program.price(variable, duals)) / gain
            } else {
                f64::INFINITY
            }
        };
        self.pool.admit(ray, score, f64::INFINITY, MORE_PER_ROW)
    }
}

/// Harris's test: of the members that block the step to within `leeway`, the one with the largest pivot.
fn ratio_test(slacks: &[f64], gains: &[f64], leeway: f64) -> Option<usize> {
    let mut longest = f64::INFINITY;
    for (&slack, &gain) in slacks.iter().zip(gains) {
        let room = slack.max(0.0) + leeway;
        if room < longest * gain && gain > LEAST_PIVOT {
            longest = room / gain;
        }
    }
    let blocking = (0..gains.len())
        .filter(|&member| slacks[member] <= longest * gains[member] && gains[member] > LEAST_PIVOT);
    blocking.max_by(|&left, &right| gains[left].total_cmp(&gains[right]))
}

/// A certificate is read by people, who should not be shown rows that play no part.
fn without_dust(mut ray: Vec<f64>) -> Vec<f64> {
    ray.iter_mut()
        .filter(|entry| entry.abs() < 1e-14)
        .for_each(|entry| *entry = 0.0);
    ray
}
