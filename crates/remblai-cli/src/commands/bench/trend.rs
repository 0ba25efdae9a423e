//! `remblai bench trend`: how times and counts moved across folders of results.

use std::fmt;
use std::path::PathBuf;

use remblai_bench::{Results, Trend};
use serde::Serialize;

use crate::exit::{Exit, Failure};
use crate::output::{Output, Report};
use crate::text::Table;

const EXAMPLES: &str = "\
Examples:
  remblai bench trend january february march
  remblai bench trend january february march --out trend.html";

/// Follow times and counts across folders of results; --out FILE.html draws them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Two or more folders of results, oldest first
    #[arg(required = true, num_args = 2..)]
    folders: Vec<PathBuf>,
}

pub fn run(arguments: Arguments, output: &Output) -> Result<Exit, Failure> {
    let page = (output.has_file().then(|| output.required_file("html"))).transpose()?;
    let mut folders = Vec::new();
    for folder in &arguments.folders {
        folders.push((folder.display().to_string(), Results::read(folder)?));
    }
    let trend = Trend::new(&folders)?;
    if let Some(path) = page {
        let html = trend.html()?;
        remblai_io::write_atomically(path, |file| file.write_all(html.as_bytes()))?;
    }
    output.print(&Ratios(trend))
}

#[derive(Serialize)]
struct Ratios(Trend);

impl Report for Ratios {
    fn exit(&self) -> Exit {
        Exit::Done
    }
}

impl fmt::Display for Ratios {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = Table::new(2);
        let folders = self.0.folders.iter().map(String::as_str);
        table.push(["Metric", "Solver", "Instances"].into_iter().chain(folders));
        for line in &self.0.lines {
            let names = [
                line.metric.to_owned(),
                line.solver.clone(),
                line.instances.to_string(),
            ];
            table.push(
                names
                    .into_iter()
                    .chain(line.ratios.iter().map(|ratio| format!("{ratio:.3}"))),
            );
        }
        table.fmt(formatter)
    }
}
