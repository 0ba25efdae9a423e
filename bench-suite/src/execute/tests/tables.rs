use remblai::Settings;
use remblai_generators::{TableFamily, TableSpec};
use remblai_tables::fit;

use super::*;

fn staged(family: TableFamily, distance: Option<Distance>) -> Staged {
    let spec = TableSpec::new(family, "4x5x3".parse().unwrap(), 1);
    let instance = spec.generate().unwrap();
    Staged::new(Data::Tables(TableProblem { instance, distance }.into())).unwrap()
}

#[test]
fn a_fit_is_held_to_the_distance_of_its_instance() {
    let seed = staged(TableFamily::NoisySeed, Some(Distance::ChiSquare));
    let by = |method| run(&seed, &Solver::Table(TableMethod::Fit(method)));
    let (swept, direct) = (by(fit::Method::Friedlander), by(fit::Method::Lagrange));
    assert_eq!([swept.status, direct.status], [Status::Optimal; 2]);
    assert!((swept.objective.unwrap() / direct.objective.unwrap() - 1.).abs() < 1e-6);
    assert_eq!(by(fit::Method::Ipf).status, Status::Unsupported);
}

#[test]
fn false_claims_about_tables_are_wrong() {
    for (staged, file, faults) in [
        (
            staged(TableFamily::MongeTable, None),
            "cost",
            ["cells cost", "duals prove only"],
        ),
        (
            staged(TableFamily::NoisySeed, Some(Distance::Entropy)),
            "seed",
            ["margin 1 wants", "multipliers do not account"],
        ),
    ] {
        let best = run(&staged, &Solver::Own(Settings::default()));
        assert_eq!(best.status, Status::Optimal, "{best:?}");
        let saved = staged.scratch().path().join("best.npy");
        std::fs::copy(staged.table_folder().join("answer.npy"), saved).unwrap();
        let zeros = |margin: &remblai_tables::Margin| vec![0.; margin.values().len()];
        let margins = &staged.tables().unwrap().instance.margins;
        let claim = serde_json::json!({
            "status": "optimal",
            "objective": best.objective,
            "duals": Vec::from_iter(margins.iter().map(zeros)),
        });
        for (step, fault) in [
            ("true".to_owned(), "left no answer.npy"),
            (format!("cp {file}.npy answer.npy"), faults[0]),
            ("cp ../best.npy answer.npy".to_owned(), faults[1]),
        ] {
            let row = run(
                &staged,
                &shell(&format!("cd \"$0\" && {step} && echo '{claim}'")),
            );
            assert_eq!(row.status, Status::Wrong, "{step}");
            assert!(row.message.unwrap().contains(fault), "{step}");
        }
        assert_eq!(
            run(&staged, &says(r#""status":"infeasible""#)).status,
            Status::Wrong
        );
    }
}

#[test]
fn installed_peers_reach_the_same_optima() {
    for (peer, family, distance) in [
        ("numpy", TableFamily::NoisySeed, Some(Distance::Entropy)),
        ("numpy", TableFamily::NoisySeed, Some(Distance::ChiSquare)),
        ("highs-simplex", TableFamily::MongeTable, None),
        ("highs-ipm", TableFamily::MongeTable, None),
    ] {
        let command = match Peer::installed(peer, "..".as_ref()) {
            Ok(peer) => Solver::Command(peer.command().unwrap()),
            Err(missing) => {
                eprintln!("skipped: {missing}");
                continue;
            }
        };
        let staged = staged(family, distance);
        let [ours, theirs] = [Solver::Own(Settings::default()), command].map(|solver| {
            let row = run(&staged, &solver);
            assert_eq!(row.status, Status::Optimal, "{peer}: {row:?}");
            row.objective.unwrap()
        });
        assert!((theirs / ours - 1.).abs() < 1e-6, "{peer}");
    }
}
