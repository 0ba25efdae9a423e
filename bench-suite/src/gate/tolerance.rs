//! How far counts may rise, in every case or in those that a pattern names.

use std::str::FromStr;

use glob::Pattern;

use crate::Error;

/// Room for a changed tie-break, and too little for a lost optimisation.
const DEFAULT_PERCENT: f64 = 2.0;

/// The rise allowed in pivots and cells priced, parsed from `PERCENT` or `PATTERN=PERCENT`.
///
/// A pattern is a case's name, `INSTANCE:SOLVER`, in which `*`, `?` and `[…]` may stand as in a
/// shell. The last pattern that fits a case decides; failing that, the last bare percentage.
#[derive(Clone, Debug, PartialEq)]
pub struct Tolerance {
    pattern: Option<String>,
    percent: f64,
}

impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (pattern, number) = match text.rsplit_once('=') {
            Some((pattern, number)) => (Some(pattern.to_owned()), number),
            None => (None, text),
        };
        match number.strip_suffix('%').unwrap_or(number).parse::<f64>() {
            Ok(percent) if percent >= 0.0 => Ok(Self { pattern, percent }),
            _ => Err(Error::new(
                "expected a percentage of 0 or more, alone or after a pattern: 5 or 'uniform*=5'",
            )),
        }
    }
}

/// The percentage for each case. A pattern that fits none is a slip, and is refused.
pub(super) fn percentages(tolerances: &[Tolerance], cases: &[String]) -> Result<Vec<f64>, Error> {
    let overall = tolerances.iter().rfind(|rule| rule.pattern.is_none());
    let mut percentages = vec![overall.map_or(DEFAULT_PERCENT, |rule| rule.percent); cases.len()];
    for rule in tolerances {
        let Some(text) = &rule.pattern else { continue };
        // A name with brackets in it is no sound pattern, but still names its own case.
        let pattern = Pattern::new(text).ok();
        let mut is_used = false;
        for (case, percent) in cases.iter().zip(&mut percentages) {
            if case == text || pattern.as_ref().is_some_and(|glob| glob.matches(case)) {
                *percent = rule.percent;
                is_used = true;
            }
        }
        if !is_used {
            return Err(Error::new(format_args!(
                "the tolerance for {text:?} fits no case; cases have names like {:?}",
                cases.first().map_or("", String::as_str)
            )));
        }
    }
    Ok(percentages)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn resolve(rules: &[&str]) -> Result<Vec<f64>, Error> {
        let rules: Result<Vec<_>, _> = rules.iter().map(|rule| rule.parse()).collect();
        percentages(&rules?, &["a/1:x", "a/1:y", "b[=:y"].map(String::from))
    }

    #[test]
    fn the_last_fitting_pattern_beats_the_overall_value() {
        assert_eq!(resolve(&[]).unwrap(), [2.0; 3]);
        assert_eq!(resolve(&["*:y=7%", "0"]).unwrap(), [0.0, 7.0, 7.0]);
        assert_eq!(resolve(&["*:y=7", "a*=9"]).unwrap(), [9.0, 9.0, 7.0]);
        assert_eq!(resolve(&["b[=:y=0.5"]).unwrap(), [2.0, 2.0, 0.5]);
    }

    #[test]
    fn slips_are_refused() {
        for rule in ["", "-1", "NaN", "a*", "a*=", "=5", "c*=5"] {
            assert!(resolve(&[rule]).is_err(), "{rule}");
        }
    }
}
