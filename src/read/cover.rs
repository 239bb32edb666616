//! Finds the fewest grids that cover a board's outline. Such a set of grids is called a *cover*.

use super::allowance::Allowance;
use super::mark::{Mark, MarkCounts, SymbolKey};
use super::place::PlacedRows;
use crate::layout::{BoxSize, Outline};

/// The squares that one search may weigh: some milliseconds.
const MOST_STEPS: usize = 4000;
/// More covers of one size are a sign that the outline says little.
const MOST_COVERS: usize = 4;
/// The clashes that typos may make in a grid whose outline is drawn.
const MOST_TYPOS: usize = 2;

type GridCorner = (usize, usize);

/// The covers of the outline that the first rows show by their filler or on the screen.
pub(super) fn shown(placed: &PlacedRows, rows: usize, size: BoxSize) -> Vec<Outline> {
    let (mut covers, allowance) = (Vec::new(), &placed.passage.queue.allowance);
    for picture in pictures(placed, rows) {
        let tally = MarkCounts::new(picture.iter().flatten().copied());
        let key = SymbolKey::new(&tally, size.side(), false);
        let blanks = tally
            .kinds()
            .filter(|&mark| key.value(mark).is_none() && !mark.is_pencil() && mark != Mark::GAP);
        for filler in blanks.take(4).chain([Mark::GAP]) {
            let is_cell = |mark: Mark| mark != filler && mark != Mark::GAP;
            let mut search =
                CoverSearch::new(&picture, key, size, is_cell, is_cell, MOST_TYPOS, allowance);
            // Grids on the borders of each other's boxes are far the commoner.
            let corner = search.next_uncovered(0).map(|at| (at / search.width, at % search.width));
            let aligned = search.run(corner);
            covers.extend(if aligned.is_empty() { search.run(None) } else { aligned });
        }
    }
    covers
}

/// The covers of the first rows' clues, for a board whose gaps look like blanks.
pub(super) fn guessed(placed: &PlacedRows, rows: usize, size: BoxSize) -> Vec<Outline> {
    let Some(picture) = pictures(placed, rows).into_iter().next() else { return Vec::new() };
    let key =
        SymbolKey::new(&MarkCounts::new(picture.iter().flatten().copied()), size.side(), false);
    let mut search = CoverSearch::new(
        &picture,
        key,
        size,
        |mark| key.value(mark).is_some(),
        |mark| mark != Mark::GAP,
        0,
        &placed.passage.queue.allowance,
    );
    let lattices =
        (0..size.rows).flat_map(|row| (0..size.columns).map(move |column| Some((row, column))));
    let mut covers: Vec<_> = lattices.clone().flat_map(|lattice| search.run(lattice)).collect();
    if covers.iter().all(|cover| cover.corners.len() > 2) {
        covers.extend(search.run(None));
    }
    let fewest = covers.iter().map(|cover| cover.corners.len()).min();
    covers.retain(|cover| Some(cover.corners.len()) == fewest);
    if fewest > Some(2) {
        covers.extend(lattices.flatten().flat_map(|lattice| search.staircases(lattice)));
    }
    covers
}

/// The first rows as rectangles: as they are placed, and if their lengths differ, as on the screen.
fn pictures(placed: &PlacedRows, rows: usize) -> Vec<Vec<Vec<Mark>>> {
    let marks = &placed.rows[..rows];
    let width = marks.iter().map(|row| row.len()).max().unwrap_or(0);
    let padded = marks
        .iter()
        .map(|row| row.iter().copied().chain(std::iter::repeat(Mark::GAP)).take(width).collect());
    match marks {
        [line] if width.isqrt().pow(2) == width && width > 0 => {
            vec![line.chunks(width.isqrt()).map(<[_]>::to_vec).collect()]
        }
        _ if rows * width > super::queue::MOST_WAITING || width > 4096 => Vec::new(),
        _ if marks.iter().all(|row| row.len() == width)
            && placed.spans(0) == placed.spans(rows - 1) =>
        {
            vec![padded.collect()]
        }
        _ => vec![padded.collect(), placed.on_screen(rows)],
    }
}

struct CoverSearch<'a> {
    allowance: &'a Allowance,
    size: BoxSize,
    height: usize,
    width: usize,
    /// For each place in reading order: its digit, 0 for a blank, or `None` where no grid may lie.
    values: Vec<Option<u8>>,
    /// For each place, how many chosen grids cover it. One that needs no cover starts at 1.
    covered: Vec<u16>,
    most_clashes: usize,
    /// For each corner, whether a grid can start there. It is filled in on first use.
    is_grid: Vec<Option<bool>>,
    steps: usize,
    chosen: Vec<GridCorner>,
    best: Vec<Vec<GridCorner>>,
}

impl<'a> CoverSearch<'a> {
    fn new(
        picture: &[Vec<Mark>],
        key: SymbolKey,
        size: BoxSize,
        needs_cover: impl Fn(Mark) -> bool,
        allows_cover: impl Fn(Mark) -> bool,
        most_clashes: usize,
        allowance: &'a Allowance,
    ) -> Self {
        allowance.spend(4 * picture.iter().map(Vec::len).sum::<usize>());
        let marks = || picture.iter().flatten().copied();
        let value = |mark| {
            Some(key.value(mark).unwrap_or(0))
                .filter(|&v| allows_cover(mark) && usize::from(v) <= size.side())
        };
        Self {
            allowance,
            size,
            height: picture.len(),
            width: picture.first().map_or(0, Vec::len),
            values: marks().map(value).collect(),
            covered: marks().map(|mark| u16::from(!needs_cover(mark))).collect(),
            most_clashes,
            is_grid: vec![None; marks().count()],
            steps: 0,
            chosen: Vec::new(),
            best: Vec::new(),
        }
    }

