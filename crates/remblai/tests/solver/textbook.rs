//! Worked examples, and what the starts are known to achieve on random costs.

use remblai::{Pricing, Start};

use crate::case::Case;
use crate::draw::Draw;
use crate::solvers::{hold_to_oracle, proven, simplex};

#[test]
fn worked_examples_reach_their_optima() {
    for (case, optimum) in [
        (
            Case::plain(
                &[7, 9, 18],
                &[5, 8, 7, 14],
                &[19, 30, 50, 10, 70, 30, 40, 60, 40, 8, 70, 20],
            ),
            743,
        ),
        (
            Case::plain(&[1; 3], &[1; 3], &[0, 0, 0, 0, 1, 1, 0, 1, 1]),
            1,
        ),
        (
            Case::plain(&[3, 4, 5], &[4, 4, 4], &[4, 1, 3, 2, 5, 1, 3, 2, 6]),
            21,
        ),
    ] {
        assert_eq!(hold_to_oracle(&case), Some(optimum));
    }
}

#[test]
fn modi_pivots_on_cycles_of_more_than_four_cells() {
    let case = Case::plain(&[2, 2, 1], &[1, 2, 2], &[1, 1, 6, 6, 1, 1, 0, 6, 1]);
    assert_eq!(hold_to_oracle(&case), Some(4));
    case.with_problem(|problem| {
        assert_eq!(
            Start::Northwest
                .build(problem)
                .unwrap()
                .plan()
                .unwrap()
                .cost(),
            5.
        );
        let modi = proven(&simplex(Pricing::Dantzig, Some(Start::Northwest)), problem);
        assert_eq!(modi.optimal().unwrap().pivots(), 1);
    });
}

/// The mean of a start's cost over the optimum, and of the pivots that MODI needs from it.
fn means(side: usize, start: Start) -> (f64, f64) {
    let count = 200;
    let (mut ratios, mut pivots) = (0., 0.);
    for seed in 0..count {
        Draw::new(seed)
            .uniform(side, side, 100, 100)
            .with_problem(|problem| {
                let solution = proven(&simplex(Pricing::Dantzig, Some(start)), problem)
                    .optimal()
                    .unwrap();
                ratios += start.build(problem).unwrap().plan().unwrap().cost() / solution.cost();
                pivots += solution.pivots() as f64;
            });
    }
    (ratios / count as f64, pivots / count as f64)
}

#[test]
fn starts_have_their_known_gaps_and_pivots() {
    for (side, start, known_ratio, known_pivots) in [
        (10, Start::Northwest, 2.90, 20.),
        (10, Start::LeastCost, 1.26, 7.),
        (10, Start::Vogel, 1.15, 5.),
        (10, Start::Berka, 1.08, 3.),
        (30, Start::Northwest, 7.12, 126.),
        (30, Start::LeastCost, 1.59, 36.),
        (30, Start::Vogel, 1.35, 27.),
        (30, Start::Berka, 1.31, 26.),
    ] {
        let (ratio, pivots) = means(side, start);
        println!("{start}, {side} a side: {ratio:.2} of the optimum, {pivots:.1} pivots");
        // The known figures come from other draws, and are rounded.
        assert!((ratio / known_ratio - 1_f64).abs() < 0.1);
        assert!((pivots - known_pivots).abs() < 1. + 0.2 * known_pivots);
    }
}
