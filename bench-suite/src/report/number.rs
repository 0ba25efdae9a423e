//! Numbers for reading: three significant digits, and never a zero for what is only small.

/// Smaller numbers take an exponent.
const SMALLEST_IN_FULL: f64 = 1e-4;
/// So do larger ones.
const LARGEST_IN_FULL: f64 = 1e12;

/// Three significant digits, or all those before the point.
pub(super) fn significant(value: f64) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let scientific = format!("{value:.2e}");
    // Rounding first keeps 9.999 from gaining a digit.
    let rounded = scientific.parse().unwrap_or(value).abs();
    if !(SMALLEST_IN_FULL..LARGEST_IN_FULL).contains(&rounded) {
        return scientific;
    }
    let decimals = (2.0 - rounded.log10().floor()).max(0.0) as usize;
    if decimals == 0 {
        whole(value)
    } else {
        format!("{value:.decimals$}")
    }
}

/// The nearest whole number, with commas between thousands.
pub(super) fn whole(value: f64) -> String {
    let mut text = format!("{value:.0}");
    let sign = usize::from(text.starts_with('-'));
    for place in (sign + 1..text.len().saturating_sub(2)).rev().step_by(3) {
        text.insert(place, ',');
    }
    text
}

pub(super) fn factor(value: f64) -> String {
    significant(value) + "×"
}

pub(super) fn hundredths(value: f64) -> String {
    format!("{value:.2}")
}

/// "1 run", "2 runs".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        whole(count as f64),
        if count == 1 { "" } else { "s" }
    )
}

#[cfg(test)]
mod tests {
    use super::significant;

    #[test]
    fn three_digits_at_every_scale() {
        let values = [
            0.0, 3e-9, 0.01234, 9.999, -12.34, 123.4, 999.9, -123456.7, 1234567.0, 1e300,
        ];
        let texts = [
            "0",
            "3.00e-9",
            "0.0123",
            "10.0",
            "-12.3",
            "123",
            "1,000",
            "-123,457",
            "1,234,567",
            "1.00e300",
        ];
        assert_eq!(values.map(significant), texts);
    }
}
