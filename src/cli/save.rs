//! Writes a file so that a failure leaves an existing one whole.

use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(super) fn save(path: &Path, content: &[u8]) -> Result<()> {
    replace(path, content).with_context(|| format!("{}: cannot write", path.display()))
}

/// Lets a long run fail at its start, if its file has no folder to go into.
pub(super) fn check_folder(path: &Path) -> Result<()> {
    let found = folder_of(path).metadata();
    found.map(drop).with_context(|| format!("{}: cannot write", path.display()))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where a link to a file that is yet to be made points.
fn end_of_links(path: &Path) -> PathBuf {
    let next = |path: &PathBuf| Some(folder_of(path).join(path.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(40).last().unwrap_or_default()
}

/// Fills a new file beside the old one, then renames it.
fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    // Through a link, it is the target that is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| end_of_links(path));
    let old = path.metadata().ok();
    match &old {
        Some(device) if !device.is_file() => return fs::write(path, content),
        Some(file) if file.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        // A rename would not ask whether the file may be written.
        Some(_) => drop(File::options().write(true).open(&path)?),
        None if path.is_symlink() => return Err(io::Error::other("its links form a loop")),
        None => {}
    }
    let mut new =
        tempfile::Builder::new().make_in(folder_of(&path), |path| File::create_new(path))?;
    new.as_file_mut().write_all(content)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}
