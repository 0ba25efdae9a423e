//! Reconstruction: every answer goes through the checker.

mod endings;
mod examples;
mod properties;

use remblai::Control;
use remblai_tables::fit::{Fit, Method, Outcome, Settings};
use remblai_tables::{Margin, Table, check};

const PLANAR: &[&[usize]] = &[&[0, 1], &[0, 2], &[1, 2]];

struct Case {
    seed: Table<'static>,
    margins: Vec<Margin>,
}

impl Case {
    fn two_way(seed: &[f64], rows: &[f64], columns: &[f64]) -> Self {
        Self {
            seed: Table::from_shape(&[rows.len(), columns.len()], seed.to_vec()).unwrap(),
            margins: vec![
                Margin::new(vec![0], rows.to_vec()),
                Margin::new(vec![1], columns.to_vec()),
            ],
        }
    }

    /// The margins are those of `source`.
    fn towards(shape: &[usize], seed: Vec<f64>, source: &[f64], family: &[&[usize]]) -> Self {
        let source = Table::from_shape(shape, source).unwrap();
        Self {
            seed: Table::from_shape(shape, seed).unwrap(),
            margins: family
                .iter()
                .map(|kept| source.margin(kept).unwrap())
                .collect(),
        }
    }

    #[track_caller]
    fn outcome(&self, settings: &Settings) -> Outcome {
        let outcome = settings
            .solve(&self.seed, &self.margins, &Control::new())
            .unwrap();
        if let Err(violation) = check::fit(&self.seed, &self.margins, settings, &outcome) {
            panic!(
                "{violation}: {settings:?} {:?} {:?}",
                self.seed.values(),
                self.margins
            );
        }
        outcome
    }

    #[track_caller]
    fn fit(&self, settings: &Settings) -> Fit {
        let outcome = self.outcome(settings);
        let fit = outcome.fit().cloned();
        fit.unwrap_or_else(|| {
            panic!(
                "{outcome:?}: {settings:?} {:?} {:?}",
                self.seed.values(),
                self.margins
            )
        })
    }
}

fn by(method: Method) -> Settings {
    let mut settings = Settings::default();
    settings.method = method;
    settings
}

fn non_negative(method: Method) -> Settings {
    let mut settings = by(method);
    settings.non_negative = true;
    settings
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    let is_near =
        |(found, expected): (&f64, &f64)| (found - expected).abs() <= 1e-6 * (1.0 + expected.abs());
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_near),
        "{found:?} is not {expected:?}"
    );
}
