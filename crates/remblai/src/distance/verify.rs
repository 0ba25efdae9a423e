//! Checks a distance against the masses and coordinates as given, without the code that found it.
//!
//! The coupling must have the right margins and attain the value. [`crate::check`] then proves that
//! what it moves cannot be moved for less. A witness is held to its definition, pair by pair.

use rayon::prelude::*;

use super::{Distance, Kind, Pair, Witness};
use crate::error::short;
use crate::{Points, Problem, Shipment, Side, check};

/// The relative error allowed in a share, a distance and a step of the witness.
const TOLERANCE: f64 = 1e-9;
/// The error allowed in a value of the witness, as a share of its greatest.
const WITNESS_NOISE: f64 = 1e-10;

/// Where a tiny share moves far, the duals are of the size of its cost, and their rounding swamps
/// the mean. They must then prove the mean to within this much of the costliest move.
const DUAL_NOISE: f64 = 1e-11;

/// Why a distance or its witness is wrong.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Flaw(String);

fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw(message())) }
}

impl Pair<'_> {
    /// Verifies that the coupling joins the two sides, attains the value, and cannot be beaten.
    pub fn verify(&self, distance: &Distance) -> Result<(), Flaw> {
        self.verify_margins(distance)?;
        // A metric cost depends on the sides' difference alone, so what stays needs no proof.
        let stays =
            |cell: &Shipment| self.points.source(cell.row) == self.points.target(cell.column);
        if distance.coupling.iter().all(stays) {
            return verify_value(distance, 0.0);
        }
        let mut moves = distance.coupling.clone();
        moves.retain(|cell| !(distance.kind.has_witness() && stays(cell)));

        let [row_duals, column_duals] = &distance.duals;
        let rows = Part::renumber(&mut moves, row_duals, |cell| &mut cell.row)?;
        let columns = Part::renumber(&mut moves, column_duals, |cell| &mut cell.column)?;
        let sources = self.coordinates(Side::Rows, &rows.lines, distance.zoom);
        let targets = self.coordinates(Side::Columns, &columns.lines, distance.zoom);
        let costs = distance.kind.cost(self.points.moved_to(&sources, &targets));
        let problem = Problem::new(&rows.masses, &columns.masses, costs)
            .map_err(|error| Flaw(error.to_string()))?;
        let paid = |cell: &Shipment| cell.amount * problem.cost(cell.row, cell.column);
        let cost: f64 = moves.iter().map(paid).sum();
        verify_value(
            distance,
            libm::pow(cost, 1.0 / distance.kind.power()) / distance.zoom,
        )?;
        if costs.is_convex() && keeps_order_on_a_line(costs, &moves) {
            return Ok(());
        }
        let costliest =
            (moves.iter().map(|cell| problem.cost(cell.row, cell.column))).fold(0.0, f64::max);
        let bound = cost - DUAL_NOISE * costliest * rows.masses.iter().sum::<f64>();
        check::optimal(&problem, &moves, cost, &rows.duals, &columns.duals)
            .or_else(|_| check::bounded(&problem, &moves, cost, bound, &rows.duals, &columns.duals))
            .map_err(|violation| Flaw(format!("among the points that move mass, {violation}")))
    }

    fn verify_margins(&self, distance: &Distance) -> Result<(), Flaw> {
        let sizes = [self.source.len(), self.target.len()];
        require(distance.duals.each_ref().map(Vec::len) == sizes, || {
            "the distance is that of another pair".to_owned()
        })?;
        let [mut sent, mut received] = sizes.map(|size| vec![0.0; size]);
        for cell in &distance.coupling {
            require(cell.amount > 0.0, || "a share is not positive".to_owned())?;
            sent[cell.row] += cell.amount;
            received[cell.column] += cell.amount;
        }
        let rounding = (sizes[0] + sizes[1]) as f64 * f64::EPSILON;
        for (name, masses, coupled) in [
            ("source", self.source, sent),
            ("target", self.target, received),
        ] {
            for (line, (share, found)) in (1..).zip(shares(masses).zip(coupled)) {
                require(
                    (found - share).abs() <= TOLERANCE * share + rounding,
                    || {
                        let [share, found] = [share, found].map(short);
                        format!("{name} {line} holds {share}, but the coupling gives it {found}")
                    },
                )?;
            }
        }
        Ok(())
    }

    /// Verifies that the witness is Lipschitz, and that its means differ by the distance.
    ///
    /// It reads every pair of points, except for Wasserstein-1 on a line, where neighbours decide.
    pub fn verify_witness(&self, distance: &Distance, witness: &Witness) -> Result<(), Flaw> {
        let (at_sources, at_targets) = (witness.at_sources(), witness.at_targets());
        let fits = (at_sources.len(), at_targets.len()) == (self.source.len(), self.target.len());
        require(fits && distance.kind.has_witness(), || {
            "the witness is that of another distance".to_owned()
        })?;
        let values = &witness.values;
        let noise = WITNESS_NOISE * values.iter().fold(0.0, |most, x| x.abs().max(most));
        let mean = |masses, values: &[f64]| -> f64 {
            shares(masses)
                .zip(values)
                .map(|(share, value)| share * value)
                .sum()
        };
        let gap = mean(self.source, at_sources) - mean(self.target, at_targets);
        let error = (gap - distance.value).abs();
        require(
            error.is_finite() && error <= TOLERANCE * distance.value + noise,
            || format!("the witness's means differ by {}", short(gap)),
        )?;

        let dimension = self.points.dimension;
        let mut order: Vec<usize> = (0..values.len()).collect();
        let mut reach = order.len();
        if dimension == 1 && distance.kind != Kind::BoundedLipschitz {
            order.sort_by(|&left, &right| self.point(left)[0].total_cmp(&self.point(right)[0]));
            reach = 1;
        }
        let zoomed = |value: &f64| value * distance.zoom;
        let points: Vec<f64> = (order
            .iter()
            .flat_map(|&index| self.point(index))
            .map(zoomed))
        .collect();
        let values: Vec<f64> = order.iter().map(|&index| zoomed(&values[index])).collect();
        let (cost, noise) = (distance.kind.cost(self.points), zoomed(&noise));
        let steep = (0..order.len()).into_par_iter().find_map_first(|first| {
            let (point, later) = points[first * dimension..].split_at(dimension);
            let mut others = later
                .chunks_exact(dimension)
                .zip(&values[first + 1..])
                .take(reach);
            let offset = others.position(|(other, value)| {
                (value - values[first]).abs()
                    > (1.0 + TOLERANCE) * cost.between(point, other) + noise
            })?;
            Some([first, first + 1 + offset].map(|place| self.point(order[place])))
        });
        steep.map_or(Ok(()), |[from, to]| {
            Err(Flaw(format!(
                "the witness is too steep between {from:?} and {to:?}"
            )))
        })
    }
}

