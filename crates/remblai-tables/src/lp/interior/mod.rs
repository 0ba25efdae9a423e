//! A primal-dual interior-point method, for programs with many rows.
//!
//! Near the end it guesses which variables are at their bounds, puts them there exactly, and solves
//! for the rest. Where optima tie, the answer lies between them and need not be a vertex.

mod cholesky;
mod normal;
mod order;
mod point;

use normal::Normal;
use point::{Pace, Point, project};
use remblai::internal::Watch;

use super::{Ending, Failure, NO_ROW, Program};
use crate::Error;

/// Twenty are usual.
const MOST_ITERATIONS: usize = 120;
/// The optimal face is guessed once the gap is this share of the objective's size.
const NEAR: f64 = 1e-8;
/// Past this many wrong guesses, the arithmetic has no more digits to give.
const MOST_GUESSES: usize = 12;
/// The fastest pace, and those for a program that it fails on: mostly one whose amounts lie far apart.
const BOLD: Pace = Pace {
    boldness: 0.9995,
    damping: 0.0,
};
const CAUTIOUS: [Pace; 2] = [
    Pace {
        boldness: 0.9,
        damping: 1e-6,
    },
    Pace {
        boldness: 0.9,
        damping: 1e-3,
    },
];

pub(super) fn solve(program: &Program, watch: &mut Watch<'_>) -> Result<Ending, Failure> {
    let mut ending = attempt(program, BOLD, watch);
    for pace in CAUTIOUS {
        if matches!(ending, Err(Failure::Failed(Error::Numerical(_)))) {
            ending = attempt(program, pace, watch);
        }
    }
    ending
}

/// Seeks the optimum, and failing that a certificate.
fn attempt(program: &Program, pace: Pace, watch: &mut Watch<'_>) -> Result<Ending, Failure> {
    let failure = match follow_path(program, pace, watch) {
        Err(failure @ Failure::Failed(Error::Numerical(_))) => failure,
        ending => return ending,
    };
    match follow_path(&shortfall(program), pace, watch)? {
        Ending::Optimal { duals, .. } if program.is_refuted_by(&duals) => {
            Ok(Ending::Infeasible { multipliers: duals })
        }
        _ => Err(failure),
    }
}

fn follow_path(program: &Program, pace: Pace, watch: &mut Watch<'_>) -> Result<Ending, Failure> {
    let (mut normal, mut point, mut guesses) = (Normal::new(program)?, Point::start(program), 0);
    let floor = 1e-4 * program.targets.iter().sum::<f64>();
    for _ in 0..MOST_ITERATIONS {
        watch.poll()?;
        watch.allow_pivot()?;
        let before = point.variables.clone();
        point.advance(program, &mut normal, pace);
        // Without a feasible point the duals run off along a certificate.
        if program.is_refuted_by(&point.duals) {
            return Ok(Ending::Infeasible {
                multipliers: point.duals,
            });
        }
        let size: f64 = point
            .values()
            .iter()
            .zip(&program.costs)
            .map(|(value, cost)| value * cost.abs())
            .sum();
        if !point.gap().is_finite() || guesses == MOST_GUESSES {
            break;
        } else if point.gap() <= NEAR * (size + floor) {
            guesses += 1;
            let (values, duals) = on_face(program, &mut normal, &point, &before);
            if program.is_solved_by(&values, &duals) {
                return Ok(Ending::Optimal { values, duals });
            }
        }
    }
    Err(Error::Numerical("the interior-point method did not converge").into())
}

/// The nearest values and duals that are complementary. A variable is at a bound if its room there
/// shrank by more than its multiplier in the last step, which is a test that needs no scale.
fn on_face(
    program: &Program,
    normal: &mut Normal<'_>,
    point: &Point,
    before: &[point::Variable],
) -> (Vec<f64>, Vec<f64>) {
    let (mut values, mut weights) = (point.values(), vec![0.0; before.len()]);
    for (index, (now, before)) in point.variables.iter().zip(before).enumerate() {
        let is_at = |side: usize| {
            now.rooms[side] * before.multipliers[side] < now.multipliers[side] * before.rooms[side]
        };
        let room = now.rooms[0].min(program.upper[index] - now.rooms[0]);
        let side = usize::from(room < now.rooms[0]);
        if is_at(side) && room < 1e-3 * program.most(index) {
            values[index] = [0.0, program.upper[index]][side];
        } else {
            weights[index] = room.max(0.0);
        }
    }
    normal.factor(&weights);
    project(program, normal, &weights, &program.targets, &mut values);
    for (value, upper) in values.iter_mut().zip(&program.upper) {
        *value = value.max(0.0).min(*upper);
    }
    // Duals that tend to zero never get there, and nothing else proves an objective of zero.
    if (program.costs.iter().zip(&values)).all(|(&cost, value)| cost >= 0.0 && cost * value == 0.0)
    {
        return (values, vec![0.0; point.duals.len()]);
    }
    let miss =
        |index: usize| weights[index] * (program.price(index, &point.duals) - program.costs[index]);
    let mut misses: Vec<f64> = (0..weights.len()).map(miss).collect();
    let change = project(
        program,
        normal,
        &weights,
        &vec![0.0; point.duals.len()],
        &mut misses,
    );
    (
        values,
        point
            .duals
            .iter()
            .zip(change)
            .map(|(dual, change)| dual + change)
            .collect(),
    )
}

/// The program that asks how much of the targets must go unmet. It always has an optimum.
fn shortfall(program: &Program) -> Program {
    let mut relaxed = Program {
        costs: vec![0.0; program.costs.len()],
        ..program.clone()
    };
    for (family, span) in program.family_starts.windows(2).enumerate() {
        for row in span[0]..span[1] {
            relaxed.rows.extend(
                (0..program.families())
                    .map(|other| if other == family { row as u32 } else { NO_ROW }),
            );
            relaxed.costs.push(1.0);
            relaxed.upper.push(f64::INFINITY);
        }
    }
    relaxed
}
