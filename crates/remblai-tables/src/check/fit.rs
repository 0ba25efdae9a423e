//! Verifies a fit: its margins, its zeros, and by its multipliers that no table is nearer the seed.

use super::{ROUNDING, TOLERANCE, Violation, infeasible};
use crate::fit::{Fit, Method, Outcome, Settings};
use crate::{Infeasibility, Margin, Table};

/// Verifies the outcome of [`Settings::solve`]. One that was stopped claims nothing.
pub fn fit(
    seed: &Table<'_>,
    margins: &[Margin],
    settings: &Settings,
    outcome: &Outcome,
) -> Result<(), Violation> {
    crate::margin::check_margins(seed, margins).map_err(|error| Violation(error.to_string()))?;
    let case = Case {
        seed,
        margins,
        settings,
        is_signed: settings.method != Method::Ipf && !settings.non_negative,
    };
    match outcome {
        Outcome::Converged(fit) | Outcome::Optimal(fit) => {
            case.feasible(fit)?;
            case.nearest(fit)?;
            case.boundary(fit)
        }
        Outcome::Infeasible(reason) => case.infeasible(reason),
        Outcome::Stopped(_) => Ok(()),
    }
}

/// Verifies a fit from any solver, by its [multipliers](Fit::multipliers). It may drop no cells.
pub fn fitted_table(
    seed: &Table<'_>,
    margins: &[Margin],
    settings: &Settings,
    table: &Table<'_>,
    objective: f64,
    multipliers: &[Vec<f64>],
) -> Result<(), Violation> {
    let claim = Fit {
        table: table.with_values(table.values().to_vec()),
        objective,
        residual: 0.0,
        sweeps: 0,
        multipliers: multipliers.to_vec(),
        dropped_cells: 0,
        boundary: None,
    };
    fit(seed, margins, settings, &Outcome::Optimal(claim))
}

struct Case<'a> {
    seed: &'a Table<'a>,
    margins: &'a [Margin],
    settings: &'a Settings,
    is_signed: bool,
}

