//! A distance as one transportation problem, between the points that have something to move.
//!
//! Under a metric cost, mass that both sides hold at one place may stay there. On two grids that
//! leaves a quarter of the cells, at most.

use super::units::whole_units;
use super::{Distance, Kind, Measured, Pair};
use crate::{Control, Counts, Error, Outcome, Plan, Points, Problem, Settings, Shipment, Side};

/// Lengths are left alone while the greatest cost is within 2⁻⁶⁴ to 2⁶⁴, so whole costs stay whole.
const PLAIN_COST_BITS: f64 = 64.0;
/// Otherwise the greatest cost is put here, which leaves most of a float's range below it.
const GREATEST_COST_BITS: f64 = 800.0;
/// No coordinate is zoomed past 2⁴⁵⁰, which is within the solver's limit.
const COORDINATE_BITS: f64 = 450.0;
/// Up to this power the zoom is a power of two, which rounds nothing and wastes little range.
const LARGEST_POWER_FOR_EXACT_ZOOM: f64 = 64.0;
/// A mean cost under this may have lost digits to underflow.
const LEAST_COST: f64 = 1e-280;

impl Pair<'_> {
    /// Finds the distance and a coupling that attains it.
    ///
    /// A power is refused if the costs span more than floats can: when the extent of the points
    /// over the distance, to that power, passes about 10⁵⁰⁰.
    pub fn measure(&self, kind: Kind, control: &Control) -> Result<Measured, Error> {
        kind.validate()?;
        let mut units = whole_units([self.source, self.target]);
        let total = units[0].iter().sum::<u64>() as f64;
        let mut distance = Distance {
            kind,
            value: 0.0,
            coupling: Vec::new(),
            zoom: 1.0,
            duals: units.each_ref().map(|side| vec![None; side.len()]),
            counts: Counts::default(),
        };
        let mut left = units.clone();
        let staying = self.take_shared(&mut left, total);
        if kind.has_witness() || left[0].iter().all(|&unit| unit == 0) {
            (units, distance.coupling) = (left, staying);
        }

        let lines: [Vec<usize>; 2] = (units.each_ref())
            .map(|units| (0..units.len()).filter(|&line| units[line] > 0).collect());
        if !lines[0].is_empty() {
            let [supply, demand]: [Vec<f64>; 2] = [0, 1]
                .map(|side| (lines[side].iter().map(|&line| units[side][line] as f64)).collect());
            distance.zoom = self.zoom(kind, &lines);
            let sources = self.coordinates(Side::Rows, &lines[0], distance.zoom);
            let targets = self.coordinates(Side::Columns, &lines[1], distance.zoom);
            let points = self.points.moved_to(&sources, &targets);
            let problem = Problem::new(&supply, &demand, kind.cost(points))?;
            let value_of = |plan: &Plan| value(kind, plan.cost() / total, distance.zoom);
            let solution = match Settings::default().solve(&problem, control)? {
                Outcome::Optimal(solution) => solution,
                Outcome::Stopped(stopped) => {
                    return Ok(Measured::Stopped {
                        reason: stopped.reason(),
                        at_most: stopped.plan().and_then(|plan| value_of(plan).ok()),
                    });
                }
                Outcome::Infeasible(_) => unreachable!("every route is open, without bounds"),
            };
            distance.value = value_of(solution.plan())?;
            distance.counts = solution.counts();
            let moving = solution.plan().shipments().iter().map(|cell| Shipment {
                row: lines[0][cell.row],
                column: lines[1][cell.column],
                amount: cell.amount / total,
            });
            distance.coupling.extend(moving);
            let duals = [solution.row_duals(), solution.column_duals()];
            for ((all, lines), duals) in distance.duals.iter_mut().zip(&lines).zip(duals) {
                (lines.iter().zip(duals)).for_each(|(&line, &dual)| all[line] = Some(dual));
            }
        }
        (distance.coupling).sort_by_key(|cell| (cell.row, cell.column));
        Ok(Measured::Optimal(distance))
    }

    /// Takes out of `units` what both sides hold at one place, and gives it as shares of `total`.
    fn take_shared(&self, [supply, demand]: &mut [Vec<u64>; 2], total: f64) -> Vec<Shipment> {
        let mut staying = Vec::new();
        self.for_each_place(|mut rows, mut columns| {
            while let (Some(&row), Some(&column)) = (rows.first(), columns.first()) {
                let shared = supply[row].min(demand[column]);
                supply[row] -= shared;
                demand[column] -= shared;
                if shared > 0 {
                    let amount = shared as f64 / total;
                    staying.push(Shipment {
                        row,
                        column,
                        amount,
                    });
                }
                rows = &rows[usize::from(supply[row] == 0)..];
                columns = &columns[usize::from(demand[column] == 0)..];
            }
        });
        staying
    }

    /// What to multiply lengths by, so that their powers neither overflow nor vanish.
    fn zoom(&self, kind: Kind, [rows, columns]: &[Vec<usize>; 2]) -> f64 {
        let Kind::Wasserstein(power) = kind else {
            return 1.0;
        };
        let Points {
            dimension, metric, ..
        } = self.points;
        let (mut low, mut high) = (vec![f64::MAX; dimension], vec![f64::MIN; dimension]);
        let sources = rows.iter().map(|&row| self.points.source(row));
        for point in sources.chain(columns.iter().map(|&column| self.points.target(column))) {
            for (axis, &value) in point.iter().enumerate() {
                (low[axis], high[axis]) = (low[axis].min(value), high[axis].max(value));
            }
        }
        // The diagonal is measured in longest sides, since its own squares could vanish.
        let sides = || high.iter().zip(&low).map(|(high, low)| high - low);
        let longest = sides().fold(f64::MIN_POSITIVE, f64::max);
        let corner: Vec<f64> = sides().map(|side| side / longest).collect();
        let diagonal = metric.between(&vec![0.0; dimension], &corner).max(1.0);
        let bits = libm::log2(longest * diagonal);
        if (bits * power).abs() <= PLAIN_COST_BITS && power <= PLAIN_COST_BITS {
            return 1.0;
        }
        let farthest = (low.iter().chain(&high)).fold(0.0, |most, x| x.abs().max(most));
        let zoom_bits = (GREATEST_COST_BITS / power - bits)
            .min(COORDINATE_BITS - libm::log2(farthest))
            .min(f64::from(f64::MAX_EXP - 1));
        libm::exp2(if power <= LARGEST_POWER_FOR_EXACT_ZOOM {
            zoom_bits.floor()
        } else {
            zoom_bits
        })
    }
}

/// The distance at a mean cost, for two sides that differ.
fn value(kind: Kind, cost: f64, zoom: f64) -> Result<f64, Error> {
    let root = match kind.power() {
        1.0 => cost,
        _ if cost < LEAST_COST => {
            return Err(Error::TooLarge {
                what: "the points' extent over their distance, to the power p,",
                limit: "about 1e500; take a smaller p",
            });
        }
        2.0 => cost.sqrt(),
        power => {
            // One Newton step mends the rounding of 1/p, which a large cost magnifies.
            let root = libm::pow(cost, 1.0 / power);
            root + root * (cost / libm::pow(root, power) - 1.0) / power
        }
    };
    Ok(root / zoom)
}
