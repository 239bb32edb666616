//! Text that runs from right to left. A PDF sets glyphs from left to right, whatever their script.

use std::borrow::Cow;
use unicode_bidi::BidiInfo;
use unicode_bidi_mirroring::get_mirrored;

/// The characters from left to right. In a run that is read from the right, a bracket opens to the
/// left, so it is drawn as its mirror image.
pub(super) fn in_visual_order(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let (bidi, mut shown) = (BidiInfo::new(text, None), String::new());
    for paragraph in &bidi.paragraphs {
        let (levels, runs) = bidi.visual_runs(paragraph, paragraph.range.clone());
        for run in runs {
            if levels[run.start].is_rtl() {
                shown.extend(text[run].chars().rev().map(|c| get_mirrored(c).unwrap_or(c)));
            } else {
                shown.push_str(&text[run]);
            }
        }
    }
    shown.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Capitals stand for Hebrew letters, so that an editor shows the cases as they are stored.
    fn hebrew(text: &str) -> String {
        let letter = |c: char| char::from_u32(0x5D0 + c as u32 - 'A' as u32).unwrap();
        text.chars().map(|c| if c.is_ascii_uppercase() { letter(c) } else { c }).collect()
    }

    #[test]
    fn brackets_are_mirrored_only_where_the_text_runs_from_the_right() {
        for (written, shown) in [
            ("AB (CD)", "(DC) BA"),
            ("AB [12] «C»", "«C» [12] BA"),
            ("week (1) AB (C) D", "week (1) D (C) BA"),
            ("café (1)", "café (1)"),
        ] {
            assert_eq!(in_visual_order(&hebrew(written)), hebrew(shown), "{written}");
        }
    }
}
