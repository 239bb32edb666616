//! The short ways to read a text or a file that holds just one puzzle.

use super::Reader;
use super::entry::{Entry, Flaw, ReadError, ReadErrorKind};
use crate::layout::Layout;
use crate::puzzle::Puzzle;
use crate::text::list;
use std::str::FromStr;

/// What messages call the input.
const FILE: &str = "puzzle";

/// Reads the one puzzle in a text, as [`Puzzle::from_bytes`] does.
impl FromStr for Puzzle {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Self::from_bytes(text.as_bytes())
    }
}

impl Puzzle {
    /// Reads the one puzzle in a file's content, with its [cages](Self::cages) if it is a killer.
    /// The file may be of any kind that a [`Reader`] takes: text, a workbook, a PDF or a picture.
    ///
    /// ```
    /// let puzzle = msudoku::Puzzle::from_bytes(&std::fs::read("puzzles/sumo.txt")?)?;
    /// assert_eq!(puzzle.layout().name(), "sumo");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// The layout is the one that a `# layout:` header names, or else the one that the board's
    /// outline shows. No file is opened, so a header must name a built-in layout or hold the
    /// layout's text. For any other layout, use [`parse_with_cages`](Self::parse_with_cages).
    ///
    /// # Errors
    ///
    /// If there is no puzzle, a damaged one, or more than one. A picture is also refused if any cell
    /// of it is [doubtful](Entry::doubtful), since there is no other way to tell you so. A [`Reader`]
    /// gives such a puzzle with its doubts. It also gives the [notes](Entry::notes), which this drops.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, ReadError> {
        without_doubt(only_one(Reader::new(bytes, FILE).among(&[]).with_cages())?)
    }

    /// Reads the one puzzle in `text` in a layout that you name. For several, use a [`Reader`].
    ///
    /// # Errors
    ///
    /// If the text holds no puzzle, a damaged one, or more than one. A killer is an error too; see
    /// [`parse_with_cages`](Self::parse_with_cages).
    pub fn parse(layout: &Layout, text: &str) -> Result<Self, ReadError> {
        Ok(only_one(Reader::new(text.as_bytes(), FILE).with_layout(layout))?.puzzle)
    }

    /// The same as [`parse`](Self::parse), but the puzzle may have [cages](Self::cages).
    ///
    /// # Errors
    ///
    /// If the text holds no puzzle, a damaged one, or more than one.
    pub fn parse_with_cages(layout: &Layout, text: &str) -> Result<Self, ReadError> {
        Ok(only_one(Reader::new(text.as_bytes(), FILE).with_layout(layout).with_cages())?.puzzle)
    }
}

fn only_one(mut entries: Reader<&[u8]>) -> Result<Entry, ReadError> {
    let refuse = |flaw: Flaw| flaw.in_file(FILE.into());
    let nothing = || refuse(Flaw::new(ReadErrorKind::NoPuzzle, "no puzzle found"));
    let first = entries.next().ok_or_else(nothing)??;
    match entries.next().transpose()? {
        Some(second) => Err(refuse(Flaw::damage(second.line, "a second puzzle starts here"))),
        None => Ok(first),
    }
}

/// Even a doubtful entry counts, since it may really be a clue.
fn without_doubt(Entry { puzzle, line, doubtful, .. }: Entry) -> Result<Puzzle, ReadError> {
    if doubtful.is_empty() {
        return Ok(puzzle);
    }
    let cells = list(&doubtful, "and");
    let message = format!("{cells} may be misread; a `Reader` gives the puzzle with its doubts");
    Err(Flaw::new(ReadErrorKind::Doubtful, message).at(line).in_file(FILE.into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::{Cell, Digit};

    const SMALL: &str = ".2..13243....4.1";

    fn refusal(text: &str) -> ReadErrorKind {
        text.parse::<Puzzle>().unwrap_err().kind()
    }

    #[test]
    fn a_text_needs_no_layout_and_keeps_its_cages() {
        let puzzle: Puzzle = format!("cage 6 r1c1 r1c2\n{SMALL}").parse().unwrap();
        assert_eq!(puzzle.layout().name(), "4x4");
        assert_eq!(puzzle.to_string(), format!("cage 6 r1c1 r1c2\n{SMALL}\n"));
        let utf16: Vec<_> =
            format!("\u{FEFF}{SMALL}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(Puzzle::from_bytes(&utf16).unwrap().to_string().trim(), SMALL);
    }

    #[test]
    fn anything_but_one_whole_puzzle_is_refused() {
        assert_eq!(refusal(""), ReadErrorKind::NoPuzzle);
        assert_eq!(refusal(&format!("{SMALL}\n\n1...13243....4.1")), ReadErrorKind::Damaged);
        assert_eq!(refusal(&format!("{SMALL}\nthermo r1c3 r1c4")), ReadErrorKind::Unsupported);
    }

    #[test]
    fn a_header_opens_no_file() {
        let text = format!("# layout: layouts/4x4.layout\n{SMALL}");
        assert!(Reader::new(text.as_bytes(), FILE).all(|entry| entry.is_ok()));
        assert_eq!(refusal(&text), ReadErrorKind::BadLayout);
    }

    #[test]
    fn a_doubtful_cell_is_refused_even_if_it_was_read_as_an_entry() {
        let mut entry = Entry::new(SMALL.parse().unwrap(), 1);
        entry.entries.push((Cell::new(1, 1), Digit::new(4).unwrap()));
        assert!(without_doubt(entry.clone()).is_ok());
        entry.doubtful.push(Cell::new(1, 1));
        let error = without_doubt(entry).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::Doubtful);
        assert!(error.message().starts_with("r1c1 may be misread"));
    }
}
