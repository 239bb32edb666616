//! The constants that tune the default engine, in the order in which a search meets them.
//!
//! None of them can make an answer wrong. They decide how soon it comes, and which solution comes
//! first when there are several. So a change here may change the puzzles that a seed generates.
//! Each is a count and never a time, so that results repeat on any machine. The values were found
//! by measurement; `cargo bench` shows what a change does.

/// Which overlaps of two units become rules of their own (`squares/crossing.rs`).
pub(super) mod crossings {
    /// The fewest cells that the units must share. Between two squares, a smaller crossing hardly
    /// ever removes a candidate that their sweeps leave. With few digits, half a unit is enough.
    pub(crate) const FEWEST_COMMON: usize = 4;
    /// The same for a unit that fits no square. It has no other source of pointing or claiming.
    pub(crate) const FEWEST_COMMON_IF_LOOSE: usize = 2;
}

/// Which cell to guess in (`fast/branch.rs`). Each open cell has a score, and the lowest is taken.
pub(super) mod branching {
    /// What each candidate adds to the score. Fewer candidates mean fewer branches.
    pub(crate) const PER_CANDIDATE: u16 = 300;
    /// Candidates beyond these add nothing, so that a score fits into twelve bits.
    pub(crate) const MOST_CANDIDATES: u16 = 7;
    /// What every score starts from, so that none falls below zero.
    pub(crate) const BASE: u16 = 1300;

    /// What a cell gains for being shared. A guess there works on two grids and helps to part
    /// them, which halves the dead ends.
    pub(crate) const SHARED_CELL_BONUS: u16 = 380;
    /// What it gains for each diagonal, window or other extra unit, up to two of them.
    pub(crate) const EXTRA_UNIT_BONUS: u16 = 150;
    /// What it gains for each line in which another box has a cell of two candidates that shares a
    /// digit with it. The guess may settle that cell too.
    pub(crate) const PER_PAIR_IN_LINE: u16 = 160;

    /// The most that a square gains from its *heat*, which is how many of the latest dead ends
    /// showed in it. A search that stays where it fails refutes a wrong guess sooner.
    pub(crate) const MOST_SQUARE_HEAT: u16 = 800;
    /// A dead end takes its square this share (one in so many) of the way to that most.
    pub(crate) const SQUARE_WARMING: u16 = 4;
    /// It also takes this share of their heat from all squares.
    pub(crate) const SQUARE_COOLING: u16 = 16;
    /// The most that a cell gains when its guesses meet dead ends, and the share of the way that
    /// each takes it there. Such a cell tends to fail again.
    pub(crate) const MOST_CELL_HEAT: u16 = 1000;
    pub(crate) const CELL_WARMING: u16 = 20;
    /// The share that each takes from all cells of that square. It is a power of two, for a shift.
    pub(crate) const CELL_COOLING: u16 = 32;
    /// When one clue is in question, the heat that its square starts with, and that of the
    /// square's neighbours. The answer nearly always lies near the clue.
    pub(crate) const FOCUS_HEAT: u16 = 700;
    pub(crate) const NEIGHBOUR_HEAT: u16 = 400;
}

/// How many dead ends depth-first search puts up with before its next stage (`fast/patience.rs`).
/// The more grids there are, the less likely a search that has thrashed is to recover.
pub(super) mod patience {
    pub(crate) fn before_probing(grids: u64) -> u64 {
        (1_000_000 / grids.pow(3)).clamp(20, 4000)
    }

    /// On a board that was probed with fewer clues, probing again has less to add, so it waits.
    pub(crate) const LEAST_IF_PROBED_BEFORE: u64 = 150;

    pub(crate) fn after_probing(grids: u64) -> u64 {
        (2_000_000 / grids.pow(2)).clamp(50, 4000)
    }

    /// Most printed killers are solved in less time than it takes to derive their sums.
    pub(crate) const BEFORE_DERIVING: u64 = 40;

    pub(crate) fn after_deriving(grids: u64, digits: usize) -> u64 {
        if digits > 12 { 2000 } else { (50_000 / grids).max(5000) }
    }

