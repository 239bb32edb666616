//! Loops over a short run of bytes, a vector at a time.
//!
//! The compiler's own loops take the last bytes singly, which for a line of 81 costs as much as all
//! the rest. Here the last block overlaps the one before. The closures should be free of branches.

use wide::u8x16;

/// So many bytes move in one instruction, on any processor.
pub(crate) const BLOCK: usize = 16;

/// Fills `to` with the result for each item of `from`, which is as long.
#[inline(always)]
pub(crate) fn convert<A: Copy, B>(from: &[A], to: &mut [B], result: impl Fn(A) -> B) {
    debug_assert_eq!(from.len(), to.len());
    for (from, to) in from.as_chunks().0.iter().zip(to.as_chunks_mut().0) {
        convert_block(from, to, &result);
    }
    match (from.last_chunk(), to.last_chunk_mut()) {
        (Some(from), Some(to)) => convert_block(from, to, &result),
        _ => from.iter().zip(to).for_each(|(&from, to)| *to = result(from)),
    }
}

#[inline(always)]
fn convert_block<A: Copy, B>(from: &[A; BLOCK], to: &mut [B; BLOCK], result: &impl Fn(A) -> B) {
    // The copy tells the compiler that the two do not overlap.
    let from = *from;
    for at in 0..BLOCK {
        to[at] = result(from[at]);
    }
}

/// The values of a block of items.
#[inline(always)]
pub(crate) fn vector<A: Copy>(block: &[A; BLOCK], value: &impl Fn(A) -> u8) -> u8x16 {
    let mut values = [0; BLOCK];
    convert_block(block, &mut values, value);
    values.into()
}

/// The highest value of any item; 0 if there is none.
#[inline(always)]
pub(crate) fn highest<A: Copy>(items: &[A], value: impl Fn(A) -> u8) -> u8 {
    let Some(last) = items.last_chunk() else {
        return items.iter().fold(0, |most, &item| most.max(value(item)));
    };
    let mut most = vector(last, &value);
    for block in items.as_chunks().0 {
        most = most.max(vector(block, &value));
    }
    most.to_array().into_iter().fold(0, u8::max)
}

/// Whether any item passes the test.
#[inline(always)]
pub(crate) fn any<A: Copy>(items: &[A], test: impl Fn(A) -> bool) -> bool {
    highest(items, |item| u8::from(test(item))) != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_place_in_a_run_of_any_length_counts() {
        for length in 0..=3 * BLOCK + 1 {
            let counting: Vec<_> = (0..length as u8).collect();
            let mut converted = vec![0; length];
            convert(&counting, &mut converted, |item| item + 1);
            assert!(converted.into_iter().eq(1..=length as u8));
            assert!(!any(&counting, |item| usize::from(item) == length));
            for &place in &counting {
                assert!(any(&counting, |item| item == place));
                assert_eq!(highest(&counting, |item| if item == place { 200 } else { item }), 200);
            }
        }
    }
}