impl Case<'_> {
    /// Visits each cell that is positive in the seed, with its entry in each margin.
    fn each_cell(
        &self,
        mut visit: impl FnMut(usize, &[usize]) -> Result<(), Violation>,
    ) -> Result<(), Violation> {
        let shape = self.seed.shape();
        let (mut positions, mut entries) = (vec![0; shape.len()], vec![0; self.margins.len()]);
        for (cell, &value) in self.seed.values().iter().enumerate() {
            for (entry, margin) in entries.iter_mut().zip(self.margins) {
                *entry = (margin.axes().iter())
                    .fold(0, |entry, &axis| entry * shape[axis] + positions[axis]);
            }
            if value > 0.0 {
                visit(cell, &entries)?;
            }
            for (position, &length) in positions.iter_mut().zip(shape).rev() {
                *position += 1;
                if *position < length {
                    break;
                }
                *position = 0;
            }
        }
        Ok(())
    }

    /// Whether a sum of zero holds a cell at zero.
    fn is_closed(&self, entries: &[usize]) -> bool {
        !self.is_signed
            && (self.margins.iter().zip(entries))
                .any(|(margin, &entry)| margin.values()[entry] == 0.0)
    }

    /// The worth of the margins under multipliers, and the size of its terms.
    fn worth(&self, multipliers: &[Vec<f64>]) -> Result<(f64, f64), Violation> {
        let lengths = self.margins.iter().map(|margin| margin.values().len());
        require!(
            multipliers.iter().map(Vec::len).eq(lengths),
            "the multipliers do not fit the margins"
        );
        let sums = self.margins.iter().flat_map(Margin::values);
        Ok(total(
            multipliers
                .iter()
                .flatten()
                .zip(sums)
                .map(|(value, sum)| value * sum),
        ))
    }

    fn feasible(&self, fit: &Fit) -> Result<(), Violation> {
        require!(
            fit.table().shape() == self.seed.shape(),
            "the table has not the seed's shape"
        );
        let values = fit.table().values();
        for (cell, (&value, &seed)) in values.iter().zip(self.seed.values()).enumerate() {
            require!(
                value == 0.0
                    || (seed > 0.0 && value.is_finite() && (value > 0.0 || self.is_signed)),
                "{} may not hold {value}",
                self.seed.place(cell)
            );
        }
        let zeros = |margin: &Margin| vec![(0.0, 0.0); margin.values().len()];
        let mut sums: Vec<_> = self.margins.iter().map(zeros).collect();
        self.each_cell(|cell, entries| {
            for (sums, &entry) in sums.iter_mut().zip(entries) {
                sums[entry].0 += values[cell];
                sums[entry].1 += values[cell].abs();
            }
            Ok(())
        })?;
        for (number, (margin, sums)) in (1..).zip(self.margins.iter().zip(sums)) {
            let floor = match margin.values().iter().sum::<f64>() / sums.len() as f64 {
                _ if self.settings.method == Method::Ipf => 0.0,
                0.0 => self.seed.values().iter().sum::<f64>() / sums.len() as f64,
                mean => mean,
            };
            for (entry, (&wanted, (sum, size))) in margin.values().iter().zip(sums).enumerate() {
                require!(
                    (sum - wanted).abs()
                        <= self.settings.tolerance * wanted.max(floor) + ROUNDING * size,
                    "margin {number} wants {wanted} at {}, but gets {sum}",
                    crate::table::place(self.seed.axes(), margin.axes(), entry)
                );
            }
        }
        Ok(())
    }

    /// The slope of the distance in each cell must be the sum of that cell's multipliers.
    fn nearest(&self, fit: &Fit) -> Result<(), Violation> {
        self.worth(fit.multipliers())?;
        let largest = largest(fit.multipliers());
        let (mut objective, mut size, mut gap) = (0.0, 0.0, 0.0);
        self.each_cell(|cell, entries| {
            let (seed, value) = (self.seed.values()[cell], fit.table().values()[cell]);
            let ((price, terms), change) = (price(fit.multipliers(), entries), value - seed);
            let slack = TOLERANCE * (1.0 + terms);
            let (distance, is_stationary) = match self.settings.method {
                Method::Ipf if value < f64::MIN_POSITIVE => {
                    let is_dropped = fit
                        .boundary
                        .as_ref()
                        .is_some_and(|proof| is_dropped(proof, entries));
                    let underflows = seed.ln() + price < f64::MIN_POSITIVE.ln() + slack;
                    (0.0, is_dropped || underflows || self.is_closed(entries))
                }
                Method::Ipf => {
                    let slope = value.ln() - seed.ln();
                    size += value * (1.0 + terms);
                    (value * slope, (slope - price).abs() <= slack)
                }
                Method::Friedlander | Method::Lagrange => {
                    size += (seed + value.abs()) * terms;
                    (
                        change * (change / seed),
                        (change / seed - price).abs() <= slack,
                    )
                }
                Method::L1 | Method::WeightedL1 => {
                    let weight = if self.settings.method == Method::L1 {
                        1.0
                    } else {
                        1.0 / seed
                    };
                    let limit = weight + TOLERANCE * (weight + largest);
                    size += (seed + value.abs()) * (weight + terms);
                    // What the cell costs above its best at this price: the seed's value, or zero.
                    let best = if self.is_signed {
                        0.0
                    } else {
                        (seed * (weight + price)).min(0.0)
                    };
                    gap += weight * change.abs() - price * change - best;
                    let is_bounded = price <= limit && (price >= -limit || !self.is_signed);
                    (weight * change.abs(), is_bounded || self.is_closed(entries))
                }
            };
            objective += distance;
            require!(
                is_stationary,
                "the multipliers do not account for {value} at {}",
                self.seed.place(cell)
            );
            Ok(())
        })?;
        require!(gap <= TOLERANCE * size, "the duals leave a gap of {gap}");
        require!(
            (objective - fit.objective()).abs() <= TOLERANCE * size,
            "the distance is {objective}, not {}",
            fit.objective()
        );
        Ok(())
    }

    /// Every table is worth what the margins are: nothing. If no cell has a positive price, those
    /// with a negative one are therefore empty.
    fn boundary(&self, fit: &Fit) -> Result<(), Violation> {
        let mut dropped = 0;
        if let Some(proof) = &fit.boundary {
            let (worth, terms) = self.worth(proof)?;
            require!(
                worth.abs() <= TOLERANCE * terms,
                "the dropped cells could hold {}",
                -worth
            );
            let slack = TOLERANCE * largest(proof);
            self.each_cell(|cell, entries| {
                if !self.is_closed(entries) {
                    require!(
                        price(proof, entries).0 <= slack,
                        "{} could make room for a dropped cell",
                        self.seed.place(cell)
                    );
                    dropped += usize::from(
                        fit.table().values()[cell] == 0.0 && is_dropped(proof, entries),
                    );
                }
                Ok(())
            })?;
        }
        require!(
            dropped == fit.dropped_cells(),
            "{dropped} cells were dropped, not {}",
            fit.dropped_cells()
        );
        Ok(())
    }

    fn infeasible(&self, reason: &Infeasibility) -> Result<(), Violation> {
        let upper = |cell: usize| {
            if self.seed.values()[cell] > 0.0 {
                f64::INFINITY
            } else {
                0.0
            }
        };
        infeasible(self.seed.shape(), self.margins, upper, reason)?;
        // Where cells may be negative, none may have any part in the reason.
        match reason {
            Infeasibility::NoWholeTable => Err(Violation("a fit need not be whole".to_owned())),
            Infeasibility::EmptyLine { margin, entry } if self.is_signed => {
                self.each_cell(|cell, entries| {
                    require!(
                        entries[*margin] != *entry,
                        "{} can serve the sum",
                        self.seed.place(cell)
                    );
                    Ok(())
                })
            }
            Infeasibility::Farkas { multipliers } if self.is_signed => {
                let slack = TOLERANCE * largest(multipliers);
                self.each_cell(|cell, entries| {
                    require!(
                        price(multipliers, entries).0.abs() <= slack,
                        "{} can make up the difference",
                        self.seed.place(cell)
                    );
                    Ok(())
                })
            }
            _ => Ok(()),
        }
    }
}

/// A sum, and the size of its terms.
fn total(terms: impl Iterator<Item = f64>) -> (f64, f64) {
    terms.fold((0.0, 0.0), |(sum, size), term| {
        (sum + term, size + term.abs())
    })
}

fn price(multipliers: &[Vec<f64>], entries: &[usize]) -> (f64, f64) {
    total(
        multipliers
            .iter()
            .zip(entries)
            .map(|(values, &entry)| values[entry]),
    )
}

fn largest(multipliers: &[Vec<f64>]) -> f64 {
    multipliers
        .iter()
        .flatten()
        .fold(0.0, |most, value| value.abs().max(most))
}

/// A proof prices each dropped cell at −1 or less.
fn is_dropped(proof: &[Vec<f64>], entries: &[usize]) -> bool {
    price(proof, entries).0 <= -0.5
}
