//! Names, sizes and limits.

use remblai_generators::{Error, Family, Size};
use serde_json::{from_value, json};

use crate::spec;

#[test]
fn names_survive_text_and_json() {
    for &family in Family::ALL {
        assert_eq!(family.to_string().parse(), Ok(family));
        assert_eq!(json!(family), json!(family.name()));
        assert_eq!(from_value::<Family>(json!(family)).unwrap(), family);
    }
    let message = "mong".parse::<Family>().unwrap_err().to_string();
    assert!(message.contains("\"mong\"") && message.contains("near-monge"));
}

#[test]
fn sizes_are_rows_by_columns() {
    let size = Size {
        rows: 3,
        columns: 40,
    };
    assert_eq!("3x40".parse(), Ok(size));
    assert_eq!(json!(size), json!("3x40"));
    assert_eq!(from_value::<Size>(json!("3 × 40")).unwrap(), size);
    for text in [
        "",
        "5",
        "0x4",
        "4x",
        "-1x2",
        "2x2x2",
        "1.5x2",
        "99999999999999999999x1",
    ] {
        assert_eq!(text.parse::<Size>(), Err(Error::BadSize(text.to_owned())));
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    for &family in Family::ALL {
        let refusal = |rows, columns| spec(family, rows, columns, 1).generate().unwrap_err();
        assert!(matches!(refusal(0, 3), Error::BadSize(_)));
        assert!(matches!(refusal(1, 10_000_001), Error::TooLarge { .. }));
        assert!(matches!(
            refusal(usize::MAX, usize::MAX),
            Error::TooLarge { .. }
        ));
        assert_eq!(spec(family, 20_000, 20_000, 1).validate(), Ok(()));
        assert_eq!(
            spec(family, 20_000, 20_001, 1).validate().is_ok(),
            matches!(family, Family::Sparse | Family::VerySparse)
        );
    }
}
