//! The rule of 45. An area adds up to 45 for each of its units, or to what its digits make instead.
//!
//! A cage that crosses the border is either left out, and its cells inside are *innies*; or it is
//! counted whole, and its cells outside are *outies*. However that is chosen for each cage, the
//! innies less the outies are the area less the cages counted. Filled cells are known numbers.

use super::areas::{self, CrossingCage};
use super::terms::Terms;
use super::{KillerView, added, capitalised, signed};
use crate::deduce::Argument;
use crate::layout::{CellId, UnitId};
use std::ops::RangeInclusive;

/// What the rule says of some open cells.
#[derive(Clone)]
pub(super) struct Balance {
    area: usize,
    /// The crossing cages that are counted whole.
    counted: Vec<usize>,
    /// The innies less the outies; or if there are only outies, their sum.
    pub(super) terms: Terms,
    pub(super) has_innies: bool,
}

/// Which cells a balance may have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sides {
    /// Only innies, or only outies.
    One,
    Both,
}

/// The balances of an area that have so many open cells.
pub(super) fn balances(
    board: KillerView,
    area: usize,
    sides: Sides,
    sizes: RangeInclusive<u32>,
) -> Vec<Balance> {
    let crossings = &board.cages.borders.crossings[area];
    board.budget.spend_effort(crossings.len());
    // The open cells inside and outside of each piece that has some on both sides.
    let (mut undecided, mut count) = ([(0, 0, 0); Terms::MOST], 0);
    let (mut loose, mut fewest) = (0, 0);
    for &CrossingCage { piece, inside } in crossings {
        let open = board.cages.pieces[piece].open;
        let (innies, outies) = ((open & inside).count_ones(), (open & !inside).count_ones());
        let has_sum = board.cages.pieces[piece].sum.is_some();
        fewest += if has_sum { innies.min(outies) } else { innies };
        if fewest > *sizes.end() {
            return Vec::new();
        } else if !has_sum {
            loose += innies;
        } else if innies > 0 && outies > 0 {
            undecided[count] = (piece, innies, outies);
            count += 1;
        }
    }
    let (undecided, all) = (&undecided[..count], (1_usize << count) - 1);
    let choices = (0..=all).step_by(if sides == Sides::One { all.max(1) } else { 1 });
    let balance = |choice: usize| {
        let (mut innies, mut outies) = (loose, 0);
        for (k, &(_, inner, outer)) in undecided.iter().enumerate() {
            if choice >> k & 1 == 1 { outies += outer } else { innies += inner }
        }
        let is_chosen = |piece| (0..count).any(|k| undecided[k].0 == piece && choice >> k & 1 == 1);
        (sizes.contains(&(innies + outies)) && (innies > 0 && outies > 0) == (sides == Sides::Both))
            .then(|| Balance::new(board, area, is_chosen))
    };
    choices.filter_map(balance).collect()
}

impl Balance {
    fn new(board: KillerView, area: usize, is_chosen: impl Fn(usize) -> bool) -> Self {
        let (cages, mut counted) = (board.cages, Vec::new());
        let (mut innies, mut outies, mut total) =
            (Vec::new(), Vec::new(), cages.borders.rests[area]);
        for &CrossingCage { piece, inside } in &cages.borders.crossings[area] {
            let open = cages.pieces[piece].open;
            // A full cage is told by its smaller side, which is less to add up.
            let is_mostly_in = 2 * inside.count_ones() as usize > cages.cells(piece).len();
            let is_settled = open & !inside == 0 && (open != 0 || is_mostly_in);
            let sum = cages.pieces[piece].sum.filter(|_| is_settled || is_chosen(piece));
            let (side, mask, sign) = match sum {
                Some(_) => (&mut outies, !inside, 1),
                None => (&mut innies, inside, -1),
            };
            counted.extend(sum.map(|_| piece));
            total -= sum.unwrap_or(0) as i32;
            for cell in cages.picked(piece, mask) {
                match cages.value(cell) {
                    Some(value) => total += sign * value as i32,
                    None => side.push(cell),
                }
            }
        }
        innies.sort_unstable();
        outies.sort_unstable();
        Self {
            area,
            counted,
            has_innies: !innies.is_empty(),
            terms: Terms::new(innies, outies, total),
        }
    }

