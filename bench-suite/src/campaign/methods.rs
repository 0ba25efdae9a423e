//! The `method` of a solver. The methods of every command share one list of names, with one `auto`.

use remblai::{Method, Settings};
use remblai_tables::{fit, multi};
use serde::Deserialize;

use crate::execute::{BoundMethod, Solver, TableMethod};

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct AnyMethod(pub Solver);

impl TryFrom<String> for AnyMethod {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let found = all().find(|solver| solver.method() == Some(&name));
        found.map(Self).ok_or_else(|| {
            let known: Vec<_> = all().filter_map(|solver| solver.method()).collect();
            format!("unknown method {name:?}; choose from {}", known.join(", "))
        })
    }
}

fn all() -> impl Iterator<Item = Solver> {
    let own = (Method::ALL.iter()).map(|&method| Solver::Own(Settings::new(method)));
    let bounds = BoundMethod::ALL.iter().copied().map(Solver::Bound);
    let starts = (multi::Method::ALL.iter())
        .filter(|&&method| method != multi::Method::Auto)
        .map(|&method| {
            let mut settings = multi::Settings::default();
            settings.method = method;
            TableMethod::Multi(settings)
        });
    let fits = fit::Method::ALL.iter().copied().map(TableMethod::Fit);
    own.chain(bounds)
        .chain(starts.chain(fits).map(Solver::Table))
}

#[test]
fn no_name_hides_another() {
    let names: std::collections::HashSet<_> = all().map(|solver| solver.method()).collect();
    assert_eq!(names.len(), all().count());
}
