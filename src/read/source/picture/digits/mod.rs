//! Reads what is written in a board's cells, and tells the clues from the solver's entries.
//!
//! ```text
//! cutout ─▶ framing ─▶ classifier ─▶ hands ─▶ styles ─▶ splits
//! figure   (tiny digits)             print or   colour, weight   which digits
//!                                    a pen?     and shade        are the clues?
//! ```
//!
//! Clues are alike: they have one font, size, weight and colour. So the last three steps compare a
//! board's digits with one another, and know no app and no newspaper.

mod classifier;
mod cutout;
mod figure;
mod framing;
mod hands;
pub(super) mod model;
mod shades;
mod splits;
mod styles;
mod symmetry;
mod view;
mod weights;

pub(super) use cutout::Cutout;

use super::colours::Colours;
use super::holes::Quad;
use super::lattice::Place;
use super::{network, statistics};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::sighting::{Medium, Odds, Sighting};
use classifier::{Classifier, Glance};
use cutout::Window;
use figure::Figure;
use std::rc::Rc;

/// A digit that is lower than this share of the usual one is a pencil mark.
const LOWEST: f32 = 0.58;

/// What is written in some cells, in the order that they were given.
pub(super) struct Writing {
    cells: Vec<Written>,
    medium: Medium,
    /// The quarter turns clockwise that bring the digits upright.
    pub(super) turns: usize,
}

struct Written {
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
    figure: Figure,
    cutout: &'a Cutout,
    by_hand: f32,
}

impl Glyph<'_> {
    /// The width of its strokes as a logarithm, less what the joints of a 1 or a 4 seem to add.
    fn boldness(&self) -> f32 {
        self.figure.stroke.ln()
            - [0.07, 0.0, 0.0, 0.13].get(usize::from(self.digit) - 1).unwrap_or(&0.0)
    }
}

impl Writing {
    fn new(cutouts: Vec<Rc<Cutout>>, glances: &[Glance], turns: usize, medium: Medium) -> Self {
        let is_zero_blank = classifier::has_zeros_for_blanks(glances);
        let written = |(cutout, glance): (_, &Glance)| Written {
            cutout,
            odds: glance.odds(is_zero_blank),
            by_hand: glance.by_hand,
        };
        let cells = cutouts.into_iter().zip(glances).map(written).collect();
        let mut writing = Self { cells, medium, turns };
        writing.erase_pencil_marks();
        writing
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

    /// The classifier cannot know how large this board's digits are. A pencil may leave gaps in a
    /// digit, so in a photograph only print is judged by its height.
    fn erase_pencil_marks(&mut self) {
        let heights: Vec<f32> = self.glyphs().iter().map(|glyph| glyph.figure.size.1).collect();
        let Some(usual) = statistics::nth_largest(heights.iter().copied(), heights.len() / 3)
        else {
            return;
        };
        for Written { cutout, odds, by_hand } in &mut self.cells {
            let is_low = |figure: Figure| figure.turned(self.turns).size.1 < LOWEST * usual;
            let is_print = self.medium != Medium::Photograph || *by_hand < 0.1 && odds.best().0 > 0;
            if is_print && cutout.figure.is_some_and(is_low) {
                *odds = odds.as_pencil_mark();
            }
        }
    }

    fn glyphs(&self) -> Vec<Glyph<'_>> {
        let glyphs = self.cells.iter().enumerate().filter_map(|(cell, written)| {
            let Written { ref cutout, odds, by_hand } = *written;
            let (digit, figure) = (odds.best().0, cutout.figure?.turned(self.turns));
            (digit > 0).then_some(Glyph { cell, digit, figure, cutout, by_hand })
        });
        glyphs.collect()
    }

    /// The board of the cells in these places, the right way up.
    pub(super) fn board(self, places: impl Iterator<Item = Place>, page: usize) -> Sighting {
        let turn = |place| (0..self.turns).fold(place, |(row, column): Place, _| (column, -row));
        let places: Vec<Place> = places.map(turn).collect();
        Sighting::new(&places, self.odds(), splits::find(&self, &places), self.medium, page)
    }
}

/// Reads cells whose corners are given in the pixels of the picture.
pub(super) fn read(
    picture: &Colours,
    cells: &[(Place, Quad)],
    allowance: &Allowance,
) -> Result<Writing, Flaw> {
    let quads: Vec<Quad> = cells.iter().map(|cell| cell.1).collect();
    let polarity = cutout::polarity(picture, &quads);
    let cut = |window| -> Result<Vec<Cutout>, Flaw> {
        let cut = |quad| allowance.check().map(|()| Cutout::cut(picture, quad, window, polarity));
        quads.iter().map(cut).collect()
    };
    let mut cutouts = cut(Window::WHOLE)?;
    if let Some(window) = framing::window(&cutouts, view::aspect(cells)) {
        cutouts = cut(window)?;
    }
    let medium = view::medium(cells, &cutouts);
    let cells: Vec<&Cutout> = cutouts.iter().collect();
    let classifier = Classifier::of(&cells);
    let turns = classifier.turns(&cells);
    let glances =
        cells.iter().map(|cell| allowance.check().map(|()| classifier.glance(cell, turns)));
    let glances: Vec<Glance> = glances.collect::<Result<_, _>>()?;
    Ok(Writing::new(cutouts.into_iter().map(Rc::new).collect(), &glances, turns, medium))
}

/// The same for the cells of a drawn page, which each show one of a few cutouts, by its number. None
/// unless there is a way up in which every cell is sure, and none looks handwritten.
pub(super) fn read_if_sure(cutouts: Vec<Cutout>, shown: &[usize]) -> Option<Writing> {
    let cutouts: Vec<Rc<Cutout>> = cutouts.into_iter().map(Rc::new).collect();
    let classifier = Classifier::of(&shown.iter().map(|&k| &*cutouts[k]).collect::<Vec<_>>());
    (0..4).find_map(|turns| {
        let is_sure = |glance: &Glance| {
            let odds = glance.odds(true);
            odds.is_sure() && (odds.best().0 == 0 || glance.by_hand < 0.9)
        };
        let glances = cutouts.iter().map(|one| Some(classifier.glance(one, turns)).filter(is_sure));
        let glances: Vec<Glance> = glances.collect::<Option<_>>()?;
        let (cutouts, glances): (_, Vec<_>) =
            shown.iter().map(|&k| (cutouts[k].clone(), glances[k])).unzip();
        let writing = Writing::new(cutouts, &glances, turns, Medium::Drawing);
        writing.cells.iter().all(|cell| cell.odds.is_sure()).then_some(writing)
    })
}
