//! The checks must refuse what is wrong. Right answers are tested in `tests/solver/distances.rs`.

use super::units::whole_units;
use super::{Distance, Kind, Pair};
use crate::{Control, Metric, Points};

fn measured(kind: Kind) -> (Pair<'static>, Distance) {
    let points = Points::new(&[0., 4., 9.], &[1., 6., 20.], 1, Metric::Euclidean);
    let pair = Pair::new(&[1., 1., 0.], &[1., 1., 0.], points).unwrap();
    let distance = pair.measure(kind, &Control::new()).unwrap();
    (pair, distance.optimal().unwrap())
}

#[test]
fn a_wrong_distance_is_refused() {
    let (pair, right) = measured(Kind::Wasserstein(2.0));
    assert_eq!(pair.verify(&right), Ok(()));
    let flaw = |spoil: fn(&mut Distance)| {
        let mut wrong = right.clone();
        spoil(&mut wrong);
        pair.verify(&wrong).unwrap_err().to_string()
    };
    assert!(flaw(|wrong| wrong.value *= 1.000001).contains("attains"));
    assert!(flaw(|wrong| wrong.coupling[0].amount = 0.4).contains("source 1 holds 0.5"));
    assert!(flaw(|wrong| wrong.coupling[0].column = 1).contains("target 1 holds 0.5"));
    let crossed = flaw(|wrong| {
        (wrong.coupling[0].column, wrong.coupling[1].column) = (1, 0);
        wrong.value = 22.5_f64.sqrt();
    });
    assert!(crossed.contains("among the points that move"), "{crossed}");
}

#[test]
fn a_wrong_witness_is_refused() {
    for kind in [Kind::Wasserstein(1.0), Kind::BoundedLipschitz] {
        let (pair, distance) = measured(kind);
        let right = pair.witness(&distance).unwrap();
        assert_eq!(pair.verify_witness(&distance, &right), Ok(()));
        for (index, cause) in [(0, "means differ"), (2, "too steep"), (5, "too steep")] {
            let mut wrong = right.clone();
            wrong.values[index] += 30.0;
            let flaw = pair.verify_witness(&distance, &wrong).unwrap_err();
            assert!(flaw.to_string().contains(cause), "{flaw}");
        }
    }
}

#[test]
fn masses_in_whole_proportions_are_exact() {
    assert_eq!(
        whole_units([&[1. / 3.; 3], &[0.5; 2]]),
        [vec![2; 3], vec![3; 2]]
    );
    assert_eq!(
        whole_units([&[0.2, 0.7, 0.], &[10., 20.]]),
        [vec![2, 7, 0], vec![3, 6]]
    );
    assert_eq!(
        whole_units([&[1e300, 1e300], &[5e-324]]),
        [vec![1, 1], vec![2]]
    );
}
