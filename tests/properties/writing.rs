//! Writes puzzles down in the many ways that people do.

use crate::oracle::block;
use crate::random::Random;
use msudoku::{Cell, Puzzle};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Lines,
    OneLine,
    Blocks,
    /// With this in its gaps.
    Board(&'static str),
    Drawing,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Style {
    shape: Shape,
    blank: &'static str,
    separator: &'static str,
    line_end: &'static str,
    has_titles: bool,
}

impl Style {
    pub(crate) fn random(random: &mut Random) -> Self {
        let gap = random.pick(&[" ", "", "x", "*"]);
        let shape = random.pick(&[
            Shape::Lines,
            Shape::OneLine,
            Shape::Blocks,
            Shape::Board(gap),
            Shape::Board(gap),
            Shape::Drawing,
        ]);
        let (mut blank, mut separator) = (
            random.pick(&[".", ".", "0", "-", "_", "*", "·", "?", "o"]),
            random.pick(&["", "", " ", ",", ";", "\t", " | "]),
        );
        if matches!(shape, Shape::Board(" " | "")) {
            separator = random.pick(&["", " "]);
        } else if [",", ";"].contains(&separator) && random.one_in(3) {
            blank = "";
        }
        let line_end = random.pick(&["\n", "\r\n", "\r"]);
        Self { shape, blank, separator, line_end, has_titles: random.one_in(3) }
    }

    pub(crate) fn write(self, puzzles: &[Puzzle]) -> String {
        let title =
            |k| if self.has_titles { format!("Puzzle number {k}\n") } else { String::new() };
        let texts =
            (1..).zip(puzzles).map(|(k, puzzle)| title(k) + &self.rows(puzzle).join("\n") + "\n\n");
        texts.collect::<String>().replace('\n', self.line_end)
    }

    fn rows(self, puzzle: &Puzzle) -> Vec<String> {
        let (layout, side) = (puzzle.layout(), puzzle.layout().side());
        let symbol = |(row, column): (usize, usize)| {
            let cell = Cell::new(row as u16, column as u16);
            match (puzzle.get(cell), self.shape) {
                (Some(digit), _) => digit.to_string(),
                (_, Shape::Board(gap)) if layout.cells().binary_search(&cell).is_err() => {
                    gap.into()
                }
                _ => self.blank.into(),
            }
        };
        let corners =
            layout.grids().iter().map(|g| (g.corner().row().into(), g.corner().column().into()));
        let by_grid = corners.clone().flat_map(|corner| block(corner, side, side));
        let last = corners.fold((0, 0), |a, b| (b.0.max(a.0), b.1.max(a.1)));
        let (height, width) = (last.0 + side - 1, last.1 + side - 1);
        let (symbols, width): (Vec<String>, _) = match self.shape {
            Shape::Lines => (by_grid.map(symbol).collect(), side * side),
            Shape::OneLine => (by_grid.map(symbol).collect(), usize::MAX),
            Shape::Blocks => (by_grid.map(symbol).collect(), side),
            Shape::Board(_) => (block((1, 1), height, width).map(symbol).collect(), width),
            Shape::Drawing => {
                return puzzle.drawing().to_string().lines().map(Into::into).collect();
            }
        };
        symbols.chunks(width).map(|row| row.join(self.separator)).collect()
    }
}

pub(crate) fn encode(text: &str, random: &mut Random) -> Vec<u8> {
    let marked = || std::iter::once(0xFEFF).chain(text.encode_utf16());
    match (random.below(6), encoding_rs::WINDOWS_1252.encode(text)) {
        (0, _) => format!("\u{FEFF}{text}").into(),
        (1, _) => marked().flat_map(u16::to_le_bytes).collect(),
        (2, _) => marked().flat_map(u16::to_be_bytes).collect(),
        (3, (bytes, _, false)) => bytes.into(),
        (4, _) => text.replace("...", "…").replace('5', "５").replace(' ', "\u{A0}").into(),
        _ => text.into(),
    }
}
