//! Finds places that could be a piece of a board: bands in which upright edges are evenly spaced.

use super::edges::{Edges, Profile};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use std::ops::Range;

/// The heights of the strips that bands are made of. Each suits cells of `STRIPS_PER_CELL`.
const STRIPS: [usize; 5] = [8, 16, 32, 64, 128];
const STRIPS_PER_CELL: Range<f32> = 1.0..4.5;
const STRIPS_PER_BAND: usize = 6;
const ROWS_OF_A_STRIP: usize = 8;
/// The shares of a band that an edge may run for: whole lines, broken ones, and rounded tiles.
const SHARES: [f32; 3] = [0.75, 0.45, 0.3];
/// Cells that are side by side differ in width by less than this share.
const UNEVENNESS: f32 = 0.15;
/// What parts two cells is narrower than this share of one.
pub(super) const WIDEST_LINE: f32 = 0.62;

pub(super) struct Seed {
    /// From the left to the right of each cell, inside its lines.
    pub(super) columns: Vec<Range<usize>>,
    pub(super) band: Range<usize>,
    pub(super) pitch: f32,
    /// Which of `SHARES` it was found at.
    pub(super) faintness: usize,
}

/// The likeliest first.
pub(super) fn find(edges: &Edges, clear: i8, allowance: &Allowance) -> Result<Vec<Seed>, Flaw> {
    let mut seeds = Vec::new();
    for height in STRIPS {
        let mut strips = Vec::new();
        for bottom in (height..=edges.along).step_by(height) {
            strips.push(edges.profile(bottom - height..bottom, ROWS_OF_A_STRIP, clear));
            if strips.len() < STRIPS_PER_BAND {
                continue;
            }
            allowance.check()?;
            let (profile, band) =
                (Profile::mean(&strips), bottom - STRIPS_PER_BAND * height..bottom);
            strips.drain(..STRIPS_PER_BAND / 2);
            for (faintness, least) in SHARES.into_iter().enumerate() {
                for columns in even_runs(&profile.edges(0..edges.across, least), height) {
                    let span = columns[columns.len() - 1].start - columns[0].start;
                    let pitch = span as f32 / (columns.len() - 1) as f32;
                    seeds.push(Seed { columns, band: band.clone(), pitch, faintness });
                }
            }
        }
    }
    let rank = |seed: &Seed| (seed.columns.len().min(7), seed.band.len() as f32 / seed.pitch > 2.5);
    seeds.sort_by_key(|seed| (std::cmp::Reverse(rank(seed)), seed.faintness));
    Ok(seeds)
}

/// The runs of two or more spaces between edges that are alike and close together.
fn even_runs(edges: &[usize], strip: usize) -> Vec<Vec<Range<usize>>> {
    let mut runs = Vec::<Vec<Range<usize>>>::new();
    let spaces = edges.windows(2).map(|pair| pair[0]..pair[1]);
    for space in
        spaces.filter(|space| STRIPS_PER_CELL.contains(&(space.len() as f32 / strip as f32)))
    {
        let goes_on = |run: &&mut Vec<Range<usize>>| {
            let (width, gap) = (run[0].len() as f32, space.start - run[run.len() - 1].end);
            (space.len() as f32 - width).abs() <= 1.0 + UNEVENNESS * width
                && gap as f32 <= WIDEST_LINE * width
        };
        // A wide gap between boxes starts a run of its own, and does not end the run of cells.
        match runs.iter_mut().rev().take(3).find(goes_on) {
            Some(run) => run.push(space),
            None => runs.push(vec![space]),
        }
    }
    runs.retain(|run| run.len() >= 2);
    runs
}
