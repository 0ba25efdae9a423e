//! The costs from one point to many, with the same bits as [`Metric::between`].

use super::Kernels;
use crate::{Metric, Points};

/// Targets handled together: their sums stay in the first-level cache across the axes.
const TILE: usize = 512;

impl Kernels {
    /// Fills `costs` from `source` to each target. `axes` holds the targets axis by axis.
    pub fn distances(self, points: &Points<'_>, source: &[f64], axes: &[f64], costs: &mut [f64]) {
        self.run(
            #[inline(always)]
            || {
                match points.metric {
                    Metric::SqEuclidean => {
                        accumulate(source, axes, costs, |step| step * step, |sum| sum)
                    }
                    Metric::Euclidean => {
                        accumulate(source, axes, costs, |step| step * step, f64::sqrt)
                    }
                    Metric::Cityblock => accumulate(source, axes, costs, f64::abs, |sum| sum),
                }
                points.bend_all(costs);
            },
        );
    }
}

#[inline(always)]
fn accumulate(
    source: &[f64],
    axes: &[f64],
    costs: &mut [f64],
    term: impl Fn(f64) -> f64,
    finish: impl Fn(f64) -> f64,
) {
    let targets = costs.len();
    if let &[from_x, from_y] = source {
        // The plane is the usual case, and needs only one sweep.
        let (xs, ys) = axes.split_at(targets);
        for ((cost, x), y) in costs.iter_mut().zip(xs).zip(ys) {
            *cost = finish(term(x - from_x) + term(y - from_y));
        }
        return;
    }
    for (tile, sums) in costs.chunks_mut(TILE).enumerate() {
        sums.fill(0.0);
        for (axis, from) in axes.chunks_exact(targets).zip(source) {
            for (sum, to) in sums.iter_mut().zip(&axis[tile * TILE..]) {
                *sum += term(to - from);
            }
        }
        for sum in sums {
            *sum = finish(*sum);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn match_the_scalar_metric_bit_for_bit() {
        let coordinate = |index: usize| (index as f64 * 0.7311).sin() * 3.0;
        for (dimension, targets) in
            (1..5).flat_map(|dimension| [1, 7, 8, 33, 600].map(|count| (dimension, count)))
        {
            let source: Vec<f64> = (0..dimension).map(|axis| coordinate(axis + 9999)).collect();
            let axes: Vec<f64> = (0..dimension * targets).map(coordinate).collect();
            for &metric in Metric::ALL {
                let expected: Vec<f64> = (0..targets)
                    .map(|target| {
                        let point: Vec<f64> =
                            axes.iter().copied().skip(target).step_by(targets).collect();
                        metric.between(&source, &point)
                    })
                    .collect();
                for kernels in Kernels::available() {
                    let mut costs = vec![f64::NAN; targets];
                    kernels.distances(
                        &Points::new(&[], &[], dimension, metric),
                        &source,
                        &axes,
                        &mut costs,
                    );
                    assert_eq!(costs, expected);
                }
            }
        }
    }
}
