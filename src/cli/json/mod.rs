//! JSON output, an object on each line. Every object is derived from a type: the parts that
//! commands share are in `records`, and a command's own fields are beside that command.

mod records;
mod writer;

pub(super) use records::{Origin, PuzzleFields, StatsFields, StepsFields};
pub(super) use writer::{GridLines, write};
