use std::fs;

use remblai_generators::Family;

use crate::sandbox::Sandbox;

#[test]
fn every_family_can_be_saved_solved_and_verified() {
    let sandbox = Sandbox::new();
    for family in Family::ALL {
        for costs in ["", "--real"] {
            let name = family.name();
            sandbox.text(
                &format!("generate {name} --size 12x12 --seed 3 {costs} --out p.npz"),
                0,
            );
            assert_eq!(
                sandbox.json("solve p.npz --out a.json", 0)["status"],
                "optimal"
            );
            sandbox.text("verify p.npz a.json", 0);
        }
    }
}

#[test]
fn the_seed_alone_decides_the_bytes() {
    let sandbox = Sandbox::new();
    let [first, again, other] =
        ["--seed 1 --threads 1", "--seed 1 --threads 3", "--seed 2"].map(|options| {
            let receipt = sandbox.json(
                &format!("generate euclidean --size 40x30 {options} --out p.npz"),
                0,
            );
            (
                receipt["fingerprint"].clone(),
                fs::read(sandbox.path("p.npz")).unwrap(),
            )
        });
    assert!(first == again);
    assert!(first.0 != other.0 && first.1 != other.1);
}

#[test]
fn a_table_comes_with_the_command_that_solves_it() {
    let sandbox = Sandbox::new();
    for (family, status) in [("monge-table", "optimal"), ("noisy-seed", "converged")] {
        let receipt = sandbox.json(
            &format!("generate {family} --size 3x4x2x3 --out {family}"),
            0,
        );
        let words: Vec<String> = serde_json::from_value(receipt["command"].clone()).unwrap();
        assert_eq!(sandbox.json(&words[1..].join(" "), 0)["status"], status);
    }
    sandbox.refuses(
        "generate axial --size 3x3x3 --out p.npz",
        "must name a folder",
    );
    sandbox.refuses("generate uniform --size 3x3x3 --out p.npz", "is not a size");
}
