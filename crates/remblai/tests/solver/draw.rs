//! Seeded random cases that mix every feature of a problem.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use remblai::Metric;

use crate::case::{Case, Form, Units};

pub struct Draw(ChaCha8Rng);

impl Draw {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.0.next_u64() % (high - low + 1) as u64) as i64
    }

    pub fn index(&mut self, length: usize) -> usize {
        self.between(0, length as i64 - 1) as usize
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.index(odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.index(choices.len())]
    }

    pub fn list(&mut self, length: usize, low: i64, high: i64) -> Vec<i64> {
        (0..length).map(|_| self.between(low, high)).collect()
    }

    /// Balanced masses and costs, all drawn from 1 up.
    pub fn uniform(&mut self, rows: usize, columns: usize, heaviest: i64, dearest: i64) -> Case {
        let (mut supply, mut demand) = (
            self.list(rows, 1, heaviest),
            self.list(columns, 1, heaviest),
        );
        let excess = supply.iter().sum::<i64>() - demand.iter().sum::<i64>();
        let smaller = if excess < 0 { &mut supply } else { &mut demand };
        for _ in 0..excess.abs() {
            let line = self.index(smaller.len());
            smaller[line] += 1;
        }
        Case::plain(&supply, &demand, &self.list(rows * columns, 1, dearest))
    }

    /// A case of at most this many rows and columns.
    pub fn up_to(&mut self, side: usize) -> Case {
        let (rows, columns) = (1 + self.index(side), 1 + self.index(side));
        self.mixed(rows, columns)
    }

    /// Masses and bounds are laid around a hidden plan, and then sometimes disturbed, so that most
    /// cases are feasible, and many of them only just.
    pub fn mixed(&mut self, rows: usize, columns: usize) -> Case {
        let hidden = self.hidden_plan(rows, columns);
        let mut case = Case {
            supply: hidden.chunks(columns).map(|row| row.iter().sum()).collect(),
            demand: (0..columns)
                .map(|column| hidden[column..].iter().step_by(columns).sum())
                .collect(),
            maximize: self.one_in(4),
            require_balance: self.one_in(10),
            ..Case::default()
        };
        case.units.mass = self.pick(&[1., 1., 1., 0.25, 0.1, 1. / 3.]);
        if self.one_in(4) {
            self.place_points(&mut case);
        } else {
            self.fill_costs(&mut case, &hidden);
        }
        self.bound(&mut case, &hidden);
        for masses in [&mut case.supply, &mut case.demand] {
            match self.index(10) {
                0 => masses
                    .iter_mut()
                    .for_each(|mass| *mass += self.between(0, 3)),
                1 => {
                    let line = self.index(masses.len());
                    masses[line] = self.between(0, masses[line] + 2);
                }
                2 => masses.rotate_left(1),
                _ => {}
            }
        }
        case
    }

    fn hidden_plan(&mut self, rows: usize, columns: usize) -> Vec<i64> {
        let mut plan = vec![0; rows * columns];
        if self.one_in(4) {
            (0..rows.min(columns)).for_each(|line| plan[line * columns + line] = 1);
        } else {
            let heaviest = self.pick(&[1, 3, 1000]);
            for _ in 0..(rows + columns) * self.pick(&[1, 2, 4]) {
                plan[self.index(rows * columns)] += self.between(0, heaviest);
            }
        }
        plan
    }

    pub fn place_points(&mut self, case: &mut Case) {
        let width = self.pick(&[3, 1000]);
        let metric = self.pick(&[Metric::SqEuclidean, Metric::Cityblock]);
        let [sources, targets] = [case.supply.len(), case.demand.len()].map(|lines| {
            let coordinates = self.list(2 * lines, -width, width).into_iter();
            coordinates.map(|value| value as f64).collect::<Vec<_>>()
        });
        let pairs = sources
            .chunks(2)
            .flat_map(|from| targets.chunks(2).map(move |to| (from, to)));
        case.costs = pairs
            .map(|(from, to)| Some(metric.between(from, to) as i64))
            .collect();
        case.units = Units {
            cost: 1.0,
            ..case.units
        };
        case.form = Form::Points {
            sources,
            targets,
            metric,
        };
    }

    fn fill_costs(&mut self, case: &mut Case, hidden: &[i64]) {
        let (low, high) = self.pick(&[(0, 0), (0, 1), (1, 9), (-9, 9), (-100, -1), (1, 1_000_000)]);
        let keep_one_in = self.pick(&[1, 1, 2, 20]);
        let mut cost =
            |amount: i64| (amount > 0 || self.one_in(keep_one_in)).then(|| self.between(low, high));
        case.costs = hidden.iter().map(|&amount| cost(amount)).collect();
        case.units.cost = self.pick(&[1., 1., 0.1, 1. / 7.]);
        if self.one_in(3) {
            case.form = Form::Sparse;
        }
    }

    fn bound(&mut self, case: &mut Case, hidden: &[i64]) {
        if self.one_in(4) {
            let mut lower = |amount| {
                if self.one_in(3) {
                    self.between(0, amount)
                } else {
                    0
                }
            };
            case.lower = Some(hidden.iter().map(|&amount| lower(amount)).collect());
        }
        if self.one_in(3) {
            let room = self.pick(&[1, 3, 300]);
            let mut upper = |amount| (!self.one_in(5)).then(|| amount + self.between(0, room));
            case.upper = Some(hidden.iter().map(|&amount| upper(amount)).collect());
        }
    }
}
