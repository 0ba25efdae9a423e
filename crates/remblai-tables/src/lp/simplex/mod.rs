//! Generalised MODI: a revised simplex with bounds, which pivots on a pool of the variables.
//!
//! Each row starts with an artificial variable that must come to zero. `dual` pivots find a feasible
//! basis or a Farkas certificate; `primal` pivots then price in the rest of the variables. Each
//! shakes the data by a little against stalling, and the other repairs what that leaves.

mod dual;
mod inverse;
mod pool;
mod primal;

use inverse::Inverse;
use pool::{Pool, Standing};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::internal::Watch;

use super::{Ending, Failure, Program};
use crate::Error;

/// Variables that each row brings to the first pool, and at most to each later one.
const FIRST_PER_ROW: usize = 16;
const MORE_PER_ROW: usize = 4;
/// A value this far outside its bounds, as a share of the mean target, is inside but for rounding.
const FEASIBILITY: f64 = 1e-13;
/// No smaller entry is a pivot.
const LEAST_PIVOT: f64 = 1e-7;
/// The shakes of successive attempts.
const SHAKES: [f64; 5] = [1e-7, 1e-9, 1e-11, 1e-12, 1e-13];
/// Values and duals are worked out afresh after this many pivots.
const REFRESH_INTERVAL: usize = 200;
/// A run of this many pivots for each row and member of the pool is taken to be going round.
const PATIENCE: usize = 50;

struct Simplex<'a> {
    program: &'a Program,
    pool: Pool<'a>,
    inverse: Inverse,
    /// The member of the pool at each place, or none for the artificial variable of that row.
    basis: Vec<Option<usize>>,
    values: Vec<f64>,
    duals: Vec<f64>,
    /// The costs of the artificial variables, which are the first duals.
    first_duals: Vec<f64>,
    /// Absolute, for values.
    tolerance: f64,
    random: ChaCha8Rng,
}

pub(super) fn solve(program: &Program, watch: &mut Watch<'_>) -> Result<Ending, Failure> {
    let mut simplex = Simplex::new(program);
    for shake in SHAKES {
        if let Some(multipliers) = simplex.make_feasible(shake, watch)? {
            return Ok(Ending::Infeasible { multipliers });
        }
        simplex.optimize(shake, watch)?;
        simplex.refresh_values();
        let values = simplex.all_values();
        if program.is_solved_by(&values, &simplex.duals) {
            return Ok(Ending::Optimal {
                values,
                duals: simplex.duals,
            });
        }
    }
    Err(Error::Numerical("the simplex lost too many digits").into())
}

impl<'a> Simplex<'a> {
    fn new(program: &'a Program) -> Self {
        let rows = program.targets.len();
        let duals = program.reductions();
        let mut pool = Pool::new(program);
        pool.admit(
            &duals,
            |variable, price| program.costs[variable] - price,
            f64::INFINITY,
            FIRST_PER_ROW,
        );
        Self {
            program,
            pool,
            inverse: Inverse::identity(rows),
            basis: vec![None; rows],
            values: program.targets.clone(),
            first_duals: duals.clone(),
            duals,
            tolerance: FEASIBILITY * program.targets.iter().sum::<f64>()
                / program.families() as f64,
            random: ChaCha8Rng::seed_from_u64(0),
        }
    }

    fn upper(&self, member: usize) -> f64 {
        self.program.upper[self.pool.variables[member]]
    }

    fn upper_at(&self, place: usize) -> f64 {
        self.basis[place].map_or(0.0, |member| self.upper(member))
    }

    fn rows_at(&self, place: usize) -> impl Iterator<Item = usize> {
        let member = self.basis[place];
        let own = member
            .into_iter()
            .flat_map(|member| self.program.rows_of(self.pool.variables[member]));
        own.chain(member.is_none().then_some(place))
    }

    fn column(&self, member: usize) -> Vec<f64> {
        self.inverse
            .times_ones(self.program.rows_of(self.pool.variables[member]))
    }

