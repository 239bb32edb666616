//! Some apps set clues and entries alike, and show the clues by a shade behind them.

use super::Glyph;
use super::styles::{distance, variety};
use crate::read::source::picture::colours::Colour;
use std::collections::HashMap;

/// Grounds that are closer than this are one.
const SAME_GROUND: f32 = 6.0;
/// Of a large board, about so many cells are looked at to find its grounds.
const SAMPLE: usize = 200;
/// A shade behind fewer different digits may be a highlight of some of them.
const FEWEST_DIGITS: u32 = 4;

fn is_same(a: Colour, b: Colour) -> bool {
    distance(a, b) < SAME_GROUND
}

fn commonest(grounds: impl Iterator<Item = Colour>) -> Option<Colour> {
    let mut grounds: Vec<Colour> = grounds.collect();
    grounds = grounds.iter().copied().step_by(grounds.len() / SAMPLE + 1).collect();
    let count = |one: &Colour| grounds.iter().filter(|&&other| is_same(*one, other)).count();
    grounds.iter().copied().max_by_key(count)
}

/// By its cell, the probability that each digit is a clue, if the clues are those on a shade that no
/// blank cell has. None if there is no such shade.
pub(super) fn clues(glyphs: &[Glyph], blanks: &[Colour]) -> Option<HashMap<usize, f32>> {
    let some_blanks = || blanks.iter().copied().step_by(blanks.len() / (10 * SAMPLE) + 1);
    let has_blank = |ground| some_blanks().any(|blank| is_same(blank, ground));
    let grounds = || glyphs.iter().map(|glyph| glyph.cutout.ground);
    let on = |ground| glyphs.iter().filter(move |glyph| is_same(glyph.cutout.ground, ground));
    let shade = commonest(grounds().filter(|&ground| !has_blank(ground)))?;
    let plain =
        commonest(some_blanks().chain(grounds().filter(|&ground| !is_same(ground, shade))))?;
    // On a full board, the clues have the ground that is further from black or white.
    let extremity = |ground: Colour| (ground[0] - 128.0).abs();
    let is_swapped = !has_blank(plain) && extremity(shade) > extremity(plain);
    let (shade, plain) = if is_swapped { (plain, shade) } else { (shade, plain) };
    if distance(shade, plain) < 2.0 * SAME_GROUND
        || variety(on(shade)) < FEWEST_DIGITS
        || 2 * (on(shade).count() + on(plain).count()) < glyphs.len()
    {
        return None;
    }
    // A highlight may tint the shade, or hide it.
    let is_tinted = |ground| {
        !is_same(ground, shade)
            && !is_same(ground, plain)
            && !has_blank(ground)
            && variety(on(ground)) > 1
    };
    let is_lit_blank = |blank| !is_same(blank, plain);
    let shows_through = some_blanks().filter(|&blank| is_lit_blank(blank)).count() > 1
        && grounds().step_by(glyphs.len() / SAMPLE + 1).any(is_tinted);
    let share = |ground| match () {
        () if is_same(ground, shade) => 1.0,
        () if is_same(ground, plain) => 0.002,
        () if shows_through && has_blank(ground) => 0.02,
        () if shows_through && is_tinted(ground) => 0.98,
        // Solvers select the cells that they may fill.
        () if has_blank(ground) || on(ground).count() == 1 => 0.4,
        () => 0.6,
    };
    Some(glyphs.iter().map(|glyph| (glyph.cell, share(glyph.cutout.ground))).collect())
}
