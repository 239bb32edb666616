//! Lets an allowance stop a decoder that knows nothing of it, by failing its next read.

use crate::read::allowance::Allowance;
use std::io::{self, BufRead, Cursor, Read, Seek, SeekFrom};

/// Few, since a kilobyte of a blank picture is a megapixel.
const BYTES_BETWEEN_CHECKS: u64 = 1024;

pub(super) struct StoppableReader<'a> {
    bytes: Cursor<&'a [u8]>,
    allowance: &'a Allowance,
    next_check: u64,
}

impl<'a> StoppableReader<'a> {
    pub(super) fn new(bytes: &'a [u8], allowance: &'a Allowance) -> Self {
        Self { bytes: Cursor::new(bytes), allowance, next_check: 0 }
    }

    #[inline]
    fn check_allowance(&mut self) -> io::Result<()> {
        if self.bytes.position() >= self.next_check {
            self.allowance.check().map_err(|_| io::ErrorKind::TimedOut)?;
            self.next_check = self.bytes.position().saturating_add(BYTES_BETWEEN_CHECKS);
        }
        Ok(())
    }
}

impl Read for StoppableReader<'_> {
    #[inline]
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.check_allowance()?;
        self.bytes.read(buffer)
    }
}

impl BufRead for StoppableReader<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.check_allowance()?;
        let rest = self.bytes.fill_buf()?;
        Ok(&rest[..rest.len().min(16 * BYTES_BETWEEN_CHECKS as usize)])
    }

    fn consume(&mut self, length: usize) {
        self.bytes.consume(length);
    }
}

impl Seek for StoppableReader<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let at = self.bytes.seek(to)?;
        self.next_check = self.next_check.min(at.saturating_add(BYTES_BETWEEN_CHECKS));
        Ok(at)
    }
}
