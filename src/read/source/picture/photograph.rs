//! Finds and reads the boards of a photograph or a scan, whose lines may be tilted and bowed.

use super::boards::{FEWEST_CELLS, PictureBoard, PlacedBoard, drop_lookalikes};
use super::colours::ColourPicture;
use super::findings::{Findings, SMALLEST_CELL};
use super::gray::PixelPoint;
use super::holes::Quad;
use super::lattice::{self, Lattice, LatticePlace};
use super::lettering::Lettering;
use super::variants::{self, CageCertainty, Killers, SignFinder};
use super::{digits, holes, outline};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use std::collections::{BTreeSet, HashMap, HashSet};

/// How much darker than the paper a line may be: crisp ones are found first, then blurred hairlines.
const INK_SHARES: [f32; 2] = [0.08, 0.025];
/// Cells of so many pixels are found as well as they would be at a larger size.
const AMPLE_CELL: f32 = 16.0;
/// Digits are read at the smallest size whose cells have so many pixels, which loses nothing.
const CELL_FOR_DIGITS: f32 = 48.0;
/// The side of a tile in the map of what lattices have covered, at the first size that is searched.
const TILE: f32 = 6.0;

/// The boards, and what else was seen.
type SearchResult = (Vec<PlacedBoard>, Findings);

/// Searches the sizes from `level` down, and the larger ones only if that does not settle it.
pub(super) fn search(
    sizes: &mut [ColourPicture],
    level: usize,
    lettering: &Lettering,
    page: usize,
    allowance: &Allowance,
) -> Result<SearchResult, Flaw> {
    let is_legible = |found: &SearchResult| found.0.iter().any(|placed| placed.board.is_legible());
    let rank = |found: &SearchResult| (is_legible(found), !found.0.is_empty());
    let either_way = |sizes: &mut [ColourPicture], level: usize| {
        let found = search_from(sizes, level, lettering, page, allowance)?;
        if is_legible(&found) {
            return Ok(found);
        }
        // Light lines on a dark screen.
        sizes.iter_mut().for_each(ColourPicture::invert);
        let inverted = search_from(sizes, level, lettering, page, allowance)?;
        sizes.iter_mut().for_each(ColourPicture::invert);
        Ok(if rank(&inverted) > rank(&found) { inverted } else { found })
    };
    for level in (1..=level).rev() {
        let found = either_way(sizes, level)?;
        let Findings { smallest_cell, has_tiny_board, .. } = found.1;
        let is_ample = smallest_cell.is_none_or(|size| size >= AMPLE_CELL * (1 << level) as f32);
        if is_legible(&found) && is_ample && !has_tiny_board {
            return Ok(found);
        }
    }
    either_way(sizes, 0)
}

