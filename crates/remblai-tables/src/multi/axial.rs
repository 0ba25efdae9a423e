//! Starts for axial problems, which have one margin for each axis, and the n-way Monge test.
//!
//! Under the Monge property the duals that price a staircase exactly price no cell too high,
//! so the north-west table is optimal. Least cost sorts the cells; the rest read them at most.

use super::problem::unsupported;
use super::{Plan, Problem};
use crate::Error;

pub(super) struct Axial<'a> {
    problem: Problem<'a>,
    /// The sums of each axis.
    pub sums: Vec<Vec<f64>>,
    /// How far a cell's index moves with one step on each axis.
    strides: Vec<usize>,
}

impl<'a> Axial<'a> {
    pub fn of(problem: &Problem<'a>) -> Option<Self> {
        let shape = problem.costs().shape();
        let sums_of = |axis| {
            Some(
                problem.margins()[problem.margin_keeping(&[axis])?]
                    .values()
                    .to_vec(),
            )
        };
        let sums = (0..shape.len()).map(sums_of).collect::<Option<_>>()?;
        let strides = (1..=shape.len())
            .map(|next| shape[next..].iter().product())
            .collect();
        (problem.margins().len() == shape.len()).then_some(Self {
            problem: *problem,
            sums,
            strides,
        })
    }

    pub fn for_start(problem: &Problem<'a>, method: &'static str) -> Result<Self, Error> {
        match problem.restriction() {
            Some(feature) => Err(unsupported(method, feature)),
            None => Self::of(problem)
                .ok_or_else(|| unsupported(method, "margins other than one for each axis")),
        }
    }

    fn position(&self, cell: usize, axis: usize) -> usize {
        cell / self.strides[axis] % self.sums[axis].len()
    }

    fn can_advance(&self, cell: usize, axis: usize) -> bool {
        self.position(cell, axis) + 1 < self.sums[axis].len()
    }

    fn cells(&self) -> std::ops::Range<usize> {
        0..self.problem.costs().values().len()
    }

    /// Puts all that fits into a cell.
    fn fill(&self, cell: usize, left: &mut [Vec<f64>]) -> (usize, f64) {
        let amount = (0..left.len())
            .map(|axis| left[axis][self.position(cell, axis)])
            .fold(f64::INFINITY, f64::min);
        for (axis, left) in left.iter_mut().enumerate() {
            left[self.position(cell, axis)] -= amount;
        }
        (cell, amount)
    }

    /// The table in which the axes are independent.
    pub fn product(&self) -> Plan {
        let total: f64 = self.sums[0].iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let amount = |cell| {
            self.sums
                .iter()
                .enumerate()
                .fold(total, |amount, (axis, sums)| {
                    amount * (sums[self.position(cell, axis)] / total)
                })
        };
        Plan::new(&self.problem, self.cells().map(|cell| (cell, amount(cell))))
    }

    /// The north-west table, and for each axis the duals of its staircase.
    pub fn northwest(&self) -> (Plan, Vec<Vec<f64>>) {
        let costs = self.problem.costs().values();
        let mut left = self.sums.clone();
        let mut duals: Vec<_> = left.iter().map(|sums| vec![0.0; sums.len()]).collect();
        duals[0][0] = costs[0];
        let (mut cell, mut amounts) = (0, Vec::new());
        loop {
            amounts.push(self.fill(cell, &mut left));
            let left_on = |axis: usize| left[axis][self.position(cell, axis)];
            let emptiest = (0..left.len())
                .filter(|&axis| self.can_advance(cell, axis))
                .min_by(|&one, &other| left_on(one).total_cmp(&left_on(other)));
            let Some(axis) = emptiest else {
                return (Plan::new(&self.problem, amounts), duals);
            };
            let (position, next) = (self.position(cell, axis), cell + self.strides[axis]);
            duals[axis][position + 1] = duals[axis][position] + (costs[next] - costs[cell]);
            cell = next;
        }
    }

    pub fn least_cost(&self) -> Plan {
        let mut order: Vec<usize> = self.cells().collect();
        order.sort_by(|&one, &other| {
            self.problem
                .signed_cost(one)
                .total_cmp(&self.problem.signed_cost(other))
        });
        let mut left = self.sums.clone();
        Plan::new(
            &self.problem,
            order.into_iter().map(|cell| self.fill(cell, &mut left)),
        )
    }

    /// Adjacent squares decide the property, provided that the costs are finite.
    pub fn is_monge(&self) -> bool {
        let cost = |cell| self.problem.signed_cost(cell);
        self.cells().all(|cell| {
            let open = |end| (0..end).filter(move |&axis| self.can_advance(cell, axis));
            open(self.sums.len()).all(|first| {
                open(first).all(|second| {
                    let (down, across) = (self.strides[first], self.strides[second]);
                    cost(cell + down + across) - cost(cell + down)
                        <= cost(cell + across) - cost(cell)
                })
            })
        })
    }
}
