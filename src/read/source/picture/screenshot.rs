//! Reads the boards that `screen` finds.

use super::boards::PlacedBoard;
use super::colours::ColourPicture;
use super::findings::{CELLS_OF_A_PART, Findings, SMALLEST_CELL, SeenTable};
use super::gray::{GrayPicture, PixelPoint};
use super::holes::Quad;
use super::lattice::{self, LatticePlace};
use super::lettering::Lettering;
use super::screen::{self, FoundCells, FoundKind, ScreenArea, Thoroughness};
use super::statistics::median;
use super::{digits, variants};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;

/// Cells this dark have light digits, if they have any; and cells this light have dark ones.
const DARK_BACKGROUND: f32 = 70.0;
const LIGHT_BACKGROUND: f32 = 200.0;
/// The samples along each side of a cell, to find its background.
const SAMPLES: usize = 9;
/// In a screenshot, at least this share of the pixels is exactly like those some way off.
const FLAT_SHARE: f32 = 0.3;

#[derive(Default)]
pub(super) struct Screenshot {
    /// The boards that no other search could read better, and those that another might.
    pub(super) settled: Vec<PlacedBoard>,
    pub(super) unsettled: Vec<PlacedBoard>,
    /// Where there is a settled board, or a piece of one that must not pass for a whole one.
    pub(super) taken: Vec<ScreenArea>,
    /// Whether something else was seen that could be a board.
    pub(super) has_more: bool,
    /// Without its boards.
    pub(super) findings: Findings,
}

/// Searches `sizes[level]`, and reads the cells from the first size.
pub(super) fn search(
    sizes: &mut [ColourPicture],
    level: usize,
    thoroughness: Thoroughness,
    lettering: &Lettering,
    page: usize,
    allowance: &Allowance,
) -> Result<Screenshot, Flaw> {
    let mut shot = Screenshot::default();
    let mut level = level;
    let mut found = screen::find(&sizes[level], thoroughness, allowance)?;
    // Round tiles and coarse dots make straighter lines at a smaller size.
    for smaller in (level + 1..sizes.len()).take(if is_flat(&sizes[0].gray) { 2 } else { 0 }) {
        if found
            .iter()
            .any(|one| one.is_tidy() && one.count >= 81 || one.is_firm() && is_askew_board(one))
        {
            break;
        }
        let again = screen::find(&sizes[smaller], thoroughness, allowance)?;
        if largest_grid(&again) > largest_grid(&found) {
            (found, level) = (again, smaller);
        }
    }
    shot.findings.is_screenshot = is_flat(&sizes[0].gray) && !found.iter().any(is_askew_board)
        || thoroughness == Thoroughness::Quick && found.iter().any(FoundCells::is_tidy);
    for one in found {
        shot.add(one.enlarged((1 << level) as f32), &mut sizes[0], lettering, page, allowance)?;
    }
    Ok(shot)
}

fn largest_grid(found: &[FoundCells]) -> Option<usize> {
    found.iter().filter(|one| one.kind >= FoundKind::Part).map(|one| one.count).max()
}

fn is_askew_board(found: &FoundCells) -> bool {
    found.kind == FoundKind::Askew && found.count >= CELLS_OF_A_PART
}

