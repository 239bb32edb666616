//! Finds places that could be one cell: four-sided holes in the ink. A lattice grows from any one.

use super::gray::{GrayPicture, PixelPoint};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use memchr::{memchr, memrchr};

/// Anything dark that is up to twice as wide is a line or a digit; anything wider is shade.
const LINE_REACH: usize = 5;
/// The sides of the holes that one size of the picture is searched for, in pixels.
const SIDES: std::ops::Range<f32> = 7.0..50.0;
/// A pixel is open if it is paper that no hole has yet. As bytes, they are searched many at a time.
const OPEN: u8 = 1;
const CLOSED: u8 = 0;

/// Clockwise from the top left.
pub(super) type Quad = [PixelPoint; 4];

/// Ink is what is darker than the paper around it by a share, which shadow leaves the same.
pub(super) fn find(
    picture: &GrayPicture,
    shares: &[f32],
    allowance: &Allowance,
) -> Result<Vec<Quad>, Flaw> {
    let smooth = picture.smoothed();
    allowance.check()?;
    let paper = smooth.spread(LINE_REACH, u8::max).spread(LINE_REACH, u8::min);
    let (width, mut quads, mut hole) = (picture.width, Vec::new(), Vec::new());
    for &share in shares {
        let state = |(&pixel, &paper): (&u8, &u8)| {
            if f32::from(pixel) + 1.5 >= f32::from(paper) * (1.0 - share) { OPEN } else { CLOSED }
        };
        let mut states: Vec<u8> = smooth.pixels.iter().zip(&paper.pixels).map(state).collect();
        for row in (0..states.len()).step_by(width) {
            allowance.check()?;
            let mut start = row;
            while let Some(open) = memchr(OPEN, &states[start..row + width]) {
                start += open;
                fill(&mut states, width, start, &mut hole);
                quads.extend(quad_of(&hole, width));
            }
        }
    }
    Ok(quads)
}

/// Closes a hole, and lists the stretches of rows that it had.
fn fill(states: &mut [u8], width: usize, start: usize, stretches: &mut Vec<(usize, usize)>) {
    let close = |states: &mut [u8], at: usize| {
        let row = at / width * width;
        let first = memrchr(CLOSED, &states[row..at]).map_or(row, |closed| row + closed + 1);
        let end =
            memchr(CLOSED, &states[at..row + width]).map_or(row + width, |closed| at + closed);
        states[first..end].fill(CLOSED);
        (first, end)
    };
    stretches.clear();
    stretches.push(close(states, start));
    let mut next = 0;
    while let Some(&(first, end)) = stretches.get(next) {
        next += 1;
        for from in first
            .checked_sub(width)
            .into_iter()
            .chain(Some(first + width).filter(|&below| below < states.len()))
        {
            let (mut at, end) = (from, from + end - first);
            while let Some(open) = states.get(at..end).and_then(|rest| memchr(OPEN, rest)) {
                stretches.push(close(states, at + open));
                at = stretches[stretches.len() - 1].1;
            }
        }
    }
}

/// The corners of a hole that is about square, moved out to the middle of the lines around it.
fn quad_of(stretches: &[(usize, usize)], width: usize) -> Option<Quad> {
    let area = stretches.iter().map(|(first, end)| end - first).sum::<usize>() as f32;
    SIDES.contains(&area.sqrt()).then_some(())?;
    let ends = || {
        stretches
            .iter()
            .flat_map(|&(first, end)| [first, end - 1])
            .map(|at| PixelPoint((at % width) as f32 + 0.5, (at / width) as f32 + 0.5))
    };
    let farthest = |measure: &dyn Fn(PixelPoint) -> f32| {
        ends().max_by(|&a, &b| measure(a).total_cmp(&measure(b)))
    };
    let centre =
        ends().fold(PixelPoint::default(), |sum, end| sum + end) * (0.5 / stretches.len() as f32);
    let a = farthest(&|at| (at - centre).length())?;
    let c = farthest(&|at| (at - a).length())?;
    let mut quad =
        [a, farthest(&|at| (at - a).cross(c - a))?, c, farthest(&|at| (c - a).cross(at - a))?];
    let rightwards =
        |k: usize| (quad[(k + 1) % 4] - quad[k] + quad[(k + 2) % 4] - quad[(k + 3) % 4]).0;
    let first = (0..4).max_by(|&j, &k| rightwards(j).total_cmp(&rightwards(k)))?;
    quad.rotate_left(first);
    let (across, down) = (
        (quad[1] - quad[0] + quad[2] - quad[3]) * 0.5,
        (quad[3] - quad[0] + quad[2] - quad[1]) * 0.5,
    );
    let is_square = (0.6..1.65).contains(&(across.length() / down.length()))
        && across.cross(down) > 0.85 * across.length() * down.length()
        && (quad[0] + quad[2] - quad[1] - quad[3]).length() < 0.25 * across.length()
        && (0.55..1.35).contains(&(area / across.cross(down)));
    let middle = (quad[0] + quad[1] + quad[2] + quad[3]) * 0.25;
    let [across, down] = [across, down].map(|side| side * (0.54 + 1.8 / side.length()));
    is_square.then(|| {
        [
            middle - across - down,
            middle + across - down,
            middle + across + down,
            middle - across + down,
        ]
    })
}
