//! Finds the fields of a record that hold its puzzle's solution, or a game in progress. Those must
//! not be read as puzzles of their own.

use super::fields::board;
use super::tree::{NodeKind, TreeNode};
use crate::read::entry::Flaw;
use crate::read::likeness::fills_in;

/// How the names of fields start, in small letters.
const CLUES: &str =
    "puzzle given clue start initial original problem question quiz mission task fixed unsolved";
const SOLUTIONS: &str = "solution solved answer";
const GAME: &str = "entered entries current progress user player guesses notes moves history steps undo hints boxes";
/// A field with such a name may be a mask, which has a flag for each cell that says whether it is a
/// clue.
const MASKS: &str =
    "mask fixed given hidden visible revealed shown editable locked initial readonly is";

/// Fields of one name, and the cells that they seem to hold.
struct Field<'a> {
    first: TreeNode<'a>,
    cells: Vec<u8>,
}

fn is_named(node: TreeNode, starts: &str) -> bool {
    let has_start = |start: &str| {
        node.name().get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start))
    };
    starts.split(' ').any(has_start)
}

impl Field<'_> {
    fn is_named(&self, starts: &str) -> bool {
        is_named(self.first, starts)
    }

    fn may_be_answer(&self) -> bool {
        self.is_named(SOLUTIONS) || self.is_named(GAME)
    }

    /// Its switch for each cell, if it is a mask.
    fn mask(&self) -> Option<Vec<bool>> {
        let values = self.first.all().take(8192).filter(|node| node.kind() == NodeKind::Text);
        let switch = |node: TreeNode| {
            ["false", "0", "true", "1"]
                .iter()
                .position(|text| node.text().eq_ignore_ascii_case(text))
                .map(|at| at >= 2)
        };
        let mask: Vec<_> = values
            .take(if self.is_named(MASKS) { usize::MAX } else { 0 })
            .map(switch)
            .collect::<Option<_>>()?;
        (mask.contains(&true) && mask.contains(&false)).then_some(mask)
    }

    /// A name alone proves nothing: `current` may be today's puzzle.
    fn belongs_to(&self, puzzle: &Self) -> bool {
        let is_full = !self.cells.contains(&0);
        let has_puzzles = self.first.all().skip(1).take(256).any(|node| {
            node.text().len() >= 16 && is_named(node, CLUES)
                || node.kind() == NodeKind::List && is_named(node, "puzzle")
        });
        let contradicts = self.cells.len().is_multiple_of(puzzle.cells.len())
            && self
                .cells
                .iter()
                .zip(&puzzle.cells)
                .filter(|&(&own, &clue)| own > 0 && clue > 0 && own != clue)
                .count()
                > 1;
        match self.may_be_answer() {
            true => !has_puzzles && (!contradicts || is_full && self.is_named(SOLUTIONS)),
            false => fills_in(&self.cells, &puzzle.cells) && (is_full || puzzle.is_named(CLUES)),
        }
    }

    /// Whether it is what a solution's puzzle should be, in a form that is not read.
    fn is_unread_puzzle(&self, solution: &Self) -> bool {
        let text = self.first.text();
        let is_coded = text.len() >= 32 && !text.contains([' ', '-', '/']) && self.cells.is_empty();
        let is_count = text.len() <= 5 && text.parse::<u32>().is_ok();
        !self.may_be_answer()
            && (is_coded
                || self.is_named(CLUES) && !is_count && self.cells.len() != solution.cells.len()
                || self.is_named("mask"))
    }
}

/// Returns the fields of a record that are no puzzles, or the reason why its puzzle cannot be read.
/// Each of the `groups` holds the fields of one name.
pub(super) fn find<'a>(
    groups: impl Iterator<Item = impl Iterator<Item = TreeNode<'a>> + Clone>,
) -> Result<Vec<u32>, Flaw> {
    let field = |group| Some((Clone::clone(&group), board(group).unwrap_or_default()));
    let fields = groups
        .take(64)
        .filter_map(field)
        .filter_map(|(mut group, cells)| Some(Field { first: group.next()?, cells }));
    let (masks, fields): (Vec<_>, Vec<_>) =
        fields.partition(|field| field.mask().is_some_and(|mask| mask.len() >= 16));
    let boards = || fields.iter().filter(|field| !field.cells.is_empty());
    let puzzles = || boards().filter(|field| !field.may_be_answer());
    let refuse = |field: &Field, message: &str| Err(Flaw::damage(field.first.line(), message));
    for (field, mask) in masks.iter().filter_map(|field| Some((field, field.mask()?))) {
        let alike = || boards().filter(|board| board.cells.len() == mask.len());
        let shows = |board: &Field, on: bool| {
            board.cells.iter().zip(&mask).all(|(&cell, &switch)| (cell > 0) == (switch == on))
        };
        if alike().next().is_some()
            && !alike().any(|board| shows(board, true) || shows(board, false))
        {
            return refuse(
                field,
                "found a mask that tells a board's clues from its other digits, which is not read; give the clues alone",
            );
        }
    }
    let is_packed =
        |field: &Field| cfg!(feature = "web-formats") && field.first.text().contains("N4Ig");
    // Clues that give their places are fewer than the cells, and a string of cells is not.
    let is_whole = |puzzle: &Field, solution: &Field| {
        puzzle.first.kind() != NodeKind::Text || puzzle.cells.len() >= solution.cells.len()
    };
    match boards().find(|field| field.is_named(SOLUTIONS) && !field.cells.contains(&0)) {
        Some(solution) if fields.iter().any(is_packed) => Ok(vec![solution.first.index]),
        Some(solution)
            if !puzzles().any(|puzzle| is_whole(puzzle, solution))
                && fields.iter().any(|field| field.is_unread_puzzle(solution)) =>
        {
            refuse(
                solution,
                "found a solution, but its puzzle is damaged or in a form that is not read; expected an array or a string of cells",
            )
        }
        _ => {
            let answers =
                fields.iter().filter(|field| puzzles().any(|puzzle| field.belongs_to(puzzle)));
            Ok(answers.chain(&masks).map(|field| field.first.index).collect())
        }
    }
}
