//! Any symmetric problem as a planar one, with one dummy position more on each axis.
//!
//! Dummy cells cost nothing and take up what the lines leave, so the optima are equal.

use super::Problem;
use super::problem::unsupported;
use crate::{Error, Margin, Table};

impl Problem<'_> {
    /// The costs and margins of a planar problem with the same optimum, whose axes each end in a
    /// dummy position. This problem must have one margin for each choice of some number of axes.
    pub fn to_planar(&self) -> Result<(Table<'static>, Vec<Margin>), Error> {
        const METHOD: &str = "the reduction to a planar problem";
        if let Some(feature) = self.restriction() {
            return Err(unsupported(METHOD, feature));
        }
        let (shape, given) = (self.costs().shape(), self.margins());
        let (rank, kept) = (shape.len(), given[0].axes().len());
        let choices = (0..kept).fold(1, |count, taken| count * (rank - taken) / (taken + 1));
        let is_symmetric = given.iter().enumerate().all(|(number, margin)| {
            margin.axes().len() == kept && self.margin_keeping(margin.axes()) == Some(number)
        });
        if !is_symmetric || given.len() != choices || kept == rank {
            return Err(unsupported(METHOD, "margins that are not symmetric"));
        }
        let wider: Vec<usize> = shape.iter().map(|length| length + 1).collect();
        let blank = Table::from_shape(&wider, vec![0.0; wider.iter().product()])?;
        let total: f64 = given[0].values().iter().sum();
        let offset = |dummies: usize| total * (dummies % 2) as f64;
        let mut costs = Vec::new();
        let mut sums = vec![Vec::new(); rank];
        for cell in 0..blank.values().len() {
            let place = blank.positions(cell);
            let real: Vec<usize> = (0..rank)
                .filter(|&axis| place[axis] < shape[axis])
                .collect();
            let entry = real
                .iter()
                .fold(0, |entry, &axis| entry * shape[axis] + place[axis]);
            costs.push(if real.len() == rank {
                self.costs().values()[entry]
            } else {
                0.0
            });
            // Each line is met once, at the dummy cell that ends it.
            for along in (0..rank).filter(|axis| !real.contains(axis)) {
                let dummies = rank - real.len() - 1;
                let base = shape[along] as f64 * offset(dummies);
                sums[along].push(match self.margin_keeping(&real) {
                    Some(number) if dummies.is_multiple_of(2) => {
                        base + given[number].values()[entry]
                    }
                    Some(number) => (base - given[number].values()[entry]).max(0.0),
                    None if real.len() > kept => base + offset(dummies + 1),
                    None => 0.0,
                });
            }
        }
        let margins = sums.into_iter().enumerate().map(|(along, sums)| {
            Margin::new((0..rank).filter(|&axis| axis != along).collect(), sums)
        });
        Ok((blank.with_values(costs), margins.collect()))
    }
}
