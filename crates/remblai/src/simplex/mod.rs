//! The network simplex, for every form of problem.
//!
//! `guess` estimates the duals, `loading` makes the first flows, `tree` holds the basis and pivots,
//! `pricing` chooses what enters, and `run` is the loop over them.

mod arc;
mod duals;
mod forest;
mod guess;
mod loading;
mod pricing;
mod run;
mod scan;
mod tree;

pub use pricing::Pricing;

use self::guess::Candidates;
use self::loading::Loading;
use self::pricing::{Block, Dantzig, Pool, Rule};
use self::tree::Tree;
use crate::control::Watch;
use crate::network::Network;
use crate::{
    Basis, Control, Error, Infeasibility, Outcome, Plan, Problem, Side, Solution, Start,
    StopReason, Stopped,
};

pub(crate) fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name)
        .ok()
        .and_then(|value| value.parse().ok())
        .unwrap_or(default)
}
pub(crate) fn trace(what: &str, watch: &Watch<'_>) {
    if knob("TRACE", 0.0) > 0.0 {
        eprintln!(
            "  {:7.2} {what} {:?}",
            watch.started.elapsed().as_secs_f64() * 1e3,
            (
                watch.counts.pivots,
                watch.counts.degenerate_pivots,
                watch.counts.cells_priced / 1000
            )
        );
    }
}

/// Where the first basis comes from.
#[derive(Clone, Debug, Default)]
enum Origin {
    #[default]
    Own,
    Rule(Start),
    Basis(Basis),
    Solution(Solution),
}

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
        let mut watch = self.control.watch();
        match &self.origin {
            Origin::Basis(basis) => require_shape(problem, basis.shape)?,
            Origin::Solution(earlier) => require_shape(
                problem,
                (earlier.row_duals.len(), earlier.column_duals.len()),
            )?,
            Origin::Own | Origin::Rule(_) => {}
        }
        let network = match Network::new(problem) {
            Ok(network) => network,
            Err(reason) => return Ok(Outcome::Infeasible(reason)),
        };
        let (mut tree, pool, gentle) = match self.begin(&network, &mut watch)? {
            Ok(beginning) => beginning,
            Err(reason) => {
                return stopped(&Tree::new(&Loading::new(&network), |_| 0.0), reason, &watch);
            }
        };
        trace("started", &watch);
        let ending = match self.pricing {
            Pricing::Dantzig => finish(&mut tree, &mut Dantzig, gentle, &mut watch),
            Pricing::Block => finish(&mut tree, &mut Block::default(), gentle, &mut watch),
            Pricing::Pool => finish(&mut tree, &mut Pool::new(pool), gentle, &mut watch),
        };
        trace("finished", &watch);
        match ending {
            Ok(Some((rows, columns))) => network
                .solution(tree.flows(), rows, columns, watch.counts)
                .map(Outcome::Optimal),
            Ok(None) => Ok(Outcome::Infeasible(bottleneck(&tree))),
            Err(reason) => stopped(&tree, reason, &watch),
        }
    }

    fn begin<'a>(
        &self,
        network: &'a Network<'a>,
        watch: &mut Watch<'_>,
    ) -> Result<Result<(Tree<'a>, Vec<arc::Arc>, f64), StopReason>, Error> {
        let from_basis = |basis: &Basis, watch: &mut Watch<'_>| {
            let pool = if self.pricing == Pricing::Pool {
                guess::candidates(network, watch)?.arcs
            } else {
                Vec::new()
            };
            Ok((tree_of(network, basis), pool, 0.0))
        };
        Ok(match &self.origin {
            Origin::Own => guess::candidates(network, watch).map(|candidates| {
                let (tree, gentle) = run::own_start(network, &candidates);
                (tree, candidates.arcs, gentle)
            }),
            Origin::Rule(start) => start
                .build_on(network, watch)?
                .and_then(|basis| from_basis(&basis, watch)),
            Origin::Basis(basis) => from_basis(basis, watch),
            Origin::Solution(earlier) => {
                let loading = Loading::replay(network, network.flows(earlier.plan())?.into_iter());
                let potentials = network.potentials(earlier);
                Candidates::new(network, potentials[network.rows()..].to_vec(), 8.0, watch).map(
                    |candidates| {
                        (
                            Tree::new(&loading, |node| potentials[node]),
                            candidates.arcs,
                            0.0,
                        )
                    },
                )
            }
        })
    }

    /// The first plan that pivoting reaches from a basis that is not one.
    pub(crate) fn first_plan(
        problem: &Problem<'_>,
        basis: &Basis,
    ) -> Result<Result<Plan, Infeasibility>, Error> {
        require_shape(problem, basis.shape)?;
        let network = match Network::new(problem) {
            Ok(network) => network,
            Err(reason) => return Ok(Err(reason)),
        };
        let mut tree = tree_of(&network, basis);
        // Nothing can stop a run that has no limits.
        if run::make_feasible(
            &mut tree,
            &mut Pool::new(Vec::new()),
            0.0,
            &mut Control::new().watch(),
        ) == Ok(true)
        {
            network.plan(tree.flows()).map(Ok)
        } else {
            Ok(Err(bottleneck(&tree)))
        }
    }
}

fn require_shape(problem: &Problem<'_>, (rows, columns): (usize, usize)) -> Result<(), Error> {
    if rows != problem.rows() {
        Err(Error::Length {
            what: "start's list of rows",
            expected: problem.rows(),
            found: rows,
        })
    } else if columns != problem.columns() {
        Err(Error::Length {
            what: "start's list of columns",
            expected: problem.columns(),
            found: columns,
        })
    } else {
        Ok(())
    }
}

fn tree_of<'a>(network: &'a Network<'a>, basis: &Basis) -> Tree<'a> {
    Tree::new(
        &Loading::replay(network, basis.saturated.iter().chain(&basis.tree).copied()),
        |_| 0.0,
    )
}

/// The optimal duals, or none if the problem is infeasible.
fn finish(
    tree: &mut Tree<'_>,
    rule: &mut impl Rule,
    gentle: f64,
    watch: &mut Watch<'_>,
) -> Result<Option<(Vec<f64>, Vec<f64>)>, StopReason> {
    if !run::make_feasible(tree, rule, gentle, watch)? {
        return Ok(None);
    }
    run::optimize(tree, rule, watch)?;
    duals::duals(tree, watch).map(Some)
}

fn bottleneck(tree: &Tree<'_>) -> Infeasibility {
    let (is_starved, rows) = (tree.starved(), tree.network.rows());
    tree.network.bottleneck(|side, line| {
        is_starved[if side == Side::Rows {
            line
        } else {
            rows + line
        }]
    })
}

/// The outcome of a stopped run, with a plan if the tree is one or can be filled up to one.
fn stopped(tree: &Tree<'_>, reason: StopReason, watch: &Watch<'_>) -> Result<Outcome, Error> {
    let network = tree.network;
    let plan = if tree.is_feasible() {
        network.plan(tree.flows()).ok()
    } else if network.is_complete() {
        let mut loading = Loading::replay(network, tree.flows());
        loading.complete();
        network.plan(loading.forest()).ok()
    } else {
        None
    };
    Ok(Outcome::Stopped(Stopped {
        reason,
        plan,
        counts: watch.counts,
    }))
}
