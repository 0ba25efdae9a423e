//! Observations: a response, and a level of each factor. Every level is observed at least once.

use crate::{Axis, Error};

/// Sums of responses stay finite, and their differences are costs that the simplex takes.
const LARGEST_RESPONSE: f64 = 1e290;
/// Arcs and levels are numbered in 32 bits.
const MOST_ENTRIES: usize = 1 << 30;

/// One way of classifying the observations.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    axis: Axis,
    levels: Vec<usize>,
}

impl Factor {
    /// `axis` names the factor and its levels; `levels` holds each observation's position on it.
    pub fn new(axis: Axis, levels: Vec<usize>) -> Self {
        Self { axis, levels }
    }

    /// The name, and the labels of the levels.
    pub fn axis(&self) -> &Axis {
        &self.axis
    }

    /// The level of each observation.
    pub fn levels(&self) -> &[usize] {
        &self.levels
    }

    fn check(&self, observations: usize) -> Result<(), Error> {
        let (name, length) = (self.axis.name(), self.axis.length());
        let refuse = |cause: String| Err(Error::Shape(format!("the factor {name:?} {cause}")));
        if self.levels.len() != observations {
            let given = self.levels.len();
            return refuse(format!(
                "classifies {given} observations, but there are {observations}"
            ));
        }
        if let Some(at) = self.levels.iter().position(|&level| level >= length) {
            let level = self.levels[at];
            return refuse(format!(
                "has {length} levels, but observation {at} is at level {level}"
            ));
        }
        // If a level is unobserved, so is one of the first `observations + 1`.
        let mut is_observed = vec![false; length.min(observations + 1)];
        for &level in self.levels.iter().filter(|&&level| level <= observations) {
            is_observed[level] = true;
        }
        match is_observed.iter().position(|&is_observed| !is_observed) {
            Some(level) => refuse(format!(
                "has no observation at level {:?}",
                self.axis.label(level)
            )),
            None => Ok(()),
        }
    }
}

/// Responses classified by factors. A combination of levels may be observed any number of times.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    responses: Vec<f64>,
    factors: Vec<Factor>,
}

impl Problem {
    /// Needs finite responses, at least one factor, and an observation at every level.
    pub fn new(responses: Vec<f64>, factors: Vec<Factor>) -> Result<Self, Error> {
        if responses.is_empty() || factors.is_empty() {
            let cause = "a fit needs at least one observation and one factor";
            return Err(Error::Shape(cause.to_owned()));
        }
        if responses.len().saturating_mul(factors.len()) > MOST_ENTRIES {
            return Err(Error::Shape(format!(
                "observations times factors are past the limit of {MOST_ENTRIES}"
            )));
        }
        let is_held = |response: &f64| response.abs() <= LARGEST_RESPONSE;
        if let Some(at) = responses.iter().position(|response| !is_held(response)) {
            return Err(Error::Value {
                what: "response",
                place: format!("observation {at}"),
                value: responses[at],
                rule: "it must be a number within ±1e290",
            });
        }
        for factor in &factors {
            factor.check(responses.len())?;
        }
        Ok(Self { responses, factors })
    }

    /// The response of each observation.
    pub fn responses(&self) -> &[f64] {
        &self.responses
    }

    /// The factors, as they were given.
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }
}
