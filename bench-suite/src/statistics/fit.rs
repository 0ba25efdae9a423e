//! Power laws, fitted by least squares on the logarithms of both coordinates.

use super::mean;

/// The centre of some points, and their sums of squares and products about it.
pub(super) struct Moments {
    centre: (f64, f64),
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Moments {
    pub(super) fn of(points: &[(f64, f64)]) -> Option<Self> {
        let (x, y): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
        let (mean_x, mean_y) = (mean(&x)?, mean(&y)?);
        Some(Self {
            centre: (mean_x, mean_y),
            xx: x.iter().map(|x| (x - mean_x).powi(2)).sum(),
            xy: points
                .iter()
                .map(|(x, y)| (x - mean_x) * (y - mean_y))
                .sum(),
            yy: y.iter().map(|y| (y - mean_y).powi(2)).sum(),
        })
    }

    pub(super) fn correlation(&self) -> Option<f64> {
        let spread = (self.xx * self.yy).sqrt();
        (spread > 0.0).then(|| self.xy / spread)
    }
}

/// The curve y = factor · x^exponent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerLaw {
    pub(crate) factor: f64,
    pub(crate) exponent: f64,
    /// The exponent's standard error, which takes three points.
    pub(crate) standard_error: Option<f64>,
}

impl PowerLaw {
    /// Fits positive points. There is no fit unless they differ in x.
    pub(crate) fn fit(points: &[(f64, f64)]) -> Option<Self> {
        if points.iter().all(|point| point.0 == points[0].0) {
            return None;
        }
        let logarithms: Vec<_> = points.iter().map(|(x, y)| (x.ln(), y.ln())).collect();
        let Moments { centre, xx, xy, yy } = Moments::of(&logarithms)?;
        let exponent = xy / xx;
        let residual = (yy - exponent * xy).max(0.0);
        let freedom = points.len() - 2;
        Some(Self {
            factor: (centre.1 - exponent * centre.0).exp(),
            exponent,
            standard_error: (freedom > 0).then(|| (residual / freedom as f64 / xx).sqrt()),
        })
    }

    pub(crate) fn at(&self, x: f64) -> f64 {
        self.factor * x.powf(self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::statistics::assert_close;

    #[test]
    fn agrees_with_scipy_linregress() {
        let law = PowerLaw::fit(&[(1e2, 0.4), (1e3, 7.0), (1e4, 61.0), (1e5, 1500.0)]).unwrap();
        assert_close(law.exponent, 1.1662325598179666);
        assert_close(law.at(1.0), 0.0018635061140644083);
        assert_close(law.standard_error.unwrap(), 0.0581646770109518);
    }

    #[test]
    fn one_size_gives_no_fit_and_two_points_no_error() {
        assert!(PowerLaw::fit(&[]).is_none());
        assert!(PowerLaw::fit(&[(0.1, 1.0), (0.1, 2.0), (0.1, 3.0)]).is_none());
        let law = PowerLaw::fit(&[(1.0, 3.0), (2.0, 12.0)]).unwrap();
        assert_close(law.at(4.0), 48.0);
        assert_eq!(law.standard_error, None);
    }
}
