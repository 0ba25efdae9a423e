//! The campaigns of `campaigns/`, built in so that an installed binary runs them by name.

use std::path::Path;

macro_rules! shipped {
    ($($name:literal),+) => {
        &[$(($name, include_str!(concat!("../../campaigns/", $name, ".toml")))),+]
    };
}

const SHIPPED: &[(&str, &str)] = shipped!(
    "quick",
    "starts",
    "methods",
    "tables",
    "ibfs-640",
    "gate",
    "headline",
    "sizes",
    "threads",
    "assignment",
    "real-costs",
    "scaling",
    "grids",
    "hard"
);

pub(super) fn names() -> Vec<&'static str> {
    SHIPPED.iter().map(|&(name, _)| name).collect()
}

pub(super) fn text(name: &Path) -> Option<&'static str> {
    let found = SHIPPED
        .iter()
        .find(|&&(shipped, _)| name.as_os_str() == shipped);
    found.map(|&(_, text)| text)
}
