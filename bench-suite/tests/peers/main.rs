//! The adapters, held to the checker. A peer that is not installed is skipped, and says so.

use std::io::Write;
use std::sync::OnceLock;

use remblai::{Instance, OwnedCosts};
use remblai_bench::{Peer, Status};
use remblai_generators::{Family, Size, Spec};

const INF: f64 = f64::INFINITY;
const ASSIGNMENT_ONLY: [&str; 3] = ["scipy", "lap", "lapx"];

/// The test harness would swallow `eprintln!`.
#[expect(clippy::explicit_write)]
fn installed() -> &'static [(&'static str, Peer)] {
    static PEERS: OnceLock<Vec<(&str, Peer)>> = OnceLock::new();
    PEERS.get_or_init(|| {
        let names = ["lemon", "pot", "ortools", "highs"]
            .into_iter()
            .chain(ASSIGNMENT_ONLY);
        let find = |name| match Peer::installed(name, "..".as_ref()) {
            Ok(peer) => Some((name, peer)),
            Err(error) => {
                writeln!(std::io::stderr(), "skipped: {error}").unwrap();
                None
            }
        };
        names.filter_map(find).collect()
    })
}

fn dense(supply: &[f64], demand: &[f64], costs: &[f64]) -> Instance {
    Instance::new(
        supply.into(),
        demand.into(),
        OwnedCosts::Dense(costs.into()),
    )
}

/// Every peer must earn this status from the checker, but for those that must decline.
#[track_caller]
fn assert_all(instance: &Instance, status: Status, unable: &[&str]) {
    let unit_masses = instance
        .supply
        .iter()
        .chain(&instance.demand)
        .all(|&mass| mass == 1.);
    for (name, peer) in installed() {
        let declines = unable.contains(name) || (!unit_masses && ASSIGNMENT_ONLY.contains(name));
        let expected = if declines {
            Status::Unsupported
        } else {
            status
        };
        let row = peer.measure(instance.clone()).unwrap();
        assert_eq!(row.status, expected, "{name}: {row:?}");
    }
}

#[test]
fn generated_problems_are_proven_or_declined() {
    for (family, real_costs, unable) in [
        (Family::Shifted, false, &[][..]),
        (Family::Assignment, false, &[]),
        (Family::Assignment, true, &["lemon", "ortools"]),
        (Family::Unbalanced, false, &[]),
        (Family::Sparse, false, &[]),
        (Family::Capacitated, false, &["pot"]),
        (Family::Euclidean, true, &["lemon", "ortools"]),
    ] {
        let columns = if family == Family::Assignment { 40 } else { 55 };
        let spec = Spec::new(family, Size { rows: 40, columns }, 1).real_costs(real_costs);
        assert_all(&spec.generate().unwrap(), Status::Optimal, unable);
    }
}

#[test]
fn known_traps_are_avoided() {
    let large_masses = dense(
        &[1e9 + 1., 2e9 + 3.],
        &[1e9 + 7., 2e9 - 3.],
        &[1., 2., 2., 1.],
    );
    let negative_costs = dense(&[1., 1.], &[1., 1.], &[-10., -20., -30., -50.]);
    let empty_lines = dense(&[3., 0.], &[1., 1., 0.], &[5., 7., -9., -3., 1., INF]);
    let nothing_to_ship = dense(&[0.], &[0., 2.], &[-1., 4.]);
    let rectangle = dense(&[1.; 2], &[1.; 3], &[4., INF, 3., INF, 9., 1.]);
    let costs: Vec<_> = (0..400_u64)
        .map(|cell| (cell.pow(3) * 7919 % 1009) as f64 * 1e7)
        .collect();
    let large_costs = dense(&[1.; 20], &[1.; 20], &costs);
    for instance in [
        large_masses,
        negative_costs,
        empty_lines,
        nothing_to_ship,
        rectangle,
        large_costs,
    ] {
        assert_all(&instance, Status::Optimal, &[]);
    }
    let fractions = dense(&[0.1, 0.2], &[0.3], &[1., 2.]);
    assert_all(&fractions, Status::Optimal, &["lemon", "ortools"]);
}

#[test]
fn lower_bounds_hold() {
    let mut instance = dense(&[2., 2.], &[2., 2.], &[0., 1., 1., 0.]);
    instance.lower = Some(vec![0., 1., 0., 0.]);
    assert_all(&instance, Status::Optimal, &[]);
}

#[test]
fn a_bottleneck_is_infeasible() {
    let masses = dense(&[1., 2.], &[1., 2.], &[1., 1., 2., INF]);
    let assignment = dense(
        &[1.; 3],
        &[1.; 3],
        &[1., 2., 3., 4., INF, INF, 5., INF, INF],
    );
    for instance in [masses, assignment] {
        assert_all(&instance, Status::Infeasible, &[]);
    }
}
