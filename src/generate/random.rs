//! Random choices that stay the same across machines and library versions.
//!
//! Only the raw stream of xoshiro is promised to stay the same, so ranges and shuffles are here.

use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

pub(super) struct Random(Xoshiro256PlusPlus);

impl Random {
    /// Each puzzle of a series has its own stream, so that threads can make them in any order.
    pub(super) fn new(seed: u64, index: u64) -> Self {
        let series = SplitMix64::seed_from_u64(seed).next_u64();
        Self(Xoshiro256PlusPlus::seed_from_u64(series.wrapping_add(index)))
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// None of none.
    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len())).copied()
    }

    pub(super) fn shuffled<T>(&mut self, items: impl Iterator<Item = T>) -> Vec<T> {
        let mut items: Vec<T> = items.collect();
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
        items
    }
}
