//! A measure gives each contender a value on each instance, and less is better.
//!
//! An average exists only if the contender has a value on every instance that counts: skipping the hard
//! ones never improves it.

use super::{Analysis, Solver, Trial, gather};
use crate::statistics::{Estimate, mean, shifted_geometric_mean};

/// Below about this many milliseconds, the time of a new process is mostly cold caches.
const TIME_SHIFT: f64 = 0.1;
/// Lets a start that is already optimal enter a geometric mean.
const PIVOT_SHIFT: f64 = 10.0;

pub(crate) struct Measure {
    pub(crate) columns: Vec<Column>,
    /// The shift of its geometric mean. Without one, the mean is arithmetic.
    pub(crate) shift: Option<f64>,
    /// For each instance, whether the measure is defined on it.
    applies: Vec<bool>,
}

/// A solver or a start.
pub(crate) struct Column {
    pub(crate) name: String,
    /// The index of its solver, or of the first solver with its start. This also fixes its colour.
    pub(crate) solver: usize,
    pub(crate) values: Vec<Option<f64>>,
}

impl Analysis<'_> {
    /// The milliseconds of the exact solvers.
    pub(crate) fn times(&self) -> Measure {
        self.timing(
            |solver| !solver.is_heuristic,
            |trial| trial.milliseconds.filter(|_| trial.is_solved),
        )
    }

    /// Some span of milliseconds, for the chosen solvers.
    pub(crate) fn timing(
        &self,
        is_chosen: fn(&Solver) -> bool,
        span: fn(&Trial) -> Option<f64>,
    ) -> Measure {
        Measure {
            columns: self.columns(is_chosen, span),
            shift: Some(TIME_SHIFT),
            applies: vec![true; self.all.len()],
        }
    }

    /// As [`Self::times`], with the charge for each instance left unsolved.
    pub(crate) fn charged_times(&self) -> Measure {
        let mut times = self.times();
        times.drop_empty_columns();
        for value in times
            .columns
            .iter_mut()
            .flat_map(|column| &mut column.values)
        {
            value.get_or_insert(self.charge);
        }
        times
    }

    /// The pivots of the exact solvers that count them.
    pub(crate) fn pivots(&self) -> Measure {
        let mut pivots = Measure {
            columns: self.columns(|solver| !solver.is_heuristic, |trial| trial.pivots),
            shift: Some(PIVOT_SHIFT),
            applies: vec![true; self.all.len()],
        };
        pivots.drop_empty_columns();
        pivots
    }

    /// The gap of the chosen solvers' final plans, in percent.
    pub(crate) fn gaps(&self, is_chosen: fn(&Solver) -> bool) -> Measure {
        self.relative(self.columns(is_chosen, |trial| trial.excess))
    }

    /// How far each lower bound is below the optimum, in percent.
    pub(crate) fn bound_gaps(&self) -> Measure {
        self.relative(self.bound_columns(|trial| trial.shortfall))
    }

    /// The milliseconds of the solvers that give bounds.
    pub(crate) fn bound_times(&self) -> Measure {
        Measure {
            columns: self.bound_columns(|trial| trial.milliseconds),
            shift: Some(TIME_SHIFT),
            applies: vec![true; self.all.len()],
        }
    }

    fn bound_columns(&self, value: fn(&Trial) -> Option<f64>) -> Vec<Column> {
        (self.solvers.iter().chain(&self.bounders).enumerate())
            .filter(|(_, solver)| solver.trials.iter().any(|trial| trial.has_bound))
            .map(|(index, solver)| solver.column(index, value))
            .collect()
    }

    /// The gap of each start, in percent.
    pub(crate) fn start_gaps(&self) -> Measure {
        self.relative(self.start_excesses())
    }

    /// The gap of each solver's start, in percent.
    pub(crate) fn solver_start_gaps(&self) -> Measure {
        self.relative(self.columns(|_| true, |trial| trial.start_excess))
    }

    /// How far each start is from the optimum. The solvers that share a start share its plan.
    pub(crate) fn start_excesses(&self) -> Vec<Column> {
        let starts = (self.solvers.iter().enumerate())
            .filter_map(|(index, solver)| Some((solver.entry.start.as_ref()?, index)));
        (gather(starts).into_iter())
            .map(|(name, solvers)| {
                let excess = |&instance: &usize| {
                    solvers
                        .iter()
                        .find_map(|&solver| self.solvers[solver].trials[instance].start_excess)
                };
                Column {
                    name: name.clone(),
                    solver: solvers[0],
                    values: self.all.iter().map(excess).collect(),
                }
            })
            .collect()
    }

    /// No share of an optimum of zero measures a cost, so such an instance counts for no one.
    fn relative(&self, mut columns: Vec<Column>) -> Measure {
        let scales: Vec<_> = self
            .optima
            .iter()
            .map(|optimum| optimum.filter(|&cost| cost != 0.0))
            .collect();
        for column in &mut columns {
            for (value, scale) in column.values.iter_mut().zip(&scales) {
                *value = value
                    .zip(*scale)
                    .map(|(excess, optimum)| 100.0 * excess / optimum.abs());
            }
        }
        Measure {
            columns,
            shift: None,
            applies: scales.iter().map(Option::is_some).collect(),
        }
    }

    pub(crate) fn columns(
        &self,
        is_chosen: fn(&Solver) -> bool,
        value: impl Fn(&Trial) -> Option<f64>,
    ) -> Vec<Column> {
        (self.solvers.iter().enumerate())
            .filter(|(_, solver)| is_chosen(solver))
            .map(|(index, solver)| solver.column(index, &value))
            .collect()
    }
}

