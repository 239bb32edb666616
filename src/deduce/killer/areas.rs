//! The sets of units on which the rule of 45 is tried, and the cages that cross their borders.

use super::OpenCages;
use crate::budget::Budget;
use crate::deduce::Candidates;
use crate::layout::{Layout, UnitId, UnitKind};
use crate::puzzle::Areas;
use crate::table::Table;
use crate::text::list;
use std::collections::BTreeSet;

/// An area with more unfinished pieces on its border is left out: smaller ones will yield first.
const MOST_CROSSINGS: usize = 24;
/// A cage in more units than this joins too many pairs of them to try.
const MOST_UNITS_JOINED: usize = 32;

/// The areas that a layout has whatever its cages: those of [`Areas`], and each grid without a
/// clump of boxes that it shares a part of. The units of each are in order.
pub(crate) struct AreaList(BTreeSet<(usize, Vec<UnitId>)>);

impl AreaList {
    /// It is cut short if the budget runs out.
    pub(crate) fn new(layout: &Layout, budget: &Budget) -> Self {
        let (mut areas, mut units) = (BTreeSet::new(), Vec::new());
        let (boxes, grids_of_box) = boxes_by_grid(layout);
        for area in
            Areas::new(layout).steps().iter().take_while(|_| budget.spend_effort(layout.side()))
        {
            units.truncate(area.kept);
            units.push(area.added);
            let mut sorted = units.clone();
            sorted.sort_unstable();
            areas.insert((sorted.len(), sorted));
            if units.iter().any(|unit| grids_of_box[unit.index()].len() > 1) {
                for &grid in &grids_of_box[area.added.index()] {
                    let mut rest = boxes[grid].clone();
                    rest.retain(|unit| !units.contains(unit));
                    if !rest.is_empty() && rest.len() + units.len() == boxes[grid].len() {
                        areas.insert((rest.len(), rest));
                    }
                }
            }
        }
        Self(areas)
    }
}

/// Each grid's boxes, and by unit the grids that have it as a box.
fn boxes_by_grid(layout: &Layout) -> (Vec<Vec<UnitId>>, Vec<Vec<usize>>) {
    let (mut boxes, mut grids) = (Vec::new(), vec![Vec::new(); layout.unit_count()]);
    let (rows, columns) = layout.box_shape();
    for (number, grid) in layout.grids().iter().enumerate() {
        let mut own = Vec::new();
        for n in 0..layout.side() {
            let corner = grid.cells[n / rows * rows * layout.side() + n % rows * columns];
            own.extend(layout.units_of(corner).iter().filter(|&&unit| {
                layout.unit(unit).kind == UnitKind::Box && layout.unit(unit).cells[0] == corner
            }));
        }
        own.sort_unstable();
        own.iter().for_each(|unit: &UnitId| grids[unit.index()].push(number));
        boxes.push(own);
    }
    (boxes, grids)
}

/// A piece that the sums inside an area do not account for, and the bits of its cells in the area.
#[derive(Clone, Copy)]
pub(super) struct CrossingCage {
    pub(super) piece: usize,
    pub(super) inside: u16,
}

/// The areas of one puzzle, from the smallest.
#[derive(Default)]
pub(super) struct Borders {
    pub(super) units: Table<UnitId>,
    pub(super) crossings: Table<CrossingCage>,
    /// What the cells of those pieces in the area add up to.
    pub(super) rests: Vec<i32>,
    /// By piece, the areas that it crosses into.
    pub(super) of_piece: Table<u32>,
}

