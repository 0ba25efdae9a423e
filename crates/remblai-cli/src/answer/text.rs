//! An answer for people: a few labelled lines, then the plan.

use std::fmt;

use remblai::{Counts, Side, Solution};

use super::{Answer, Finding, Status};
use crate::text::{Facts, Number, PlanView};

impl Answer<'_> {
    fn facts(&self) -> Facts {
        let mut facts = self.input.heading();
        facts.add(
            "Status",
            match (self.status(), self.plan()) {
                (Status::Optimal, _) => {
                    "optimal; the independent checker verified the plan and its duals"
                }
                (Status::Feasible, _) if self.bound().is_some() => {
                    "feasible; the independent checker verified the plan and the bound"
                }
                (Status::Feasible, _) => {
                    "feasible, not proven optimal; the independent checker verified the plan"
                }
                (Status::Infeasible, _) => {
                    "infeasible; the independent checker verified the reason"
                }
                (Status::Limit, Some(_)) => {
                    "limit; the independent checker verified that the plan so far is feasible"
                }
                (Status::Limit, None) => "limit; no plan was found yet",
            },
        );
        if let Some(reason) = self.reason() {
            facts.add("Reason", reason);
        }
        if let Some(case) = self.solution().and_then(Solution::special_case) {
            facts.add("Special case", case);
        }
        if let Finding::Started { repaired: true, .. } = self.finding {
            facts.add(
                "Repaired",
                "the rule met a dead end; pivots from there reached this plan",
            );
        }
        if let Some(plan) = self.plan() {
            facts.add("Objective", Number::cost_of(plan));
            if let Some((bound, gap)) = self.bound() {
                facts.add("Bound", Number::from(bound.value()));
                // Rounded up, so that it stays true.
                let percent = (gap * 1e4).ceil() / 1e2;
                facts.add("Gap", format_args!("at most {percent:.2}%"));
            }
            for (label, side) in [("Supply left", Side::Rows), ("Demand unmet", Side::Columns)] {
                let total: f64 = plan.leftover(side).iter().map(|(_, amount)| amount).sum();
                if total > 0.0 {
                    facts.add(label, Number::from(total));
                }
            }
        }
        if let Some(residual) = self.residual {
            facts.add("Residual", format_args!("{residual:.1e}"));
        }
        if let Some(Counts {
            pivots,
            degenerate_pivots,
            cells_priced,
            ..
        }) = self.counts()
        {
            facts.add(
                "Pivots",
                format_args!(
                    "{pivots} ({degenerate_pivots} degenerate; {cells_priced} cells priced)"
                ),
            );
        }
        facts.add("Time", self.seconds);
        facts
    }
}

impl fmt::Display for Answer<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.facts().fmt(formatter)?;
        let Some(plan) = self.plan() else {
            return Ok(());
        };
        let view = PlanView {
            problem: self.problem,
            labels: self.input.labels(),
            plan,
            duals: (self.solution())
                .map(|solution| (solution.row_duals(), solution.column_duals())),
        };
        write!(formatter, "\n{view}")
    }
}
