//! What the classifier of cells takes and gives. `examples/train` shares this file.
//!
//! ```text
//! 24×24 ─5×5, step 2─▶ 10×10×24 ─4×4, step 2─▶ 4×4×48 ─4×4─▶ 96 ─▶ 11 classes
//! ```

use super::network::{Layer, Network};

/// The pixels along a cell's side.
pub(crate) const PATCH: usize = 24;
/// A blank, the digits 1 to 9, and anything else: a letter, a scribble, a digit on its side.
pub(crate) const CLASSES: usize = 11;

/// A cell's brightness, row by row.
pub(crate) type Patch = [f32; PATCH * PATCH];

pub(crate) const NETWORK: Network = Network {
    layers: &[
        Layer { side: PATCH, inputs: 1, kernel: 5, step: 2, outputs: 24 },
        Layer { side: 10, inputs: 24, kernel: 4, step: 2, outputs: 48 },
        Layer { side: 4, inputs: 48, kernel: 4, step: 1, outputs: 96 },
        Layer { side: 1, inputs: 96, kernel: 1, step: 1, outputs: CLASSES },
    ],
    questions: &[CLASSES],
};

/// A cell's paper, and by what share of that its darkest ink is darker. Its borders are left out.
pub(crate) fn paper_and_ink(patch: &Patch) -> (f32, f32) {
    let inner = PATCH / 6..PATCH - PATCH / 6;
    let mut middle: Vec<f32> =
        inner.clone().flat_map(|row| &patch[row * PATCH..][inner.clone()]).copied().collect();
    let (dark, light) = (3, middle.len() * 4 / 5);
    let paper = middle.select_nth_unstable_by(light, f32::total_cmp).1.max(1.0);
    (paper, 1.0 - *middle.select_nth_unstable_by(dark, f32::total_cmp).1 / paper)
}

/// The network's input: paper is 0 and ink is 1. What is much fainter than the board's usual ink,
/// such as print from the page's other side, stays faint.
pub(crate) fn normalised(patch: &Patch, usual_ink: f32) -> Patch {
    let (paper, ink) = paper_and_ink(patch);
    let scale = paper * ink.max(0.7 * usual_ink).max(0.04);
    patch.map(|value| ((paper - value) / scale).clamp(-0.5, 1.5))
}
