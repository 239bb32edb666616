//! Some apps set clues and entries alike, and show the clues by a shade behind them.

use super::Glyph;
use super::styles::{distance, variety};
use crate::read::source::picture::colours::PixelColour;
use std::collections::HashMap;

/// Backgrounds that are closer than this are one.
const SAME_BACKGROUND: f32 = 6.0;
/// Of a large board, about so many cells are looked at to find its backgrounds.
const SAMPLE: usize = 200;
/// A shade behind fewer different digits may be a highlight of some of them.
const FEWEST_DIGITS: u32 = 4;

fn is_same(a: PixelColour, b: PixelColour) -> bool {
    distance(a, b) < SAME_BACKGROUND
}

fn commonest(backgrounds: impl Iterator<Item = PixelColour>) -> Option<PixelColour> {
    let mut backgrounds: Vec<PixelColour> = backgrounds.collect();
    backgrounds = backgrounds.iter().copied().step_by(backgrounds.len() / SAMPLE + 1).collect();
    let count =
        |one: &PixelColour| backgrounds.iter().filter(|&&other| is_same(*one, other)).count();
    backgrounds.iter().copied().max_by_key(count)
}

/// The probability that each digit is a clue, keyed by its cell. The clues are taken to be the
/// digits on a shade that no blank cell has. None if there is no such shade.
pub(super) fn clues(glyphs: &[Glyph], blanks: &[PixelColour]) -> Option<HashMap<usize, f32>> {
    let some_blanks = || blanks.iter().copied().step_by(blanks.len() / (10 * SAMPLE) + 1);
    let has_blank = |background| some_blanks().any(|blank| is_same(blank, background));
    let backgrounds = || glyphs.iter().map(|glyph| glyph.cutout.background);
    let on = |background| {
        glyphs.iter().filter(move |glyph| is_same(glyph.cutout.background, background))
    };
    let shade = commonest(backgrounds().filter(|&background| !has_blank(background)))?;
    let plain = commonest(
        some_blanks().chain(backgrounds().filter(|&background| !is_same(background, shade))),
    )?;
    // On a full board, the clues have the background that is further from black or white.
    let extremity = |background: PixelColour| (background[0] - 128.0).abs();
    let is_swapped = !has_blank(plain) && extremity(shade) > extremity(plain);
    let (shade, plain) = if is_swapped { (plain, shade) } else { (shade, plain) };
    if distance(shade, plain) < 2.0 * SAME_BACKGROUND
        || variety(on(shade)) < FEWEST_DIGITS
        || 2 * (on(shade).count() + on(plain).count()) < glyphs.len()
    {
        return None;
    }
    // A highlight may tint the shade, or hide it.
    let is_tinted = |background| {
        !is_same(background, shade)
            && !is_same(background, plain)
            && !has_blank(background)
            && variety(on(background)) > 1
    };
    let is_lit_blank = |blank| !is_same(blank, plain);
    let shows_through = some_blanks().filter(|&blank| is_lit_blank(blank)).count() > 1
        && backgrounds().step_by(glyphs.len() / SAMPLE + 1).any(is_tinted);
    let share = |background| match () {
        () if is_same(background, shade) => 1.0,
        () if is_same(background, plain) => 0.002,
        () if shows_through && has_blank(background) => 0.02,
        () if shows_through && is_tinted(background) => 0.98,
        // Solvers select the cells that they may fill.
        () if has_blank(background) || on(background).count() == 1 => 0.4,
        () => 0.6,
    };
    Some(glyphs.iter().map(|glyph| (glyph.cell, share(glyph.cutout.background))).collect())
}
