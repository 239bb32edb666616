//! Fits a network's weights to examples that are drawn as they are needed.

use crate::network::{Network, WEIGHT_UNIT};
use crate::random::Random;

const BATCH: usize = 32;
const PEAK_RATE: f32 = 2e-3;

pub(crate) struct Example {
    pub(crate) input: Vec<f32>,
    /// The right answer to each of the network's questions, where the example has one.
    pub(crate) answers: Vec<Option<usize>>,
}

/// The file of weights. The seed is fixed, so the same examples give the same file.
pub(crate) fn train(
    network: &Network,
    batches: usize,
    draw: impl Fn(&mut Random) -> Example,
) -> Vec<u8> {
    let mut random = Random::new(1);
    let mut weights = Vec::new();
    for layer in network.layers {
        let range = (6.0 / layer.fan_in() as f32).sqrt();
        weights.extend((0..layer.fan_in() * layer.outputs).map(|_| random.between(-range, range)));
        weights.extend(vec![0.0; layer.outputs]);
    }

    // Adam, with a rate that rises quickly and then falls to nothing.
    let (mut mean, mut variance) = (vec![0.0; weights.len()], vec![0.0; weights.len()]);
    let mut mistakes = 0;
    for batch in 1..=batches {
        let mut gradient = vec![0.0; weights.len()];
        for _ in 0..BATCH {
            let Example { input, answers } = draw(&mut random);
            let values = network.run(&weights, &input);
            let errors = errors(network, &values[network.layers.len()], &answers);
            mistakes += usize::from(errors.iter().any(|&error| error < -0.5));
            add_gradient(network, &weights, &values, errors, &mut gradient);
        }
        let rate =
            PEAK_RATE * (batch as f32 / 300.0).min(1.0) * (1.0 - batch as f32 / batches as f32);
        for (((weight, gradient), mean), variance) in
            weights.iter_mut().zip(gradient).zip(&mut mean).zip(&mut variance)
        {
            // The floor keeps dead units' moments from becoming denormal, which is slow.
            *mean = 0.9 * *mean + 0.1 * gradient + 1e-20;
            *variance = 0.99 * *variance + 0.01 * gradient * gradient + 1e-20_f32;
            *weight -= rate * (*mean / (variance.sqrt() + 1e-6) + 0.02 * *weight);
        }
        if batch % 5000 == 0 {
            eprintln!(
                "batch {batch}: {:.2}% wrong",
                std::mem::take(&mut mistakes) as f32 / (50 * BATCH) as f32
            );
        }
    }
    let bytes =
        weights.iter().flat_map(|weight| ((weight / WEIGHT_UNIT).round() as i16).to_le_bytes());
    bytes.collect()
}

/// The gradient of the cross-entropy at the last layer.
fn errors(network: &Network, odds: &[f32], answers: &[Option<usize>]) -> Vec<f32> {
    let mut errors = odds.to_vec();
    for (own, answer) in network.answers().zip(answers) {
        match answer {
            Some(answer) => errors[own.start + answer] -= 1.0,
            None => errors[own].fill(0.0),
        }
    }
    errors
}

/// Back-propagates the errors of one example.
fn add_gradient(
    network: &Network,
    weights: &[f32],
    values: &[Vec<f32>],
    mut errors: Vec<f32>,
    gradient: &mut [f32],
) {
    // Most examples soon teach nothing.
    if errors.iter().all(|&error| error > -1e-3) {
        return;
    }
    let mut end = weights.len();
    for (k, layer) in network.layers.iter().enumerate().rev() {
        let own = end - layer.weights()..end;
        end = own.start;
        let (gradient, biases) = gradient[own.clone()].split_at_mut(layer.fan_in() * layer.outputs);
        let mut earlier = vec![0.0; values[k].len()];
        for (window, errors) in layer.windows().zip(errors.chunks_exact(layer.outputs)) {
            biases.iter_mut().zip(errors).for_each(|(bias, error)| *bias += error);
            let places = window.flat_map(|row| row..row + layer.kernel * layer.inputs);
            let rows = gradient
                .chunks_exact_mut(layer.outputs)
                .zip(weights[own.clone()].chunks_exact(layer.outputs));
            for (at, (gradient, weights)) in
                places.zip(rows).filter(|(at, _)| values[k][*at] != 0.0)
            {
                let value = values[k][at];
                gradient.iter_mut().zip(errors).for_each(|(sum, error)| *sum += value * error);
                if k > 0 {
                    earlier[at] += dot(weights, errors);
                }
            }
        }
        errors = earlier;
    }
}

/// In eight sums, so that it is vectorised.
fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks::<8>(), b.as_chunks::<8>(), [0.0; 8]);
    a.iter().zip(b).for_each(|(a, b)| (0..8).for_each(|k| sums[k] += a[k] * b[k]));
    sums.iter().sum::<f32>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f32>()
}