impl Screenshot {
    fn add(
        &mut self,
        found: FoundCells,
        picture: &mut ColourPicture,
        lettering: &Lettering,
        page: usize,
        allowance: &Allowance,
    ) -> Result<(), Flaw> {
        let FoundCells { kind, cells, count, area, .. } = &found;
        let Some(size) = cells.first().map(|(_, quad)| lattice::size(quad)) else {
            self.has_more |= is_askew_board(&found);
            return Ok(());
        };
        let text =
            lettering.within(cells.iter().map(|(_, quad)| quad[0].towards(quad[2], 0.5)), size);
        if text.is_table_of_digits() {
            return Ok(());
        } else if *kind != FoundKind::Board {
            self.add_table(&found, text.is_prose_or_table());
            return Ok(());
        } else if size < SMALLEST_CELL {
            self.findings.has_tiny_board |=
                *count >= 81 && found.is_tidy() && !text.is_prose_or_table();
            return Ok(());
        }
        let is_dark = has_light_digits(&picture.gray, cells);
        if is_dark {
            picture.invert();
        }
        let writing = digits::read(picture, cells, allowance)?;
        let turns = writing.turns;
        let board = variants::board(picture, cells, writing, page, allowance)?;
        if is_dark {
            picture.invert();
        }
        self.findings.has_lost_clue |= text.has_lost_character();
        let is_settled = board.is_settled(*count);
        let placed = PlacedBoard::new(board, cells.iter().map(|(_, quad)| quad[0]), turns, size);
        // A few cells of a photograph can be level by chance.
        if is_settled && (*count >= 81 || self.findings.is_screenshot) {
            self.findings.note_cell_size(size);
            self.settled.push(placed);
            self.taken.push(*area);
        } else if is_settled && found.is_tidy()
            || *count >= 81 && found.is_firm() && !text.is_prose_or_table()
        {
            self.findings.note_cell_size(size);
            self.unsettled.push(placed);
        } else {
            self.add_table(&found, text.is_prose_or_table());
        }
        Ok(())
    }

    fn add_table(&mut self, found: &FoundCells, is_prose_or_table: bool) {
        let FoundCells { kind, cells, count, area, .. } = found;
        let count_of = |number: fn(&LatticePlace) -> i32| {
            cells.iter().map(|(place, _)| number(place) as usize + 1).max().unwrap_or(0)
        };
        let (rows, columns) = (count_of(|place| place.0), count_of(|place| place.1));
        let Findings { table, largest_part, is_screenshot, .. } = &mut self.findings;
        if table.is_none_or(|other| other.cells < *count) {
            *table =
                Some(SeenTable { rows, columns, cells: *count, is_cut: *kind == FoundKind::Cut });
        }
        let is_part = *is_screenshot
            && !is_prose_or_table
            && matches!(kind, FoundKind::Part | FoundKind::Cut);
        if is_part {
            *largest_part = (*largest_part).max(*count);
        }
        if is_part && found.is_tidy() {
            self.taken.push(*area);
        } else {
            self.has_more |= *count >= CELLS_OF_A_PART;
        }
    }
}

/// Whether the picture has flat colours, which a camera's noise and shading never leave.
pub(super) fn is_flat(picture: &GrayPicture) -> bool {
    const REACH: usize = 12;
    let rows = picture.pixels.chunks_exact(picture.width).step_by(picture.height / 64 + 1);
    let runs = rows.flat_map(|row| row.chunks_exact(REACH));
    let (flat, all) = runs.fold((0, 0), |(flat, all), run| {
        (flat + usize::from(run.iter().all(|&pixel| pixel == run[0])), all + 1)
    });
    flat as f32 >= FLAT_SHARE * all as f32
}

fn has_light_digits(picture: &GrayPicture, cells: &[(LatticePlace, Quad)]) -> bool {
    let (mut backgrounds, mut ink) = (Vec::new(), 0.0);
    for (_, [first, _, last, _]) in cells {
        let share = |k: usize| 0.2 + 0.6 * k as f32 / (SAMPLES - 1) as f32;
        let at = |k: usize| {
            PixelPoint(
                first.towards(*last, share(k % SAMPLES)).0,
                first.towards(*last, share(k / SAMPLES)).1,
            )
        };
        let samples: [f32; SAMPLES * SAMPLES] = std::array::from_fn(|k| picture.at(at(k)));
        let background = median(samples.into_iter()).unwrap_or(0.0);
        ink += samples.iter().map(|sample| sample - background).sum::<f32>();
        backgrounds.push(background);
    }
    median(backgrounds.into_iter()).is_some_and(|background| {
        background < DARK_BACKGROUND || background < LIGHT_BACKGROUND && ink > 0.0
    })
}
