//! The solvers under test. A new exact method joins the battery by appearing in `Method::ALL`.

use remblai::{Control, Method, Outcome, Pricing, Problem, Settings, Solution, Start, check};

use crate::case::Case;
use crate::oracle;

/// Far more pivots than any case here needs: cycling fails a test rather than hanging it.
const MOST_PIVOTS: u64 = 5_000_000;

/// Every exact method as it comes, and the simplex with every pricing rule from every start.
pub fn all() -> Vec<Settings> {
    let exact = Method::ALL.iter().filter(|method| method.is_exact());
    let mut all: Vec<Settings> = exact.copied().map(Settings::new).collect();
    for &pricing in Pricing::ALL {
        all.extend(starts().map(|start| simplex(pricing, start)));
    }
    all
}

/// The solver's own start, and each named one.
pub fn starts() -> impl Iterator<Item = Option<Start>> {
    [None]
        .into_iter()
        .chain(Start::ALL.iter().copied().map(Some))
}

pub fn simplex(pricing: Pricing, start: Option<Start>) -> Settings {
    let mut settings = Settings::new(Method::Simplex);
    (settings.pricing, settings.start) = (Some(pricing), start);
    settings
}

pub fn bounded() -> Control {
    Control::new().max_pivots(MOST_PIVOTS)
}

/// An optimum or a reason that the checker accepts.
#[track_caller]
pub fn proven(settings: &Settings, problem: &Problem<'_>) -> Outcome {
    let outcome = settings.solve(problem, &bounded()).unwrap();
    assert_ne!(outcome.status(), "limit", "{settings:?}");
    assert_eq!(check::outcome(problem, &outcome), Ok(()), "{settings:?}");
    outcome
}

/// The proven optimum of every solver.
#[track_caller]
pub fn solutions(problem: &Problem<'_>) -> Vec<Solution> {
    let solve = |settings| proven(settings, problem).optimal().expect("a plan exists");
    all().iter().map(solve).collect()
}

/// Holds every solver to the oracle and the checker. Returns the optimum.
#[track_caller]
pub fn hold_to_oracle(case: &Case) -> Option<i128> {
    let optimum = oracle::optimum(case);
    case.with_problem(|problem| {
        for settings in all() {
            let outcome = settings.solve(problem, &bounded()).unwrap();
            if let Err(fault) = case.judge(problem, &outcome, optimum) {
                panic!("{fault}\n{settings:?}\n{case:?}");
            }
        }
    });
    optimum
}
