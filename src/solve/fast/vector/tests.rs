//! Holds every back end to the plain meaning of each operation, worked out a lane at a time.

use super::*;
use bytemuck::cast;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use std::array::from_fn;

#[derive(Clone, Copy, Debug)]
struct Operands {
    a: Lanes,
    b: Lanes,
    /// For a shuffle.
    order: [u8; 32],
    /// For a route: the source of each lane, if it is below 16.
    sources: [usize; 16],
}

/// The operations that give a vector, then `is_zero`, `nonzero_lanes` and `lowest`.
type Results = ([Lanes; 17], bool, u16, u16);

impl Kernel for Operands {
    type Output = Results;

    #[inline(always)]
    fn run<V: Vector>(self) -> Results {
        let (a, b, mut route) = (V::load(&self.a), V::load(&self.b), LaneRoute::EMPTY);
        for (target, &source) in self.sources.iter().enumerate().filter(|(_, from)| **from < 16) {
            route.feed(target, source);
        }
        let vectors = [
            V::splat(9),
            a.and(b),
            a.or(b),
            a.without(b),
            a.plus(b),
            a.minus(b),
            a.times(77),
            a.shift_right(3),
            a.min(b),
            a.equals(b),
            a.if_zero(b),
            a.if_at_most(1, b),
            a.if_at_most(4, b),
            a.count_bits(),
            a.swap_halves(),
            a.follow(&route),
            a.shuffle(V::load(&Lanes(cast(self.order)))),
        ];
        (vectors.map(V::lanes), a.and(b).is_zero(), b.nonzero_lanes(), a.lowest())
    }
}

impl Operands {
    fn expected(&self) -> Results {
        let (a, b) = (self.a.0, self.b.0);
        let each = |operation: fn(u16, u16) -> u16| from_fn(|lane| operation(a[lane], b[lane]));
        let bytes: [u8; 32] = cast(a);
        let shuffled: [u8; 32] = from_fn(|at| match self.order[at] {
            NO_BYTE.. => 0,
            byte => bytes[at / 16 * 16 + usize::from(byte)],
        });
        let vectors = [
            [9; 16],
            each(|a, b| a & b),
            each(|a, b| a | b),
            each(|a, b| a & !b),
            each(u16::wrapping_add),
            each(u16::wrapping_sub),
            each(|a, _| a.wrapping_mul(77)),
            each(|a, _| a >> 3),
            each(u16::min),
            each(|a, b| if a == b { u16::MAX } else { 0 }),
            each(|a, b| if b == 0 { a } else { 0 }),
            each(|a, b| if b.count_ones() <= 1 { a } else { 0 }),
            each(|a, b| if b.count_ones() <= 4 { a } else { 0 }),
            each(|a, _| a.count_ones() as u16),
            from_fn(|lane| a[lane ^ 8]),
            self.sources.map(|source| a.get(source).copied().unwrap_or(0)),
            cast(shuffled),
        ];
        let nonzero = (0..16).map(|lane| u16::from(b[lane] != 0) << lane).sum();
        let is_zero = each(|a, b| a & b) == [0; 16];
        (vectors.map(Lanes), is_zero, nonzero, a.into_iter().min().unwrap())
    }
}

#[test]
fn every_back_end_does_what_each_operation_says() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let (mut next, mut zeros) = (|| random.next_u32() as usize, 0);
    for round in 0..3000 {
        // Small values and zeros are the ones that the conditional operations turn on.
        let masks = [&[0, 3, 31, u16::MAX][..], &[0, 0, 0, 0, 0, 0x8001], &[u16::MAX]][round % 3];
        let [a, b] = from_fn(|_| Lanes(from_fn(|_| next() as u16 & masks[next() % masks.len()])));
        let order = from_fn(|_| next() as u8 & [15, 15, 255][next() % 3]);
        let order = order.map(|byte| if byte < NO_BYTE { byte % 16 } else { byte });
        let operands = Operands { a, b, order, sources: from_fn(|_| next() % 20) };
        for back_end in BackEnd::all() {
            assert_eq!(back_end.run(operands), operands.expected(), "{back_end:?}: {operands:?}");
        }
        zeros += usize::from(operands.expected().1);
    }
    assert!(zeros > 100, "only {zeros}");
}
