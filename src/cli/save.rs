//! Writes a file so that a failure leaves an existing one whole.

use anyhow::{Context, Result};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Writes a file's content, which need never be in memory as a whole.
pub(super) type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

pub(super) fn save(path: &Path, content: Content) -> Result<()> {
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
fn replace(path: &Path, content: Content) -> io::Result<()> {
    // Through a link, it is the target that is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| end_of_links(path));
    let old = path.metadata().ok();
    match &old {
        Some(device) if !device.is_file() => return content(&mut File::create(path)?),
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
    content(new.as_file_mut())?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_half_way_leaves_only_the_old_file() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("book.pdf");
        std::fs::write(&path, "old").unwrap();
        let failing = |out: &mut dyn Write| {
            out.write_all(b"the first pages")?;
            Err(io::ErrorKind::StorageFull.into())
        };
        assert!(save(&path, &failing).is_err());
        assert_eq!(std::fs::read(&path).unwrap(), b"old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
