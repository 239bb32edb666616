//! Merged cells: what they hide is dropped, and a board that is made of them shrinks to a cell each.

use super::areas::{FEWEST_CLUES, WHOLE_SIDES};
use super::sheet::{CellKind, Doubt, Merge, Sheet, SheetCell};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use std::collections::BTreeMap;

/// A larger block of merged cells is a title or a gap.
const LARGEST_CELL: u32 = 6;
/// Blocks that lie more blocks apart are of two boards.
const LONGEST_STEP: u32 = 3;

/// Leaves the sheet's cells in reading order, one to a place.
pub(super) fn resolve(sheet: &mut Sheet, allowance: &Allowance) -> Result<(), Flaw> {
    sheet.cells.sort_unstable_by_key(SheetCell::place);
    let mut merges = std::mem::take(&mut sheet.merges);
    merges.retain(|merge| merge.size != (1, 1));
    merges.sort_unstable_by_key(|merge| merge.corner);
    drop_hidden(&mut sheet.cells, &merges);

    let mut clues = BTreeMap::<_, Vec<usize>>::new();
    for merge in &merges {
        allowance.check()?;
        let at = sheet.cells.binary_search_by_key(&merge.corner, SheetCell::place).ok();
        match at.filter(|&at| sheet.cells[at].is_mark()) {
            Some(at) if merge.size.0.max(merge.size.1) > LARGEST_CELL => {
                sheet.cells[at].kind = CellKind::Words
            }
            Some(at) => clues.entry(merge.size).or_default().push(at),
            None => {}
        }
    }
    for &at in clues.values().filter(|clues| clues.len() < FEWEST_CLUES).flatten() {
        sheet.cells[at].kind = CellKind::Unknown(Doubt::OddlyMerged);
    }
    for (&size, _) in clues.iter().filter(|(_, clues)| clues.len() >= FEWEST_CLUES) {
        let blocks: Vec<_> = merges.iter().filter(|m| m.size == size).map(|m| m.corner).collect();
        for band in blocks.chunk_by(|a, b| b.0 - a.0 <= LONGEST_STEP * size.0) {
            allowance.check()?;
            shrink(&mut sheet.cells, band, size);
        }
    }
    // A title between two boards has no place once they have shrunk.
    let is_block = |corner| {
        let at = merges.binary_search_by_key(&corner, |merge| merge.corner);
        at.is_ok_and(|at| clues.contains_key(&merges[at].size))
    };
    sheet
        .cells
        .retain(|c| c.kind != CellKind::Words || c.place() == c.origin || is_block(c.origin));
    sheet.cells.sort_unstable_by_key(|cell| (cell.place(), cell.origin));
    join_pencil_marks(sheet);
    Ok(())
}

fn drop_hidden(cells: &mut Vec<SheetCell>, merges: &[Merge]) {
    let (mut waiting, mut by_column) = (merges.iter().peekable(), BTreeMap::<u32, &Merge>::new());
    cells.retain(|cell| {
        while let Some(merge) = waiting.next_if(|merge| merge.corner.0 <= cell.row) {
            by_column.insert(merge.corner.1, merge);
        }
        while let Some((&left, merge)) = by_column.range(..=cell.column).next_back() {
            if cell.row < merge.corner.0 + merge.size.0 {
                return cell.column >= left + merge.size.1 || cell.place() == merge.corner;
            }
            by_column.remove(&left);
        }
        true
    });
}

/// Moves the cells among these blocks, which are in reading order, towards their board's corner.
fn shrink(cells: &mut [SheetCell], blocks: &[(u32, u32)], (height, width): (u32, u32)) {
    let rows = BlockStarts::new(blocks.iter().map(|block| block.0), height);
    let columns = BlockStarts::new(blocks.iter().map(|block| block.1), width);
    let (top, bottom) = (blocks[0].0, blocks[blocks.len() - 1].0 + height);
    let start = cells.partition_point(|cell| cell.origin.0 < top);
    for cell in cells[start..].iter_mut().take_while(|cell| cell.origin.0 < bottom) {
        if let Some(place) = rows.shrunk(cell.origin.0).zip(columns.shrunk(cell.origin.1))
            && cell.place() == cell.origin
        {
            (cell.row, cell.column) = place;
        }
    }
}

/// The rows or the columns where blocks start, each with the one that it becomes.
struct BlockStarts {
    starts: Vec<(u32, u32)>,
    size: u32,
}

impl BlockStarts {
    fn new(starts: impl Iterator<Item = u32>, size: u32) -> Self {
        let mut starts: Vec<_> = starts.map(|at| (at, at)).collect();
        starts.sort_unstable();
        starts.dedup();
        let (mut first, mut widest_line) = (starts.first().map_or(0, |start| start.0), 0);
        for k in 1..starts.len() {
            // Thin lines may stand between boxes. A wider one after a whole board parts two.
            let (distance, before) = (starts[k].0 - starts[k - 1].0, starts[k - 1].1);
            let is_gap =
                distance % size > widest_line && WHOLE_SIDES.contains(&(before + 1 - first));
            if is_gap || distance > LONGEST_STEP * size {
                (first, widest_line) = (starts[k].0, 0);
            } else {
                starts[k].1 = before + (distance / size).max(1);
                widest_line = widest_line.max(distance % size);
            }
        }
        Self { starts, size }
    }

    /// None outside the boards.
    fn shrunk(&self, at: u32) -> Option<u32> {
        let next = self.starts.partition_point(|start| start.0 <= at);
        let (start, shrunk) = self.starts[next.checked_sub(1)?];
        match ((at - start) / self.size, self.starts.get(next)) {
            (0, _) => Some(shrunk),
            (steps, Some(next)) if next.1 < next.0 => Some((shrunk + steps).min(next.1 - 1)),
            _ => None,
        }
    }
}

/// A blank may be left unmerged, for a candidate in each of its parts.
fn join_pencil_marks(sheet: &mut Sheet) {
    let Sheet { cells, texts, .. } = sheet;
    cells.dedup_by(|cell, first| {
        if cell.place() != first.place() {
            return false;
        } else if !cell.is_mark() || !first.is_mark() || first.text.len() > 16 {
            *first = if first.is_mark() { cell.clone() } else { first.clone() };
            return true;
        }
        let start = texts.len() as u32;
        for part in [&first.text, &cell.text] {
            texts.extend_from_within(part.start as usize..part.end as usize);
        }
        first.text = start..texts.len() as u32;
        true
    });
}
