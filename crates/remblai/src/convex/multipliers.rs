//! Lagrange multipliers by Newton's method on the dual.
//!
//! Each cell stands where its slope meets the price that its two multipliers set, clipped to its
//! bounds, and the multipliers move until the margins hold. A flat cost would make that amount
//! jump, so each round ties the cells to their last amounts by a spring: the proximal point method.
//! The springs weaken tenfold a round, and pull on nothing once the amounts have settled.
//! A step takes a few passes over the routes and one sparse system.

use super::inverse::clipped_root;
use super::laplacian::{self, Edge, dot};
use super::routes::{Route, Routes};
use super::{CellCost, Search, verified};
use crate::control::Watch;
use crate::{Error, Solution, StopReason};

/// The relative error sought in margins and prices, well inside what the checker allows.
const GOAL: f64 = 1e-12;
/// The springs' pull, relative to the prices, under which a round is worth checking.
const PASSABLE: f64 = 1e-9;
/// Margins need only be this close, times the pull, while the springs still distort the problem.
const EARLY_ACCURACY: f64 = 1e-3;
/// A shortfall under this share of a mass is rounding, which Newton's method must not chase.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
const WEAKENING: f64 = 10.0;
/// A round is given up after this many steps that fail to halve its error.
const PATIENCE: usize = 50;
/// Enough for the springs to weaken across the whole range of a float.
const MOST_ROUNDS: usize = 700;
const MOST_ROUNDS_GIVEN_UP: usize = 30;
/// A step is taken once the dual's rise along it is down to this share of what it was.
const FLAT_ENOUGH: f64 = 0.5;
const MOST_TRIALS: usize = 60;

pub(super) fn solve(
    routes: &Routes<'_>,
    cost: &impl CellCost,
    linear: &Solution,
    watch: &mut Watch<'_>,
) -> Result<Search, Error> {
    let columns = linear.column_duals.iter().map(|dual| -dual);
    let rows = linear.row_duals.iter().copied();
    let mut dual = Dual {
        routes,
        cost,
        multipliers: rows.chain(columns).chain([0.0]).collect(),
        amounts: routes.list.iter().map(|route| route.first).collect(),
        centres: Vec::new(),
        prices: Vec::new(),
        stiffness: 0.0,
    };
    dual.stiffness = dual.price_scale();
    let mut best = Err(StopReason::Stalled);
    let (mut tolerance, mut given_up) = (EARLY_ACCURACY, 0);
    for _ in 0..MOST_ROUNDS {
        let is_met = match dual.round(tolerance, watch) {
            Ok(is_met) => is_met,
            Err(reason) => return Ok(best.or(Err(reason))),
        };
        let pull = dual.pull() / dual.price_scale();
        if pull <= PASSABLE && tolerance <= GOAL {
            best = verified(routes, cost, &dual.amounts, &dual.multipliers)?.or(best);
        }
        given_up += usize::from(!is_met);
        let is_settled = pull <= GOAL && tolerance <= GOAL;
        if (best.is_ok() && (is_settled || !is_met)) || given_up > MOST_ROUNDS_GIVEN_UP {
            break;
        }
        tolerance = (EARLY_ACCURACY * pull).min(tolerance).max(GOAL);
        if !is_met {
            dual.stiffness *= WEAKENING;
        } else if pull > GOAL {
            dual.stiffness /= WEAKENING;
        }
    }
    Ok(best)
}

struct Dual<'a, C> {
    routes: &'a Routes<'a>,
    cost: &'a C,
    multipliers: Vec<f64>,
    amounts: Vec<f64>,
    /// The amounts at which the springs are slack.
    centres: Vec<f64>,
    /// Each route's price less its linear cost. Steps are added to it directly, since a flat cost
    /// needs more digits than a difference of multipliers has.
    prices: Vec<f64>,
    /// The pull of a spring that is stretched by its route's size.
    stiffness: f64,
}

