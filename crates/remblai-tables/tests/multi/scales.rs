//! Numbers that are huge, far apart or rounded, at sizes that go to each method.

use super::properties::random;
use super::*;

/// The first two go to the simplex, the last to the interior-point method.
const CASES: [(usize, &[&[usize]]); 3] = [(7, AXIAL), (5, PLANAR), (13, PLANAR)];

fn cases() -> impl Iterator<Item = (Table<'static>, Table<'static>, &'static [&'static [usize]])> {
    let draw = |(seed, (n, family)): (u64, (usize, _))| {
        (
            random(&[n; 3], 100, seed),
            random(&[n; 3], 4, !seed),
            family,
        )
    };
    (0..12).zip(CASES.into_iter().cycle()).map(draw)
}

fn assert_same_optimum(one: &Problem<'_>, other: &Problem<'_>) {
    let (one, other) = (optimum(one, false), optimum(other, false));
    assert!((one - other).abs() <= 1e-8 * one.abs(), "{one} and {other}");
}

#[test]
fn a_huge_cost_acts_as_a_forbidden_cell() {
    for (costs, witness, family) in cases() {
        let margins = margins_of(&witness, family);
        let with = |never: f64| {
            table(costs.shape(), |cell| {
                if witness.values()[cell] < 3.0 {
                    never
                } else {
                    costs.values()[cell]
                }
            })
        };
        let sparse = table(costs.shape(), |cell| {
            f64::from(witness.values()[cell] == 3.0)
        });
        let reachable = margins_of(&sparse, family);
        for huge in [1e15, 1e30, 1e300] {
            assert_same_optimum(
                &Problem::new(&with(f64::INFINITY), &reachable).unwrap(),
                &Problem::new(&with(huge), &reachable).unwrap(),
            );
        }
        // Here some dear cells may have to be used.
        assert!(optimum(&Problem::new(&with(1e12), &margins).unwrap(), false) > 0.0);
    }
}

#[test]
fn a_huge_limit_acts_as_none() {
    for (costs, witness, family) in cases() {
        let mut margins = margins_of(&witness, family);
        let free = margins.clone();
        margins.push(Margin::new(vec![1], vec![1e30; costs.shape()[1]]).at_most());
        assert_same_optimum(
            &Problem::new(&costs, &free).unwrap(),
            &Problem::new(&costs, &margins).unwrap(),
        );
    }
}

#[test]
fn margins_written_with_twelve_digits_are_feasible() {
    for (costs, witness, family) in cases() {
        let sevenths = table(costs.shape(), |cell| (1.0 + witness.values()[cell]) / 7.0);
        let exact = margins_of(&sevenths, family);
        let written = exact.iter().map(|margin| {
            let sums = margin
                .values()
                .iter()
                .map(|sum| format!("{sum:.11e}").parse().unwrap());
            Margin::new(margin.axes().to_vec(), sums.collect())
        });
        let written: Vec<Margin> = written.collect();
        assert_same_optimum(
            &Problem::new(&costs, &exact).unwrap(),
            &Problem::new(&costs, &written).unwrap(),
        );
    }
}

#[test]
fn a_limit_on_pivots_stops_each_method() {
    for (costs, witness, family) in cases() {
        let margins = margins_of(&witness, family);
        let outcome = Settings::default().solve(
            &Problem::new(&costs, &margins).unwrap(),
            &Control::new().max_pivots(1),
        );
        assert_eq!(outcome.unwrap().status(), "limit");
    }
}
