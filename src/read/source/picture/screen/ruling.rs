//! The lines of a board that run one way. A *line* is all that lies between two cells: a stroke, the
//! gap between two tiles, a double border, or only a change of colour.

use super::edges::Profile;
use super::seeds::WIDEST_LINE;
use crate::read::source::picture::statistics::median;
use std::ops::Range;

/// An edge belongs to a line if it runs for this share of what a usual line's does.
const LIKE_A_LINE: f32 = 0.72;
/// No line's edge runs for less than this share of its length.
const FAINTEST: f32 = 0.22;
/// How much narrower and wider than the usual a cell may be inside its lines.
const WIDTHS: Range<f32> = 0.66..1.36;
/// Beyond the last line, less than this share of a cell is only a margin.
const SLIVER: f32 = 0.25;
/// A cell that shows for this share of its width still has all of its digit.
const WHOLE: f32 = 0.78;
/// More than any layout that has a name: this is graph paper or a texture.
const MOST_LINES: usize = 150;

/// By its first edge and its last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RuledLine {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl RuledLine {
    fn at(place: usize) -> Self {
        Self { start: place, end: place }
    }

    pub(super) fn width(self) -> f32 {
        (self.end - self.start) as f32
    }

    pub(super) fn middle(self) -> f32 {
        (self.start + self.end) as f32 / 2.0
    }

    /// Its edges, and so many more places on each side.
    pub(super) fn places(self, margin: usize) -> Range<usize> {
        self.start.saturating_sub(margin)..self.end + margin + 1
    }
}

#[derive(Debug)]
pub(super) struct MeshRuling {
    /// In order. A board may have no border, so there is a line a cell beyond the last that shows.
    pub(super) lines: Vec<RuledLine>,
    /// How many cells lie between lines that show.
    pub(super) closed: usize,
    /// Whether the picture's edge cuts the first cell, and the last.
    is_cut: [bool; 2],
    /// The usual width of a cell inside its lines.
    pub(super) width: f32,
    /// The share of its length that a usual line's edge runs for.
    pub(super) share: f32,
}

impl MeshRuling {
    /// Follows the lines both ways from some that are in `near`, and are `pitches` apart.
    pub(super) fn trace(
        profile: &Profile,
        near: Range<usize>,
        pitches: Range<f32>,
    ) -> Option<Self> {
        let (near, reach) = (profile.within(near), pitches.end as usize + 1);
        let share =
            median(near.clone().step_by(reach / 2 + 1).map(|at| profile.peak(at..at + reach)))?;
        let length = profile.shares.len();
        // Thin lines may be broken where those of the boxes are whole.
        [1.0, 0.6]
            .into_iter()
            .map(|part| part * share)
            .find_map(|share| {
                let edges = profile.edges(0..length, FAINTEST.max(LIKE_A_LINE * share));
                let spaces = edges.windows(2).map(|pair| pair[0]..pair[1]);
                let spaces: Vec<_> = spaces
                    .filter(|space| space.end > near.start && space.start < near.end)
                    .filter(|space| {
                        (0.55 * pitches.start..pitches.end).contains(&(space.len() as f32))
                    })
                    .collect();
                let width = commonest_width(&spaces)?;
                let from_middle = |space: &&Range<usize>| {
                    (space.start + space.end).abs_diff(near.start + near.end)
                };
                let first =
                    spaces.iter().filter(|space| is_alike(space, width)).min_by_key(from_middle)?;
                let faint = profile.edges(0..length, FAINTEST.max(0.45 * share));
                Some(Self::around(first, [edges, faint], profile, width))
            })
            .filter(|ruling| ruling.lines.len() < MOST_LINES)
    }

    fn around(first: &Range<usize>, edges: [Vec<usize>; 2], profile: &Profile, width: f32) -> Self {
        let length = profile.shares.len();
        let mirrored =
            edges.each_ref().map(|edges| edges.iter().rev().map(|at| length - at).collect());
        let (before, cut_before, open_before) =
            onwards(&mirrored, length - first.start, length, width);
        let (after, cut_after, open_after) = onwards(&edges, first.end, length, width);
        let before = before
            .iter()
            .rev()
            .map(|line| RuledLine { start: length - line.end, end: length - line.start });
        let lines: Vec<_> = before.chain(after).collect();
        let closed = lines.len() - 1 - usize::from(open_before) - usize::from(open_after);
        let seen = &lines[usize::from(open_before)..][..=closed];
        let share = median(seen.iter().map(|line| profile.peak(line.places(0)))).unwrap_or(1.0);
        Self { lines, closed, is_cut: [cut_before, cut_after], width, share }
    }