    pub(super) fn units<'a>(&self, board: KillerView<'a>) -> &'a [UnitId] {
        &board.cages.borders.units[self.area]
    }

    /// "Row 1 adds up to 45. The cages inside make 20+16 = 36. So the innie r1c9 is 45 − 36 = 9"
    pub(super) fn in_words(&self, board: KillerView) -> String {
        let units = self.units(board);
        let whole = units.len() as u32 * board.layout.digits().total();
        let adds_up = match units.len() {
            1 => format!("adds up to {whole}"),
            count => format!("add up to {count} × {} = {whole}", board.layout.digits().total()),
        };
        let (cages, counted) = self.cages_in_words(board);
        let mut sum = match (self.has_innies, counted) {
            (true, 0) => whole.to_string(),
            (true, _) => format!("{whole} − {counted}"),
            (false, _) => format!("{counted} − {whole}"),
        };
        for (cell, value, is_innie) in self.filled(board) {
            let sign = if is_innie == self.has_innies { '−' } else { '+' };
            sum += &format!(" {sign} {value} ({})", board.layout.cell(cell));
        }
        let (area, total) = (areas::name(board.layout, units), signed(self.terms.total()));
        capitalised(format!("{area} {adds_up}. {cages}So {} {sum} = {total}", self.subject(board)))
    }

    /// "the innies r1c1 and r1c2 make"
    fn subject(&self, board: KillerView) -> String {
        let named = |kind: &str, cells: &[CellId]| {
            let plural = if cells.len() > 1 { "s" } else { "" };
            format!("the {kind}{plural} {}", board.names(cells.iter().copied()))
        };
        match self.terms.sides() {
            (cells, []) => {
                let verb = if cells.len() > 1 { "make" } else { "is" };
                format!("{} {verb}", named(if self.has_innies { "innie" } else { "outie" }, cells))
            }
            (innies, outies) => {
                format!("{} less {} is", named("innie", innies), named("outie", outies))
            }
        }
    }

    /// The sentence that adds up the cages that are counted, and their total.
    fn cages_in_words(&self, board: KillerView) -> (String, u32) {
        let (cages, crossings) = (board.cages, &board.cages.borders.crossings[self.area]);
        let pieces = self.units(board).iter().flat_map(|unit| &cages.in_unit[unit.index()]);
        let mut inner: Vec<_> = pieces.map(|&(piece, _)| piece as usize).collect();
        inner.retain(|&piece| crossings.iter().all(|crossing| crossing.piece != piece));
        inner.sort_unstable();
        inner.dedup();
        let mut outer = self.counted.clone();
        outer.sort_unstable();
        let sums: Vec<_> =
            inner.iter().chain(&outer).filter_map(|&p| cages.pieces[p].sum).collect();
        let total = sums.iter().sum();
        let heads = board.names(outer.iter().map(|&piece| cages.cells(piece)[0]));
        let inside = if inner.len() == 1 { "The cage inside" } else { "The cages inside" };
        let subject = match (inner.len(), outer.len()) {
            (0, 0) => return (String::new(), 0),
            (_, 0) => inside.into(),
            (0, 1) => format!("The cage at {heads}, which sticks out,"),
            (0, _) => format!("The cages at {heads}, which stick out,"),
            (_, 1) => format!("{inside} and the one at {heads}, which sticks out,"),
            (_, _) => format!("{inside} and those at {heads}, which stick out,"),
        };
        match sums.len() {
            1 => (format!("{subject} makes {total}. "), total),
            _ => (format!("{subject} make {} = {total}. ", added(sums)), total),
        }
    }

    /// The innies and outies that are filled in: each with its digit, and whether it is an innie.
    fn filled(&self, board: KillerView) -> Vec<(CellId, u32, bool)> {
        let mut filled = Vec::new();
        for &CrossingCage { piece, inside } in &board.cages.borders.crossings[self.area] {
            let is_innie = !self.counted.contains(&piece);
            let cells = board.cages.picked(piece, if is_innie { inside } else { !inside });
            filled
                .extend(cells.filter_map(|cell| Some((cell, board.cages.value(cell)?, is_innie))));
        }
        filled.sort_unstable_by_key(|&(cell, _, is_innie)| (!is_innie, cell));
        filled
    }

    /// For a pattern that is the candidates of its cells.
    pub(super) fn argument(&self, board: KillerView, text: String) -> Argument {
        let pattern = Argument::in_cells(text, self.terms.cells().to_vec(), board.layout.digits());
        Argument { units: self.units(board).to_vec(), ..pattern }
    }
}
