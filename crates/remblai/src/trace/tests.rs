//! Every step is redone as a reader would redo it, from the trace and the problem alone.

use proptest::prelude::*;

use super::{Round, Tableau, modi};
use crate::kernel::seeded;
use crate::{Control, Method, Problem, Settings, Start};

fn assert_best_score(start: Start, round: &Round) {
    let sign = if start == Start::Russell { -1.0 } else { 1.0 };
    if let Some(chosen) = round.cell_scores.iter().find(|score| score.0 == round.cell) {
        assert!(
            round
                .cell_scores
                .iter()
                .all(|other| sign * other.1 <= sign * chosen.1)
        );
    } else if start == Start::Vogel && !round.row_scores.is_empty() {
        let lines = [
            (&round.row_scores, round.cell.0),
            (&round.column_scores, round.cell.1),
        ];
        let greatest = |is_own_only: bool| {
            let scores = lines.iter().flat_map(|&(scores, own)| {
                scores
                    .iter()
                    .filter(move |score| !is_own_only || score.0 == own)
            });
            scores.map(|score| score.1).fold(0.0, f64::max)
        };
        assert_eq!(greatest(true), greatest(false));
    }
}

fn assert_follows(problem: &Problem<'_>, before: &Tableau, after: &Tableau) {
    let pivot = before.pivot.as_ref().unwrap();
    let mut amounts = before.amounts.clone();
    for &((row, column), sign) in &pivot.cycle {
        amounts[row][column] += f64::from(sign) * pivot.theta;
    }
    assert_eq!(amounts, after.amounts);
    for pair in pivot.cycle.windows(2) {
        let ((first, sign), (second, next_sign)) = (pair[0], pair[1]);
        assert!(sign == -next_sign && (first.0 == second.0 || first.1 == second.1));
    }
    let is_real = |cell: &&(usize, usize)| cell.0 < problem.rows() && cell.1 < problem.columns();
    for &(row, column) in before.basis.iter().filter(is_real) {
        let duals = before.row_duals[row].unwrap() + before.column_duals[column].unwrap();
        assert_eq!(duals, problem.cost(row, column));
    }
    if pivot.is_closed {
        let reduced_cost = before.reduced_costs[pivot.entering.0][pivot.entering.1].unwrap();
        let moved = f64::from(pivot.cycle[0].1) * pivot.theta;
        assert_eq!(after.objective, before.objective + moved * reduced_cost);
    } else if before.unshipped == 0.0 {
        assert!(pivot.theta == 0.0 && before.parts > 1);
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_trace_is_the_real_run_and_adds_up(
        supply in prop::collection::vec((0_u8..7).prop_map(f64::from), 1..6),
        demand in prop::collection::vec((0_u8..7).prop_map(f64::from), 1..6),
        cells in prop::collection::vec((-5_i8..12, 0_u8..8), 25),
        start in prop::sample::select(Start::ALL),
        [maximize, forbid, bound] in any::<[bool; 3]>(),
        limit in 0_u64..20,
    ) {
        let cells = &cells[..supply.len() * demand.len()];
        let costs: Vec<_> = cells.iter().map(|cell| if forbid && cell.0 > 8 { f64::INFINITY } else { cell.0.into() }).collect();
        let upper: Vec<_> = cells.iter().map(|cell| f64::from(cell.1)).collect();
        let lower: Vec<_> = cells.iter().map(|&cell| f64::from(cell.0 < 0 && cell.1 > 5)).collect();
        let mut problem = Problem::new(&supply, &demand, &costs).unwrap();
        if bound {
            problem = problem.with_upper(&upper).unwrap().with_lower(&lower).unwrap();
        }
        if maximize {
            problem = problem.maximize();
        }
        let control = Control::new().max_pivots(limit);
        let (outcome, trace) = modi(&problem, start, &control).unwrap();
        let mut settings = Settings::new(Method::Modi);
        settings.start = Some(start);
        prop_assert_eq!(&outcome, &settings.solve(&problem, &control).unwrap());
        trace.rounds.iter().for_each(|round| assert_best_score(start, round));
        trace.tableaux.windows(2).for_each(|pair| assert_follows(&problem, &pair[0], &pair[1]));
        if let Some(solution) = outcome.optimal() {
            prop_assert_eq!(trace.tableaux.len() as u64, solution.pivots() + 1);
            prop_assert_eq!(trace.tableaux.last().unwrap().objective, solution.cost());
        }
    }
}