/// Under a convex cost this proves the moves optimal without duals, which a wide gap makes coarse.
fn keeps_order_on_a_line(points: Points<'_>, moves: &[Shipment]) -> bool {
    let all = || points.sources.iter().chain(points.targets);
    let varies = |&axis: &usize| {
        (all().skip(axis).step_by(points.dimension)).any(|&x| x != points.sources[axis])
    };
    let [axis] = (0..points.dimension).filter(varies).collect::<Vec<_>>()[..] else {
        return false;
    };
    let mut ends: Vec<(f64, f64)> = (moves.iter())
        .map(|cell| {
            (
                points.source(cell.row)[axis] + 0.0,
                points.target(cell.column)[axis],
            )
        })
        .collect();
    ends.par_sort_unstable_by(|left, right| {
        left.0.total_cmp(&right.0).then(left.1.total_cmp(&right.1))
    });
    ends.is_sorted_by_key(|&(_, target)| target)
}

fn verify_value(distance: &Distance, attained: f64) -> Result<(), Flaw> {
    require(
        (distance.value - attained).abs() <= TOLERANCE * attained,
        || {
            let [attained, claimed] = [attained, distance.value].map(short);
            format!("the coupling attains {attained}, not {claimed}")
        },
    )
}

fn shares(masses: &[f64]) -> impl Iterator<Item = f64> {
    let total: f64 = masses.iter().sum();
    masses.iter().map(move |mass| mass / total)
}

/// The points of one side that some move touches.
#[derive(Default)]
struct Part {
    lines: Vec<usize>,
    masses: Vec<f64>,
    duals: Vec<f64>,
}

impl Part {
    /// Gathers them, and makes the moves name them by their place in the part.
    fn renumber(
        moves: &mut [Shipment],
        duals: &[Option<f64>],
        end: fn(&mut Shipment) -> &mut usize,
    ) -> Result<Self, Flaw> {
        let mut part = Self::default();
        let mut places = vec![usize::MAX; duals.len()];
        for cell in moves {
            let line = *end(cell);
            if places[line] == usize::MAX {
                places[line] = part.lines.len();
                let dual = duals[line].ok_or_else(|| Flaw("a move has no dual".to_owned()))?;
                part.lines.push(line);
                part.masses.push(0.0);
                part.duals.push(dual);
            }
            part.masses[places[line]] += cell.amount;
            *end(cell) = places[line];
        }
        Ok(part)
    }
}
