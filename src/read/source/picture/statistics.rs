//! Measures that a few odd cells do not upset, and odds as logarithms.

/// Counting from 0. None if there are not that many.
pub(super) fn nth_largest(values: impl Iterator<Item = f32>, rank: usize) -> Option<f32> {
    let mut values: Vec<f32> = values.collect();
    (rank < values.len()).then(|| *values.select_nth_unstable_by(rank, |a, b| b.total_cmp(a)).1)
}

/// The lower of the two in the middle, if there are two.
pub(super) fn median(values: impl Iterator<Item = f32>) -> Option<f32> {
    let values: Vec<f32> = values.collect();
    nth_largest(values.iter().copied(), values.len() / 2)
}

/// The median, and the usual distance from it.
pub(super) fn median_and_spread(values: impl Iterator<Item = f32> + Clone) -> Option<(f32, f32)> {
    let middle = median(values.clone())?;
    Some((middle, 1.5 * median(values.map(|value| (value - middle).abs()))?))
}

/// Evidence for something, which adds up, from its probability.
pub(super) fn evidence(probability: f32) -> f32 {
    (probability.max(1e-6) / (1.0 - probability).max(1e-6)).ln()
}

pub(super) fn probability(evidence: f32) -> f32 {
    1.0 / (1.0 + (-evidence).exp())
}
