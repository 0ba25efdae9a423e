//! The network simplex, for every form of problem.
//!
//! `guess` estimates the duals, `origin` makes the first tree, `pricing` chooses what enters it,
//! `tree` pivots, `run` is the loop over those two, and `ending` reads off the evidence.

mod arc;
mod ending;
mod forest;
mod guess;
mod loading;
mod origin;
mod partners;
mod pricing;
mod recorded;
mod run;
mod saturated;
mod scan;
mod tree;

pub use pricing::Pricing;

use self::origin::{Beginning, Origin};
use self::pricing::{Block, Dantzig, Pool};
use self::tree::Tree;
use crate::control::Watch;
use crate::network::Network;
use crate::{
    Basis, Control, Error, Infeasibility, Outcome, Plan, Problem, Solution, Start, StopReason,
};

/// The network simplex and its options.
///
/// ```
/// use remblai::{Problem, Simplex};
///
/// let costs = [4., 1., 2., 6.];
/// let today = Simplex::new().solve(&Problem::new(&[3., 2.], &[1., 4.], &costs)?)?.optimal();
/// let today = today.expect("every route is open");
/// let tomorrow = Simplex::new().warm_start(&today).solve(&Problem::new(&[4., 2.], &[2., 4.], &costs)?)?;
/// assert_eq!(tomorrow.optimal().map(|solution| solution.cost()), Some(8.));
/// # Ok::<(), remblai::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Simplex {
    pricing: Pricing,
    control: Control,
    origin: Origin,
}

impl Simplex {
    /// Pool pricing, from the solver's own start, without limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the pricing rule.
    pub fn pricing(self, pricing: Pricing) -> Self {
        Self { pricing, ..self }
    }

    /// Sets limits, cancellation and progress.
    pub fn control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// Starts from a basis that a [`Start`] built.
    pub fn start_from(self, basis: Basis) -> Self {
        Self {
            origin: Origin::Basis(basis),
            ..self
        }
    }

    /// Builds this start as part of the solve, under its limits.
    pub fn start_with(self, start: Start) -> Self {
        Self {
            origin: Origin::Rule(start),
            ..self
        }
    }

    /// Starts from the solution of a problem of the same shape; costs, masses and bounds may differ.
    pub fn warm_start(self, earlier: &Solution) -> Self {
        Self {
            origin: Origin::Solution(earlier.clone()),
            ..self
        }
    }

    /// Solves the problem. The only errors are a start of another shape, and a total cost past the
    /// range of a float.
    pub fn solve(&self, problem: &Problem<'_>) -> Result<Outcome, Error> {
        let watch = self.control.watch();
        self.origin.check_shape(problem)?;
        match Network::new(problem) {
            Ok(network) => self.solve_on(&network, watch),
            Err(reason) => Ok(Outcome::Infeasible(reason)),
        }
    }

    /// Solves the standard form under a watch that is already running.
    pub(crate) fn solve_on(
        &self,
        network: &Network<'_>,
        watch: Watch<'_>,
    ) -> Result<Outcome, Error> {
        self.solve_by(
            network,
            watch,
            |tree, pool, gentle_penalty, watch| match self.pricing {
                Pricing::Dantzig => run::solve(tree, &mut Dantzig, gentle_penalty, watch),
                Pricing::Block => run::solve(tree, &mut Block::default(), gentle_penalty, watch),
                Pricing::Pool => run::solve(tree, pool, gentle_penalty, watch),
            },
        )
    }

    /// `pivot` takes the first tree to the optimum, and says whether there is one.
    fn solve_by(
        &self,
        network: &Network<'_>,
        mut watch: Watch<'_>,
        pivot: impl FnOnce(&mut Tree<'_>, &mut Pool, f64, &mut Watch<'_>) -> Result<bool, StopReason>,
    ) -> Result<Outcome, Error> {
        let Beginning {
            mut tree,
            mut pool,
            gentle_penalty,
        } = match self.origin.begin(network, &mut watch)? {
            Ok(beginning) => beginning,
            Err(reason) => {
                return Ok(Outcome::Stopped(ending::stopped(
                    network,
                    None,
                    reason,
                    watch.counts,
                )));
            }
        };
        let is_feasible = pivot(&mut tree, &mut pool, gentle_penalty, &mut watch);
        let duals = is_feasible.and_then(|is_feasible| {
            is_feasible
                .then(|| ending::duals(&tree, &mut watch))
                .transpose()
        });
        Ok(match duals {
            Ok(Some((rows, columns))) => {
                Outcome::Optimal(network.solution(tree.flows(), rows, columns, watch.counts)?)
            }
            Ok(None) => Outcome::Infeasible(ending::bottleneck(&tree)),
            Err(reason) => {
                Outcome::Stopped(ending::stopped(network, Some(&tree), reason, watch.counts))
            }
        })
    }

    /// The first plan that pivoting reaches from a basis that is not one.
    pub(crate) fn first_plan(
        problem: &Problem<'_>,
        basis: &Basis,
    ) -> Result<Result<Plan, Infeasibility>, Error> {
        Origin::Basis(basis.clone()).check_shape(problem)?;
        let network = match Network::new(problem) {
            Ok(network) => network,
            Err(reason) => return Ok(Err(reason)),
        };
        let Beginning {
            mut tree,
            mut pool,
            gentle_penalty,
        } = Beginning::from_basis(&network, basis);
        // Nothing can stop a run that has no limits.
        if run::make_feasible(
            &mut tree,
            &mut pool,
            gentle_penalty,
            &mut Control::new().watch(),
        ) == Ok(true)
        {
            network.plan(tree.flows()).map(Ok)
        } else {
            Ok(Err(ending::bottleneck(&tree)))
        }
    }
}
