//! The digit classifier: a small convolutional network. `examples/train` makes its weights.
//!
//! ```text
//! 24×24 ─5×5, step 2─▶ 10×10×24 ─4×4, step 2─▶ 4×4×48 ─4×4─▶ 96 ─▶ 11 classes
//! ```

/// The pixels along a cell's side.
pub(super) const PATCH: usize = 24;
/// A blank, the digits 1 to 9, and anything else: a letter, a scribble, a digit on its side.
pub(super) const CLASSES: usize = 11;
/// A weight is stored as a 16-bit multiple of this.
pub(super) const WEIGHT_UNIT: f32 = 1.0 / 8192.0;
/// So many sums stay in registers.
const LANES: usize = 24;

/// A cell's brightness, row by row.
pub(super) type Patch = [f32; PATCH * PATCH];

/// Values are laid out by row, column and channel; weights by place, input and output, then biases.
pub(super) struct Layer {
    pub(super) side: usize,
    pub(super) inputs: usize,
    pub(super) kernel: usize,
    pub(super) step: usize,
    pub(super) outputs: usize,
}

pub(super) const LAYERS: [Layer; 4] = [
    Layer { side: PATCH, inputs: 1, kernel: 5, step: 2, outputs: 24 },
    Layer { side: 10, inputs: 24, kernel: 4, step: 2, outputs: 48 },
    Layer { side: 4, inputs: 48, kernel: 4, step: 1, outputs: 96 },
    Layer { side: 1, inputs: 96, kernel: 1, step: 1, outputs: CLASSES },
];

impl Layer {
    pub(super) fn fan_in(&self) -> usize {
        self.kernel * self.kernel * self.inputs
    }

    pub(super) fn weights(&self) -> usize {
        (self.fan_in() + 1) * self.outputs
    }

    /// For each place of the output, where each row of its window starts in the input.
    pub(super) fn windows(&self) -> impl Iterator<Item = impl Iterator<Item = usize>> {
        let places = (self.side - self.kernel) / self.step + 1;
        (0..places * places).map(move |at| {
            let (top, left) = (at / places * self.step, at % places * self.step);
            (top..top + self.kernel).map(move |row| (row * self.side + left) * self.inputs)
        })
    }

    fn apply(&self, weights: &[f32], input: &[f32]) -> Vec<f32> {
        let (weights, biases) = weights.split_at(self.fan_in() * self.outputs);
        let (mut output, mut lit) = (Vec::new(), vec![(0.0, 0); self.fan_in()]);
        for window in self.windows() {
            // Most inputs are zero. The others are listed without a branch, with their weights' start.
            let (mut count, mut start) = (0, 0);
            for row in window {
                for &value in &input[row..][..self.kernel * self.inputs] {
                    lit[count] = (value, start);
                    (count, start) = (count + usize::from(value != 0.0), start + self.outputs);
                }
            }
            let (wide, rest) = biases.as_chunks::<LANES>();
            for (k, &biases) in wide.iter().enumerate() {
                output.extend(weighted(biases, &lit[..count], &weights[k * LANES..]));
            }
            for (k, &bias) in (wide.len() * LANES..).zip(rest) {
                output.extend(weighted([bias], &lit[..count], &weights[k..]));
            }
        }
        output
    }
}

/// Adds each value times the weights from its start on.
fn weighted<const N: usize>(
    mut sums: [f32; N],
    values: &[(f32, usize)],
    weights: &[f32],
) -> [f32; N] {
    for &(value, start) in values {
        sums.iter_mut()
            .zip(&weights[start..start + N])
            .for_each(|(sum, weight)| *sum += value * weight);
    }
    sums
}

/// The input, each layer's output, and last the odds of the classes.
pub(super) fn run(mut weights: &[f32], input: &[f32]) -> Vec<Vec<f32>> {
    let mut values = vec![input.to_vec()];
    for (k, layer) in LAYERS.iter().enumerate() {
        let own;
        (own, weights) = weights.split_at(layer.weights());
        let mut output = layer.apply(own, &values[k]);
        if k + 1 < LAYERS.len() {
            output.iter_mut().for_each(|value| *value = value.max(0.0));
        } else {
            let top = output.iter().copied().fold(f32::MIN, f32::max);
            let total: f32 = output.iter().map(|value| (value - top).exp()).sum();
            output.iter_mut().for_each(|value| *value = (*value - top).exp() / total);
        }
        values.push(output);
    }
    values
}

/// A cell's paper, and by what share of that its darkest ink is darker. Its borders are left out.
pub(super) fn paper_and_ink(patch: &Patch) -> (f32, f32) {
    let inner = PATCH / 6..PATCH - PATCH / 6;
    let mut middle: Vec<f32> =
        inner.clone().flat_map(|row| &patch[row * PATCH..][inner.clone()]).copied().collect();
    let (dark, light) = (3, middle.len() * 4 / 5);
    let paper = middle.select_nth_unstable_by(light, f32::total_cmp).1.max(1.0);
    (paper, 1.0 - *middle.select_nth_unstable_by(dark, f32::total_cmp).1 / paper)
}

/// The network's input: paper is 0 and ink is 1. What is much fainter than the board's usual ink,
/// such as print from the page's other side, stays faint.
pub(super) fn normalised(patch: &Patch, usual_ink: f32) -> Patch {
    let (paper, ink) = paper_and_ink(patch);
    let scale = paper * ink.max(0.7 * usual_ink).max(0.04);
    patch.map(|value| ((paper - value) / scale).clamp(-0.5, 1.5))
}
