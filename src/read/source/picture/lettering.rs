//! The characters that a PDF sets on a page, and what they tell of the cells that they lie in.
//! Clues are read from their shapes alone, since a font may draw anything for any character.

use super::gray::PixelPoint;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Character {
    /// From 1 to 9, or not known: it may be a clue.
    Digit,
    Letter,
    Zero,
    Other,
    /// One that no font at hand can draw.
    Lost,
}

/// By their middles, from the top of the page down.
#[derive(Default)]
pub(super) struct Lettering(Vec<(PixelPoint, Character)>);

/// The characters in each cell of a lattice.
pub(super) struct CellText(Vec<Vec<Character>>);

impl Lettering {
    pub(super) fn new(mut characters: Vec<(PixelPoint, Character)>) -> Self {
        characters.sort_by(|a, b| a.0.1.total_cmp(&b.0.1));
        Self(characters)
    }

    pub(super) fn within(&self, middles: impl Iterator<Item = PixelPoint>, size: f32) -> CellText {
        let in_cell = |middle: PixelPoint| {
            let first = self.0.partition_point(|(at, _)| at.1 < middle.1 - size / 2.0);
            let level = self.0[first..].iter().take_while(|(at, _)| at.1 < middle.1 + size / 2.0);
            level.filter(|(at, _)| (at.0 - middle.0).abs() < size / 2.0).map(|one| one.1).collect()
        };
        CellText(middles.map(in_cell).collect())
    }
}

impl CellText {
    pub(super) fn has_lost_character(&self) -> bool {
        self.0.iter().any(|cell| cell.contains(&Character::Lost))
    }

    fn count(&self, test: fn(&[Character]) -> bool) -> usize {
        self.0.iter().filter(|cell| test(cell)).count()
    }

    fn share(&self, test: fn(&[Character]) -> bool) -> f32 {
        self.count(test) as f32 / self.0.len() as f32
    }

    /// Whether every cell has a digit, and some a zero, but too few to be a puzzle's blanks.
    pub(super) fn is_table_of_digits(&self) -> bool {
        self.share(|cell| matches!(cell, [Character::Digit | Character::Zero])) > 0.95
            && (0.03..0.2).contains(&self.share(|cell| cell == [Character::Zero]))
    }

    /// Whether this is prose or a table. Clues leave more cells empty, and pencil marks have no
    /// zero and no letter.
    pub(super) fn is_prose_or_table(&self) -> bool {
        let has_longer_numbers = self.share(|cell| !cell.is_empty()) > 0.6
            && self.share(|cell| cell.len() > 1) > 0.33
            && self.count(|cell| cell.len() > 1 && cell.iter().any(|&one| one != Character::Digit))
                > 1;
        let words = self.count(|cell| cell.len() > 1 && cell.contains(&Character::Letter));
        let has_words = 2 * words > self.count(|cell| !cell.is_empty()).max(self.0.len() / 10);
        has_longer_numbers
            || has_words
            || self.share(|cell| cell.contains(&Character::Letter)) > 0.6
    }
}
