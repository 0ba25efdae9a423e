//! The Bencher Metric Format: benchmark name → measure slug → `value`, with optional `lower_value`
//! and `upper_value`. `latency` is built in and counts nanoseconds; other slugs are made on first use.

use serde_json::{Value, json};

use super::Figure;
use crate::gate::case::Metric;

pub(super) fn export(figures: &[Figure]) -> Value {
    let mut benchmarks = json!({});
    for Figure {
        case,
        metric,
        spread,
    } in figures
    {
        let slug = match metric {
            Metric::Time => "latency",
            Metric::Pivots => "pivots",
            Metric::CellsPriced => "cells-priced",
        };
        let measure = &mut benchmarks[case][slug];
        measure["value"] = spread.median.into();
        if spread.least < spread.greatest {
            measure["lower_value"] = spread.least.into();
            measure["upper_value"] = spread.greatest.into();
        }
    }
    benchmarks
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use crate::ExportFormat;
    use crate::gate::fixture;

    #[test]
    fn measures_nest_under_their_case() {
        let mut results = fixture::results();
        results.runs.truncate(2);
        assert_eq!(
            ExportFormat::Bencher.export(&results).unwrap(),
            json!({"a:modi": {
                "latency": {"value": 1500.0, "lower_value": 1000.0, "upper_value": 2000.0},
                "pivots": {"value": 100.0},
                "cells-priced": {"value": 5000.0},
            }})
        );
    }
}
