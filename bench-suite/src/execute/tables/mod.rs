//! Multi-index problems and fits: the folder in which a solver finds one, and the check of its answer.
//!
//! A table is too large for JSON, so every solver, remblai included, leaves it in that folder. The
//! distance of a fit belongs to the problem, not to the solver, so that an instance has one optimum.

mod own;

use std::error::Error as StdError;
use std::fs;
use std::path::Path;

use remblai::internal::named_enum;
use remblai_generators::{TableInstance, TableJob};
use remblai_io::{TableFile, TableOptions, write_npy};
use remblai_tables::{check, fit, multi};
use serde_json::json;

pub(crate) use own::TableMethod;
pub(super) use own::{TableSnapshot, solve};

use super::answer::{Answer, Claim, Verdict};
use super::{bare, failed};
use crate::{Error, Measurement, Status};

const DESCRIPTION_FILE: &str = "problem.json";
const ANSWER_FILE: &str = "answer.npy";

named_enum! {
    /// What a fit minimises.
    #[derive(Default)]
    pub enum Distance as "distance" {
        /// Σ x ln(x/X).
        #[default]
        Entropy = "entropy",
        /// Σ (x−X)²/X.
        ChiSquare = "chi-square",
        /// Σ |x−X|.
        L1 = "l1",
        /// Σ |x−X|/X.
        WeightedL1 = "weighted-l1",
    }
}

impl Distance {
    /// The methods that minimise it, the usual one first.
    fn methods(self) -> &'static [fit::Method] {
        match self {
            Self::Entropy => &[fit::Method::Ipf],
            Self::ChiSquare => &[fit::Method::Friedlander, fit::Method::Lagrange],
            Self::L1 => &[fit::Method::L1],
            Self::WeightedL1 => &[fit::Method::WeightedL1],
        }
    }
}

fn fit_settings(method: fit::Method) -> fit::Settings {
    let mut settings = fit::Settings::default();
    settings.method = method;
    settings
}

/// A generated table, which is always feasible, and what is asked of it.
pub(crate) struct TableProblem {
    pub instance: TableInstance,
    /// Only a fit has one.
    pub distance: Option<Distance>,
}

impl TableProblem {
    /// Makes the folder ready for a run: any earlier answer goes, and for a command the problem is written.
    pub(super) fn prepare(&self, folder: &Path, for_command: bool) -> Result<(), Error> {
        fs::create_dir_all(folder).map_err(Error::at(folder))?;
        let (answer, description) = (folder.join(ANSWER_FILE), folder.join(DESCRIPTION_FILE));
        if answer.exists() {
            fs::remove_file(&answer).map_err(Error::at(&answer))?;
        }
        if !for_command || description.exists() {
            return Ok(());
        }
        let instance = &self.instance;
        write_npy(&folder.join(instance.table_file()), &instance.table).map_err(Error::new)?;
        let mut margins = Vec::new();
        for ((file, sums), margin) in instance.margin_files().zip(&instance.margins) {
            write_npy(&folder.join(&file), &sums).map_err(Error::new)?;
            margins.push(json!({"file": file, "axes": margin.axes()}));
        }
        let text = json!({
            "job": instance.job,
            "table": instance.table_file(),
            "margins": margins,
            "distance": self.distance,
            "tolerance": self.distance.map(|_| fit::Settings::default().tolerance),
        });
        fs::write(&description, text.to_string()).map_err(Error::at(&description))
    }

    pub(super) fn judge(&self, folder: &Path, claim: &Claim) -> Measurement {
        let answer = &claim.answer;
        let status = match answer.status {
            Verdict::Optimal if answer.duals.is_some() => Status::Optimal,
            Verdict::Optimal | Verdict::Feasible => Status::Feasible,
            Verdict::Infeasible => {
                return failed(Status::Wrong, "it finds no table, but one exists");
            }
            _ => return failed(Status::Wrong, "the answer must be a table"),
        };
        match self.objective(folder, answer, status) {
            Err(fault) => failed(Status::Wrong, fault),
            Ok(objective) => Measurement {
                objective: Some(objective),
                pivots: answer.pivots,
                nanoseconds: Some(claim.nanoseconds),
                ..bare(status)
            },
        }
    }

    /// The answer's objective, if the checker finds all that the status claims.
    fn objective(
        &self,
        folder: &Path,
        answer: &Answer,
        status: Status,
    ) -> Result<f64, Box<dyn StdError>> {
        let TableInstance { table, margins, .. } = &self.instance;
        // The reader's own message would name a scratch folder, and so would not repeat.
        let file = TableFile::read_costs(&folder.join(ANSWER_FILE), &TableOptions::default()).ok();
        let found = (file.as_ref().map(TableFile::table))
            .filter(|found| found.shape() == table.shape())
            .ok_or("it left no answer.npy of numbers in the problem's shape")?;
        let objective = answer.objective.ok_or("the answer has no \"objective\"")?;
        let duals = (answer.duals.as_deref()).filter(|_| status == Status::Optimal);
        if let Some(distance) = self.distance {
            let duals = duals.ok_or("a fit must be optimal, with its \"duals\"")?;
            let settings = fit_settings(distance.methods()[0]);
            check::fitted_table(table, margins, &settings, found, objective, duals)?;
        } else {
            let cells = found.values().iter().copied().enumerate();
            let cells: Vec<_> = cells.filter(|&(_, amount)| amount != 0.0).collect();
            let problem = multi::Problem::new(table, margins)?;
            check::multi_cells(&problem, &cells, objective, duals)?;
        }
        Ok(objective)
    }

    /// The method that would run, or why this one cannot.
    pub(super) fn method(&self, asked: Option<&TableMethod>) -> Result<TableMethod, String> {
        match (asked, self.distance) {
            (None, None) => Ok(TableMethod::Multi(multi::Settings::default())),
            (None, Some(distance)) => Ok(TableMethod::Fit(distance.methods()[0])),
            (Some(method @ TableMethod::Multi(_)), None) => Ok(method.clone()),
            (Some(&TableMethod::Fit(method)), Some(distance)) => {
                (distance.methods().contains(&method))
                    .then_some(TableMethod::Fit(method))
                    .ok_or_else(|| format!("{method} does not minimise the {distance} distance"))
            }
            (Some(method), _) => Err(method.refusal()),
        }
    }
}

impl TableMethod {
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Multi(settings) => settings.method.name(),
            Self::Fit(method) => method.name(),
        }
    }

    /// What it says to any other kind of problem.
    pub(super) fn refusal(&self) -> String {
        let job = match self {
            Self::Multi(_) => TableJob::Multi,
            Self::Fit(_) => TableJob::Fit,
        };
        format!(
            "the method {} takes only the tables of `{job}`",
            self.name()
        )
    }
}
