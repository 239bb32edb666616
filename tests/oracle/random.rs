//! Seeded random boards and puzzles, made without the library.

use super::oracle::{Board, Cage, Digits, Grid};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

pub(crate) const BOX_SIZES: [(usize, usize); 6] = [(2, 2), (2, 3), (3, 2), (2, 4), (4, 2), (3, 3)];

pub(crate) const LARGE_BOX_SIZES: [(usize, usize); 3] = [(3, 4), (4, 3), (4, 4)];

pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub(crate) fn one_in(&mut self, chances: usize) -> bool {
        self.below(chances) == 0
    }

    pub(crate) fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub(crate) fn shuffled(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<_> = (0..count).collect();
        order.sort_by_cached_key(|_| self.0.next_u64());
        order
    }

    /// One to three grids that overlap on box borders or off them, with any options and extra
    /// units; and a way to fill them.
    pub(crate) fn board(&mut self, box_size: (usize, usize)) -> (Board, Digits) {
        self.filled(|random| Board::new(box_size, random.grids(box_size)))
    }

    fn filled(&mut self, mut draw: impl FnMut(&mut Self) -> Board) -> (Board, Digits) {
        loop {
            let mut board = draw(self);
            let mut clues = vec![0; board.cells.len()];
            let first_unit = board.units.first().unwrap();
            first_unit
                .iter()
                .zip(self.shuffled(board.side))
                .for_each(|(&c, k)| clues[c] = k as u8 + 1);
            let Some(solution) = board.solutions(&clues, 1).pop() else { continue };
            while self.one_in(3) {
                self.add_unit(&mut board, &solution);
            }
            return (board, solution);
        }
    }

    fn grids(&mut self, (rows, columns): (usize, usize)) -> Vec<Grid> {
        let (side, mut corner) = (rows * columns, (1 + self.below(3), 1 + self.below(3)));
        let count = 1 + self.below(3);
        let grid = |_| {
            let grid = Grid {
                corner,
                diagonals: self.one_in(6),
                windows: self.one_in(8),
                without_boxes: self.one_in(10),
            };
            // Overlaps off the box borders stay shallow, so that the oracle fills them quickly.
            let (down, right) = if self.one_in(3) {
                (side - 1 - self.below(side / 2), side - 1 - self.below(side / 2))
            } else {
                (rows * self.below(columns), columns * (1 + self.below(rows - 1)))
            };
            corner = (corner.0 + down, corner.1 + right);
            grid
        };
        (0..count).map(grid).collect()
    }

    /// So many grids, corner to corner as in a Sumo, and overlapping by `depth` cells each way.
    fn lattice(&mut self, side: usize, count: usize, depth: usize) -> Vec<Grid> {
        let places = [
            (0, 0),
            (1, 1),
            (0, 2),
            (2, 0),
            (2, 2),
            (1, 3),
            (0, 4),
            (2, 4),
            (3, 1),
            (3, 3),
            (4, 0),
            (4, 2),
            (4, 4),
        ];
        let grid = |&(row, column): &(usize, usize)| Grid {
            corner: (1 + row * (side - depth), 1 + column * (side - depth)),
            diagonals: side == 9 && self.one_in(6),
            windows: (side == 9 || count == 1) && self.one_in(6),
            without_boxes: false,
        };
        places[..count].iter().map(grid).collect()
    }

    /// Scattered cells in which the solution has each digit once.
    fn add_unit(&mut self, board: &mut Board, solution: &[u8]) {
        let order = self.shuffled(solution.len());
        let holder = |digit| order.iter().find(|&&cell| usize::from(solution[cell]) == digit);
        let places: Vec<_> = (1..=board.side).map(|d| board.cells[*holder(d).unwrap()]).collect();
        let names: String =
            places.iter().map(|(row, column)| format!(" r{row}c{column}")).collect();
        board.file += &format!("unit{names}\n");
        board.constrain(places.into_iter());
    }

    /// Cages that the solution keeps, on about so many percent of the cells. A few have no sum, are
    /// as large as can be, or have a cell that lies apart.
    pub(crate) fn cages(&mut self, board: &Board, solution: &[u8], percent: usize) -> Vec<Cage> {
        let (mut cages, mut free) = (Vec::new(), self.shuffled(solution.len()));
        while let Some(first) = free.pop() {
            let size =
                if self.one_in(25) { board.side } else { self.pick(&[1, 2, 2, 3, 3, 3, 4, 5]) };
            let mut cells = vec![first];
            while cells.len() < size {
                let is_apart = self.one_in(30);
                let can_join = |&cell: &usize| {
                    let (row, column) = board.cells[cell];
                    let touches = |&k: &usize| {
                        board.cells[k].0.abs_diff(row) + board.cells[k].1.abs_diff(column) == 1
                    };
                    (is_apart || cells.iter().any(touches))
                        && cells.iter().all(|&other| solution[other] != solution[cell])
                };
                let Some(at) = free.iter().position(can_join) else { break };
                cells.push(free.remove(at));
            }
            cells.sort_unstable();
            let sum = cells.iter().map(|&cell| usize::from(solution[cell])).sum();
            if self.below(100) < percent {
                cages.push(Cage {
                    cells,
                    sum: Some(sum).filter(|_| percent == 100 || !self.one_in(12)),
                });
            }
        }
        cages.sort();
        cages
    }

    /// Makes one sum higher or lower by 1, and gives that cage's number.
    pub(crate) fn mistype_sum(&mut self, board: &mut Board) -> Option<usize> {
        self.shuffled(board.cages.len()).into_iter().find(|&number| {
            let Cage { cells, sum } = &mut board.cages[number];
            let is_least = *sum == Some((1..=cells.len()).sum());
            let sum = sum.as_mut().filter(|_| cells.len() < board.side);
            sum.map(|sum| if is_least { *sum += 1 } else { *sum -= 1 }).is_some()
        })
    }

    /// Gives the board cages, on all of it or on a part, and gives the clues. The larger the board,
    /// the more of those the oracle needs. About one in three has a wrong sum or clue.
    pub(crate) fn killer(&mut self, board: &mut Board, solution: &[u8]) -> Digits {
        let cover = self.pick(&[100, 100, 85, 60]);
        board.cages = self.cages(board, solution, cover);
        let percent = [0, 0, 0, 0, 0, 0, 0, 8, 12, 35, 35, 35, 50, 50, 50, 50][board.side - 1];
        let percent = percent + (100 - cover) / 4;
        if self.one_in(2) {
            return self.clues(board, solution, percent);
        } else if self.one_in(3) {
            self.mistype_sum(board);
        }
        solution.iter().map(|&digit| if self.below(100) < percent { digit } else { 0 }).collect()
    }

    /// So many percent of the solution's digits; one time in three, with a wrong one.
    pub(crate) fn clues(&mut self, board: &Board, solution: &[u8], percent: usize) -> Digits {
        let keep = |&digit: &u8| if self.below(100) < percent { digit } else { 0 };
        let mut clues: Digits = solution.iter().map(keep).collect();
        if self.one_in(3) {
            let cell = self.below(clues.len());
            let clashes = |digit: u8| {
                let mut units = board.units.iter().filter(|unit| unit.contains(&cell));
                units.any(|unit| unit.iter().any(|&other| clues[other] == digit))
            };
            let mut wrong = (1..=board.side as u8).filter(|&digit| digit != solution[cell]);
            // One that clashes with no clue takes a search to find out.
            let hidden = wrong.clone().find(|&digit| !clashes(digit));
            clues[cell] = hidden.or(wrong.next()).unwrap();
        }
        clues
    }
}

