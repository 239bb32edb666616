//! What the reader assumed that a person should know, and the words for it.

use super::evidence::Guess;
use super::order::GridOrder;
use crate::layout::{Cell, Digit};
use crate::puzzle::Symbols;
use crate::text::{counted, excerpt, list, printable};
use std::fmt;

#[derive(Clone, PartialEq)]
pub(super) enum Note {
    /// With the units that alone would make the puzzle unique, and a layout that has them.
    Layout(String, HowFound, Option<(&'static str, Option<String>)>),
    SideBySide(usize),
    /// The layout that the file names, and the one that the caller chose.
    Overridden(String, String),
    /// A header's path, and the name that was used in its place.
    StalePath(String, String),
    /// With the number of digits.
    Symbols(Symbols, u8),
    PencilMarks,
    GridOrder(GridOrder),
    ByBoxes,
    Entries,
    Guess(Guess),
    OpenRows,
    CluesBelow,
    /// The unknown rule that a title names.
    Mention(&'static str),
    #[cfg_attr(not(feature = "pictures"), expect(dead_code))]
    OtherOutline,
    #[cfg_attr(not(feature = "pictures"), expect(dead_code))]
    Mended(Vec<Cell>),
    #[cfg_attr(not(feature = "pictures"), expect(dead_code))]
    CluesNotUnique,
    #[cfg_attr(not(feature = "pictures"), expect(dead_code))]
    EntriesAsClues,
    #[cfg_attr(not(feature = "pictures"), expect(dead_code))]
    CluesAsEntries,
}

/// How a layout was found.
#[derive(Clone, PartialEq)]
pub(super) enum HowFound {
    ByShape,
    AsTurnOf(String),
    AsCover,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Layout(name, found, variant) => {
                let how = match found {
                    HowFound::ByShape => "going by its shape".into(),
                    HowFound::AsTurnOf(original) => format!("which is {original} mirrored or turned"),
                    HowFound::AsCover => "the fewest grids that cover its outline".into(),
                };
                let variant = variant.as_ref().map(|(units, layout)| {
                    let layout = layout.as_ref().map(|name| format!("as the layout {name}"));
                    let layout = layout.as_deref().unwrap_or("which a layout file can add");
                    format!("; it has several solutions so, but just one with {units}, {layout}")
                });
                format!("read as {name}, {how}{}", variant.unwrap_or_default())
            }
            Self::SideBySide(boards) => format!("read as {boards} boards side by side"),
            Self::Overridden(said, used) => {
                format!("the file says layout {}; read as {used}, as asked", excerpt(said))
            }
            Self::StalePath(path, name) => format!(
                "{} no longer holds this layout; read as the {name} that is known by name, which may differ",
                printable(path)
            ),
            &Self::Symbols(symbols, side) => {
                let written = |symbols: Symbols, value| {
                    Digit::up_to_16(value).map(|d| symbols.of(d).to_string()).unwrap_or_default()
                };
                let (first, last) = (written(symbols, 1), written(symbols, side));
                let letter = written(Symbols::Standard, side);
                match symbols {
                    Symbols::Numbers => format!("10 to {side} are A to {letter} in lines and JSON"),
                    _ => format!("{first} to {last} are read as 1 to {side}"),
                }
            }
            Self::PencilMarks => {
                "read as pencil marks: a cell of one digit is a clue, the others are blank".into()
            }
            Self::GridOrder(order) => {
                let moved = match order {
                    [1, 2, 0, 3, 4] => "the centre grid first".into(),
                    [0, 1, 4, 2, 3] => "the centre grid last".into(),
                    _ => format!("its grids in the order {}", list(order.map(|k| k + 1), "and")),
                };
                format!("read with {moved}: in the usual order its grids do not fit together")
            }
            Self::ByBoxes => "read box by box: row by row it has no solution".into(),
            Self::Entries => "the digits that are marked as a player's entries are left out".into(),
            Self::Guess(guess) => {
                let open = match guess {
                    Guess::Outline => "which grids there are",
                    Guess::Position => "where the cells stand",
                    _ => "that 0 is a digit",
                };
                format!("the file does not show {open}; read in the way that has a unique solution")
            }
            Self::OpenRows => "its blanks are not written, so one that was lost or doubled would move cells unseen; compare the board with the original".into(),
            Self::CluesBelow => "the board below these cages is read as their clues".into(),
            Self::Mention(rule) => {
                format!("the file speaks of {rule}; none were read, and the clues alone have a unique solution")
            }
            Self::OtherOutline => {
                "its outline in the picture is not that of its layout, so no clue is sure".into()
            }
            Self::CluesNotUnique => "the digits that look like clues make no unique puzzle; a clue may be misread, or the puzzle may have a further rule".into(),
            Self::EntriesAsClues => "some digits look like entries, but are read as clues, since the puzzle is not unique without them".into(),
            Self::CluesAsEntries => "the digits that look like clues are read as entries, since only the others make a unique puzzle; that is wrong if the puzzle has a misprint or a further rule".into(),
            Self::Mended(cells) => format!(
                "read {} in a less likely way, which makes the puzzle unique: {}",
                counted(cells.len(), "cell"),
                list(cells, "and")
            ),
        })
    }
}
