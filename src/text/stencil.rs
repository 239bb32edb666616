//! Text with holes, for what is printed again and again with little changed.

use super::blocks::BLOCK;

/// Short pieces are copied a whole block at a time, and the next piece overwrites the excess.
pub(crate) struct Stencil {
    /// With one byte in each hole, and a block to spare at the end.
    text: Vec<u8>,
    holes: Vec<u32>,
}

/// The text for one hole, of at most a block.
#[derive(Clone, Copy)]
pub(crate) struct Filler {
    bytes: [u8; BLOCK],
    length: u8,
}

impl Filler {
    pub(crate) fn new(text: &str) -> Self {
        debug_assert!(text.len() <= BLOCK);
        let bytes = std::array::from_fn(|at| text.as_bytes().get(at).copied().unwrap_or(0));
        Self { bytes, length: text.len().min(BLOCK) as u8 }
    }
}

impl Stencil {
    /// Makes a hole of each `placeholder`.
    pub(crate) fn new(model: &str, placeholder: &str) -> Self {
        let (mut text, mut holes) = (Vec::new(), Vec::new());
        for piece in model.split(placeholder) {
            text.extend(piece.as_bytes());
            holes.push(text.len() as u32);
            text.push(0);
        }
        holes.pop();
        text.resize(text.len() - 1 + BLOCK, 0);
        Self { text, holes }
    }

    /// Appends the text, with a byte in each hole. Nothing moves, so this is the faster way.
    pub(crate) fn fill_with_bytes(&self, out: &mut Vec<u8>, bytes: impl Iterator<Item = u8>) {
        let start = out.len();
        out.extend_from_slice(&self.text[..self.text.len() - BLOCK]);
        let copy = &mut out[start..];
        for (&hole, byte) in self.holes.iter().zip(bytes) {
            copy[hole as usize] = byte;
        }
    }

    /// Appends the text, with a filler in each hole.
    pub(crate) fn fill<'a>(&self, out: &mut Vec<u8>, fillers: impl Iterator<Item = &'a Filler>) {
        let (mut from, mut end) = (0, out.len());
        out.resize(end + self.text.len() + self.holes.len() * BLOCK, 0);
        let (text, room) = (&self.text[..], &mut out[..]);
        for (&hole, filler) in self.holes.iter().zip(fillers) {
            let between = hole as usize - from;
            if between <= BLOCK {
                room[end..end + BLOCK].copy_from_slice(&text[from..from + BLOCK]);
            } else {
                copy_long(&mut room[end..], &text[from..from + between]);
            }
            end += between;
            room[end..end + BLOCK].copy_from_slice(&filler.bytes);
            (from, end) = (hole as usize + 1, end + usize::from(filler.length));
        }
        out.truncate(end);
        out.extend_from_slice(&text[from..text.len() - BLOCK]);
    }
}

/// Apart, or the compiler would make one call of this and the copy of a block.
#[inline(never)]
fn copy_long(room: &mut [u8], text: &[u8]) {
    room[..text.len()].copy_from_slice(text);
}
