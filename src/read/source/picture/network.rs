//! A small convolutional network. `examples/train` shares this file, and makes the weights.

use std::ops::Range;

/// A weight is stored as a 16-bit multiple of this.
pub(crate) const WEIGHT_UNIT: f32 = 1.0 / 8192.0;
/// So many sums stay in registers.
const LANES: usize = 24;

pub(crate) struct Network {
    pub(crate) layers: &'static [Layer],
    /// For each question that the last layer answers, how many answers it has.
    pub(crate) questions: &'static [usize],
}

/// Values are laid out by row, column and channel; weights by place, input and output, then biases.
pub(crate) struct Layer {
    pub(crate) side: usize,
    pub(crate) inputs: usize,
    pub(crate) kernel: usize,
    pub(crate) step: usize,
    pub(crate) outputs: usize,
}

impl Layer {
    pub(crate) fn fan_in(&self) -> usize {
        self.kernel * self.kernel * self.inputs
    }

    pub(crate) fn weights(&self) -> usize {
        (self.fan_in() + 1) * self.outputs
    }

    /// For each place of the output, where each row of its window starts in the input.
    pub(crate) fn windows(&self) -> impl Iterator<Item = impl Iterator<Item = usize>> {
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

impl Network {
    /// The input, each layer's output, and last the odds of each question's answers.
    pub(crate) fn run(&self, mut weights: &[f32], input: &[f32]) -> Vec<Vec<f32>> {
        let mut values = vec![input.to_vec()];
        for (k, layer) in self.layers.iter().enumerate() {
            let own;
            (own, weights) = weights.split_at(layer.weights());
            let mut output = layer.apply(own, &values[k]);
            if k + 1 < self.layers.len() {
                output.iter_mut().for_each(|value| *value = value.max(0.0));
            } else {
                self.answers().for_each(|answers| make_odds(&mut output[answers]));
            }
            values.push(output);
        }
        values
    }

    /// Where each question's answers lie in the last layer's output.
    pub(crate) fn answers(&self) -> impl Iterator<Item = Range<usize>> {
        self.questions.iter().scan(0, |end, count| {
            *end += count;
            Some(*end - count..*end)
        })
    }
}

fn make_odds(scores: &mut [f32]) {
    let top = scores.iter().copied().fold(f32::MIN, f32::max);
    let total: f32 = scores.iter().map(|score| (score - top).exp()).sum();
    scores.iter_mut().for_each(|score| *score = (*score - top).exp() / total);
}

/// The weights in a file that the trainer wrote.
pub(crate) fn unpack(file: &[u8]) -> Vec<f32> {
    let words = file.as_chunks().0.iter();
    words.map(|&word| f32::from(i16::from_le_bytes(word)) * WEIGHT_UNIT).collect()
}
