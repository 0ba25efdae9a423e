//! A table and its margins as a folder of `.npy` files, with the command that solves them.

use std::fmt;

use remblai_generators::{Shape, TableFamily, TableSpec};
use remblai_io::write_npy;
use serde::Serialize;

use super::Arguments;
use crate::exit::{Exit, Failure};
use crate::output::{Output, Report};
use crate::progress::Progress;
use crate::text::Facts;

pub fn run(family: TableFamily, arguments: &Arguments, output: &Output) -> Result<Exit, Failure> {
    let shape: Shape = arguments.size.parse().map_err(Failure::bad_input)?;
    let folder = output.required_folder()?;

    let progress = Progress::open_ended("generating");
    let spec = TableSpec::new(family, shape.clone(), arguments.seed).real_costs(arguments.real);
    let instance = spec.generate().map_err(Failure::bad_input)?;
    progress.begin("writing");
    std::fs::create_dir_all(folder).map_err(|error| Failure::in_file(folder, error))?;
    let path = folder.join(instance.table_file());
    write_npy(&path, &instance.table)?;
    let mut command = vec![
        "remblai".into(),
        instance.job.to_string(),
        path.display().to_string(),
    ];
    for ((file, sums), margin) in instance.margin_files().zip(&instance.margins) {
        let path = folder.join(file);
        write_npy(&path, &sums)?;
        let axes: Vec<_> = margin.axes().iter().map(usize::to_string).collect();
        command.extend([
            "--margin".into(),
            format!("{}:{}", path.display(), axes.join(",")),
        ]);
    }
    let receipt = Receipt {
        folder: folder.display().to_string(),
        family: family.name(),
        shape: shape.lengths().to_vec(),
        seed: arguments.seed,
        real: arguments.real,
        fingerprint: instance.fingerprint(),
        command,
    };
    drop(progress);
    output.print(&receipt)
}

#[derive(Serialize)]
struct Receipt {
    folder: String,
    family: &'static str,
    shape: Vec<usize>,
    seed: u64,
    real: bool,
    fingerprint: String,
    command: Vec<String>,
}

impl fmt::Display for Receipt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lengths: Vec<_> = self.shape.iter().map(usize::to_string).collect();
        let mut facts = Facts::default();
        facts.add("Folder", &self.folder);
        facts.add("Family", self.family);
        facts.add("Size", lengths.join(" × "));
        facts.add("Seed", self.seed);
        facts.add("Cells", if self.real { "real" } else { "whole numbers" });
        facts.add("Fingerprint", &self.fingerprint);
        // Only a zero byte cannot be quoted, and no argument holds one.
        let command = shlex::try_join(self.command.iter().map(String::as_str));
        write!(
            formatter,
            "{facts}\nTo solve it:\n{}\n",
            command.unwrap_or_default()
        )
    }
}

impl Report for Receipt {
    fn exit(&self) -> Exit {
        Exit::Done
    }
}