/// Goes from large to small, so that cells are found before the boxes that they make.
fn search_from(
    sizes: &[ColourPicture],
    first_level: usize,
    lettering: &Lettering,
    page: usize,
    allowance: &Allowance,
) -> Result<SearchResult, Flaw> {
    let (mut findings, mut boards) = (Findings::default(), Vec::<PlacedBoard>::new());
    let mut killers = Killers::default();
    let tile_size = TILE * (1 << first_level) as f32;
    let mut covered = HashMap::<(i32, i32), u8>::new();
    for (level, ColourPicture { gray: picture, .. }) in sizes.iter().enumerate().skip(first_level) {
        let scale = (1 << level) as f32;
        let tile =
            |at: PixelPoint| ((at.0 * scale / tile_size) as i32, (at.1 * scale / tile_size) as i32);
        for hole in holes::find(picture, &INK_SHARES, allowance)? {
            allowance.check()?;
            // What made no board may still do so from a better start, but not for ever.
            if covered.get(&tile(hole[0].towards(hole[2], 0.5))).is_some_and(|&tries| tries >= 3) {
                continue;
            }
            let Some(lattice) = Lattice::grow(picture, hole, allowance)
                .filter(|lattice| lattice.cells.len() >= FEWEST_CELLS)
            else {
                continue;
            };
            let (cells, read) = read_lattice(sizes, &lattice, scale, page, allowance)?;
            let size = cells.iter().map(|(_, quad)| lattice::size(quad)).sum::<f32>()
                / cells.len() as f32
                * scale;
            let read = read.filter(|_| size >= SMALLEST_CELL);
            let sign_finder = SignFinder { picture: &sizes[0].gray, scale, allowance };
            let cage_certainty = match read {
                None if size >= SMALLEST_CELL => sign_finder.cage_certainty(&lattice, &cells)?,
                _ => None,
            };
            let is_done = read.as_ref().is_some_and(|(board, _)| board.is_settled(cells.len()));

            let mut tiles = HashSet::new();
            for (_, quad) in &cells {
                let steps = (2.0 * size / tile_size) as usize + 1;
                let share = |k: usize| k as f32 / steps as f32;
                let along = |x: usize| {
                    (0..=steps).map(move |y| {
                        quad[0]
                            .towards(quad[1], share(x))
                            .towards(quad[3].towards(quad[2], share(x)), share(y))
                    })
                };
                tiles.extend((0..=steps).flat_map(along).map(tile));
            }
            let is_known =
                2 * tiles.iter().filter(|tile| covered.get(tile) == Some(&u8::MAX)).count()
                    > tiles.len();
            for tile in tiles {
                let tries = covered.entry(tile).or_default();
                *tries =
                    if is_done { u8::MAX } else { (*tries).max(tries.saturating_add(1).min(3)) };
            }
            let middles = cells.iter().map(|(_, quad)| quad[0].towards(quad[2], 0.5) * scale);
            let text = lettering.within(middles, size);
            findings.has_lost_clue |= read.is_some() && text.has_lost_character();
            match read {
                _ if cage_certainty.is_some() && !is_known => {
                    let corners = cells.iter().flat_map(|(_, quad)| quad.map(|at| at * scale));
                    let is_cut = corners.clone().any(|at| sizes[0].gray.depth(at) < size);
                    killers.add(corners, is_cut || cage_certainty == Some(CageCertainty::Likely));
                }
                _ if is_known || !is_done && text.is_prose_or_table() => {}
                _ if text.is_table_of_digits() => {}
                Some((board, turns)) if is_done || cells.len() >= 81 => {
                    findings.note_cell_size(size);
                    let corners = cells.iter().map(|(_, quad)| quad[0] * scale);
                    let placed = PlacedBoard::new(board, corners, turns, size);
                    // An earlier try at the same board was not legible.
                    boards.retain(|other| {
                        let way = other.upright_middle() - placed.upright_middle();
                        other.board.is_legible() || way.length() > placed.reach
                    });
                    boards.push(placed);
                }
                _ if size < SMALLEST_CELL && cells.len() >= 60 => findings.has_tiny_board = true,
                _ => findings.largest_part = findings.largest_part.max(cells.len()),
            }
        }
    }
    allowance.check()?;
    drop_lookalikes(&mut boards);
    Ok((killers.among(boards), findings))
}

type CellQuads = Vec<(LatticePlace, Quad)>;
type TurnedBoard = (PictureBoard, usize);

/// Returns the cells of a lattice's board, or all its cells if they make no board. With a board
/// comes what was read in it, and the quarter turns that brought it upright.
fn read_lattice(
    sizes: &[ColourPicture],
    lattice: &Lattice,
    scale: f32,
    page: usize,
    allowance: &Allowance,
) -> Result<(CellQuads, Option<TurnedBoard>), Flaw> {
    let quads = |places: &BTreeSet<LatticePlace>| -> Vec<_> {
        places.iter().filter_map(|&place| Some((place, lattice.predict(place)?))).collect()
    };
    let (all, by_lines) = (quads(&lattice.cells), outline::whole_board(&lattice.cells));
    if by_lines.is_none() && all.len() < 70 {
        return Ok((all, None));
    }
    let scaled = |cells: &CellQuads, scale: f32| -> CellQuads {
        cells.iter().map(|&(place, quad)| (place, quad.map(|at| at * scale))).collect()
    };
    let smallest = all.iter().map(|cell| lattice::size(&cell.1) * scale).fold(f32::MAX, f32::min);
    let level = (0..sizes.len()).rfind(|level| smallest / (1 << level) as f32 >= CELL_FOR_DIGITS);
    let level = level.unwrap_or(0);
    let read = |cells: &CellQuads| {
        digits::read(&sizes[level], &scaled(cells, scale / (1 << level) as f32), allowance)
    };
    // Text beside a board can pass for lines, but not for cells.
    let first = read(&all)?;
    let readable = all.iter().zip(first.readable()).filter(|cell| cell.1);
    let readable = readable.map(|(cell, _)| cell.0).collect();
    let by_digits = outline::whole_board(&readable).filter(|board| board.len() >= 81);
    let Some(cells) = by_digits.or(by_lines).as_ref().map(quads).filter(|cells| !cells.is_empty())
    else {
        return Ok((all, None));
    };
    let writing = if cells.iter().map(|cell| cell.0).eq(all.iter().map(|cell| cell.0)) {
        first
    } else {
        read(&cells)?
    };
    let turns = writing.turns;
    let board = variants::board(&sizes[0], &scaled(&cells, scale), writing, page, allowance)?;
    Ok((cells, Some((board, turns))))
}
