//! Keeps the manual true: every `console` block is run, and must print what it shows.
//!
//! A page runs in a temporary folder with a copy of `examples/`. Commands are `$ remblai …` and
//! `$ cat FILE`. Times and the widths of gaps are ignored. A command shown without output need only succeed.
//! The lines that say how files were read may be left out.

use std::fs;
use std::path::{Path, PathBuf};

use crate::sandbox::{Sandbox, without_readings};

const TIME_UNITS: [&str; 4] = ["ns", "µs", "ms", "s"];

/// Each command of a page, with the output shown below it.
fn examples(page: &str) -> Vec<(String, String)> {
    let mut examples: Vec<(String, String)> = Vec::new();
    let mut lines = page.lines();
    while lines.any(|line| line == "```console") {
        for line in lines.by_ref().take_while(|&line| line != "```") {
            match (line.strip_prefix("$ "), examples.last_mut()) {
                (Some(command), _) => examples.push((command.to_owned(), String::new())),
                (None, Some((command, _))) if command.ends_with('\\') => {
                    command.pop();
                    command.push_str(line);
                }
                (None, Some((_, shown))) => shown.extend([line, "\n"]),
                (None, None) => panic!("a console block must open with a command: {line}"),
            }
        }
    }
    examples
}

fn without_times(text: &str) -> Vec<String> {
    let mask = |line: &str| {
        let mut words: Vec<&str> = Vec::new();
        for word in line.split_whitespace() {
            let is_unit = TIME_UNITS.contains(&word.trim_end_matches([',', ';', ')']));
            match words.last_mut() {
                Some(last) if is_unit && last.trim_matches('(').parse::<f64>().is_ok() => {
                    *last = "TIME";
                }
                _ => words.push(word),
            }
        }
        let line = words.join(" ");
        let mut parts = line.split("seconds\":");
        let first = parts.next().unwrap_or_default();
        let rest = parts.map(|part| part.trim_start_matches(|c| "0123456789.e-".contains(c)));
        [first].into_iter().chain(rest).collect()
    };
    text.trim_end().lines().map(mask).collect()
}

/// What a terminal would show, and whether the command succeeded.
fn run(sandbox: &Sandbox, command: &str) -> (String, bool) {
    let words = shlex::split(command).unwrap_or_default();
    match &words[..] {
        [program, file] if program == "cat" => (sandbox.read(file), true),
        [program, arguments @ ..] if program == "remblai" => {
            let output = sandbox.command("").args(arguments).output().unwrap();
            let printed = [output.stderr, output.stdout].concat();
            (String::from_utf8(printed).unwrap(), output.status.success())
        }
        _ => panic!("only remblai and cat can be run: {command}"),
    }
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    (fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path())
}

fn copy(from: &Path, to: &Path) {
    if from.is_dir() {
        fs::create_dir(to).unwrap();
        entries(from).for_each(|path| copy(&path, &to.join(path.file_name().unwrap())));
    } else {
        fs::copy(from, to).unwrap();
    }
}

#[test]
fn every_example_prints_what_the_manual_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = entries(&root.join("docs")).chain([root.join("README.md")]);
    let (mut count, mut faults) = (0, String::new());
    for page in pages.filter(|page| page.extension().is_some_and(|ending| ending == "md")) {
        let sandbox = Sandbox::new();
        copy(&root.join("examples"), &sandbox.path("examples"));
        for (command, shown) in examples(&fs::read_to_string(&page).unwrap()) {
            let (printed, succeeded) = run(&sandbox, &command);
            let is_true = match shown.trim() {
                "" => succeeded,
                _ if !shown.starts_with("read: ") => {
                    without_times(&without_readings(&printed)) == without_times(&shown)
                }
                _ => without_times(&printed) == without_times(&shown),
            };
            if !is_true {
                faults += &format!("{}\n$ {command}\n{printed}\n", page.display());
            }
            count += 1;
        }
    }
    assert!(count > 0, "no example was found");
    assert!(faults.is_empty(), "these print otherwise:\n{faults}");
}
