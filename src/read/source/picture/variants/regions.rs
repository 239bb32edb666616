//! Sees a board's boxes, or the regions of a jigsaw, by its thick lines or its colours.

use super::seams::{self, BETWEEN_COLOURS, BETWEEN_LINES, CellSeams};
use crate::layout::Cell;
use crate::read::markings::{SeenRegions, Suspicion, rectangle};
use crate::read::source::picture::colours::PixelColour;

/// The sides of grids that are too large to be read, and that overlapping grids could cover.
const LARGE_SIDES: [usize; 5] = [10, 12, 16, 20, 25];
/// The sides of the grids that overlap.
const SIDES: [usize; 6] = [4, 6, 8, 9, 12, 16];
/// Regions are seen if they cover so much of the board. A highlight or a fold may hide the rest.
const MOST_OF_THE_BOARD: f32 = 0.6;
/// Fewer irregular regions may come about by chance, from shaded clues or a highlight.
const FEWEST_IRREGULAR: usize = 2;
/// Tints that differ by less are one hue. Paper, shading and a highlight make no more than three.
const SAME_HUE: f32 = 14.0;
const FEWEST_HUES: usize = 4;

pub(super) enum RegionOutcome {
    Seen(SeenRegions),
    Unsure(Option<Suspicion>),
}

/// `lines` has the weight of each seam's line, and `backgrounds` the colour of each cell.
pub(super) fn see(
    seams: &CellSeams,
    lines: &[f32],
    backgrounds: &[PixelColour],
    turns: usize,
) -> RegionOutcome {
    let (names, square) = (seams.names(turns), seams.square());
    let sizes: Vec<usize> = match square {
        Some(side @ ..=9) => vec![side],
        _ => SIDES.into_iter().chain(square.filter(|side| LARGE_SIDES.contains(side))).collect(),
    };
    let most = sizes.iter().copied().max().unwrap_or(0);
    let share = |regions: &[Vec<Cell>]| {
        regions.iter().map(Vec::len).sum::<usize>() as f32 / names.len() as f32
    };
    let mut suspicion = None;
    for (weights, gap) in
        [(lines, BETWEEN_LINES), (&seams.colour_steps(backgrounds), BETWEEN_COLOURS)]
    {
        let groups = seams.enclosures(weights, gap, most);
        let of_size = |&size: &usize| -> Vec<_> {
            let fitting = groups.iter().filter(|group| group.len() == size);
            fitting.map(|group| seams::named(group, &names)).collect()
        };
        // Of two sizes that cover as much, the larger is made of the smaller.
        let best = sizes.iter().rev().map(of_size).max_by(|a, b| share(a).total_cmp(&share(b)));
        let mut cells = best.unwrap_or_default();
        let irregular = cells.iter().filter(|cells| rectangle(cells).is_none()).count();
        let is_line = |cells: &Vec<Cell>| {
            rectangle(cells).is_some_and(|(rows, columns)| rows.min(columns) == 1)
        };
        if irregular == 0 {
            // Stripes and highlights set off whole rows.
            cells.retain(|cells| !is_line(cells));
        }
        if share(&cells) >= MOST_OF_THE_BOARD && (irregular == 0 || irregular >= FEWEST_IRREGULAR) {
            add_the_last(&mut cells, &names);
            cells.sort_unstable();
            return RegionOutcome::Seen(SeenRegions { cells, square });
        } else if irregular >= FEWEST_IRREGULAR && cells[0].len() >= 6 {
            suspicion = Some(Suspicion::Regions);
        }
    }
    let large = square.filter(|side| LARGE_SIDES.contains(side)).map(Suspicion::LargeGrid);
    RegionOutcome::Unsure(
        large.or(suspicion).or_else(|| has_many_hues(backgrounds).then_some(Suspicion::Regions)),
    )
}

/// Whether several hues each have several cells, as where a highlight breaks up coloured regions.
fn has_many_hues(backgrounds: &[PixelColour]) -> bool {
    let mut hues: Vec<(PixelColour, usize)> = Vec::new();
    for background in backgrounds {
        let is_alike = |hue: &PixelColour| {
            (hue[1] - background[1]).abs() + (hue[2] - background[2]).abs() < SAME_HUE
        };
        match hues.iter_mut().find(|(hue, _)| is_alike(hue)) {
            Some((_, cells)) => *cells += 1,
            None => hues.push((*background, 1)),
        }
    }
    hues.iter().filter(|(_, cells)| *cells >= 3).count() >= FEWEST_HUES
}

/// If just one region is missing, it is what the others leave.
fn add_the_last(regions: &mut Vec<Vec<Cell>>, board: &[Cell]) {
    if (regions.len() + 1) * regions[0].len() == board.len() {
        let is_left =
            |cell: &Cell| regions.iter().all(|region| region.binary_search(cell).is_err());
        let mut last: Vec<Cell> = board.iter().copied().filter(is_left).collect();
        last.sort_unstable();
        regions.push(last);
    }
}
