//! A solver chosen by name: the one door used by the command line and by campaigns.

use serde::{Deserialize, Serialize};

use crate::heuristic::{self, genetic, local_search, softassign};
use crate::names::named_enum;
use crate::primal_dual::PrimalDual;
use crate::{Control, Error, Outcome, Pricing, Problem, Simplex, Start};

named_enum! {
    /// A way to solve a problem.
    #[derive(Default)]
    pub enum Method as "method" {
        /// The fastest exact way: that of a [`crate::SpecialCase`], or else the simplex.
        #[default]
        Auto = "auto",
        /// The network simplex, with any pricing rule.
        Simplex = "simplex",
        /// The network simplex with Dantzig's rule.
        Modi = "modi",
        /// The Hungarian method: shortest augmenting paths from one row at a time.
        Hungarian = "hungarian",
        /// Ford and Fulkerson's primal-dual method: maximum flows between changes of the duals.
        FordFulkerson = "ford-fulkerson",
        /// A heuristic: ε-changes that lower the cost, among each line's most promising cells.
        LocalSearch = "local-search",
        /// A heuristic: a genetic algorithm on spanning-tree plans.
        Genetic = "genetic",
        /// A heuristic: annealed entropic scaling, repaired to exact margins.
        Softassign = "softassign",
    }
}

impl Method {
    /// Whether it proves an optimum. A heuristic gives a plan and a [`crate::Bound`] instead.
    pub const fn is_exact(self) -> bool {
        !matches!(self, Self::LocalSearch | Self::Genetic | Self::Softassign)
    }
}

/// A method and its options, as plain data.
///
/// ```
/// use remblai::{Control, Method, Problem, Settings, Start};
///
/// let problem = Problem::assignment(2, 2, &[4., 1., 2., 6.])?;
/// let mut settings = Settings::new(Method::Modi);
/// settings.start = Some(Start::Northwest);
/// let outcome = settings.solve(&problem, &Control::new())?;
/// assert_eq!(outcome.optimal().map(|solution| solution.cost()), Some(3.));
/// # Ok::<(), remblai::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Settings {
    /// The method.
    pub method: Method,
    /// The start; without one the method makes its own.
    pub start: Option<Start>,
    /// The pricing rule of the simplex; without one, the method's own.
    pub pricing: Option<Pricing>,
    /// Decides the random choices of a heuristic. Exact methods make none.
    // Left out when 0, so that builds without heuristics can read the settings of exact methods.
    #[serde(skip_serializing_if = "is_zero")]
    pub seed: u64,
}

fn is_zero(seed: &u64) -> bool {
    *seed == 0
}

impl Settings {
    /// A method with its default options.
    pub fn new(method: Method) -> Self {
        Self {
            method,
            ..Self::default()
        }
    }

    /// Refuses an option that the method cannot take, whatever the problem.
    pub fn validate(&self) -> Result<(), Error> {
        if matches!(self.method, Method::Hungarian | Method::FordFulkerson) {
            PrimalDual::validate(self)?;
        }
        if self.method == Method::Modi && self.pricing.is_some_and(|rule| rule != Pricing::Dantzig)
        {
            return Err(Error::Unsupported {
                method: "modi",
                feature: "a pricing rule other than dantzig",
            });
        }
        if !self.method.is_exact() && self.pricing.is_some() {
            return Err(Error::Unsupported {
                method: self.method.name(),
                feature: "a pricing rule",
            });
        }
        Ok(())
    }

    /// Builds the start, if one is named, and solves the problem.
    pub fn solve(&self, problem: &Problem<'_>, control: &Control) -> Result<Outcome, Error> {
        self.validate()?;
        if self.method == Method::Auto && self.start.is_none() && self.pricing.is_none() {
            return crate::special::solve(problem, control);
        }
        let pricing = match self.method {
            Method::Hungarian => return PrimalDual::Hungarian.solve(problem, control),
            Method::FordFulkerson => return PrimalDual::FordFulkerson.solve(problem, control),
            Method::LocalSearch => return heuristic::solve(local_search, self, problem, control),
            Method::Genetic => return heuristic::solve(genetic, self, problem, control),
            Method::Softassign => return heuristic::solve(softassign, self, problem, control),
            Method::Modi => Pricing::Dantzig,
            Method::Auto | Method::Simplex => self.pricing.unwrap_or_default(),
        };
        let simplex = Simplex::new().pricing(pricing).control(control.clone());
        match self.start {
            Some(start) => simplex.start_with(start).solve(problem),
            None => simplex.solve(problem),
        }
    }
}
