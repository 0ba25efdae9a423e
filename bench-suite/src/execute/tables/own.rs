//! One of remblai's methods on a table, in the child: from a snapshot to a claim.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use remblai::Control;
use remblai_generators::TableInstance;
use remblai_tables::{Error, Margin, Table, fit, multi};
use serde::{Deserialize, Serialize};

use super::{ANSWER_FILE, fit_settings};
use crate::execute::answer::{Answer, Claim, Verdict};
use crate::execute::own::time;
use crate::execute::{nanoseconds, snapshot};

/// A method of `multi` or of `fit`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum TableMethod {
    Multi(multi::Settings),
    Fit(fit::Method),
}

/// A file of the cells and then each margin, laid out as any [`snapshot`] is.
#[derive(Debug, Serialize, Deserialize)]
pub(in crate::execute) struct TableSnapshot {
    folder: PathBuf,
    shape: Vec<usize>,
    margin_axes: Vec<Vec<usize>>,
}

impl TableSnapshot {
    /// Writes the file, unless an earlier run did.
    pub fn write(folder: &Path, instance: &TableInstance) -> io::Result<Self> {
        let TableInstance { table, margins, .. } = instance;
        let this = Self {
            folder: folder.to_owned(),
            shape: table.shape().to_vec(),
            margin_axes: Vec::from_iter(margins.iter().map(|margin| margin.axes().to_vec())),
        };
        if !this.path().exists() {
            let file = &mut BufWriter::new(File::create(this.path())?);
            snapshot::write(file, table.values(), f64::to_bits)?;
            for margin in margins {
                snapshot::write(file, margin.values(), f64::to_bits)?;
            }
            file.flush()?;
        }
        Ok(this)
    }

    fn path(&self) -> PathBuf {
        self.folder.with_extension("snapshot")
    }

    fn read(&self) -> io::Result<(Table<'static>, Vec<Margin>)> {
        let file = &File::open(self.path())?;
        let floats = || snapshot::read(file, f64::from_bits);
        let table = Table::from_shape(&self.shape, floats()?).map_err(io::Error::other)?;
        let margins =
            (self.margin_axes.iter()).map(|axes| Ok(Margin::new(axes.clone(), floats()?)));
        Ok((table, margins.collect::<io::Result<_>>()?))
    }
}

pub(in crate::execute) fn solve(
    snapshot: &TableSnapshot,
    method: &TableMethod,
    limit: Option<Duration>,
) -> io::Result<Claim> {
    let (table, margins) = snapshot.read()?;
    rayon::broadcast(|_| ());
    let control = limit.map_or_else(Control::new, |limit| Control::new().time_limit(limit));
    let (ending, took) = match method {
        TableMethod::Multi(settings) => {
            let (outcome, took) =
                time(|| settings.solve(&multi::Problem::new(&table, &margins)?, &control));
            (outcome.and_then(|outcome| of_multi(&outcome, &table)), took)
        }
        TableMethod::Fit(method) => {
            let (outcome, took) = time(|| fit_settings(*method).solve(&table, &margins, &control));
            (outcome.map(of_fit), took)
        }
    };
    let (answer, found) = ending.unwrap_or_else(|refusal| (Answer::declining(refusal), None));
    if let Some(found) = found {
        remblai_io::write_npy(&snapshot.folder.join(ANSWER_FILE), &found)
            .map_err(io::Error::other)?;
    }
    Ok(Claim {
        answer,
        nanoseconds: nanoseconds(took),
        ..Claim::default()
    })
}

type Ending = (Answer, Option<Table<'static>>);

fn of_multi(outcome: &multi::Outcome, costs: &Table<'_>) -> Result<Ending, Error> {
    let mut answer = match outcome {
        multi::Outcome::Optimal(solution) => Answer {
            duals: solution.duals().map(<[_]>::to_vec),
            pivots: Some(solution.pivots()),
            ..Answer::new(Verdict::Optimal)
        },
        multi::Outcome::Feasible(_) => Answer::new(Verdict::Feasible),
        multi::Outcome::Infeasible(_) => Answer::new(Verdict::Infeasible),
        multi::Outcome::Stopped(_) => Answer::new(Verdict::Limit),
    };
    let Some(plan) = outcome.plan() else {
        return Ok((answer, None));
    };
    answer.objective = Some(plan.objective());
    let mut values = vec![0.0; costs.values().len()];
    for &(cell, amount) in plan.cells() {
        values[cell] = amount;
    }
    Ok((answer, Some(Table::from_shape(costs.shape(), values)?)))
}

fn of_fit(outcome: fit::Outcome) -> Ending {
    match outcome {
        fit::Outcome::Converged(fit) | fit::Outcome::Optimal(fit) => {
            let answer = Answer {
                objective: Some(fit.objective()),
                duals: Some(fit.multipliers().to_vec()),
                pivots: Some(fit.sweeps()),
                ..Answer::new(Verdict::Optimal)
            };
            (answer, Some(fit.into_table()))
        }
        fit::Outcome::Infeasible(_) => (Answer::new(Verdict::Infeasible), None),
        fit::Outcome::Stopped(_) => (Answer::new(Verdict::Limit), None),
    }
}
