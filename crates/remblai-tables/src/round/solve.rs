//! The choice of a method: one search for a p-norm, a search for the least reach for the maximum norm.

use remblai::Control;
use remblai::internal::{Watch, short};
use serde::{Deserialize, Serialize};

use super::model::{Aim, Found, Halt, Model};
use super::outcome::power;
use super::{NoRounding, Outcome, Problem, Proof, Rounding, Stopped, random};
use crate::Error;

/// Above this power, costs measured in bases span more digits than the solvers resolve.
const STEEP_ABOVE: f64 = 8.0;
/// The least reach is nearly always among the first few, where few cells are open and searches are cheap.
const GALLOP: usize = 4;

/// What to ask of a rounding.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The p of the norm in which the change of the cells is measured: from 1 (the default) to infinity.
    pub norm: f64,
    /// Whether a cell or total that is already a multiple of the base may rise by one base.
    pub unrestricted: bool,
    /// A seed, to draw an unbiased rounding instead of the nearest. It takes one or two axes.
    pub random: Option<u64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            norm: 1.0,
            unrestricted: false,
            random: None,
        }
    }
}

impl Settings {
    /// Rounds the cells and all the totals.
    pub fn solve(&self, problem: &Problem<'_>, control: &Control) -> Result<Outcome, Error> {
        if self.norm.is_nan() || self.norm < 1.0 {
            let norm = short(self.norm);
            return Err(Error::Shape(format!(
                "the norm is {norm}, but it must be 1 or more"
            )));
        }
        settle(problem, self.norm, self.run(problem, &mut control.watch()))
    }

    pub(super) fn run(
        &self,
        problem: &Problem<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Outcome, Halt> {
        let refuse = |feature| remblai::Error::Unsupported {
            method: "random rounding",
            feature,
        };
        match self.random {
            Some(_) if self.unrestricted => return Err(refuse("unrestricted changes").into()),
            Some(_) if problem.table.shape().len() > 2 => {
                return Err(refuse("more than two axes").into());
            }
            _ => {}
        }
        let model = Model::new(problem, self.unrestricted)?;
        let rounding = |multiples, proof| Rounding::new(problem, multiples, self.norm, proof);
        if let Some(seed) = self.random {
            let multiples = random::draw(&model, seed, watch)?;
            return Ok(Outcome::Feasible(rounding(multiples, Proof::Absent)));
        }
        let mut aim = Aim {
            norm: self.norm,
            yardstick: problem.step,
            reach: problem.step,
        };
        let mut at_hand = None;
        if self.norm > STEEP_ABOVE {
            let (multiples, barrier) = least_reach(&model, watch)?;
            let Some(multiples) = multiples else {
                return Ok(none_exists(barrier));
            };
            if self.norm.is_infinite() {
                return Ok(Outcome::Optimal(rounding(multiples, barrier)));
            }
            aim = steep_aim(problem, &multiples, self.norm);
            at_hand = Some(multiples);
        }
        let Found {
            multiples,
            multipliers,
        } = model.search(aim, watch).map_err(|halt| halt.or(at_hand))?;
        let Some(multiples) = multiples else {
            return Ok(none_exists(barrier(multipliers)));
        };
        let proof = multipliers.map_or(Proof::Absent, |multipliers| Proof::Prices {
            multipliers,
            yardstick: aim.yardstick,
        });
        Ok(Outcome::Optimal(rounding(multiples, proof)))
    }
}

pub(super) fn settle(
    problem: &Problem<'_>,
    norm: f64,
    result: Result<Outcome, Halt>,
) -> Result<Outcome, Error> {
    match result {
        Ok(outcome) => Ok(outcome),
        Err(Halt::Stopped(reason, best)) => Ok(Outcome::Stopped(Stopped {
            reason,
            best: best.map(|multiples| Rounding::new(problem, multiples, norm, Proof::Absent)),
        })),
        Err(Halt::Failed(error)) => Err(error),
    }
}

fn barrier(multipliers: Option<Vec<f64>>) -> Proof {
    multipliers.map_or(Proof::Absent, |multipliers| Proof::Barrier { multipliers })
}

fn none_exists(proof: Proof) -> Outcome {
    Outcome::Infeasible(NoRounding {
        cause: "no controlled rounding exists: however the cells are rounded, some total is not next to its true value",
        proof,
    })
}

/// Among the roundings whose largest change is least, one with the least sum of changes; and why a
/// shorter reach fails.
fn least_reach(
    model: &Model<'_>,
    watch: &mut Watch<'_>,
) -> Result<(Option<Vec<i64>>, Proof), Halt> {
    let step = model.problem.step;
    // At the first reach every cell goes to its nearest multiple, which nothing can better.
    let mut reaches: Vec<i128> = model.far_changes().chain([step / 2]).collect();
    reaches.sort_unstable();
    reaches.dedup();
    let (mut best, mut proof) = (None, Proof::Absent);
    let (mut low, mut high) = (0, reaches.len());
    while low < high {
        let next = (low * GALLOP).min(low.midpoint(high));
        let aim = Aim {
            norm: 1.0,
            yardstick: step,
            reach: reaches[next],
        };
        let found = model
            .search(aim, watch)
            .map_err(|halt| halt.or(best.take()))?;
        match found.multiples {
            Some(multiples) => (best, high) = (Some(multiples), next),
            None => (proof, low) = (barrier(found.multipliers), next + 1),
        }
    }
    Ok((best, proof))
}

/// Measures changes against the least largest one, and rules out any that alone costs twice as much as
/// the rounding at hand. The optimum is then at least 1, and no cost is above twice the number of cells.
fn steep_aim(problem: &Problem<'_>, multiples: &[i64], norm: f64) -> Aim {
    let changes = (multiples.iter().zip(&problem.amounts))
        .map(|(&count, amount)| (i128::from(count) * problem.step - amount).abs());
    let yardstick = changes.clone().fold(1, i128::max);
    let cost: f64 = changes
        .map(|change| power(change as f64 / yardstick as f64, norm))
        .sum();
    let excess = libm::expm1(libm::log(2.0 * cost.max(1.0)) / norm);
    Aim {
        norm,
        yardstick,
        reach: yardstick + (yardstick as f64 * excess) as i128,
    }
}
