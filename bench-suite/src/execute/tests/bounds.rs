use remblai::{Method, Settings};
use remblai_generators::{Family, Spec};

use super::*;

#[test]
fn methods_record_bounds_below_the_optimum() {
    let spec = Spec::new(Family::Uniform, "20x25".parse().unwrap(), 1);
    let staged = Staged::new(spec.generate().unwrap()).unwrap();
    let optimum = run(&staged, &Solver::Own(Settings::default())).objective;
    for &method in BoundMethod::ALL {
        let row = run(&staged, &Solver::Bound(method));
        assert_eq!((row.status, row.objective), (Status::Bound, None));
        assert!(row.bound.is_some() && row.bound < optimum, "{row:?}");
    }
    let row = run(&staged, &Solver::Own(Settings::new(Method::Softassign)));
    assert_eq!(row.status, Status::Feasible);
    assert!(row.bound.is_some() && row.bound <= optimum, "{row:?}");
}

#[test]
fn a_bound_is_recorded_only_if_it_holds() {
    let duals = r#""row_duals":[1,1],"column_duals":[0,0]"#;
    for (keys, status, bound) in [
        (
            r#""status":"bound","bound":2"#.into(),
            Status::Bound,
            Some(2.),
        ),
        (
            r#""status":"bound","bound":2.5"#.into(),
            Status::Wrong,
            None,
        ),
        (r#""status":"bound""#.into(), Status::Wrong, None),
        (
            format!(r#"{WORST},{duals},"bound":2"#),
            Status::Feasible,
            Some(2.),
        ),
        (format!(r#"{WORST},{duals},"bound":3"#), Status::Wrong, None),
        (format!(r#"{WORST},"bound":3"#), Status::Feasible, None),
    ] {
        let row = run(&small(), &says(&keys));
        assert_eq!((row.status, row.bound), (status, bound), "{keys}");
    }
}
