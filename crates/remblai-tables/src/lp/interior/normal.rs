//! The normal equations A·D·Aᵀ, factored in three steps that follow the shape of a table.
//!
//! A family's own block is diagonal, so the largest is eliminated entry by entry. The second then
//! falls into blocks, one for each slice of a planar table. Only the rest is one dense matrix.

use faer::linalg::triangular_solve::{
    solve_lower_triangular_in_place, solve_upper_triangular_in_place,
};
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Mat, MatMut, Par};

use super::cholesky::{self, subtract, subtract_square};
use super::order::{ELIMINATED, Order};
use crate::Error;
use crate::lp::Program;

pub(super) struct Normal<'a> {
    program: &'a Program,
    order: Order,
    /// For each row of the largest family, its diagonal entry and its entries in the other rows, by place.
    eliminated: Vec<(f64, Vec<(usize, f64)>)>,
    /// The lower triangle, for the other rows, scaled to a unit diagonal.
    factor: Mat<f64>,
    scales: Vec<f64>,
}

impl<'a> Normal<'a> {
    pub fn new(program: &'a Program) -> Result<Self, Error> {
        let order = Order::new(program)?;
        let size = order.rows.len();
        Ok(Self {
            program,
            eliminated: vec![(0.0, Vec::new()); order.largest.len()],
            factor: Mat::zeros(size, size),
            scales: vec![0.0; size],
            order,
        })
    }

    /// Factors the equations under a weight for each variable.
    pub fn factor(&mut self, weights: &[f64]) {
        self.assemble(weights);
        let dense = self.order.blocks.last().map_or(0, |block| block.end);
        let (mut leading, _, mut panel, mut rest) = self.factor.as_mut().split_at_mut(dense, dense);
        for block in &self.order.blocks {
            let mut square =
                leading
                    .rb_mut()
                    .submatrix_mut(block.start, block.start, block.len(), block.len());
            cholesky::factor(square.rb_mut());
            let below = panel.rb_mut().subcols_mut(block.start, block.len());
            solve_lower_triangular_in_place(square.rb(), below.transpose_mut(), Par::Seq);
        }
        subtract_square(rest.rb_mut(), panel.rb());
        cholesky::factor(rest);
    }

    fn assemble(&mut self, weights: &[f64]) {
        let (program, order, factor) = (self.program, &self.order, &mut self.factor);
        let size = order.rows.len();
        let dense = order.blocks.last().map_or(0, |block| block.end);
        for block in &order.blocks {
            block
                .clone()
                .for_each(|column| factor.col_as_slice_mut(column)[column..block.end].fill(0.0));
        }
        (0..size).for_each(|column| factor.col_as_slice_mut(column)[column.max(dense)..].fill(0.0));
        let places = |variable: usize| {
            program
                .rows_of(variable)
                .map(|row| order.places[row])
                .filter(|&place| place != ELIMINATED)
        };
        self.scales.fill(0.0);
        for (variable, weight) in weights.iter().enumerate() {
            places(variable).for_each(|place| self.scales[place] += weight);
        }
        self.scales.iter_mut().for_each(|scale| {
            *scale = if *scale > 0.0 {
                scale.sqrt().recip()
            } else {
                0.0
            }
        });
        let scales = &self.scales;
        for (variable, weight) in weights.iter().enumerate() {
            for column in places(variable) {
                for row in places(variable).filter(|&row| row >= column) {
                    factor[(row, column)] += weight * scales[row] * scales[column];
                }
            }
        }
        let mut sums = vec![0.0; size];
        for ((diagonal, entries), (variables, touched)) in
            self.eliminated.iter_mut().zip(&order.members)
        {
            for &variable in variables {
                places(variable).for_each(|place| sums[place] += weights[variable]);
            }
            *diagonal = variables.iter().map(|&variable| weights[variable]).sum();
            entries.clear();
            entries.extend(
                touched
                    .iter()
                    .map(|&place| (place, std::mem::take(&mut sums[place]) * scales[place])),
            );
            if *diagonal <= 0.0 {
                *diagonal = f64::INFINITY;
            }
            for (first, &(column, entry)) in entries.iter().enumerate() {
                let (column, share) = (factor.col_as_slice_mut(column), entry / *diagonal);
                entries[first..]
                    .iter()
                    .for_each(|&(row, other)| column[row] -= share * other);
            }
        }
    }

    /// Solves the equations for a right-hand side with an entry for each row.
    pub fn solve(&self, side: &[f64]) -> Vec<f64> {
        let order = &self.order;
        let mut values: Vec<f64> = order
            .rows
            .iter()
            .zip(&self.scales)
            .map(|(&row, scale)| side[row] * scale)
            .collect();
        for ((diagonal, entries), own) in self.eliminated.iter().zip(&side[order.largest.clone()]) {
            entries
                .iter()
                .for_each(|&(place, entry)| values[place] -= entry * (own / diagonal));
        }
        let (size, dense) = (
            values.len(),
            order.blocks.last().map_or(0, |block| block.end),
        );
        let (leading, _, panel, rest) = self.factor.as_ref().split_at(dense, dense);
        let (mut top, mut bottom) =
            MatMut::from_column_major_slice_mut(&mut values, size, 1).split_at_row_mut(dense);
        let squares = || {
            order.blocks.iter().map(|block| {
                (
                    block,
                    leading.submatrix(block.start, block.start, block.len(), block.len()),
                )
            })
        };
        for (block, square) in squares() {
            solve_lower_triangular_in_place(
                square,
                top.rb_mut().subrows_mut(block.start, block.len()),
                Par::Seq,
            );
        }
        subtract(bottom.rb_mut(), panel, top.rb());
        solve_lower_triangular_in_place(rest, bottom.rb_mut(), Par::Seq);
        solve_upper_triangular_in_place(rest.transpose(), bottom.rb_mut(), Par::Seq);
        subtract(top.rb_mut(), panel.transpose(), bottom.rb());
        for (block, square) in squares() {
            solve_upper_triangular_in_place(
                square.transpose(),
                top.rb_mut().subrows_mut(block.start, block.len()),
                Par::Seq,
            );
        }
        let mut solution = vec![0.0; side.len()];
        for (row, (diagonal, entries)) in order.largest.clone().zip(&self.eliminated) {
            let others: f64 = entries
                .iter()
                .map(|&(place, entry)| entry * values[place])
                .sum();
            solution[row] = (side[row] - others) / diagonal;
        }
        for (place, &row) in order.rows.iter().enumerate() {
            solution[row] = values[place] * self.scales[place];
        }
        solution
    }
}
