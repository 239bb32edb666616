//! The outlines of the cages over a full board. Every cell is in a cage at every moment. Each cage
//! is connected, repeats no digit, and is taken to a cage by the symmetry.

use crate::generate::random::Random;
use crate::layout::{CellId, DigitSet};
use crate::puzzle::Puzzle;
use crate::table::Table;

/// The most cells of a cage.
const LARGEST: usize = 5;

/// How often a cage is meant to have two, three, four and five cells, out of 100.
pub(super) type Sizes = [usize; LARGEST - 1];

/// The cages of some cells as they were, to go back to.
pub(super) struct SavedCages(Vec<(CellId, CellId)>);

pub(super) struct CagePattern {
    /// By cell: its digit in the solution, the cells that touch it, and its image.
    digits: Vec<DigitSet>,
    beside: Table<CellId>,
    images: Vec<CellId>,
    /// By cell: the first cell of its cage.
    heads: Vec<CellId>,
}

impl CagePattern {
    /// Each cell is a cage of its own.
    pub(super) fn new(solution: &Puzzle, orbits: &Table<CellId>) -> Self {
        let (layout, mut beside) = (solution.layout(), Table::default());
        layout.cell_ids().for_each(|cell| beside.push(layout.cells_beside(cell)));
        let mut images: Vec<_> = layout.cell_ids().collect();
        for orbit in orbits.lists() {
            for (k, cell) in orbit.iter().enumerate() {
                images[cell.index()] = orbit[(k + 1) % orbit.len()];
            }
        }
        Self {
            digits: solution.digits.iter().map(|digit| digit.iter().copied().collect()).collect(),
            beside,
            images,
            heads: layout.cell_ids().collect(),
        }
    }

    fn head(&self, cell: CellId) -> CellId {
        self.heads[cell.index()]
    }

    pub(super) fn is_single(&self, cell: CellId) -> bool {
        self.beside[cell.index()].iter().all(|&other| self.head(other) != self.head(cell))
    }

    /// The cells that can be reached from one within cages, and from cage to cage over `bridges`.
    fn reach(&self, start: CellId, bridges: &[[CellId; 2]]) -> Vec<CellId> {
        let (mut cells, mut next) = (Vec::with_capacity(2 * LARGEST), 0);
        cells.push(start);
        while let Some(&cell) = cells.get(next) {
            next += 1;
            for &other in &self.beside[cell.index()] {
                let is_bridged =
                    bridges.contains(&[cell, other]) || bridges.contains(&[other, cell]);
                if (self.head(other) == self.head(cell) || is_bridged) && !cells.contains(&other) {
                    cells.push(other);
                }
            }
        }
        cells
    }

    fn cage(&self, cell: CellId) -> Vec<CellId> {
        self.reach(cell, &[])
    }

    /// The cages that start in these cells.
    pub(super) fn cages(&self, cells: &[CellId]) -> impl Iterator<Item = Vec<CellId>> {
        cells.iter().filter(|&&cell| self.head(cell) == cell).map(|&cell| self.cage(cell))
    }

    pub(super) fn digits(&self, cells: &[CellId]) -> DigitSet {
        cells.iter().fold(DigitSet::EMPTY, |all, cell| all | self.digits[cell.index()])
    }

    pub(super) fn sum(&self, cage: &[CellId]) -> u32 {
        self.digits(cage).total()
    }

    /// The clues with these cages.
    pub(super) fn over(&self, clues: &Puzzle) -> Puzzle {
        let (layout, mut puzzle) = (clues.layout(), clues.clone());
        for cage in self.cages(&layout.cell_ids().collect::<Vec<_>>()) {
            let added =
                puzzle.add_cage(Some(self.sum(&cage)), cage.iter().map(|&c| layout.cell(c)));
            debug_assert!(added.is_ok(), "the cages of a pattern fit its solution");
        }
        puzzle
    }