impl Solver<'_> {
    fn column(&self, index: usize, value: impl Fn(&Trial) -> Option<f64>) -> Column {
        Column {
            name: self.entry.name.clone(),
            solver: index,
            values: self.trials.iter().map(value).collect(),
        }
    }
}

impl Column {
    /// The values that it has on `instances`.
    pub(crate) fn present(&self, instances: &[usize]) -> Vec<f64> {
        instances
            .iter()
            .filter_map(|&instance| self.values[instance])
            .collect()
    }
}

impl Measure {
    fn drop_empty_columns(&mut self) {
        self.columns
            .retain(|column| column.values.iter().any(Option::is_some));
    }

    pub(crate) fn column(&self, solver: usize) -> Option<&Column> {
        self.columns.iter().find(|column| column.solver == solver)
    }

    /// Those of `instances` that count.
    pub(crate) fn among(&self, instances: &[usize]) -> Vec<usize> {
        instances
            .iter()
            .copied()
            .filter(|&instance| self.applies[instance])
            .collect()
    }

    /// A column's values on the instances that count, if it has them all.
    pub(crate) fn complete(&self, column: &Column, instances: &[usize]) -> Option<Vec<f64>> {
        self.among(instances)
            .into_iter()
            .map(|instance| column.values[instance])
            .collect()
    }

    pub(crate) fn average(&self, column: &Column, instances: &[usize]) -> Option<f64> {
        let values = self.complete(column, instances)?;
        match self.shift {
            Some(shift) => shifted_geometric_mean(&values, shift),
            None => mean(&values),
        }
    }

    /// The geometric mean with its interval.
    pub(crate) fn estimate(&self, column: &Column, instances: &[usize]) -> Option<Estimate> {
        Estimate::geometric(&self.complete(column, instances)?, self.shift?)
    }

    /// The least value on an instance.
    pub(crate) fn best(&self, instance: usize) -> Option<f64> {
        self.columns
            .iter()
            .filter_map(|column| column.values[instance])
            .reduce(f64::min)
    }

    /// On how many instances none does better.
    pub(crate) fn wins(&self, column: &Column) -> usize {
        (column.values.iter().enumerate())
            .filter(|&(instance, value)| value.is_some() && *value == self.best(instance))
            .count()
    }

    /// The columns that have an average, best first, over the instances on which any has a value.
    pub(crate) fn ranking(&self, instances: &[usize]) -> Vec<(&Column, f64)> {
        let contested: Vec<_> = instances
            .iter()
            .copied()
            .filter(|&instance| self.best(instance).is_some())
            .collect();
        let mut ranking: Vec<_> = (self.columns.iter())
            .filter_map(|column| Some((column, self.average(column, &contested)?)))
            .collect();
        ranking.sort_by(|a, b| a.1.total_cmp(&b.1));
        ranking
    }
}
