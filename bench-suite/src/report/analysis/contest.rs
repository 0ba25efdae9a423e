//! Each of remblai's exact solvers against the fastest exact peer on each instance.
//!
//! An instance that no peer finished has no ratio. One that only a peer finished has a ratio of zero.

use super::{Analysis, Column, Measure};
use crate::statistics::Estimate;

/// An instance, and the peer that solved it soonest.
pub(crate) struct Race {
    pub(crate) instance: usize,
    pub(crate) peer: String,
    pub(crate) milliseconds: f64,
}

pub(crate) struct Contest {
    pub(crate) ours: Measure,
    pub(crate) races: Vec<Race>,
}

impl Contest {
    pub(crate) fn of(analysis: &Analysis) -> Self {
        let ours = analysis.timing(
            |solver| solver.entry.method.is_some() && !solver.is_heuristic,
            |trial| trial.milliseconds,
        );
        let peers = analysis.columns(
            |solver| solver.entry.method.is_none() && !solver.is_heuristic,
            |trial| trial.milliseconds,
        );
        let races = (analysis.all.iter().filter(|_| !ours.columns.is_empty()))
            .filter_map(|&instance| {
                let times = peers
                    .iter()
                    .filter_map(|peer| Some((peer, peer.values[instance]?)));
                let (peer, milliseconds) = times.min_by(|a, b| a.1.total_cmp(&b.1))?;
                Some(Race {
                    instance,
                    peer: peer.name.clone(),
                    milliseconds,
                })
            })
            .collect();
        Self { ours, races }
    }

    pub(crate) fn race(&self, instance: usize) -> Option<&Race> {
        let place = self
            .races
            .binary_search_by_key(&instance, |race| race.instance);
        place.ok().map(|place| &self.races[place])
    }

    pub(crate) fn ratios(&self, column: &Column) -> Vec<f64> {
        self.races.iter().map(|race| race.ratio(column)).collect()
    }

    /// The geometric mean of a solver's ratios, if it finished every race.
    pub(crate) fn estimate(&self, column: &Column) -> Option<Estimate> {
        let ratios = self.ratios(column);
        (!ratios.contains(&0.0)).then(|| Estimate::geometric(&ratios, 0.0))?
    }

    pub(crate) fn least(&self, column: &Column) -> Option<f64> {
        self.ratios(column).into_iter().reduce(f64::min)
    }
}

impl Race {
    pub(crate) fn ratio(&self, column: &Column) -> f64 {
        column.values[self.instance].map_or(0.0, |time| self.milliseconds / time)
    }
}
