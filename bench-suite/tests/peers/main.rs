//! The adapters, held to the checker. A peer that is not installed is skipped, and says so.

use std::io::Write;

use remblai::{Instance, OwnedCosts};
use remblai_bench::{Answer, Peer, PeerError};
use remblai_generators::{Family, Size, Spec};

const INF: f64 = f64::INFINITY;

/// Each installed peer's answer, after the checker has accepted any plan in it.
fn answers(instance: &Instance) -> Vec<(&'static str, Answer)> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("problem.npz");
    remblai_io::write_npz(&file, instance).unwrap();
    let mut answers = Vec::new();
    for name in ["lemon", "pot"] {
        match Peer::installed(name) {
            Ok(peer) => answers.push((name, peer.solve(&file).unwrap())),
            Err(error) => skip_once(&error),
        }
    }
    for (name, answer) in &answers {
        if let Some(Err(violation)) = answer.verify(&instance.problem().unwrap()) {
            panic!("{name}: {violation}: {answer:?}");
        }
    }
    answers
}

/// The test harness would swallow `eprintln!`.
#[expect(clippy::explicit_write)]
fn skip_once(error: &PeerError) {
    static SAID: std::sync::Once = std::sync::Once::new();
    SAID.call_once(|| writeln!(std::io::stderr(), "skipped: {error}").unwrap());
}

fn dense(supply: &[f64], demand: &[f64], costs: &[f64]) -> Instance {
    Instance::new(
        supply.into(),
        demand.into(),
        OwnedCosts::Dense(costs.into()),
    )
}

fn assert_optimum(instance: &Instance, optimum: Option<f64>, unable: Option<&str>) {
    for (name, answer) in answers(instance) {
        match answer {
            Answer::Unsupported { .. } if unable == Some(name) => {}
            Answer::Optimal { objective, .. } if unable != Some(name) => {
                assert!(
                    optimum.is_none_or(|optimum| optimum == objective),
                    "{name}: {objective}"
                );
            }
            other => panic!("{name}: {other:?}"),
        }
    }
}

#[test]
fn generated_problems_are_proven_or_declined() {
    for (family, real_costs, unable) in [
        (Family::Shifted, false, None),
        (Family::Assignment, false, None),
        (Family::Unbalanced, false, None),
        (Family::Sparse, false, None),
        (Family::Capacitated, false, Some("pot")),
        (Family::Euclidean, true, Some("lemon")),
    ] {
        let spec = Spec::new(
            family,
            Size {
                rows: 40,
                columns: 55,
            },
            1,
        )
        .real_costs(real_costs);
        assert_optimum(&spec.generate().unwrap(), None, unable);
    }
}

#[test]
fn known_traps_are_avoided() {
    let large_masses = dense(
        &[1e9 + 1., 2e9 + 3.],
        &[1e9 + 7., 2e9 - 3.],
        &[1., 2., 2., 1.],
    );
    assert_optimum(&large_masses, Some(3_000_000_010.), None);
    let negative_costs = dense(&[1., 1.], &[1., 1.], &[-10., -20., -30., -50.]);
    assert_optimum(&negative_costs, Some(-60.), None);
    let empty_lines = dense(&[3., 0.], &[1., 1., 0.], &[5., 7., -9., -3., 1., INF]);
    assert_optimum(&empty_lines, Some(12.), None);
    assert_optimum(&dense(&[0.], &[0., 2.], &[-1., 4.]), Some(0.), None);
    assert_optimum(&dense(&[0.1, 0.2], &[0.3], &[1., 2.]), None, Some("lemon"));
}

#[test]
fn lower_bounds_hold() {
    let mut instance = dense(&[2., 2.], &[2., 2.], &[0., 1., 1., 0.]);
    instance.lower = Some(vec![0., 1., 0., 0.]);
    assert_optimum(&instance, Some(2.), Some("pot"));
}

#[test]
fn a_bottleneck_is_infeasible() {
    for (name, answer) in answers(&dense(&[1., 2.], &[1., 2.], &[1., 1., 2., INF])) {
        assert!(
            matches!(answer, Answer::Infeasible { .. }),
            "{name}: {answer:?}"
        );
    }
}

#[test]
fn a_plan_that_is_not_optimal_passes_only_as_feasible() {
    let instance = dense(&[1., 1.], &[1., 1.], &[0., 1., 1., 0.]);
    for (status, passes) in [("optimal", false), ("feasible", true)] {
        let answer: Answer = serde_json::from_value(serde_json::json!({
            "status": status, "objective": 2, "plan": [[0, 1, 1], [1, 0, 1]],
            "row_duals": [1, 1], "column_duals": [0, 0], "seconds": 0.1,
        }))
        .unwrap();
        assert_eq!(
            answer.verify(&instance.problem().unwrap()).unwrap().is_ok(),
            passes
        );
    }
}

#[test]
fn a_missing_peer_names_its_installer() {
    let message = Peer::installed("absent").unwrap_err().to_string();
    assert!(message.ends_with("scripts/install-peers.sh absent"));
}
