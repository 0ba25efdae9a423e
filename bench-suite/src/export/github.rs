//! github-action-benchmark's `customSmallerIsBetter`: an array of entries with a `name`, a `unit`, a
//! numeric `value`, and optionally a `range` in text. Each name gets a chart, so names are unique.

use serde_json::{Value, json};

use super::Figure;
use crate::gate::case::Metric;

pub(super) fn export(figures: &[Figure]) -> Value {
    figures.iter().map(entry).collect()
}

fn entry(figure: &Figure) -> Value {
    let Figure {
        case,
        metric,
        spread,
    } = figure;
    let unit = match metric {
        Metric::Time => "ns",
        Metric::Pivots => "pivots",
        Metric::CellsPriced => "cells",
    };
    let name = format!("{case} {}", metric.name());
    let mut entry = json!({"name": name, "unit": unit, "value": spread.median});
    if spread.least < spread.greatest {
        entry["range"] = format!("{} to {}", spread.least, spread.greatest).into();
    }
    entry
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::gate::fixture;
    use crate::{ExportFormat, Status};

    #[test]
    fn a_case_that_never_answered_has_no_entry() {
        let mut results = fixture::results();
        for run in &mut results.runs[3..] {
            run.measurement.status = Status::Wrong;
        }
        assert_eq!(
            ExportFormat::Github.export(&results).unwrap(),
            json!([
                {"name": "a:modi time", "unit": "ns", "value": 2000.0, "range": "1000 to 6000"},
                {"name": "a:modi pivots", "unit": "pivots", "value": 100.0},
                {"name": "a:modi cells priced", "unit": "cells", "value": 5000.0},
            ])
        );
        results.runs.drain(..3);
        assert!(ExportFormat::Github.export(&results).is_err());
    }
}
