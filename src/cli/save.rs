//! Writes a file so that a failure leaves an existing one whole, and Ctrl-C leaves nothing behind.

use anyhow::{Context, Result};
use std::fs::File;
use std::io::{self, Seek, Write};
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

/// Fills a file that has no name, which the system deletes however the program ends. Only when it
/// is complete does it get a name beside the old file, and then that file's name.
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
    let mut unnamed = tempfile::tempfile_in(folder_of(&path))?;
    content(&mut unnamed)?;
    let new = tempfile::Builder::new()
        .make_in(folder_of(&path), |name| link(&unnamed, name).or_else(|_| copy(&unnamed, name)))?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Gives a file without a name one, on the disk, in a single step.
#[cfg(target_os = "linux")]
fn link(unnamed: &File, name: &Path) -> io::Result<File> {
    use rustix::fs::{AtFlags, CWD, linkat};
    use std::os::fd::AsRawFd;
    unnamed.sync_all()?;
    let open_file = format!("/proc/self/fd/{}", unnamed.as_raw_fd());
    linkat(CWD, open_file, CWD, name, AtFlags::SYMLINK_FOLLOW)?;
    unnamed.try_clone()
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Where that cannot be done, a copy has a temporary name for as long as the copying takes.
fn copy(mut unnamed: &File, name: &Path) -> io::Result<File> {
    unnamed.rewind()?;
    let mut named = File::create_new(name)?;
    let copied = io::copy(&mut unnamed, &mut named).and_then(|_| named.sync_all());
    copied.map(|()| named).inspect_err(|_| _ = std::fs::remove_file(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// So nothing is left if the program is ended at that moment.
    #[test]
    #[cfg(unix)]
    fn the_folder_has_no_new_file_while_the_content_is_written() {
        let folder = tempfile::tempdir().unwrap();
        let (path, files) = (folder.path().join("book.pdf"), || folder.path().read_dir().unwrap());
        let content = |out: &mut dyn Write| {
            out.write_all(b"pages")?;
            assert_eq!(files().count(), 0);
            Ok(())
        };
        save(&path, &content).unwrap();
        assert_eq!((files().count(), std::fs::read(&path).unwrap()), (1, b"pages".into()));
        let usual = File::create(folder.path().join("other")).unwrap().metadata().unwrap();
        assert_eq!(path.metadata().unwrap().permissions(), usual.permissions());
    }

    #[test]
    fn a_copy_has_all_that_was_written() {
        let (folder, mut unnamed) = (tempfile::tempdir().unwrap(), tempfile::tempfile().unwrap());
        unnamed.write_all(b"pages").unwrap();
        copy(&unnamed, &folder.path().join("copy")).unwrap();
        assert_eq!(std::fs::read(folder.path().join("copy")).unwrap(), b"pages");
    }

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
