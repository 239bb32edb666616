//! Why a board in a picture is not answered, and how to type it instead.

use super::{SeenCage, SeenRegions, Suspicion};
use crate::layout::Cell;
use crate::read::entry::{Flaw, ReadErrorKind};
use std::collections::BTreeMap;

impl SeenRegions {
    /// For a jigsaw whose layout was not given.
    pub(in crate::read) fn refusal(&self) -> Flaw {
        let size = self.size();
        let Some((rows, columns)) =
            [(2, 2), (2, 3), (2, 4), (3, 3)].into_iter().find(|(a, b)| a * b == size)
        else {
            return unsupported(format!(
                "this is a jigsaw with regions of {size} cells, and no layout has {size} digits"
            ));
        };
        let grids = match self.square {
            Some(side) if side == size => "grid only at r1c1 without boxes",
            _ => "# For each grid, a line like: grid first at r1c1 without boxes",
        };
        let map = picture(self.cells.iter().map(Vec::as_slice), self.square, Letters::OneEach);
        let mend = if map.contains('?') {
            "put a letter for each `?`"
        } else {
            "compare it with the picture"
        };
        let file = saving(
            &format!("box {rows}x{columns}\n{grids}\nregions at r1c1{map}"),
            "jigsaw.layout",
        );
        unsupported(format!(
            "this is a jigsaw, and its irregular regions need a layout; write the one that was seen with {file}, \
            {mend}, and add `--layout jigsaw.layout`"
        ))
    }
}

impl Suspicion {
    pub(in crate::read) fn refusal(self) -> Flaw {
        match self {
            Self::Cages => unread_killer("its cages cannot be told apart", &[]),
            Self::Regions => unsupported(
                "this seems to be a jigsaw, whose irregular regions need a layout; write a file with the lines \
                `grid only at r1c1 without boxes` and `regions at r1c1`, then the board's rows, indented, with one \
                letter for all the cells of each region, and name it with `--layout`".into(),
            ),
            Self::LargeGrid(side @ (12 | 16)) => unsupported(format!(
                "this is a {side}x{side} puzzle, and only the digits 1 to 9 are read from pictures; type it as \
                rows of {side} cells, with `.` for a blank and letters from A for the numbers from 10"
            )),
            Self::LargeGrid(side) => unsupported(format!(
                "this is a {side}x{side} puzzle, and no layout has {side} digits; grids have 4, 6, 8, 9, 12 or 16"
            )),
            Self::Drawings => unsupported(
                "this board seems to have lines or dots across its cells, and its clues alone have several solutions; \
                diagonals need `--layout`, and msudoku does not know thermometers, arrows or dots".into(),
            ),
        }
    }
}

/// For a killer that is not answered. What was `seen` of it is given as a start for typing it.
pub(in crate::read) fn unread_killer(cause: &str, seen: &[SeenCage]) -> Flaw {
    if seen.is_empty() {
        return unsupported(format!(
            "this is a killer, but {cause}; type a line `cages`, then the board's rows, indented, with one \
            letter for all the cells of each cage, then `sums` and the sums in reading order"
        ));
    }
    let map = picture(seen.iter().map(|cage| &cage.cells[..]), None, Letters::Few);
    let sum = |cage: &SeenCage| cage.sums.first().map_or("?".into(), |sum| sum.0.to_string());
    let rows = seen.chunk_by(|a, b| a.cells[0].row() == b.cells[0].row());
    let sums: Vec<_> = rows.map(|row| row.iter().map(sum).collect::<Vec<_>>().join(" ")).collect();
    let file = saving(&format!("cages{map}\nsums {}", sums.join("\n ")), "killer.txt");
    unsupported(format!(
        "this is a killer, but {cause}; write the cages that were seen with {file}, correct them, and \
        type any clues below them as a board"
    ))
}

/// A command that saves some lines, since a message has only one.
fn saving(lines: &str, file: &str) -> String {
    format!("`printf '{}\\n' > {file}`", lines.replace('\n', "\\n"))
}

fn unsupported(message: String) -> Flaw {
    Flaw::new(ReadErrorKind::Unsupported, message)
}

#[derive(Clone, Copy, PartialEq)]
enum Letters {
    /// As regions need.
    OneEach,
    /// Cages may share a letter unless they touch.
    Few,
}

/// Indented rows with a letter for each cell of a group, each after a line break.
fn picture<'a>(
    groups: impl Iterator<Item = &'a [Cell]>,
    square: Option<usize>,
    letters: Letters,
) -> String {
    let alphabet = || ('a'..='z').chain('A'..='Z').chain('\u{4E00}'..);
    let mut marks = BTreeMap::<(usize, usize), char>::new();
    for (number, group) in groups.enumerate() {
        let places =
            || group.iter().map(|cell| (usize::from(cell.row()), usize::from(cell.column())));
        let near = || places().flat_map(|(r, c)| [(r - 1, c), (r + 1, c), (r, c - 1), (r, c + 1)]);
        let letter = match letters {
            Letters::OneEach => alphabet().nth(number),
            Letters::Few => {
                alphabet().find(|letter| near().all(|at| marks.get(&at) != Some(letter)))
            }
        };
        marks.extend(places().map(|place| (place, letter.unwrap_or('?'))));
    }
    let side = square.unwrap_or(0);
    let (rows, columns) =
        marks.keys().fold((side, side), |most, at| (most.0.max(at.0), most.1.max(at.1)));
    let unseen = if square.is_some() { '?' } else { '.' };
    let row = |row| {
        (1..=columns).map(|column| marks.get(&(row, column)).unwrap_or(&unseen)).collect::<String>()
    };
    (1..=rows).map(|number| format!("\n {}", row(number))).collect()
}
