//! A request's answer is held in memory, so it has a limit, whether it is printed or saved.

use msudoku::Cancel;
use std::io::{self, Write};

const LARGEST_ANSWER: usize = 32 << 20;

/// Fails once an answer is too long, or nobody waits for it.
pub(super) fn check_answer(length: usize, cancel: &Cancel) -> io::Result<()> {
    if cancel.is_cancelled() {
        Err(io::Error::other("cancelled"))
    } else if length > LARGEST_ANSWER {
        let limit = LARGEST_ANSWER >> 20;
        Err(io::Error::other(format!("the answer is larger than the limit of {limit} MiB")))
    } else {
        Ok(())
    }
}

/// What a command would have written to a file.
pub(super) struct SavedFile<'a> {
    pub(super) bytes: Vec<u8>,
    pub(super) cancel: &'a Cancel,
}

impl Write for SavedFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        check_answer(self.bytes.len() + bytes.len(), self.cancel)?;
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
