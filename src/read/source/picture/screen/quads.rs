//! Places the cells of a board exactly, and checks that its lines are level and upright.

use super::Thoroughness;
use super::edges::Profile;
use super::mesh::{Mesh, MeshAxis, MeshCells, Pair};
use super::ruling::RuledLine;
use crate::read::source::picture::gray::PixelPoint;
use crate::read::source::picture::holes::Quad;
use crate::read::source::picture::lattice::LatticePlace;
use crate::read::source::picture::statistics::median;

/// An edge that runs for less than this share of a line's best is that of a cage or a highlight.
const ALL_THE_WAY: f32 = 0.85;
/// Lines take no room from the cells if their middles are evenly spaced to within so many pixels.
const EVEN: f32 = 1.5;
/// Where they do take room, a cell reaches so many pixels further into a wide one than into a thin one.
const FURTHER: f32 = 1.0;

/// None if the lines are tilted or bowed, as in a photograph.
pub(super) fn of(
    mesh: &Mesh,
    cells: &MeshCells,
    thoroughness: Thoroughness,
) -> Option<Vec<(LatticePlace, Quad)>> {
    let first = [0, 1].map(|axis| cells.iter().map(|cell| cell[axis]).min().unwrap_or(0));
    let [rows, columns] = [0, 1].map(|axis| {
        let last = cells.iter().map(|cell| cell[axis]).max()?;
        // For each inner line, the places along it that have a cell on both sides.
        let mut beside = vec![Vec::new(); last - first[axis]];
        for &cell in cells {
            let mut next = cell;
            next[axis] += 1;
            if cells.contains(&next) {
                beside[cell[axis] - first[axis]].push(cell[1 - axis]);
            }
        }
        sides(&mesh.0[axis], first[axis], &beside, thoroughness)
    });
    let cells = cells.iter().map(|cell| [cell[0] - first[0], cell[1] - first[1]]);
    Some(between(&[rows?, columns?], cells))
}

/// From where each row and each column starts and ends.
pub(super) fn between(
    [rows, columns]: &Pair<Vec<[f32; 2]>>,
    cells: impl Iterator<Item = Pair>,
) -> Vec<(LatticePlace, Quad)> {
    let quad = |[row, column]: Pair| {
        let ([top, bottom], [left, right]) = (rows[row], columns[column]);
        let corners = [
            PixelPoint(left, top),
            PixelPoint(right, top),
            PixelPoint(right, bottom),
            PixelPoint(left, bottom),
        ];
        ((row as i32, column as i32), corners)
    };
    cells.map(quad).collect()
}

/// The line as these stretches of it show it.
fn refined(axis: &MeshAxis, line: RuledLine, along: &[usize]) -> Option<RuledLine> {
    let places = axis.profiles.first()?.within(line.places(2 + axis.ruling.width as usize / 16));
    let part = |&cell: &usize| {
        let Profile { shares, steps } = &axis.profiles[cell];
        Profile { shares: shares[places.clone()].to_vec(), steps: steps[places.clone()].to_vec() }
    };
    let parts: Vec<_> = along.iter().map(part).collect();
    let (profile, all) = (Profile::best_of(&parts, parts.len())?, 0..places.len());
    let edges = profile.edges(all.clone(), ALL_THE_WAY * profile.peak(all));
    Some(RuledLine { start: places.start + edges.first()?, end: places.start + edges.last()? })
}

/// The outlines of cages may run beside a line all the way, and make it seem wider to one side. If
/// most lines are evenly spaced, such a line is put back in step with them.
fn without_outlines(lines: &mut [RuledLine], thin: f32) -> Option<()> {
    let middles: Vec<f32> = lines.iter().map(|line| line.middle()).collect();
    let pairs = (0..middles.len()).flat_map(|last| (0..last).map(move |first| (first, last)));
    let pitch = median(
        pairs.map(|(first, last)| (middles[last] - middles[first]) / (last - first) as f32),
    )?;
    let origin = median(middles.iter().enumerate().map(|(k, middle)| middle - k as f32 * pitch))?;
    let due = |k: usize| origin + k as f32 * pitch;
    let strays: Vec<usize> =
        (0..lines.len()).filter(|&k| (middles[k] - due(k)).abs() > EVEN / 2.0).collect();
    let is_widened = |&k: &usize| {
        lines[k].width() > thin + 0.04 * pitch
            && (lines[k].start as f32..=lines[k].end as f32).contains(&due(k))
    };
    (2 * strays.len() < lines.len() && strays.iter().all(is_widened)).then_some(())?;
    for k in strays {
        let [start, end] = [-0.5, 0.5].map(|side| (due(k) + side * thin).round() as usize);
        lines[k] = RuledLine { start, end };
    }
    Some(())
}

/// Where each cell starts and ends along one axis.
fn sides(
    axis: &MeshAxis,
    first: usize,
    beside: &[Vec<usize>],
    thoroughness: Thoroughness,
) -> Option<Vec<[f32; 2]>> {
    let rough = &axis.ruling.lines[first..first + beside.len() + 2];
    let inner = || rough[1..].iter().copied().zip(beside);
    let drifts = inner().filter_map(|(line, along)| {
        let third = along.len().div_ceil(3);
        let [start, end] =
            [&along[..third], &along[along.len() - third..]].map(|end| refined(axis, line, end));
        Some((start?.middle() - end?.middle()).abs())
    });
    let drifts: Vec<f32> = drifts.collect();
    let share_within = |most: f32| {
        drifts.iter().filter(|&&drift| drift <= most).count() as f32 / drifts.len() as f32
    };
    let is_level = match thoroughness {
        Thoroughness::Quick => share_within(0.5) >= 0.85,
        Thoroughness::Thorough => share_within(0.75 + 0.015 * axis.ruling.width) >= 0.5,
    };
    if !is_level {
        return None;
    }
    let mut lines: Vec<_> =
        inner().map(|(line, along)| refined(axis, line, along).unwrap_or(line)).collect();
    let thin = median(lines.iter().map(|line| line.width()))?;
    without_outlines(&mut lines, thin);
    let pitches = lines.windows(2).map(|pair| pair[1].middle() - pair[0].middle());
    let is_even = pitches.clone().fold(0.0, f32::max) - pitches.fold(f32::MAX, f32::min) <= EVEN;
    let furthest = if is_even && lines.len() > 3 { f32::MAX } else { thin / 2.0 + FURTHER };
    let start = |line: &RuledLine| line.middle().max(line.end as f32 - furthest);
    let end = |line: &RuledLine| line.middle().min(line.start as f32 + furthest);
    let mut sides: Vec<_> = lines.windows(2).map(|pair| [start(&pair[0]), end(&pair[1])]).collect();
    // A border may be missing or run into a window's frame, so the outer cells go by the others.
    let between_thin = lines
        .windows(2)
        .zip(&sides)
        .filter(|(pair, _)| pair.iter().all(|line| line.width() <= thin + 0.5));
    let length = |side: &[f32; 2]| side[1] - side[0];
    let pitch =
        median(between_thin.map(|(_, side)| length(side))).or(median(sides.iter().map(length)))?;
    let border = |line: RuledLine, expected: f32| {
        let is_near = line.width() >= thin.max(1.0)
            && (line.middle() - expected).abs() <= EVEN + 0.02 * pitch;
        if is_near { line.middle() } else { expected }
    };
    let (second, last) = (end(lines.first()?), start(lines.last()?));
    sides.insert(0, [border(rough[0], second - pitch), second]);
    sides.push([last, border(rough[rough.len() - 1], last + pitch)]);
    Some(sides)
}
