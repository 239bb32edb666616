//! What the classifier of cells takes and gives. `examples/train` shares this file.
//!
//! ```text
//! 32×32 ─5×5, step 2─▶ 14×14×24 ─4×4, step 2─▶ 6×6×48 ─3×3─▶ 4×4×72 ─4×4─▶ 120 ─▶ two questions
//! ```
//!
//! The first question is what the cell holds, and the second is whether that was written by hand.

use super::network::{Layer, Network};

/// The pixels along a cell's side.
pub(crate) const PATCH: usize = 32;
/// The classes are a blank (0), the digits 1 to 9, and these two. Pencil marks count as a blank.
pub(crate) const CLASSES: usize = 12;
/// A letter, a longer number, a scribble, or a digit on its side.
pub(crate) const OTHER: usize = 10;
/// A printed zero, which some programs show for a blank.
pub(crate) const ZERO: usize = 11;
/// The second question's answer for handwriting. Print is 0.
pub(crate) const BY_HAND: usize = 1;
/// Ink that has less than this share of the board's usual contrast is not brought up to full strength.
const FAINT: f32 = 0.45;

/// The side of a square that no digit fills, and of a patch with room for such squares around it.
const SQUARE: usize = 16;
const WIDE: usize = PATCH + 2 * SQUARE;

/// A cell's brightness, row by row, with ink that is darker than the paper.
pub(crate) type CellPatch = [f32; PATCH * PATCH];

pub(crate) const NETWORK: Network = Network {
    layers: &[
        Layer { side: PATCH, inputs: 1, kernel: 5, step: 2, outputs: 24 },
        Layer { side: 14, inputs: 24, kernel: 4, step: 2, outputs: 48 },
        Layer { side: 6, inputs: 48, kernel: 3, step: 1, outputs: 72 },
        Layer { side: 4, inputs: 72, kernel: 4, step: 1, outputs: 120 },
        Layer { side: 1, inputs: 120, kernel: 1, step: 1, outputs: CLASSES + 2 },
    ],
    questions: &[CLASSES, 2],
};

/// A cell's paper, and by what share of that its darkest ink is darker. Its borders are left out.
pub(crate) fn paper_and_ink(patch: &CellPatch) -> (f32, f32) {
    let inner = PATCH / 5..PATCH - PATCH / 5;
    let mut middle: Vec<f32> =
        inner.clone().flat_map(|row| &patch[row * PATCH..][inner.clone()]).copied().collect();
    let (dark, light) = (5, middle.len() * 4 / 5);
    let paper = middle.select_nth_unstable_by(light, f32::total_cmp).1.max(1.0);
    (paper, 1.0 - *middle.select_nth_unstable_by(dark, f32::total_cmp).1 / paper)
}

/// Takes out shadows, glare, and whatever keeps to the cell's sides. Where a square that is wider than
/// any stroke has no brighter pixel, that brightness is the paper's.
pub(crate) fn evenly_lit(patch: &CellPatch) -> CellPatch {
    let (paper, _) = paper_and_ink(patch);
    // Squares may hang over the sides, so that a shadow counts however little of it the cell has.
    let mut own = [0.0; WIDE * WIDE];
    for (k, row) in patch.chunks_exact(PATCH).enumerate() {
        own[(k + SQUARE - 1) * WIDE + SQUARE - 1..][..PATCH].copy_from_slice(row);
    }
    over_squares(&mut own, |a, b| if a > b { a } else { b });
    over_squares(&mut own, |a, b| if a < b { a } else { b });
    std::array::from_fn(|at| {
        patch[at] * paper / own[at / PATCH * WIDE + at % PATCH].clamp(1.0, paper)
    })
}

/// Combines each square into its top left pixel, by doubling a run across and then down.
fn over_squares(values: &mut [f32; WIDE * WIDE], combine: impl Fn(f32, f32) -> f32) {
    for way in [1, WIDE] {
        for shift in (0..SQUARE.ilog2()).map(|doubling| way << doubling) {
            let before = *values;
            let pairs = values.iter_mut().zip(&before[shift..]);
            pairs.for_each(|(own, &next)| *own = combine(*own, next));
        }
    }
}

/// The network's input: paper is 0 and ink is 1. What is much fainter than the board's usual ink,
/// such as print from the page's other side or a digit that was rubbed out, stays faint.
pub(crate) fn normalised(patch: &CellPatch, usual_ink: f32) -> CellPatch {
    let (paper, ink) = paper_and_ink(patch);
    let scale = paper * ink.max(FAINT * usual_ink).max(0.04);
    patch.map(|value| ((paper - value) / scale).clamp(-0.5, 1.5))
}
