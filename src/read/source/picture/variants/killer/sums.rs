//! Reads the small number in the corner of a cell, by its shape.

use super::model::{self, A_SUM, NO_SUM, SUMS};
use super::network;
use crate::puzzle::sum_range;
use crate::read::markings::MOST_DIGITS;
use crate::read::source::picture::variants::surface::Surface;
use std::sync::LazyLock;

/// A sum is looked at in these ways, whose mistakes differ: by a zoom, and a shift down and across.
const LOOKS: [(f32, f32); 3] = [(1.0, 0.0), (0.9, 0.01), (1.12, -0.01)];
/// What has these odds at the first look needs no other.
const PLAIN: f32 = 0.9995;
/// No one look is trusted to rule a sum out.
const LEAST_ODDS: f32 = 1e-5;
/// A corner whose inside has no stronger ink is empty.
const FAINTEST: f32 = 0.12;

/// The odds of each answer to each of the network's questions.
pub(super) struct Corner(Vec<f32>);

impl Corner {
    /// One look at the top left corner of a cell that has this side on top. None if it is bare.
    pub(super) fn read_quickly(surface: &Surface, cell: usize, top: usize) -> Option<Self> {
        let ink = surface.ink(cell, top);
        let share = |k: usize| 0.09 + 0.02 * k as f32;
        let has_ink = (0..64).any(|k| ink(share(k % 8), share(k / 8)) > FAINTEST);
        has_ink.then(|| Self::look(surface, cell, top, &LOOKS[..1]))
    }

    pub(super) fn read(surface: &Surface, cell: usize, top: usize) -> Self {
        let first = Self::look(surface, cell, top, &LOOKS[..1]);
        let is_plain = first.0[NO_SUM] > PLAIN || first.number_with(PLAIN).is_some();
        if is_plain { first } else { Self::look(surface, cell, top, &LOOKS) }
    }

    /// The geometric mean of what the looks say.
    fn look(surface: &Surface, cell: usize, top: usize, looks: &[(f32, f32)]) -> Self {
        static WEIGHTS: LazyLock<Vec<f32>> =
            LazyLock::new(|| network::unpack(include_bytes!("sums.weights")));
        let (ink, mut odds) = (surface.ink(cell, top), vec![1.0; SUMS.questions.iter().sum()]);
        for &(zoom, shift) in looks {
            let input = model::corner(|x, y| ink(x * zoom + shift, y * zoom + shift));
            for (all, own) in odds.iter_mut().zip(&SUMS.run(&WEIGHTS, &input)[SUMS.layers.len()]) {
                *all *= own.max(LEAST_ODDS).powf(1.0 / looks.len() as f32);
            }
        }
        for answers in SUMS.answers() {
            let total: f32 = odds[answers.clone()].iter().sum();
            odds[answers].iter_mut().for_each(|odds| *odds /= total);
        }
        Self(odds)
    }

    pub(super) fn has_sum(&self) -> bool {
        self.0[A_SUM] > 0.5
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0[NO_SUM] > 0.98
    }

    fn odds_of(&self, sum: u32) -> f32 {
        let figures = [sum / 10, sum % 10].into_iter().zip(SUMS.answers().skip(1));
        self.0[A_SUM]
            * figures
                .map(|(figure, answers)| self.0[answers.start + figure as usize])
                .product::<f32>()
    }

    /// What a cage of so many cells may add up to, with the odds, the likeliest first.
    pub(super) fn sums(&self, digits: usize, cells: usize) -> Vec<(u32, f32)> {
        let mut sums: Vec<_> =
            sum_range(digits, cells).map(|sum| (sum, self.odds_of(sum))).collect();
        sums.sort_by(|a, b| b.1.total_cmp(&a.1));
        sums
    }

    /// The number that it surely shows.
    pub(super) fn number(&self) -> Option<u32> {
        self.number_with(0.9)
    }

    fn number_with(&self, odds: f32) -> Option<u32> {
        (1..=*sum_range(MOST_DIGITS, MOST_DIGITS).end()).find(|&sum| self.odds_of(sum) > odds)
    }
}
