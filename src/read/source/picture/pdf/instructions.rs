//! Reads drawing instructions strictly. The renderer skips a broken one, or stops there, in silence.

use crate::read::entry::Flaw;
use crate::read::source::picture::limits::damaged;
use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::content::ops::TypedInstruction as Op;
use hayro::hayro_syntax::object::Object;

/// What messages call them.
pub(super) const INSTRUCTIONS: &str = "its drawing";
/// Put after the instructions, to tell whether the parser got through them.
const LAST_OPERATOR: &[u8] = b"NoMoreInstructions";
/// Nothing is lost if one of these is malformed.
const HARMLESS: &[&str] = &["ri", "i", "M", "j", "J", "d", "d0", "d1", "BMC", "BDC", "MP", "DP"];

pub(super) fn each(
    bytes: &[u8],
    mut visit: impl FnMut(&Op) -> Result<(), Flaw>,
) -> Result<(), Flaw> {
    let zeros = |bytes: &[u8]| memchr::memchr_iter(0, bytes).count();
    // Zeros are white space to the parser, but outside a string they are what lost bytes leave.
    let mut stray_zeros = zeros(bytes.strip_suffix(b"\0").unwrap_or(bytes));
    let (mut is_lenient, mut is_in_text) = (false, false);
    let bytes = [bytes, b"\n", LAST_OPERATOR].concat();
    let mut ops = TypedIter::new(&bytes);
    while let Some(op) = ops.next() {
        let mut explain = |bytes: &[u8]| stray_zeros = stray_zeros.saturating_sub(zeros(bytes));
        shown(&op, &mut explain);
        match &op {
            Op::Fallback(name) if name[..] == *LAST_OPERATOR => {
                if stray_zeros > 0 || is_in_text {
                    break;
                }
                return Ok(());
            }
            Op::Fallback(name) if HARMLESS.iter().any(|known| known.as_bytes() == &name[..]) => {}
            Op::Fallback(_) if !is_lenient => break,
            Op::BeginCompatibility(_) => is_lenient = true,
            Op::EndCompatibility(_) => is_lenient = false,
            Op::BeginText(_) => is_in_text = true,
            Op::EndText(_) => is_in_text = false,
            Op::InlineImage(_) => stray_zeros = 0,
            Op::BeginMarkedContentWithProperties(mark) => {
                if let Object::Dict(properties) = mark.1 {
                    explain(properties.data());
                }
            }
            _ => {}
        }
        visit(&op)?;
    }
    Err(damaged(INSTRUCTIONS))
}

/// Each string that an instruction shows.
pub(super) fn shown(op: &Op, mut visit: impl FnMut(&[u8])) {
    match op {
        Op::ShowText(op) => visit(op.0),
        Op::NextLineAndShowText(op) => visit(op.0),
        Op::ShowTextWithParameters(op) => visit(op.2),
        Op::ShowTexts(op) => {
            op.0.iter().filter_map(Object::into_string).for_each(|text| visit(&text))
        }
        _ => {}
    }
}
