//! Writing a file so that its path holds the old content or the new, never a part of either.

use std::fs::{self, File, OpenOptions, Permissions};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::input::is_standard_stream;

/// Names for files that a process already has open. A rename would cut them off from it.
const OPEN_FILE_ALIASES: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];

/// Linux's own limit on a chain of symbolic links.
const MOST_LINKS: usize = 40;

/// Lets `write` fill a temporary file, then renames that to `path`. On an error `path` is untouched.
///
/// A file that is replaced keeps its permissions, and a symbolic link is followed. Devices and
/// pipes are written in place, and `-` is standard output.
pub fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let written = if is_replaceable(path) {
        replace(path, |file| fill(file, write))
    } else {
        write_in_place(path, write)
    };
    written.map_err(|error| Error::from(error).in_file(path))
}

/// As [`write_atomically`], for a writer that seeks. A device gets a copy of the finished file.
pub(crate) fn write_seeking(
    path: &Path,
    write: impl FnOnce(&File) -> io::Result<()>,
) -> Result<()> {
    let written = if is_replaceable(path) {
        replace(path, write)
    } else {
        write_in_place(path, |device| {
            let mut file = tempfile::tempfile()?;
            write(&file)?;
            file.rewind()?;
            io::copy(&mut file, device).map(drop)
        })
    };
    written.map_err(|error| Error::from(error).in_file(path))
}

fn is_replaceable(path: &Path) -> bool {
    !is_standard_stream(path)
        && !OPEN_FILE_ALIASES.iter().any(|name| path.starts_with(name))
        && fs::metadata(path).map_or(true, |found| found.is_file())
}

fn write_in_place(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if is_standard_stream(path) || path == Path::new("/dev/stdout") {
        fill(io::stdout().lock(), write)
    } else {
        fill(OpenOptions::new().append(true).open(path)?, write)
    }
}

fn fill(
    destination: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut writer = BufWriter::new(destination);
    write(&mut writer)?;
    writer.flush()
}

fn replace(path: &Path, write: impl FnOnce(&File) -> io::Result<()>) -> io::Result<()> {
    let permissions = fs::metadata(path).ok().map(|found| found.permissions());
    if permissions.as_ref().is_some_and(Permissions::readonly) {
        let kind = io::ErrorKind::PermissionDenied;
        return Err(io::Error::new(kind, "the file is read-only"));
    }
    let path = follow_links(path)?;
    // Creating the file ourselves gives it the usual permissions; tempfile's are private.
    let temporary = tempfile::Builder::new()
        .prefix(".remblai-")
        .make_in(folder_of(&path), |path| File::create_new(path))?;
    let file = temporary.as_file();
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    write(file)?;
    file.sync_all()?;
    temporary.persist(path)?;
    Ok(())
}

/// Unlike `fs::canonicalize`, this serves for a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return Ok(path),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}