    /// A number from `size` to twice that.
    fn shaken(&mut self, size: f64) -> f64 {
        size * (1.0 + f64::from(self.random.next_u32()) / f64::from(u32::MAX))
    }

    /// Raises a member outside the basis by `step`, which is negative to lower it.
    fn shift(&mut self, column: &[f64], step: f64) {
        self.values
            .iter_mut()
            .zip(column)
            .for_each(|(value, entry)| *value -= step * entry);
    }

    /// Gives `place` to a member that has moved by `step`; the old one leaves as `standing`.
    fn exchange(
        &mut self,
        member: usize,
        column: &[f64],
        step: f64,
        place: usize,
        standing: Standing,
    ) {
        let from = if self.pool.standings[member] == Standing::Full {
            self.upper(member)
        } else {
            0.0
        };
        self.values[place] = from + step;
        if let Some(leaving) = self.basis[place].replace(member) {
            self.pool.standings[leaving] = standing;
        }
        self.pool.standings[member] = Standing::Basic;
        self.inverse.replace(place, column);
    }

    /// Corrects the values from their residuals, with a fresh inverse if this one has drifted.
    fn refresh_values(&mut self) {
        for round in 0..4 {
            let mut residuals = self.program.targets.clone();
            for member in (0..self.pool.variables.len())
                .filter(|&member| self.pool.standings[member] == Standing::Full)
            {
                self.program
                    .rows_of(self.pool.variables[member])
                    .for_each(|row| residuals[row] -= self.upper(member));
            }
            for (place, value) in self.values.iter().enumerate() {
                self.rows_at(place).for_each(|row| residuals[row] -= value);
            }
            if round == 2 {
                if residuals
                    .iter()
                    .all(|residual| residual.abs() <= self.tolerance)
                {
                    return;
                }
                let places = 0..self.basis.len();
                let ones: Vec<_> = places
                    .flat_map(|place| self.rows_at(place).map(move |row| (row, place)))
                    .collect();
                self.inverse.refactor(&mut ones.into_iter());
            }
            self.inverse.add_times(&residuals, &mut self.values);
        }
    }

    /// Works out the duals of the true costs, and returns the members' reduced costs.
    fn refresh_duals(&mut self) -> Vec<f64> {
        let cost = |member: usize| self.program.costs[self.pool.variables[member]];
        for _ in 0..2 {
            let misses: Vec<f64> = (0..self.basis.len())
                .map(|place| {
                    let price: f64 = self.rows_at(place).map(|row| self.duals[row]).sum();
                    self.basis[place].map_or(self.first_duals[place], cost) - price
                })
                .collect();
            self.inverse.add_times_left(&misses, &mut self.duals);
        }
        let prices = self.pool.prices(&self.duals).into_iter().enumerate();
        prices.map(|(member, price)| cost(member) - price).collect()
    }

    /// The value of every variable of the program, without dust.
    fn all_values(&self) -> Vec<f64> {
        let mut values = vec![0.0; self.program.costs.len()];
        for (&variable, &standing) in self.pool.variables.iter().zip(&self.pool.standings) {
            if standing == Standing::Full {
                values[variable] = self.program.upper[variable];
            }
        }
        for (member, &value) in self.basis.iter().zip(&self.values) {
            if let Some(variable) = member.map(|member| self.pool.variables[member]) {
                let dust = self.tolerance.min(1e-10 * self.program.most(variable));
                values[variable] = if value > dust {
                    value.min(self.program.upper[variable])
                } else {
                    0.0
                };
            }
        }
        values
    }

    /// Counts a pivot of this run, unless a limit or the lack of progress forbids it.
    fn allow_pivot(&self, run: &mut usize, watch: &mut Watch<'_>) -> Result<(), Failure> {
        *run += 1;
        if *run > PATIENCE * (self.basis.len() + self.pool.variables.len()) {
            return Err(Error::Numerical("the simplex stalled").into());
        }
        watch.poll()?;
        Ok(watch.allow_pivot()?)
    }
}