    /// The cells of so many cages that hang together with this cell's, and of their images, in order.
    pub(super) fn patch(&self, cell: CellId, cages: usize, random: &mut Random) -> Vec<CellId> {
        let mut cells = self.cage(cell);
        for _ in 1..cages {
            let around = cells.iter().flat_map(|cell| &self.beside[cell.index()]);
            let around: Vec<_> = around.copied().filter(|other| !cells.contains(other)).collect();
            cells.extend(random.pick(&around).into_iter().flat_map(|other| self.cage(other)));
        }
        let mut all: Vec<_> =
            cells.iter().flat_map(|&c| self.orbit([c, c])).map(|[c, _]| c).collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    /// Two cells, and each of their images.
    fn orbit(&self, pair: [CellId; 2]) -> impl Iterator<Item = [CellId; 2]> {
        let onwards = move |at: &[CellId; 2]| {
            Some(at.map(|cell| self.images[cell.index()])).filter(|&next| next != pair)
        };
        std::iter::successors(Some(pair), onwards)
    }

    pub(super) fn save(&self, patch: &[CellId]) -> SavedCages {
        SavedCages(patch.iter().map(|&cell| (cell, self.head(cell))).collect())
    }

    pub(super) fn save_all(&self) -> SavedCages {
        SavedCages((0..).map(CellId::new).zip(self.heads.iter().copied()).collect())
    }

    pub(super) fn restore(&mut self, saved: &SavedCages) {
        saved.0.iter().for_each(|&(cell, head)| self.heads[cell.index()] = head);
    }

    pub(super) fn is_as(&self, saved: &SavedCages) -> bool {
        saved.0.iter().all(|&(cell, head)| self.head(cell) == head)
    }

    /// Cuts a patch into new cages at random. `alone` and its images stay cages of one cell.
    pub(super) fn cut(
        &mut self,
        patch: &[CellId],
        sizes: Sizes,
        alone: Option<CellId>,
        random: &mut Random,
    ) {
        patch.iter().for_each(|&cell| self.heads[cell.index()] = cell);
        let mut free = patch.to_vec();
        for [cell, _] in alone.into_iter().flat_map(|cell| self.orbit([cell, cell])) {
            free.retain(|&other| other != cell);
        }
        let is_free = |cell: &CellId| free.binary_search(cell).is_ok();
        // Cells with few neighbours go first, or they would be left over.
        let mut order = random.shuffled(free.iter().copied());
        order.sort_by_key(|cell| self.beside[cell.index()].iter().filter(|c| is_free(c)).count());
        for &cell in &order {
            if self.is_single(cell) {
                let size = draw(sizes, random);
                self.grow(cell, size, &is_free, random);
            }
        }
        for &cell in &order {
            if self.is_single(cell) {
                let mut around =
                    random.shuffled(self.beside[cell.index()].iter().copied().filter(is_free));
                around.sort_by_key(|&other| self.cage(other).len());
                _ = around.into_iter().any(|other| self.join([cell, other]));
            }
        }
    }

    /// Adds single cells to a cage until it has this size, or none fits.
    fn grow(
        &mut self,
        cell: CellId,
        size: usize,
        is_free: &impl Fn(&CellId) -> bool,
        random: &mut Random,
    ) {
        loop {
            let cage = self.cage(cell);
            let edges = cage
                .iter()
                .flat_map(|&own| self.beside[own.index()].iter().map(move |&other| [own, other]));
            let edges = edges
                .filter(|[_, other]| cage.len() < size && is_free(other) && self.is_single(*other));
            if !random.shuffled(edges).into_iter().any(|edge| self.join(edge)) {
                return;
            }
        }
    }

    /// Makes one cage of those of two cells that touch, and likewise of their images, if all fit.
    fn join(&mut self, edge: [CellId; 2]) -> bool {
        let bridges: Vec<_> = self.orbit(edge).collect();
        let cages: Vec<_> = bridges.iter().map(|bridge| self.reach(bridge[0], &bridges)).collect();
        let fits = |cage: &Vec<_>| cage.len() <= LARGEST && self.digits(cage).size() == cage.len();
        let all_fit = cages.iter().all(fits);
        for cage in cages.iter().filter(|_| all_fit) {
            let head = cage.iter().copied().fold(cage[0], CellId::min);
            cage.iter().for_each(|cell| self.heads[cell.index()] = head);
        }
        all_fit
    }
}

/// The size of one cage.
fn draw(sizes: Sizes, random: &mut Random) -> usize {
    let roll = random.below(100);
    (2..LARGEST).find(|&size| roll < sizes[..size - 1].iter().sum()).unwrap_or(LARGEST)
}
