//! The options that stop a solver early.

use std::time::Duration;

use clap::Args;
use remblai::Control;

use crate::arguments::{seconds, whole_number};
use crate::progress::Progress;

pub fn within(time_limit: Option<Duration>) -> Control {
    time_limit.map_or_else(Control::new, |limit| Control::new().time_limit(limit))
}

#[derive(Args)]
pub struct TimeLimit {
    /// Stop after this much solving
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

impl TimeLimit {
    pub fn control(&self) -> Control {
        within(self.time_limit)
    }

    /// A control that shows the solver's pivots on the bar.
    pub fn shown_on(&self, progress: &Progress) -> Control {
        progress.showing(self.control())
    }
}

#[derive(Args)]
pub struct PivotLimits {
    #[command(flatten)]
    time: TimeLimit,

    /// Stop rather than make more pivots than this
    #[arg(long, value_name = "N", value_parser = whole_number, allow_negative_numbers = true)]
    max_pivots: Option<u64>,
}

impl PivotLimits {
    /// A control that shows the solver's pivots on the bar.
    pub fn shown_on(&self, progress: &Progress) -> Control {
        let control = self.time.shown_on(progress);
        match self.max_pivots {
            Some(pivots) => control.max_pivots(pivots),
            None => control,
        }
    }
}
