//! Users' stored campaigns rely on these hashes. Add lines to `pinned.txt`; never change one.

use remblai::{Instance, Labels, OwnedCosts};
use remblai_generators::{Family, fingerprint};

use crate::spec;

#[test]
fn seeds_give_the_bytes_that_they_always_gave() {
    let mut missing = Vec::new();
    for &family in Family::ALL {
        for (rows, columns, seed, real) in [
            (23, 57, 1, false),
            (40, 40, u64::MAX, true),
            (301, 2, 7, false),
        ] {
            let instance = spec(family, rows, columns, seed)
                .real_costs(real)
                .generate()
                .unwrap();
            let costs = if real { "real" } else { "whole" };
            let line = format!(
                "{} {family} {rows}x{columns} {seed} {costs}",
                fingerprint(&instance)
            );
            if !include_str!("pinned.txt")
                .lines()
                .any(|pinned| pinned == line)
            {
                missing.push(line);
            }
        }
    }
    assert!(missing.is_empty(), "not pinned:\n{}", missing.join("\n"));
}

#[test]
fn the_fingerprint_covers_numbers_and_not_labels() {
    // From Python's hashlib, on the stated layout.
    let expected = "2543479a2ad732bc3e37f4ba2c7d792f0c7292031b8292cfb9c850ee1dd4262d";
    let mut instance = Instance::new(vec![2.0], vec![1.0, 1.0], OwnedCosts::Dense(vec![5.0, 7.5]));
    instance.labels = Labels::new(vec!["Leeds".to_owned()], Vec::new());
    assert_eq!(fingerprint(&instance), expected);
    instance.lower = Some(vec![1.0; 2]);
    let with_lower = fingerprint(&instance);
    instance.upper = instance.lower.take();
    assert_ne!(with_lower, expected);
    assert_ne!(with_lower, fingerprint(&instance));
}
