//! Gathers what the other boxes along a row, a column or a diagonal have.

use super::packing::Size;
use super::vector::{Lanes, Vector, lanes, take_lane};

/// The shuffles that do so, for one size of box.
#[derive(Clone, Copy)]
pub(super) struct Lines<V> {
    /// Each gives a box the lane of another box in its band.
    across: [V; 2],
}

impl<V: Vector> Lines<V> {
    #[inline(always)]
    pub(super) fn new<S: Size>() -> Self {
        const fn partners(stacks: usize, steps: usize) -> Lanes {
            lanes!(|lane| take_lane(match (stacks, lane % 4) {
                (3, stack @ ..3) => lane - stack + (stack + steps) % 3,
                (3, _) => lane,
                _ => lane ^ steps,
            }))
        }
        // An order that the compiler can see, it turns into two shuffles where one would do.
        let orders =
            std::hint::black_box(const { &[partners(S::STACKS, 1), partners(S::STACKS, 2)] });
        Self { across: [V::load(&orders[0]), V::load(&orders[1])] }
    }

    /// For each box, the digits of the others in its band.
    #[inline(always)]
    pub(super) fn rest_of_band<S: Size>(self, boxes: V) -> V {
        let next = boxes.shuffle(self.across[0]);
        match S::STACKS {
            2 => next,
            3 => next.or(boxes.shuffle(self.across[1])),
            _ => next.or(boxes.or(next).shuffle(self.across[1])),
        }
    }
}

/// For each box, the digits of the others in its stack. The spare lanes must hold zero, and end up
/// with anything.
#[inline(always)]
pub(super) fn rest_of_stack<V: Vector, S: Size>(boxes: V) -> V {
    let next = boxes.shuffle(V::load(&const { lanes!(|lane| take_lane(lane ^ 4)) }));
    if S::BANDS == 2 { next } else { next.or(boxes.or(next).swap_halves()) }
}

/// For each box on a diagonal, the digits of the others on it.
#[inline(always)]
pub(super) fn rest_of_diagonal<V: Vector, S: Size, const FALLING: bool>(boxes: V) -> V {
    let from_diagonal = const {
        lanes!(|lane| {
            let band = lane / 4;
            take_lane(4 * band + if FALLING { band } else { (S::STACKS + 3 - band) % 4 })
        })
    };
    rest_of_stack::<V, S>(boxes.shuffle(V::load(&from_diagonal)))
}