/// A board of each box size in turn, with a solution, and the generator that made it.
pub(crate) fn boards(count: u64) -> impl Iterator<Item = (Random, Board, Digits)> {
    (0..count).map(|seed| {
        let mut random = Random::new(seed);
        let (board, solution) = random.board(BOX_SIZES[seed as usize % BOX_SIZES.len()]);
        (random, board, solution)
    })
}

/// In turn: 5 to 13 grids; grids that overlap deeply off the box borders; and the large boxes.
pub(crate) fn hard_boards(count: u64) -> impl Iterator<Item = (Random, Board, Digits)> {
    (0..count).map(|seed| {
        let (mut random, round) = (Random::new(seed), seed as usize / 3);
        let (size, grids, depth) = match seed % 3 {
            0 => {
                ([(3, 3), (2, 3), (3, 3), (4, 2)][round % 4], 5 + round * 4 % 9, [3, 2][round % 2])
            }
            1 => ((3, 3), 2 + round % 4, if round % 4 == 0 { 5 } else { 4 }),
            _ => (LARGE_BOX_SIZES[round % 3], 1 + round % 2, 4),
        };
        let (board, solution) =
            random.filled(|random| Board::new(size, random.lattice(size.0 * size.1, grids, depth)));
        (random, board, solution)
    })
}
