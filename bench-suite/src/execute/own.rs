//! One of remblai's methods, timed from unchecked data to its outcome.

use std::time::{Duration, Instant};

use remblai::{Control, Instance, Method, Outcome, Pricing, Settings, Simplex};

use super::answer::{Answer, Claim, Verdict};
use super::nanoseconds;

/// A run that ends past the time limit is a timeout, so a heuristic stops searching at this share
/// of it. The rest is for checking the data and proving the bound, a pass over the cells each.
const SEARCH_SHARE: f64 = 0.8;

/// A new process spends much of a solve shorter than this on page faults and cold caches…
const SHORT: Duration = Duration::from_millis(5);
/// …so it is made this many times, and the median counts. The adapters in `peers/` do the same.
const SHORT_SOLVES: usize = 7;

pub(super) fn solve(instance: &Instance, settings: &Settings, limit: Option<Duration>) -> Claim {
    // Starting threads is no part of solving.
    rayon::broadcast(|_| ());
    let mut claims = vec![solve_once(instance, settings, limit)];
    if claims[0].nanoseconds < nanoseconds(SHORT) {
        claims.resize_with(SHORT_SOLVES, || solve_once(instance, settings, limit));
    }
    claims.sort_by_key(|claim| claim.nanoseconds);
    claims.swap_remove(claims.len() / 2)
}

fn solve_once(instance: &Instance, settings: &Settings, limit: Option<Duration>) -> Claim {
    let mut claim = Claim::default();
    claim.answer = match timed(instance, settings, limit, &mut claim) {
        Ok(Outcome::Optimal(solution)) => {
            claim.counts = Some(solution.counts());
            Answer {
                row_duals: Some(solution.row_duals().to_vec()),
                column_duals: Some(solution.column_duals().to_vec()),
                ..Answer::with_plan(Verdict::Optimal, solution.plan())
            }
        }
        Ok(Outcome::Infeasible(reason)) => Answer {
            reason: serde_json::json!(reason),
            ..Answer::new(Verdict::Infeasible)
        },
        Ok(Outcome::Stopped(stopped)) => match stopped.plan().zip(stopped.bound()) {
            Some((plan, bound)) => {
                claim.counts = Some(stopped.counts());
                Answer {
                    bound: Some(bound.value()),
                    row_duals: Some(bound.row_duals().to_vec()),
                    column_duals: Some(bound.column_duals().to_vec()),
                    ..Answer::with_plan(Verdict::Feasible, plan)
                }
            }
            None => Answer::new(Verdict::Limit),
        },
        Err(refusal) => Answer::declining(refusal),
    };
    claim
}

/// Solves, and notes the times and the start's plan in `claim`.
fn timed(
    instance: &Instance,
    settings: &Settings,
    limit: Option<Duration>,
    claim: &mut Claim,
) -> Result<Outcome, remblai::Error> {
    settings.validate()?;
    let share = if settings.method.is_exact() {
        1.0
    } else {
        SEARCH_SHARE
    };
    let limit = limit.map(|limit| limit.mul_f64(share));
    let control = limit.map_or_else(Control::new, |limit| Control::new().time_limit(limit));
    if let Some(coefficients) = &instance.quadratic {
        return super::quadratic::timed(instance, coefficients, settings, &control, claim);
    }
    let (problem, checking) = time(|| instance.problem());
    let problem = problem?;
    let (outcome, solving) = match settings.start.zip(simplex_pricing(settings)) {
        Some((start, pricing)) => {
            let (basis, starting) = time(|| start.build(&problem));
            let basis = basis?;
            let unspent = basis.clone();
            claim.start_nanoseconds = Some(nanoseconds(starting));
            let simplex = Simplex::new().pricing(pricing).control(control);
            let (outcome, finishing) = time(|| simplex.start_from(basis).solve(&problem));
            // Untimed, because the finish begins at a dead end and makes the repair itself.
            if let Ok(Outcome::Optimal(_)) = outcome {
                let plan = unspent.repaired(&problem)?.ok();
                claim.start = plan.map(|plan| Answer::with_plan(Verdict::Feasible, &plan));
            }
            (outcome, starting + finishing)
        }
        None => time(|| settings.solve(&problem, &control)),
    };
    claim.nanoseconds = nanoseconds(checking + solving);
    outcome
}

/// The pricing of a method that is a simplex, and so can take a start that was built apart.
fn simplex_pricing(settings: &Settings) -> Option<Pricing> {
    match settings.method {
        Method::Modi => Some(Pricing::Dantzig),
        Method::Auto | Method::Simplex => Some(settings.pricing.unwrap_or_default()),
        _ => None,
    }
}

pub(super) fn time<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let started = Instant::now();
    (work(), started.elapsed())
}
