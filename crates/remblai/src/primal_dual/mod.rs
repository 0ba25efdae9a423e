//! The primal-dual methods: the duals are feasible throughout, and flow is added on tight cells
//! until every mass is met.
//!
//! `residual` holds the flows, `duals` the duals, and `labelling` the search that changes both.
//! `hungarian` searches from one row at a time, `ford_fulkerson` from all of them at once.

mod duals;
mod ford_fulkerson;
mod hungarian;
mod labelling;
mod residual;
pub(crate) mod tiny;

use self::labelling::Labelling;
use crate::control::Watch;
use crate::kernel::Length;
use crate::model::LARGEST_WHOLE;
use crate::network::Network;
use crate::{
    Control, Error, Infeasibility, Outcome, Problem, Settings, Solution, StopReason, Stopped,
};

/// While whole duals stay below this, floats hold every sum that decides a step.
const LARGEST_IN_FLOATS: f64 = LARGEST_WHOLE / 16.0;
/// Duals up to here are far below the cut-off of costs in 128 bits.
const LARGEST_IN_INTEGERS: f64 = 1e33;

#[derive(Clone, Copy)]
pub(crate) enum PrimalDual {
    Hungarian,
    FordFulkerson,
}

impl PrimalDual {
    /// Refuses the options of the simplex.
    pub fn validate(settings: &Settings) -> Result<(), Error> {
        let feature = match (settings.start, settings.pricing) {
            (Some(_), _) => "a start",
            (_, Some(_)) => "a pricing rule",
            (None, None) => return Ok(()),
        };
        Err(Error::Unsupported {
            method: settings.method.name(),
            feature,
        })
    }

    pub fn solve(self, problem: &Problem<'_>, control: &Control) -> Result<Outcome, Error> {
        let mut watch = control.watch();
        let ending = match Network::new(problem) {
            Ok(network) => self.solve_exactly(&network, &mut watch),
            Err(reason) => Err(Halt::Infeasible(reason)),
        };
        match ending {
            Ok(solution) => Ok(Outcome::Optimal(solution)),
            Err(Halt::Refused(error)) => Err(error),
            Err(Halt::Infeasible(reason)) => Ok(Outcome::Infeasible(reason)),
            Err(Halt::Stopped(reason)) => Ok(Outcome::Stopped(Stopped {
                bound: None,
                reason,
                plan: None,
                counts: watch.counts,
            })),
        }
    }

    /// Solves in floats, and again in integers if whole duals outgrew them.
    fn solve_exactly(self, network: &Network<'_>, watch: &mut Watch<'_>) -> Result<Solution, Halt> {
        let floats = self.ship::<f64>(network, watch)?;
        let was_rounded = network.problem.summary().whole
            && (LARGEST_IN_FLOATS..LARGEST_IN_INTEGERS).contains(&floats.duals.largest);
        let (residual, (rows, columns)) = if was_rounded {
            let mut integers = self.ship::<i128>(network, watch)?;
            integers.duals.centre(network);
            (integers.residual, integers.duals.complete(network, watch)?)
        } else {
            (floats.residual, floats.duals.complete(network, watch)?)
        };
        let solution = network.solution(residual.flows(), rows, columns, watch.counts);
        solution.map_err(Halt::Refused)
    }

    /// Ships all the supply, but for rounding.
    fn ship<'a, L: Length>(
        self,
        network: &'a Network<'a>,
        watch: &mut Watch<'_>,
    ) -> Result<Labelling<'a, L>, Halt> {
        let mut labelling = Labelling::new(network, watch)?;
        let mut stuck = Vec::new();
        // Dust stays where it is unless there is much of it: its only way may be a huge cost.
        for negligible in [network.dust(), 0] {
            labelling.residual.negligible = negligible;
            stuck = match self {
                Self::Hungarian => hungarian::ship(&mut labelling, watch)?,
                Self::FordFulkerson => ford_fulkerson::ship(&mut labelling, watch)?,
            };
            if labelling.residual.is_rounding(0..network.rows()) {
                return Ok(labelling);
            }
            if !labelling.residual.is_rounding(stuck.iter().copied()) {
                break;
            }
        }
        Err(Halt::Infeasible(labelling.cut(&stuck, watch)?))
    }
}

/// An end without an optimum.
enum Halt {
    Infeasible(Infeasibility),
    Stopped(StopReason),
    Refused(Error),
}

impl From<StopReason> for Halt {
    fn from(reason: StopReason) -> Self {
        Self::Stopped(reason)
    }
}
