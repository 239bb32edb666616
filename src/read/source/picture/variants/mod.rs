//! Looks at a whole board for what makes it another kind of puzzle than a plain Sudoku.
//!
//! ```text
//! surface ─▶ seams ─┬─▶ regions: boxes, a jigsaw, or a grid of more than nine digits ─┬─▶ markings
//!     signs, cages ─┴─▶ killer: outlines, sums ───────────────────────────────────────┘
//! ```

pub(super) mod cages;
mod killer;
mod killers;
mod regions;
pub(super) mod seams;
mod signs;
mod surface;

pub(super) use killers::Killers;
pub(super) use signs::{CageCertainty, SignFinder};

use super::boards::PictureBoard;
use super::colours::{ColourPicture, PixelColour};
use super::digits::{self, Writing};
use super::holes::Quad;
use super::lattice::LatticePlace;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::markings::{MOST_DIGITS, Markings, Suspicion, unread_killer};
use crate::read::sighting::Sighting;
use cages::CellSigns;
use killer::{CageOutcome, CageSearch};
use regions::RegionOutcome;
use seams::CellSeams;
use surface::Surface;

/// How far to either side a line is weighed, as a share of a cell; and how far among outlines.
pub(super) const LINE_REACH: f32 = 0.12;
const LINE_REACH_IN_A_KILLER: f32 = 0.04;
/// A stray stroke of a pen may cross fewer cells.
const FEWEST_CROSSED: usize = 4;

/// What the search for cages makes of a board.
pub(super) enum KillerOrOther {
    Killer(PictureBoard),
    Other(Option<Suspicion>),
}

/// A whole board in a picture, and the lines between its cells.
struct ExaminedBoard<'a> {
    surface: Surface<'a>,
    seams: CellSeams,
    lines: Vec<f32>,
    allowance: &'a Allowance,
}

/// What a whole board is. The corners of its cells are in the pixels of the picture.
pub(super) fn board(
    picture: &ColourPicture,
    cells: &[(LatticePlace, Quad)],
    writing: Writing,
    page: usize,
    allowance: &Allowance,
) -> Result<PictureBoard, Flaw> {
    let sign_finder = SignFinder { picture: &picture.gray, scale: 1.0, allowance };
    let signs = sign_finder.signs(cells.iter().map(|cell| cell.1))?;
    let (examined, turns) = (ExaminedBoard::new(picture, cells, allowance)?, writing.turns);
    Ok(match examined.seek(&signs, turns, page)? {
        KillerOrOther::Killer(board) => board,
        KillerOrOther::Other(suspicion) => {
            let sighting = writing.board(cells.iter().map(|cell| cell.0), page);
            let ExaminedBoard { surface, seams, lines, .. } = &examined;
            marked(
                sighting,
                Markings { suspicion, ..Markings::default() },
                seams,
                lines,
                &surface.backgrounds,
                turns,
            )
        }
    })
}

/// Looks only for cages, on a board whose `signs` are known from its drawing.
pub(super) fn seek_killer(
    picture: &ColourPicture,
    cells: &[(LatticePlace, Quad)],
    signs: &[CellSigns],
    page: usize,
    allowance: &Allowance,
) -> Result<KillerOrOther, Flaw> {
    ExaminedBoard::new(picture, cells, allowance)?.seek(signs, 0, page)
}

/// Suspects thermometers, arrows, diagonals or dots, if lines cross enough cells.
pub(super) fn drawings(signs: &[CellSigns]) -> Option<Suspicion> {
    (signs.iter().filter(|cell| cell.is_crossed).count() >= FEWEST_CROSSED)
        .then_some(Suspicion::Drawings)
}

/// A board with its regions added to its markings. `lines` has the weight of each seam's line, and
/// `backgrounds` the colour of each cell.
pub(super) fn marked(
    sighting: Sighting,
    markings: Markings,
    seams: &CellSeams,
    lines: &[f32],
    backgrounds: &[PixelColour],
    turns: usize,
) -> PictureBoard {
    match regions::see(seams, lines, backgrounds, turns) {
        RegionOutcome::Seen(regions) if regions.size() > MOST_DIGITS => {
            PictureBoard::Refused(Suspicion::LargeGrid(regions.size()).refusal())
        }
        RegionOutcome::Seen(regions) => {
            PictureBoard::Seen(sighting, Markings { regions: Some(regions), ..markings })
        }
        RegionOutcome::Unsure(suspicion) => PictureBoard::Seen(
            sighting,
            Markings { suspicion: suspicion.or(markings.suspicion), ..markings },
        ),
    }
}

impl<'a> ExaminedBoard<'a> {
    fn new(
        picture: &'a ColourPicture,
        cells: &[(LatticePlace, Quad)],
        allowance: &'a Allowance,
    ) -> Result<Self, Flaw> {
        let surface = Surface::new(picture, cells.iter().map(|cell| cell.1).collect(), allowance)?;
        let seams = CellSeams::new(cells.iter().map(|cell| cell.0).collect());
        let mut examined = Self { surface, seams, lines: Vec::new(), allowance };
        examined.lines = examined.weigh_lines(LINE_REACH)?;
        Ok(examined)
    }

    fn weigh_lines(&self, reach: f32) -> Result<Vec<f32>, Flaw> {
        let weigh = |seam| self.allowance.check().map(|()| self.surface.line_weight(seam, reach));
        self.seams.all.iter().map(weigh).collect()
    }

    fn seek(&self, signs: &[CellSigns], turns: usize, page: usize) -> Result<KillerOrOther, Flaw> {
        let Self { surface, seams, lines, allowance } = self;
        let (cages, turns) =
            match (CageSearch { surface, seams, lines, signs, turns, allowance }).run()? {
                CageOutcome::NoCages(suspicion) => {
                    return Ok(KillerOrOther::Other(suspicion.or(drawings(signs))));
                }
                CageOutcome::Unread(flaw) => {
                    let lines = self.weigh_lines(LINE_REACH_IN_A_KILLER)?;
                    let flaw = match regions::see(seams, &lines, &surface.backgrounds, turns) {
                        RegionOutcome::Seen(regions) if regions.size() > MOST_DIGITS => {
                            let cause = format!(
                                "it has {} digits, and only 1 to 9 are read from pictures",
                                regions.size()
                            );
                            unread_killer(&cause, &[])
                        }
                        _ => flaw,
                    };
                    return Ok(KillerOrOther::Killer(PictureBoard::Refused(flaw)));
                }
                CageOutcome::Read(cages, turns) => (cages, turns),
            };
        let (copy, cells) =
            killer::wiped(surface, &seams.names(turns), killer::top(turns), allowance)?;
        let mut writing = digits::read(&copy, &cells, allowance)?;
        let is_upright = std::mem::take(&mut writing.turns) == 0;
        let sighting = writing.board(cells.iter().map(|cell| cell.0), page);
        if !is_upright || !sighting.is_legible() {
            return Ok(KillerOrOther::Killer(PictureBoard::Refused(unread_killer(
                "the digits in its cages cannot be read",
                &cages,
            ))));
        }
        let (lines, markings) =
            (self.weigh_lines(LINE_REACH_IN_A_KILLER)?, Markings { cages, ..Markings::default() });
        Ok(KillerOrOther::Killer(marked(
            sighting,
            markings,
            seams,
            &lines,
            &surface.backgrounds,
            turns,
        )))
    }
}
