//! Moves digits between a board in reading order and a grid's vectors, four rows at a time.
//!
//! A cell at a time, this would take half as long as solving an easy puzzle.

use super::packing::Size;
use super::vector::{Lanes, NO_BYTE, Vector, lanes, take_bytes};
use crate::layout::CellId;
use bytemuck::cast;

/// The bytes that a board's values need after their end, so that a row can be read as one half.
pub(super) const SLACK: usize = 16;

/// Fills a grid's vectors from its clues. `values` has a byte for each cell, 0 for a blank.
#[inline(always)]
pub(super) fn read_grid<V: Vector, S: Size>(values: &[u8], grid: &[CellId], vectors: &mut [Lanes]) {
    // Looked up with the value less 1, this gives a set's low byte; with the value less 9, its high.
    let bits = V::load(&const { lanes!(|lane| take_bytes(bit(2 * lane), bit(2 * lane + 1))) });
    for i in 0..S::ROWS {
        // By the band's place in its half, and then by the half.
        let mut rows = [[[0_u8; 16]; 2]; 2];
        for band in 0..S::BANDS {
            let first = grid[(band * S::ROWS + i) * S::SIDE].index();
            rows[band % 2][band / 2].copy_from_slice(&values[first..][..16]);
        }
        let rows = [V::load(&Lanes(cast(rows[0]))), V::load(&Lanes(cast(rows[1])))];
        for (j, orders) in const { &Orders::<S>::TO_VECTORS }.iter().enumerate().take(S::COLUMNS) {
            let twice =
                rows[0].shuffle(V::load(&orders[0])).or(rows[1].shuffle(V::load(&orders[1])));
            let digits = bits.shuffle(twice.minus(V::splat(0x0901)));
            let allowed = digits.or(V::splat(u16::MAX).if_zero(twice));
            vectors[i * S::COLUMNS + j] = allowed.and(V::load(&S::FULL)).lanes();
        }
    }
}

/// Writes the values of a solved grid into its cells.
#[inline(always)]
pub(super) fn write_grid<V: Vector, S: Size>(
    vectors: &[Lanes],
    grid: &[CellId],
    values: &mut [u8],
) {
    for i in 0..S::ROWS {
        let mut rows = [V::splat(0); 2];
        for (j, orders) in const { &Orders::<S>::TO_ROWS }.iter().enumerate().take(S::COLUMNS) {
            let digit = V::load(&vectors[i * S::COLUMNS + j]);
            let value = digit.plus(digit).minus(V::splat(1)).count_bits();
            rows[0] = rows[0].or(value.shuffle(V::load(&orders[0])));
            rows[1] = rows[1].or(value.shuffle(V::load(&orders[1])));
        }
        let rows: [[[u8; 16]; 2]; 2] = cast([rows[0].lanes().0, rows[1].lanes().0]);
        for band in 0..S::BANDS {
            let first = grid[(band * S::ROWS + i) * S::SIDE].index();
            values[first..][..S::SIDE].copy_from_slice(&rows[band % 2][band / 2][..S::SIDE]);
        }
    }
}

const fn bit(place: usize) -> u8 {
    if place % 16 < 8 { 1 << (place % 16) } else { 0 }
}

/// Shuffles for each column of a box: one for the first band of each half, and one for the second.
struct Orders<S>(S);

impl<S: Size> Orders<S> {
    /// Each lane takes its cell's value into both of its bytes.
    const TO_VECTORS: [[Lanes; 2]; 4] = {
        let (mut orders, mut n) = ([[Lanes([0; 16]); 2]; 4], 0);
        while n < 8 {
            let (j, band) = (n / 2, n % 2);
            orders[j][band] = lanes!(|lane| {
                let column = ((lane % 4 * S::COLUMNS + j) % 16) as u8;
                let byte = if lane / 4 % 2 == band { column } else { NO_BYTE };
                take_bytes(byte, byte)
            });
            n += 1;
        }
        orders
    };

    /// Each byte of a row takes the low byte of its cell's lane.
    const TO_ROWS: [[Lanes; 2]; 4] = {
        let (mut orders, mut n) = ([[Lanes([0; 16]); 2]; 4], 0);
        while n < 8 {
            let (j, band) = (n / 2, n % 2);
            orders[j][band] = lanes!(|lane| {
                let column = lane % 8 * 2;
                take_bytes(Self::low_byte(column, j, band), Self::low_byte(column + 1, j, band))
            });
            n += 1;
        }
        orders
    };

    const fn low_byte(column: usize, j: usize, band: usize) -> u8 {
        let lane = 4 * band + column / S::COLUMNS;
        let byte = 2 * lane as u8 + cfg!(target_endian = "big") as u8;
        if column < S::SIDE && column % S::COLUMNS == j { byte } else { NO_BYTE }
    }
}