impl<C: CellCost> Dual<'_, C> {
    /// The mean size of the slopes that the amounts pay; failing that the least cost, or 1.
    fn price_scale(&self) -> f64 {
        let (mut paid, mut shipped, mut least) = (0.0, 0.0, f64::INFINITY);
        for (route, &amount) in self.routes.list.iter().zip(&self.amounts) {
            let slope = route.cost.abs() + route.slope(self.cost, amount).abs();
            if route.cell.is_some() && slope.is_finite() {
                paid += slope * amount;
                shipped += amount;
            }
            if route.cost != 0.0 {
                least = least.min(route.cost.abs());
            }
        }
        let scales = [paid / shipped, least];
        (scales.into_iter().find(|scale| scale.is_normal())).unwrap_or(1.0)
    }

    /// The most by which a spring distorts a price.
    fn pull(&self) -> f64 {
        let routes = self.routes.list.iter().enumerate();
        let stretches =
            routes.map(|(at, route)| (self.amounts[at] - self.centres[at]) / route.size);
        self.stiffness * stretches.fold(0.0, |most, stretch| stretch.abs().max(most))
    }

    #[inline]
    fn amount_at(&self, at: usize, route: &Route, price: f64) -> f64 {
        let (spring, centre) = (self.stiffness / route.size, self.centres[at]);
        clipped_root(
            |amount| (route.slope(self.cost, amount) - price) + spring * (amount - centre),
            |amount| route.curvature(self.cost, amount) + spring,
            (route.lower, route.upper),
            self.amounts[at],
        )
    }

    /// Slackens the springs, then meets the margins. Says whether it did.
    fn round(&mut self, tolerance: f64, watch: &mut Watch<'_>) -> Result<bool, StopReason> {
        let list = &self.routes.list;
        let origin = self.multipliers[self.routes.anchor()];
        self.multipliers
            .iter_mut()
            .for_each(|value| *value -= origin);
        self.centres.clone_from(&self.amounts);
        let price = |route: &Route| route.across(&self.multipliers) - route.cost;
        self.prices = list.iter().map(price).collect();
        for (at, route) in list.iter().enumerate() {
            self.amounts[at] = self.amount_at(at, route, self.prices[at]);
        }
        // How far a multiplier may move where no cell responds to it.
        let mut reach = self.stiffness;
        let (mut least_error, mut idle) = (f64::INFINITY, 0);
        while idle < PATIENCE {
            watch.poll()?;
            let (shortfalls, error) = self.shortfalls();
            if error <= tolerance {
                return Ok(true);
            }
            idle += 1;
            if error < least_error / 2.0 {
                (least_error, idle) = (error, 0);
            }
            watch.allow_pivot()?;
            let largest = (shortfalls.iter()).fold(0.0, |most, value| value.abs().max(most));
            let direction = laplacian::solve(self.edges(), largest / reach, &shortfalls, watch)?;
            let length = self.advance(&direction, dot(&shortfalls, &direction), watch)?;
            reach *= (4.0 * length).max(0.1);
        }
        Ok(false)
    }

    /// The dual's gradient, and the greatest relative error of a margin.
    fn shortfalls(&self) -> (Vec<f64>, f64) {
        let balances = &self.routes.balances;
        let (mut shortfalls, mut shipped) = (balances.clone(), 0.0);
        for (route, &amount) in self.routes.list.iter().zip(&self.amounts) {
            shortfalls[route.ends[0]] -= amount;
            shortfalls[route.ends[1]] += amount;
            shipped += route.cell.map_or(0.0, |_| route.first);
        }
        let mut error = 0.0_f64;
        for (shortfall, balance) in shortfalls.iter_mut().zip(balances) {
            if shortfall.abs() <= ROUNDING * balance.abs() {
                *shortfall = 0.0;
            }
            error = error.max(shortfall.abs() / (balance.abs() + shipped / balances.len() as f64));
        }
        (shortfalls, error)
    }

    /// The routes between their bounds, each with the rate at which its amount follows its price.
    fn edges(&self) -> Vec<Edge> {
        (self.routes.list.iter().zip(&self.amounts))
            .filter(|&(route, &amount)| route.lower < amount && amount < route.upper)
            .map(|(route, &amount)| Edge {
                ends: route.ends,
                weight: 1.0 / (route.curvature(self.cost, amount) + self.stiffness / route.size),
            })
            .collect()
    }

    /// Moves along `direction` while the dual rises, which it does at the rate `rise` at first.
    /// Gives the share of the step taken.
    fn advance(
        &mut self,
        direction: &[f64],
        rise: f64,
        watch: &mut Watch<'_>,
    ) -> Result<f64, StopReason> {
        let list = &self.routes.list;
        let mut trial = self.amounts.clone();
        let (mut short, mut long, mut length) = (0.0, 1.0, 1.0);
        for _ in 0..MOST_TRIALS {
            watch.poll()?;
            watch.counts.cells_priced += list.len() as u64;
            let mut rate = rise;
            for (at, route) in list.iter().enumerate() {
                let change = route.across(direction);
                trial[at] = self.amount_at(at, route, self.prices[at] + length * change);
                rate -= change * (trial[at] - self.amounts[at]);
            }
            // A full step that lands on the top may pass it by the error of the linear solve.
            let is_short = rate >= -EARLY_ACCURACY * rise;
            if is_short && (length == 1.0 || rate <= FLAT_ENOUGH * rise) {
                for (price, route) in self.prices.iter_mut().zip(list) {
                    *price += length * route.across(direction);
                }
                for (multiplier, change) in self.multipliers.iter_mut().zip(direction) {
                    *multiplier += length * change;
                }
                self.amounts = trial;
                return Ok(length);
            }
            if is_short {
                short = length;
            } else {
                long = length;
            }
            length = f64::midpoint(short, long);
        }
        Ok(0.0)
    }
}
