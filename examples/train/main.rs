//! Trains the digit classifier on digits drawn from free fonts, and writes its weights. The command
//! is in `docs/pictures.md`. The seed is fixed, so the same fonts give the same weights.

mod glyphs;
#[path = "../../src/read/source/picture/network.rs"]
mod network;
mod samples;

use network::{LAYERS, WEIGHT_UNIT};
use samples::Random;

const BATCHES: usize = 16_000;
const BATCH: usize = 32;
const PEAK_RATE: f32 = 2e-3;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let output = arguments.next().ok_or("usage: train WEIGHTS FONT...")?;
    let fonts = glyphs::load(arguments.collect())?;
    let mut random = Random::new(1);
    let mut weights = Vec::new();
    for layer in &LAYERS {
        let range = (6.0 / layer.fan_in() as f32).sqrt();
        weights.extend((0..layer.fan_in() * layer.outputs).map(|_| random.between(-range, range)));
        weights.extend(vec![0.0; layer.outputs]);
    }

    // Adam, with a rate that rises quickly and then falls to nothing.
    let (mut mean, mut variance) = (vec![0.0; weights.len()], vec![0.0; weights.len()]);
    let mut mistakes = 0;
    for batch in 1..=BATCHES {
        let mut gradient = vec![0.0; weights.len()];
        for _ in 0..BATCH {
            let (input, class) = samples::draw(&fonts, &mut random);
            let values = network::run(&weights, &input);
            let odds = &values[LAYERS.len()];
            mistakes += usize::from(odds.iter().any(|&other| other > odds[class]));
            add_gradient(&weights, &values, class, &mut gradient);
        }
        let rate =
            PEAK_RATE * (batch as f32 / 300.0).min(1.0) * (1.0 - batch as f32 / BATCHES as f32);
        for (((weight, gradient), mean), variance) in
            weights.iter_mut().zip(gradient).zip(&mut mean).zip(&mut variance)
        {
            // The floor keeps dead units' moments from becoming denormal, which is slow.
            *mean = 0.9 * *mean + 0.1 * gradient + 1e-20;
            *variance = 0.99 * *variance + 0.01 * gradient * gradient + 1e-20_f32;
            *weight -= rate * (*mean / (variance.sqrt() + 1e-6) + 0.02 * *weight);
        }
        if batch % 1000 == 0 {
            eprintln!(
                "batch {batch}: {:.2}% wrong",
                std::mem::take(&mut mistakes) as f32 / (10 * BATCH) as f32
            );
        }
    }
    let bytes =
        weights.iter().flat_map(|weight| ((weight / WEIGHT_UNIT).round() as i16).to_le_bytes());
    Ok(std::fs::write(output, bytes.collect::<Vec<_>>())?)
}

/// Back-propagates the cross-entropy of one sample.
fn add_gradient(weights: &[f32], values: &[Vec<f32>], class: usize, gradient: &mut [f32]) {
    let (mut errors, mut end) = (values[LAYERS.len()].clone(), weights.len());
    errors[class] -= 1.0;
    // Most samples soon teach nothing.
    if errors[class] > -1e-3 {
        return;
    }
    for (k, layer) in LAYERS.iter().enumerate().rev() {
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
