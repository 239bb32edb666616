//! Files and documents that are held whole, and read in steps.

use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::event::Out;

/// A step is a sheet, a page or some thousand rows, so that few puzzles wait in memory.
pub(super) trait Pages: Send + Sync {
    /// The pages or sheets that are done, and how many there are, if it has such.
    fn progress(&self) -> Option<(usize, usize)> {
        None
    }

    /// False once there is no more.
    fn next(&mut self, allowance: &Allowance, out: Out) -> Result<bool, Flaw>;
}

pub(super) type Opened = Result<Box<dyn Pages>, Flaw>;

/// Tells its kind of file by the first bytes, and opens one.
pub(super) struct WholeFile {
    pub(super) claims: fn(&[u8]) -> bool,
    pub(super) open: fn(Vec<u8>, &Allowance) -> Opened,
}
