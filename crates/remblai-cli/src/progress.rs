//! A progress bar on standard error. It is drawn only on a terminal, and wiped when dropped.

use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressStyle};
use remblai::Control;

const REDRAW_INTERVAL: Duration = Duration::from_millis(100);
const BAR_WIDTH: usize = 24;
const MARK: &str = "====";

pub struct Progress(ProgressBar);

impl Progress {
    /// For work of unknown length, as a solve is: a mark runs to and fro.
    pub fn open_ended(task: &str) -> Self {
        let room = BAR_WIDTH - MARK.len();
        let frames: Vec<String> = (0..room)
            .chain((0..=room).rev())
            .map(|offset| " ".repeat(offset) + MARK + &" ".repeat(room - offset))
            .collect();
        let frames: Vec<&str> = frames.iter().map(String::as_str).collect();
        let progress = Self::show(
            ProgressBar::new_spinner(),
            style("[{spinner}]").tick_strings(&frames),
        );
        progress.begin(task);
        progress
    }

    /// For a known number of steps, each ended by [`Progress::advance`].
    pub fn steps(count: usize) -> Self {
        let style = style(&format!("[{{bar:{BAR_WIDTH}}}] {{pos}}/{{len}}"));
        Self::show(ProgressBar::new(count as u64), style.progress_chars("=> "))
    }

    fn show(bar: ProgressBar, style: ProgressStyle) -> Self {
        bar.set_style(style);
        if !bar.is_hidden() {
            bar.enable_steady_tick(REDRAW_INTERVAL);
        }
        Self(bar)
    }

    pub fn begin(&self, task: &str) {
        self.0.set_message("");
        self.0.set_prefix(task.to_owned());
    }

    pub fn advance(&self) {
        self.0.inc(1);
    }

    /// The same control, showing the solver's pivots on this bar.
    pub fn showing(&self, control: Control) -> Control {
        if self.0.is_hidden() {
            return control;
        }
        let bar = self.0.clone();
        control.on_progress(move |counts| {
            bar.set_message(format!("{} pivots", HumanCount(counts.pivots)));
        })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

fn style(bar: &str) -> ProgressStyle {
    ProgressStyle::with_template(&format!("{bar} {{elapsed}} {{prefix}} {{wide_msg}}"))
        .expect("the templates are constants of this file")
}
