//! All exact methods reach one proven optimum on every family, with whole and with real costs.

use remblai::{Control, Method, Settings, check};
use remblai_generators::Family;

use crate::spec;

#[test]
fn exact_methods_agree_on_every_family() {
    let sizes = [(1, 1), (2, 45), (17, 17), (23, 60), (60, 23), (90, 90)];
    for &family in Family::ALL {
        for (seed, (rows, columns)) in (0..).zip(sizes) {
            for is_real in [false, true] {
                let request = spec(family, rows, columns, seed).real_costs(is_real);
                let instance = request.generate().unwrap();
                let problem = instance.problem().unwrap();
                let case = format!("{family} {rows}x{columns}, real: {is_real}");
                let optimum = |method| {
                    let outcome = Settings::new(method).solve(&problem, &Control::new());
                    let outcome = outcome.unwrap();
                    assert_eq!(
                        check::outcome(&problem, &outcome),
                        Ok(()),
                        "{method}, {case}"
                    );
                    outcome.optimal().expect("every family is feasible").cost()
                };
                let expected = optimum(Method::Simplex);
                let allowed = if is_real { 1e-11 * expected.abs() } else { 0. };
                for &method in Method::ALL.iter().filter(|method| method.is_exact()) {
                    let gap = (optimum(method) - expected).abs();
                    assert!(gap <= allowed, "{method} is off by {gap} on {case}");
                }
            }
        }
    }
}
