//! A problem in whole numbers, which the oracle solves exactly, and its forms for the solvers.

use remblai::nalgebra_sparse::{CooMatrix, CsrMatrix};
use remblai::{Costs, InstructionSet, Metric, Outcome, Points, Problem, check};

/// Cells are listed row by row. `None` is a forbidden route, or no upper bound.
#[derive(Clone, Debug, Default)]
pub struct Case {
    pub supply: Vec<i64>,
    pub demand: Vec<i64>,
    pub costs: Vec<Option<i64>>,
    pub lower: Option<Vec<i64>>,
    pub upper: Option<Vec<Option<i64>>>,
    pub maximize: bool,
    pub require_balance: bool,
    pub form: Form,
    pub units: Units,
}

#[derive(Clone, Debug, Default)]
pub enum Form {
    #[default]
    Dense,
    Sparse,
    /// Points in the plane, whose distances are the case's costs.
    Points {
        sources: Vec<f64>,
        targets: Vec<f64>,
        metric: Metric,
    },
}

/// What the solvers see for one unit of cost and of mass.
#[derive(Clone, Copy, Debug)]
pub struct Units {
    pub cost: f64,
    pub mass: f64,
}

impl Default for Units {
    fn default() -> Self {
        Self {
            cost: 1.0,
            mass: 1.0,
        }
    }
}

impl Case {
    /// The costs of a textbook problem, with nothing else to it.
    pub fn plain(supply: &[i64], demand: &[i64], costs: &[i64]) -> Self {
        Self {
            supply: supply.to_vec(),
            demand: demand.to_vec(),
            costs: costs.iter().copied().map(Some).collect(),
            ..Self::default()
        }
    }

    pub fn lower_at(&self, cell: usize) -> i64 {
        self.lower.as_ref().map_or(0, |lower| lower[cell])
    }

    pub fn upper_at(&self, cell: usize) -> Option<i64> {
        self.upper.as_ref().and_then(|upper| upper[cell])
    }

    /// Lends the problem that this case stands for.
    pub fn with_problem<T>(&self, visit: impl FnOnce(&Problem<'_>) -> T) -> T {
        let scaled = |value: Option<i64>, unit: f64| {
            value.map_or(f64::INFINITY, |value| value as f64 * unit)
        };
        let mass = |value: i64| value as f64 * self.units.mass;
        let [supply, demand] = [&self.supply, &self.demand]
            .map(|masses| masses.iter().copied().map(mass).collect::<Vec<_>>());
        let is_sparse = matches!(self.form, Form::Sparse);
        let stored =
            || (0..self.costs.len()).filter(|&cell| !is_sparse || self.costs[cell].is_some());
        let values: Vec<f64> = stored()
            .map(|cell| scaled(self.costs[cell], self.units.cost))
            .collect();
        let matrix;
        let costs: Costs<'_> = match &self.form {
            Form::Dense => (&values).into(),
            Form::Sparse => {
                let mut cells = CooMatrix::new(supply.len(), demand.len());
                for (cell, &cost) in stored().zip(&values) {
                    cells.push(cell / demand.len(), cell % demand.len(), cost);
                }
                matrix = CsrMatrix::from(&cells);
                (&matrix).into()
            }
            Form::Points {
                sources,
                targets,
                metric,
            } => Points::new(sources, targets, 2, *metric).into(),
        };
        let lower: Vec<f64> = stored().map(|cell| mass(self.lower_at(cell))).collect();
        let upper: Vec<f64> = stored()
            .map(|cell| scaled(self.upper_at(cell), self.units.mass))
            .collect();
        let mut problem = Problem::new(&supply, &demand, costs).unwrap();
        if self.lower.is_some() {
            problem = problem.with_lower(&lower).unwrap();
        }
        if self.upper.is_some() {
            problem = problem.with_upper(&upper).unwrap();
        }
        if self.maximize {
            problem = problem.maximize();
        }
        if self.require_balance {
            problem = problem.require_balance();
        }
        visit(&problem)
    }

    /// Compares an outcome with the checker's verdict and with the oracle's optimum.
    pub fn judge(
        &self,
        problem: &Problem<'_>,
        outcome: &Outcome,
        optimum: Option<i128>,
    ) -> Result<(), String> {
        let agrees = match (outcome, optimum) {
            (Outcome::Infeasible(_), None) => true,
            (Outcome::Optimal(solution), Some(optimum)) => {
                // Optimal vertices are whole in the case's own units, however those are scaled.
                let total = solution.plan().shipments().iter().map(|cell| {
                    let cost = self.costs[cell.row * self.demand.len() + cell.column];
                    i128::from(cost.unwrap_or(i64::MAX))
                        * (cell.amount / self.units.mass).round() as i128
                });
                total.sum::<i128>() == optimum
            }
            _ => false,
        };
        if !agrees {
            return Err(format!("the optimum is {optimum:?}, but got {outcome:?}"));
        }
        check::outcome(problem, outcome).map_err(|violation| format!("{violation} in {outcome:?}"))
    }
}

/// The problem on each instruction set that this processor has.
pub fn on_each_instruction_set<'a>(problem: &Problem<'a>) -> impl Iterator<Item = Problem<'a>> {
    let sets = InstructionSet::ALL.iter();
    sets.filter_map(|&set| problem.clone().with_instruction_set(set).ok())
}
