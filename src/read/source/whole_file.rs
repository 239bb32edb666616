//! Files and documents that are held whole, and read in steps.

use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
pub(super) use crate::read::event::StepwiseSource;

pub(super) type OpenedSource = Result<Box<dyn StepwiseSource>, Flaw>;

/// Tells its kind of file by the first bytes, and opens one.
pub(super) struct WholeFile {
    pub(super) claims: fn(&[u8]) -> bool,
    pub(super) open: fn(Vec<u8>, &Allowance) -> OpenedSource,
}