    pub(super) fn cell_count(&self) -> usize {
        self.lines.len() - 1
    }

    /// Each cell, inside its lines.
    pub(super) fn cells(&self) -> impl Iterator<Item = Range<usize>> {
        self.lines.windows(2).map(|pair| pair[0].end..pair[1].start)
    }

    /// By what share some cells stray from one size: inside their lines, or from middle to middle.
    pub(super) fn unevenness(&self, cells: Range<usize>) -> f32 {
        let strays = |size: fn(&[RuledLine]) -> f32| {
            let sizes = self.lines[cells.start..=cells.end].windows(2).map(size);
            let usual = median(sizes.clone()).unwrap_or(1.0);
            let squares = sizes.map(|size| ((size - usual).abs() - 1.0).max(0.0).powi(2));
            (squares.sum::<f32>() / cells.len() as f32).sqrt() / usual
        };
        strays(|pair| (pair[1].start - pair[0].end) as f32)
            .min(strays(|pair| pair[1].middle() - pair[0].middle()))
    }

    pub(super) fn is_cut(&self, cell: usize) -> bool {
        cell == 0 && self.is_cut[0] || cell + 1 == self.cell_count() && self.is_cut[1]
    }
}

pub(super) fn is_alike(space: &Range<usize>, width: f32) -> bool {
    (space.len() as f32 - width).abs() <= 1.0 + 0.12 * width
}

/// The width that the most room is taken by, if two spaces have it.
fn commonest_width(spaces: &[Range<usize>]) -> Option<f32> {
    let alike = |width: usize| spaces.iter().filter(move |space| is_alike(space, width as f32));
    let widths = spaces.iter().map(Range::len).filter(|&width| alike(width).count() >= 2);
    let best = widths.max_by_key(|&width| alike(width).map(Range::len).sum::<usize>())?;
    median(alike(best).map(|space| space.len() as f32))
}

/// The lines from the one that starts at `start`; whether the last cell is cut; and whether it is open.
fn onwards(
    [edges, faint]: &[Vec<usize>; 2],
    mut start: usize,
    length: usize,
    width: f32,
) -> (Vec<RuledLine>, bool, bool) {
    let within = |edges: &'_ [usize], from: usize, shares: Range<f32>| {
        let [first, last] = [shares.start, shares.end].map(|share| from + (share * width) as usize);
        edges[edges.partition_point(|&at| at < first)..edges.partition_point(|&at| at <= last)]
            .to_vec()
    };
    let mut lines = Vec::new();
    loop {
        let ends = within(edges, start, 0.0..WIDEST_LINE);
        // The stem of a digit is no end of a line, since no cell would fit after it.
        let fits = |&&end: &&usize| !within(edges, end, 0.85..1.15).is_empty();
        let end = ends.iter().rfind(fits).or(ends.last()).map_or(start, |&end| end);
        let next = within(edges, end, WIDTHS).first().copied();
        // Only a few rows may go on, where the picture's edge has cut an overlapping grid.
        let faint_end =
            within(faint, start, 0.0..WIDEST_LINE / 2.0).last().map_or(end, |&last| last.max(end));
        let lacks_far_edge =
            lines.iter().all(|line: &RuledLine| line.end - line.start > end - start);
        let end = if next.is_none() && lacks_far_edge { faint_end } else { end };
        lines.push(RuledLine { start, end });
        match next.or_else(|| within(faint, end, 0.8..1.12).first().copied()) {
            Some(next) if lines.len() < MOST_LINES => start = next,
            _ => {
                let room = (length - end) as f32 / width;
                lines.extend(
                    (room >= SLIVER).then(|| RuledLine::at(length.min(end + width as usize))),
                );
                return (lines, (SLIVER..WHOLE).contains(&room), room >= SLIVER);
            }
        }
    }
}