    /// A search that gets this many guesses deeper is filling a sparse board, and is not
    /// thrashing. Its count of dead ends starts again.
    pub(crate) const DEPTH_OF_PROGRESS: usize = 48;

    /// A board with more pairs of rival candidates is never handed to clause learning, which
    /// bounds that engine's memory. It takes over 1,000 grids of 9×9.
    pub(crate) const MOST_RIVALS: usize = 10_000_000;
    /// The same for the combinations of cages, which are hundreds for a large cage of 16 digits.
    pub(crate) const MOST_COMBINATIONS: usize = 60_000;
}

/// Which cells probing tries (`fast/probe.rs`).
pub(super) mod probing {
    /// For each pass, the most candidates of a cell that it tries. The first number is for a plain
    /// cell, and the second for one that is shared or in an extra unit. Fuller cells cost more
    /// than they save.
    pub(crate) const PASSES: [[usize; 2]; 3] = [[1, 2], [1, 3], [2, 4]];
}

/// Hard killers: which sums to derive (`sums.rs`), and where to guess (`fast/cages/weights.rs`).
pub(super) mod killers {
    /// The most cells in a derived sum. Longer ones cost more than they save.
    pub(crate) const MOST_CELLS: usize = 5;
    /// The same for a sum that has both innies and outies.
    pub(crate) const MOST_MIXED: usize = 4;

    /// The weight that a rule gives each of its cells at the start, and the weight that it gives
    /// them for a dead end. Both are divided by the rule's size twice over, since a guess does
    /// more in a small cage. For comparison, a dead end gives 1 to the cell whose guess met it.
    pub(crate) const PER_RULE: f32 = 270.0;
    pub(crate) const PER_DEAD_END: f32 = 9.0;
}

/// Clause learning (`learn/`). Conflicts are fewer and dearer here than in a general SAT solver.
pub(super) mod learning {
    /// How much a dead end from before the hand-over adds to a cell's activity, beside 1 for a
    /// conflict. It says less about where the trouble is.
    pub(crate) const WEIGHT_OF_DEAD_END: f32 = 0.2;
    /// How much more each conflict counts than the one before. Old ones fade more slowly than is
    /// usual, since there are few.
    pub(crate) const GROWTH_PER_CONFLICT: f32 = 1.03;
    /// A conflict whose clause has this *glue* (the number of decision levels in it) counts as
    /// one. The lower its glue, the more it counts.
    pub(crate) const USUAL_GLUE: f32 = 7.0;
    /// How far to follow reasons when trying to drop a literal. Going deeper saves no conflicts.
    pub(crate) const DEEPEST_MINIMISATION: usize = 4;
    /// The conflicts between two restarts are this number times a member of Luby's sequence.
    pub(crate) const SHORTEST_RUN: u64 = 200;

    /// Half of the learnt clauses are dropped when there are this many. That is more than is
    /// usual, since a clause is cheap to keep and dear to learn again.
    pub(crate) const FIRST_REDUCTION: usize = 4000;
    /// After each reduction, that number grows by one part in so many.
    pub(crate) const REDUCTION_STEP: usize = 8;
    /// Half are also dropped when the store has this many words, which bounds its memory.
    pub(crate) const MOST_LEARNT_WORDS: usize = 4 << 20;
}

/// Whether a clue can go (`nearby.rs` and `spare.rs`).
pub(super) mod spare_clues {
    /// Nodes for a first look at the whole board. Most clues that can go are shown to within these.
    pub(crate) const NODES_PER_GLANCE: u64 = 16;
    /// On fewer grids than this, the whole board is as quick to search as a part of it.
    pub(crate) const FEWEST_GRIDS: usize = 10;
    /// How far from the clue each part reaches, in thirds of a grid.
    pub(crate) const REACHES: [usize; 3] = [3, 5, 8];
    /// Nodes for a part. Failing there proves nothing, so it is not worth more.
    pub(crate) const NODES_PER_PART: u64 = 120;

    /// How many sets of clues share one probed board. The more they are, the less it tells.
    pub(crate) const HANDFUL: usize = 6;
    /// A handful is taken from a strip of the board that is this high, in thirds of a grid. Clues
    /// that lie together leave the rest of the probed board as good as it can be.
    pub(crate) const STRIP: usize = 8;
}
