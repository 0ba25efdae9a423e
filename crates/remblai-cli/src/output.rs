//! Where a result goes: to standard output as text or JSON, and to the file of `--out`.
//!
//! The file's name is vetted before the work begins, and the file appears whole or not at all.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::exit::{Exit, Failure};
pub use crate::records::write_records;
use crate::text::harmless;

/// The result of a subcommand. `Display` gives its text and `Serialize` its JSON.
pub trait Report: Display + Serialize {
    fn exit(&self) -> Exit;

    /// Whether there is anything for [`Report::write_csv`] to write.
    fn has_csv(&self) -> bool {
        true
    }

    /// By default one record, which suits a report of plain values.
    fn write_csv(&self, writer: &mut dyn Write) -> io::Result<()> {
        write_records(writer, [self])
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Text,
    Json,
    Csv,
}

impl Form {
    fn of(path: &Path) -> Result<Self, Failure> {
        match extension(path).as_str() {
            "txt" => Ok(Self::Text),
            "json" => Ok(Self::Json),
            "csv" => Ok(Self::Csv),
            _ => Err(Failure::in_file(
                path,
                "--out must end in .json, .csv or .txt",
            )),
        }
    }

    fn write(self, report: &impl Report, writer: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Text => write!(writer, "{report}"),
            Self::Csv => report.write_csv(writer),
            Self::Json => {
                serde_json::to_writer(&mut *writer, report)?;
                writeln!(writer)
            }
        }
    }
}

/// What `--json` and `--out` ask for.
pub struct Output {
    printed: Form,
    file: Option<PathBuf>,
}

impl Output {
    pub fn new(json: bool, file: Option<PathBuf>) -> Self {
        let printed = if json { Form::Json } else { Form::Text };
        Self { printed, file }
    }

    pub fn has_file(&self) -> bool {
        self.file.is_some()
    }

    /// Refuses an `--out` that cannot take a report, or that would replace one of the inputs.
    pub fn vet<'a>(&self, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
        let Some(path) = &self.file else {
            return Ok(());
        };
        Form::of(path)?;
        vet_place(path, "--out", inputs)
    }

    /// The file of `--out`, if it has this ending.
    pub fn file_ending_in(&self, ending: &str) -> Option<&Path> {
        self.file
            .as_deref()
            .filter(|path| extension(path) == ending)
    }

    /// The file of a subcommand whose product is not its report.
    pub fn required_file(&self, ending: &str) -> Result<&Path, Failure> {
        match &self.file {
            Some(path) if extension(path) == ending => require_folder(path).map(|()| &**path),
            Some(path) => Err(Failure::in_file(
                path,
                format!("--out must end in .{ending}"),
            )),
            None => Err(Failure::bad_input(format!(
                "--out FILE.{ending} is required"
            ))),
        }
    }

    /// The folder of a subcommand whose product is several files. It need not exist yet.
    pub fn required_folder(&self) -> Result<&Path, Failure> {
        match &self.file {
            Some(path) if path.is_file() || ["npz", "npy"].contains(&&*extension(path)) => {
                Err(Failure::in_file(path, "--out must name a folder"))
            }
            Some(path) => require_folder(path).map(|()| &**path),
            None => Err(Failure::bad_input("--out FOLDER is required")),
        }
    }

    /// Saves and prints. Each is tried even if the other fails, so that a long solve is not lost.
    pub fn deliver(&self, report: &impl Report) -> Result<Exit, Failure> {
        self.save(report).and(self.print(report))
    }

    /// Writes the file of `--out`, if there is one.
    pub fn save(&self, report: &impl Report) -> Result<(), Failure> {
        self.file.as_ref().map_or(Ok(()), |path| save(report, path))
    }

    pub fn print(&self, report: &impl Report) -> Result<Exit, Failure> {
        to_standard_output(|stdout| self.printed.write(report, stdout))?;
        Ok(report.exit())
    }

    /// For a subcommand that has no report.
    pub fn refuse_forms(&self, command: &str) -> Result<(), Failure> {
        if self.has_file() || self.printed == Form::Json {
            let cause = format!("{command} takes neither --json nor --out");
            return Err(Failure::bad_input(cause));
        }
        Ok(())
    }
}

pub fn to_standard_output(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    match write(&mut stdout).and_then(|()| stdout.flush()) {
        // A reader such as `head` may leave once it has enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::bad_input(format!("standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Refuses a file to be written that has no folder, or that would replace one of the inputs.
pub fn vet_place<'a>(
    path: &Path,
    flag: &str,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Failure> {
    require_folder(path)?;
    let is_input = path.canonicalize().is_ok_and(|target| {
        (inputs.into_iter()).any(|input| input.canonicalize().is_ok_and(|input| input == target))
    });
    if is_input {
        return Err(Failure::in_file(
            path,
            format!("{flag} would replace an input"),
        ));
    }
    Ok(())
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn tell(level: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{level}: {}", harmless(message));
}

fn save(report: &impl Report, path: &Path) -> Result<(), Failure> {
    let form = Form::of(path)?;
    if form == Form::Csv && !report.has_csv() {
        tell(
            "warning",
            &format!("there is no plan, so {} was not written", path.display()),
        );
        return Ok(());
    }
    Ok(remblai_io::write_atomically(path, |writer| {
        form.write(report, writer)
    })?)
}

fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

fn require_folder(path: &Path) -> Result<(), Failure> {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() && !folder.is_dir() => Err(
            Failure::in_file(path, format!("there is no folder {}", folder.display())),
        ),
        _ => Ok(()),
    }
}
