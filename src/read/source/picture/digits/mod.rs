//! Reads what is written in a board's cells, and tells the clues from the solver's entries.
//!
//! ```text
//! cutout, framing ─▶ classifier, pencil ─▶ handwriting ─▶ styles, weights, shades ─▶ splits
//! dark ink on        which digit,          print or       colour, weight,            which digits
//! light paper        if any?               a pen?         size and background        are the
//! clues? ```
//!
//! Clues are alike: they have one font, size, weight and colour. So the last three steps compare a
//! board's digits with one another, and know no app and no newspaper.

mod classifier;
mod cutout;
mod framing;
mod handwriting;
mod measures;
pub(super) mod model;
mod pencil;
mod shades;
mod splits;
mod styles;
mod symmetry;
mod view;
mod weights;

pub(super) use cutout::Cutout;

use super::colours::ColourPicture;
use super::holes::Quad;
use super::lattice::LatticePlace;
use super::network;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::sighting::{Medium, Odds, Sighting};
use classifier::{Classification, Classifier};
use cutout::Window;
use measures::InkMeasures;
use std::rc::Rc;

/// What is written in some cells, in the order that they were given.
pub(super) struct Writing {
    cells: Vec<WrittenCell>,
    medium: Medium,
    /// The quarter turns clockwise that bring the digits upright.
    pub(super) turns: usize,
}

struct WrittenCell {
    cutout: Rc<Cutout>,
    odds: Odds,
    /// By its own shape alone.
    by_hand: f32,
}

/// A cell that holds a digit, the right way up.
#[derive(Clone, Copy)]
struct Glyph<'a> {
    /// Its number among the board's cells.
    cell: usize,
    digit: u8,
    measures: InkMeasures,
    cutout: &'a Cutout,
    by_hand: f32,
}

impl Glyph<'_> {
    /// The width of its strokes as a logarithm, less what the joints of a 1 or a 4 seem to add.
    fn boldness(&self) -> f32 {
        self.measures.stroke.ln()
            - [0.07, 0.0, 0.0, 0.13].get(usize::from(self.digit) - 1).unwrap_or(&0.0)
    }
}

impl Writing {
    fn new(
        cutouts: Vec<Rc<Cutout>>,
        classifications: &[Classification],
        turns: usize,
        medium: Medium,
    ) -> Self {
        let is_zero_blank = classifier::has_zeros_for_blanks(classifications);
        let written = |(cutout, classification): (_, &Classification)| WrittenCell {
            cutout,
            odds: classification.odds(is_zero_blank),
            by_hand: classification.by_hand,
        };
        Self {
            cells: cutouts.into_iter().zip(classifications).map(written).collect(),
            medium,
            turns,
        }
    }

    /// For each cell, whether it holds what a Sudoku's cell may hold.
    pub(super) fn readable(&self) -> impl Iterator<Item = bool> {
        self.cells.iter().map(|cell| !cell.odds.is_unreadable())
    }

    pub(super) fn is_blank(&self, cell: usize) -> bool {
        self.cells[cell].odds.best().0 == 0
    }

    fn odds(&self) -> Vec<Odds> {
        self.cells.iter().map(|cell| cell.odds).collect()
    }

    fn glyphs(&self) -> Vec<Glyph<'_>> {
        let glyphs = self.cells.iter().enumerate().filter_map(|(cell, written)| {
            let WrittenCell { ref cutout, odds, by_hand } = *written;
            let (digit, measures) = (odds.best().0, cutout.measures?.turned(self.turns));
            (digit > 0).then_some(Glyph { cell, digit, measures, cutout, by_hand })
        });
        glyphs.collect()
    }

    /// The board of the cells in these places, the right way up.
    pub(super) fn board(self, places: impl Iterator<Item = LatticePlace>, page: usize) -> Sighting {
        let turn =
            |place| (0..self.turns).fold(place, |(row, column): LatticePlace, _| (column, -row));
        let places: Vec<LatticePlace> = places.map(turn).collect();
        Sighting::new(&places, self.odds(), splits::find(&self, &places), self.medium, page)
    }
}

/// Reads cells whose corners are given in the pixels of the picture.
pub(super) fn read(
    picture: &ColourPicture,
    cells: &[(LatticePlace, Quad)],
    allowance: &Allowance,
) -> Result<Writing, Flaw> {
    let quads: Vec<Quad> = cells.iter().map(|cell| cell.1).collect();
    let polarity = cutout::polarity(picture, &quads);
    let cut = |window| -> Result<Vec<Cutout>, Flaw> {
        let cut = |quad| allowance.check().map(|()| Cutout::cut(picture, quad, window, polarity));
        quads.iter().map(cut).collect()
    };
    let (mut cutouts, mut has_marks) = (cut(Window::WHOLE)?, false);
    if let Some(window) = framing::window(&cutouts, view::aspect(cells)) {
        has_marks = framing::has_pencil_marks(&cutouts);
        cutouts = cut(window)?;
    }
    let medium = view::medium(cells, &cutouts);
    let cells: Vec<&Cutout> = cutouts.iter().collect();
    let classifier = Classifier::of(&cells);
    let turns = classifier.turns(&cells);
    let classifications =
        cells.iter().map(|cell| allowance.check().map(|()| classifier.classify(cell, turns)));
    let classifications: Vec<Classification> = classifications.collect::<Result<_, _>>()?;
    let mut writing =
        Writing::new(cutouts.into_iter().map(Rc::new).collect(), &classifications, turns, medium);
    pencil::erase(&mut writing, has_marks);
    Ok(writing)
}

/// The same for the cells of a drawn page, which each show one of a few cutouts, by its number. None
/// unless there is a way up in which every cell is sure, and none looks handwritten.
pub(super) fn read_if_sure(cutouts: Vec<Cutout>, shown: &[usize]) -> Option<Writing> {
    let cutouts: Vec<Rc<Cutout>> = cutouts.into_iter().map(Rc::new).collect();
    let classifier = Classifier::of(&shown.iter().map(|&k| &*cutouts[k]).collect::<Vec<_>>());
    (0..4).find_map(|turns| {
        let is_sure = |classification: &Classification| {
            let odds = classification.odds(true);
            odds.is_sure() && (odds.best().0 == 0 || classification.by_hand < 0.9)
        };
        let classifications =
            cutouts.iter().map(|one| Some(classifier.classify(one, turns)).filter(is_sure));
        let classifications: Vec<Classification> = classifications.collect::<Option<_>>()?;
        let (cutouts, classifications): (_, Vec<_>) =
            shown.iter().map(|&k| (cutouts[k].clone(), classifications[k])).unzip();
        let mut writing = Writing::new(cutouts, &classifications, turns, Medium::Drawing);
        pencil::erase(&mut writing, false);
        writing.cells.iter().all(|cell| cell.odds.is_sure()).then_some(writing)
    })
}