impl Borders {
    pub(super) fn new(cages: &OpenCages, areas: &AreaList, board: Candidates) -> Self {
        let joined = joined_pairs(cages, board.layout);
        let (mut borders, mut crossed) = (Self::default(), Vec::new());
        let (mut inside, mut met) = (vec![0_u16; cages.pieces.len()], Vec::new());
        let mut crossings = Vec::new();
        for (size, units) in areas.0.union(&joined) {
            if !board.budget.spend_effort(size * board.layout.side()) {
                break;
            }
            for &(piece, bits) in units.iter().flat_map(|unit| &cages.in_unit[unit.index()]) {
                if inside[piece as usize] == 0 {
                    met.push(piece as usize);
                }
                inside[piece as usize] |= bits;
            }
            let mut rest = (*size as u32 * board.layout.digits().total()) as i32;
            let (mut has_sum, mut unfinished) = (false, 0);
            for piece in met.drain(..) {
                let inside = std::mem::take(&mut inside[piece]);
                let is_whole = inside.count_ones() as usize == cages.cells(piece).len();
                has_sum |= cages.pieces[piece].sum.is_some();
                if let Some(sum) = cages.pieces[piece].sum.filter(|_| is_whole) {
                    rest -= sum as i32;
                } else {
                    crossings.push(CrossingCage { piece, inside });
                    unfinished += usize::from(cages.pieces[piece].open != 0);
                }
            }
            if has_sum && (1..=MOST_CROSSINGS).contains(&unfinished) {
                let area = borders.rests.len() as u32;
                crossed.extend(crossings.iter().map(|crossing| (crossing.piece as u32, area)));
                borders.units.push(units.iter().copied());
                borders.crossings.push(crossings.iter().copied());
                borders.rests.push(rest);
            }
            crossings.clear();
        }
        Self { of_piece: Table::grouped(cages.pieces.len(), &crossed), ..borders }
    }
}

/// Any two units, of whatever kinds and grids, that a cage joins and that share no cell.
fn joined_pairs(cages: &OpenCages, layout: &Layout) -> BTreeSet<(usize, Vec<UnitId>)> {
    let mut pairs = Vec::new();
    for piece in (0..cages.pieces.len()).filter(|&piece| cages.pieces[piece].sum.is_some()) {
        let units = cages.units(piece, layout);
        if units.len() <= MOST_UNITS_JOINED {
            let later = |k: usize| units[k + 1..].iter().map(move |&other| (k, other));
            pairs.extend((0..units.len()).flat_map(later).map(|(k, other)| [units[k], other]));
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    let are_apart = |&[one, other]: &[UnitId; 2]| layout.are_apart(one, other);
    pairs.into_iter().filter(are_apart).map(|pair| (2, pair.to_vec())).collect()
}

/// "rows 1 to 3 of the centre grid", "the boxes at r1c1 and r1c4", or each unit by its own name.
pub(super) fn name(layout: &Layout, units: &[UnitId]) -> String {
    let mut units = units.to_vec();
    units.sort_by_key(|&unit| layout.unit(unit).cells[0]);
    let corner = |&unit: &UnitId| layout.cell(layout.unit(unit).cells[0]);
    let first = layout.unit(units[0]);
    let is_one_kind = units.len() > 1 && units.iter().all(|&u| layout.unit(u).kind == first.kind);
    let lines: Vec<_> = match first.kind {
        UnitKind::Box if is_one_kind => {
            return format!("the boxes at {}", list(units.iter().map(corner), "and"));
        }
        UnitKind::Row if is_one_kind => units.iter().map(|u| corner(u).row()).collect(),
        UnitKind::Column if is_one_kind => units.iter().map(|u| corner(u).column()).collect(),
        _ => Vec::new(),
    };
    if lines.is_empty() || units.iter().any(|&unit| layout.unit(unit).grid != first.grid) {
        return list(units.iter().map(|&unit| layout.unit_name(unit)), "and");
    }
    let (low, high) = (lines[0], lines[lines.len() - 1]);
    let is_run = lines.len() > 2 && usize::from(high - low) + 1 == lines.len();
    let numbers = if is_run { format!("{low} to {high}") } else { list(lines, "and") };
    let one_line = format!("{} {low}", first.kind);
    layout.unit_name(units[0]).replacen(&one_line, &format!("{}s {numbers}", first.kind), 1)
}
