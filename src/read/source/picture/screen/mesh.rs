//! Rows and columns together, and the *walls*: the pieces of line that part one cell from the next.
//! A mesh is a rectangle, and may hold a board's gaps, its keypad and its labels as well.

use super::edges::{Edges, Profile};
use super::ruling::{MeshRuling, RuledLine};
use super::seeds::Seed;
use std::collections::BTreeSet;
use std::ops::Range;

/// A cell is at most so many times as high as wide, or as wide as high.
const LONGEST_CELL: f32 = 1.9;
/// A line runs past at least so many cells, unless the board is smaller.
const CELLS_OF_A_LINE: usize = 6;
const ROWS_OF_A_CELL: usize = 40;
/// Rows and columns are found from each other in turn, up to so many times.
const MOST_TURNS: usize = 12;
/// These are shares of the length that a usual line's edge runs for. A wall shows from
/// `LIKE_A_WALL` on. A digit's stem may reach that too, but it seldom reaches `SURELY_A_WALL`.
const LIKE_A_WALL: f32 = 0.5;
const SURELY_A_WALL: f32 = 0.75;

/// Less ink than this is noise.
pub(super) const SLIGHT_INK: f32 = 8.0;

/// A row and a column of a mesh, or whatever else there is one of for each axis.
pub(super) type Pair<T = usize> = [T; 2];
pub(super) type MeshCells = BTreeSet<Pair>;
/// An axis and a cell, as `Mesh::wall` takes them.
pub(super) type WallAt = (usize, Pair);

/// The level lines of a mesh, or the upright ones.
pub(super) struct MeshAxis {
    pub(super) ruling: MeshRuling,
    /// Across these lines, for each cell along them.
    pub(super) profiles: Vec<Profile>,
    /// For each line, and each cell along it.
    walls: Vec<Vec<MeshWall>>,
}

#[derive(Clone, Copy)]
pub(super) struct MeshWall {
    pub(super) shows: bool,
    pub(super) is_sure: bool,
    /// For what share of it an edge runs.
    pub(super) share: f32,
    /// Its width times its contrast. None if a change of colour there hides that.
    pub(super) ink: Option<f32>,
}

pub(super) struct Mesh(pub(super) Pair<MeshAxis>);

impl Mesh {
    /// From the level edges and the upright ones.
    pub(super) fn grow(edges: Pair<&Edges>, seed: &Seed, clear: i8) -> Option<Self> {
        let look = |axis: usize, cells: &mut dyn Iterator<Item = Range<usize>>| -> Vec<Profile> {
            cells.map(|cell| edges[axis].profile(cell, ROWS_OF_A_CELL, clear)).collect()
        };
        let trace = |profiles: &[Profile], cells: usize, near: &Range<usize>, pitches| {
            MeshRuling::trace(
                &Profile::best_of(profiles, cells.min(CELLS_OF_A_LINE))?,
                near.clone(),
                pitches,
            )
        };
        let (pitch, count) = (seed.pitch, seed.columns.len());
        let margin = pitch as usize;
        let near = [
            seed.band.start.saturating_sub(margin)..seed.band.end + margin,
            seed.columns[0].start..seed.columns[count - 1].end,
        ];
        let level = look(0, &mut seed.columns.iter().cloned());
        let mut rows = trace(&level, count, &near[0], pitch / LONGEST_CELL..pitch * LONGEST_CELL)?;
        let pitches = [rows.width..1.4 * rows.width, 0.9 * pitch..1.15 * pitch];
        for turn in 1.. {
            let upright = look(1, &mut rows.cells());
            let columns = trace(&upright, rows.closed.max(4), &near[1], pitches[1].clone())?;
            let level = look(0, &mut columns.cells());
            let more = trace(&level, columns.closed.max(4), &near[0], pitches[0].clone())?;
            if more.cell_count() <= rows.cell_count() || turn == MOST_TURNS {
                let upright =
                    if more.lines == rows.lines { upright } else { look(1, &mut more.cells()) };
                let is_square =
                    (1.0 / LONGEST_CELL..LONGEST_CELL).contains(&(more.width / columns.width));
                return is_square
                    .then(|| Self([MeshAxis::new(more, level), MeshAxis::new(columns, upright)]));
            }
            rows = more;
        }
        None
    }

    pub(super) fn size(&self) -> Pair {
        self.0.each_ref().map(|axis| axis.ruling.cell_count())
    }

    /// The wall above a cell for axis 0, and the one to its left for axis 1.
    pub(super) fn wall(&self, axis: usize, cell: Pair) -> MeshWall {
        self.0[axis].walls[cell[axis]][cell[1 - axis]]
    }

    pub(super) fn line(&self, axis: usize, number: usize) -> RuledLine {
        self.0[axis].ruling.lines[number]
    }

    pub(super) fn is_cut(&self, cell: Pair) -> bool {
        (0..2).any(|axis| self.0[axis].ruling.is_cut(cell[axis]))
    }
}

impl MeshAxis {
    fn new(ruling: MeshRuling, profiles: Vec<Profile>) -> Self {
        let usual = ruling.share;
        let wall = |line: RuledLine, profile: &Profile| {
            let share = profile.peak(line.places(1));
            let ink = ink(&profile.steps[profile.within(line.places(2))]);
            MeshWall {
                shows: share >= LIKE_A_WALL * usual,
                is_sure: share >= SURELY_A_WALL * usual,
                share,
                ink,
            }
        };
        let along =
            |&line: &RuledLine| profiles.iter().map(|profile| wall(line, profile)).collect();
        Self { walls: ruling.lines.iter().map(along).collect(), ruling, profiles }
    }
}

/// How far the colour strays outside the two backgrounds that these steps lead from and to, in all.
fn ink(steps: &[f32]) -> Option<f32> {
    let last: f32 = steps.iter().sum();
    let levels = steps.iter().scan(0.0, |level, step| {
        *level += step;
        Some(*level)
    });
    let ink =
        levels.map(|level: f32| (level - last.max(0.0)).max(last.min(0.0) - level).max(0.0)).sum();
    (last.abs() < SLIGHT_INK + ink).then_some(ink)
}
