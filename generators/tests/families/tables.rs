//! The families of tables. Their hashes are in `pinned.txt` too.

use remblai::Control;
use remblai_generators::{Shape, TableFamily, TableInstance, TableSpec};
use remblai_tables::{check, fit, multi};

fn generate(family: TableFamily, shape: &str, seed: u64, real: bool) -> TableInstance {
    let spec = TableSpec::new(family, shape.parse().unwrap(), seed);
    spec.real_costs(real).generate().unwrap()
}

#[test]
fn seeds_give_the_bytes_that_they_always_gave() {
    let mut missing = Vec::new();
    for &family in TableFamily::ALL {
        for (shape, seed, costs) in [("5x7x3", 1, "whole"), ("2x3x4x5", u64::MAX, "real")] {
            let hash = generate(family, shape, seed, costs == "real").fingerprint();
            let line = format!("{hash} {family} {shape} {seed} {costs}");
            if !include_str!("pinned.txt")
                .lines()
                .any(|known| known == line)
            {
                missing.push(line);
            }
        }
    }
    assert!(missing.is_empty(), "not pinned:\n{}", missing.join("\n"));
}

#[test]
fn a_positive_table_meets_the_margins() {
    for &family in TableFamily::ALL {
        for shape in ["1x1", "1x9x1", "6x4", "3x4x5", "2x3x2x3"] {
            let TableInstance { table, margins, .. } = generate(family, shape, 3, false);
            let settings = fit::Settings::default();
            let outcome = settings.solve(&table, &margins, &Control::new()).unwrap();
            check::fit(&table, &margins, &settings, &outcome).unwrap();
            assert_eq!(outcome.status(), "converged", "{family} {shape}");
            assert_eq!(margins.len(), table.shape().len());
        }
    }
}

#[test]
fn the_corner_is_optimal_on_a_monge_table() {
    for (shape, real) in [("6x5x7", false), ("3x4x2x5", true)] {
        let instance = generate(TableFamily::MongeTable, shape, 2, real);
        let problem = multi::Problem::new(&instance.table, &instance.margins).unwrap();
        let outcome = multi::Settings::default().solve(&problem, &Control::new());
        let outcome = outcome.unwrap();
        check::multi(&problem, &outcome).unwrap();
        assert!(matches!(outcome, multi::Outcome::Optimal(best) if best.route() == "monge"));
    }
}

#[test]
fn shapes_past_the_limits_are_refused() {
    for text in ["7", "3x0x3", "3x3x", "1000x1000x1000", &["1"; 33].join("x")] {
        assert!(text.parse::<Shape>().is_err(), "{text}");
    }
}