    /// The smallest covers, by grids whose boxes line up with one at `lattice`, or by any.
    fn run(&mut self, lattice: Option<GridCorner>) -> Vec<Outline> {
        self.steps = 0;
        if self.allowance.spend(self.covered.len() / 8) {
            self.extend(0, lattice);
        }
        self.best.drain(..).filter_map(|places| Outline::at(self.size, &places)).collect()
    }

    /// The staircases that hold all clues, with their boxes in line with one at `lattice`. Their
    /// grids may overlap so deeply that fewer would hold the clues too.
    fn staircases(&mut self, lattice: GridCorner) -> Vec<Outline> {
        let (BoxSize { rows, columns }, side, width) = (self.size, self.size.side(), self.width);
        let Some(first) = self.next_uncovered(0) else { return Vec::new() };
        let top = (first / width).saturating_sub((first / width + rows - lattice.0) % rows);
        let lefts = (lattice.1..(width + 1).saturating_sub(side)).step_by(columns);
        let steps = (rows..side).step_by(rows).flat_map(|down| {
            (columns..side)
                .step_by(columns)
                .flat_map(move |right| [(down, right as isize), (down, -(right as isize))])
        });
        let mut covers = Vec::new();
        for left in lefts.filter(|&left| (left..left + side).contains(&(first % width))) {
            for (down, right) in steps.clone() {
                let mut next = Some((top, left));
                while let Some(corner) =
                    next.filter(|at| at.0 + side <= self.height && at.1 + side <= width)
                    && self.next_uncovered(0).is_some()
                    && self.allowance.spend(self.covered.len() / 8)
                    && self.can_be_grid(corner)
                {
                    self.choose(corner);
                    next = corner.1.checked_add_signed(right).map(|left| (corner.0 + down, left));
                }
                covers.extend(
                    Outline::at(self.size, &self.chosen)
                        .filter(|_| self.next_uncovered(0).is_none()),
                );
                while self.take_back() {}
            }
        }
        covers
    }

    fn choose(&mut self, corner: GridCorner) {
        self.chosen.push(corner);
        self.square(corner).for_each(|at| self.covered[at] += 1);
    }

    fn take_back(&mut self) -> bool {
        let Some(corner) = self.chosen.pop() else { return false };
        self.square(corner).for_each(|at| self.covered[at] -= 1);
        true
    }

    fn next_uncovered(&self, from: usize) -> Option<usize> {
        self.covered[from..].iter().position(|&covered| covered == 0).map(|at| from + at)
    }

    fn square(&self, (top, left): GridCorner) -> impl Iterator<Item = usize> + use<> {
        let (side, width) = (self.size.side(), self.width);
        (top..top + side).flat_map(move |row| row * width + left..row * width + left + side)
    }

    /// Branches on the grids that hold the first uncovered place, the most useful first.
    fn extend(&mut self, from: usize, lattice: Option<GridCorner>) {
        let fewest = self.best.first().map_or(crate::layout::MOST_GRIDS, Vec::len);
        let Some(at) = self.next_uncovered(from) else {
            let mut cover = self.chosen.clone();
            cover.sort_unstable();
            self.best.retain(|other| other.len() <= cover.len() && *other != cover);
            return self.best.push(cover);
        };
        let (side, size) = (self.size.side(), self.size);
        if self.chosen.len() + usize::from(self.best.len() >= MOST_COVERS) >= fewest
            || self.height.min(self.width) < side
        {
            return;
        }
        let starts =
            |at: usize, length: usize| (at + 1).saturating_sub(side)..=at.min(length - side);
        let mut choices = Vec::new();
        for top in starts(at / self.width, self.height) {
            for left in starts(at % self.width, self.width) {
                let is_in_line = |(row, column): GridCorner| {
                    top % size.rows == row % size.rows
                        && left % size.columns == column % size.columns
                };
                if lattice.is_none_or(is_in_line) && self.can_be_grid((top, left)) {
                    let gain = self.square((top, left)).filter(|&at| self.covered[at] == 0).count();
                    choices.push((std::cmp::Reverse(gain), (top, left)));
                }
            }
        }
        self.allowance.spend(side * side * (1 + choices.len()));
        // No other choice so far could cover this place either.
        self.steps += if choices.is_empty() { MOST_STEPS } else { choices.len() };
        choices.sort_unstable();
        for (_, corner) in choices {
            if self.steps < MOST_STEPS {
                self.choose(corner);
                self.extend(at, lattice);
                self.take_back();
            }
        }
    }

    fn can_be_grid(&mut self, corner: GridCorner) -> bool {
        let (size, side, places) = (self.size, self.size.side(), self.square(corner));
        *self.is_grid[corner.0 * self.width + corner.1].get_or_insert_with(|| {
            let (mut held, mut clashes) = ([[0_u32; 16]; 3], 0);
            places.enumerate().all(|(k, at)| {
                let Some(value) = self.values[at] else { return false };
                let (row, column) = (k / side, k % side);
                let units = [row, column, row / size.rows * size.rows + column / size.columns];
                let (bit, mut repeats) = (1 << value >> 1, false);
                for (held, unit) in held.iter_mut().zip(units) {
                    repeats |= held[unit] & bit != 0;
                    held[unit] |= bit;
                }
                clashes += usize::from(repeats);
                clashes <= self.most_clashes
            })
        })
    }
}
