//! The ways that a board's digits may divide into clues and entries, the likeliest first. The rules
//! choose among them later.

use super::styles::{self, Style, distance, saturation, variety};
use super::symmetry::Partners;
use super::{Glyph, Writing, handwriting, shades};
use crate::read::sighting::{Medium, Split};
use crate::read::source::picture::colours::PixelColour;
use crate::read::source::picture::lattice::LatticePlace;
use crate::read::source::picture::statistics::{median, probability};
use std::collections::HashMap;

/// A hue that is stronger than this is a colour, and no shade of black or white.
const COLOURED: f32 = 28.0;
/// The merit of clues that are shaded, and of clues that are symmetric.
const SHADED: f32 = 8.0;
const SYMMETRIC: f32 = 5.0;
/// The probability that a digit is a clue although it is plainly in another style.
const HARDLY: f32 = 0.002;
/// A background that is `OWN_BACKGROUND` away from every other digit's marks the selected cell. It
/// can shift a clue's hue by up to `TINTED` times the difference that makes two colours.
const OWN_BACKGROUND: f32 = 12.0;
const TINTED: f32 = 1.4;
/// A clue is doubtful if another colour is less than so many times as far from it as its own.
const FADED: f32 = 2.0;
const MOST_SPLITS: usize = 4;

struct SplitFinder<'a> {
    places: &'a [LatticePlace],
    /// The backgrounds of the blank cells.
    blanks: Vec<PixelColour>,
    partners: Partners,
    medium: Medium,
}

pub(super) fn find(writing: &Writing, places: &[LatticePlace]) -> Vec<Split> {
    let (glyphs, medium) = (writing.glyphs(), writing.medium);
    let hands = match medium {
        Medium::Photograph | Medium::Screen => handwriting::find(&glyphs, writing.turns),
        Medium::Drawing => vec![f32::MIN; glyphs.len()],
    };
    // A cell that was not measured has only its own shape to go by.
    let mut printed: Vec<f32> = writing.cells.iter().map(|cell| 1.0 - 0.5 * cell.by_hand).collect();
    glyphs.iter().zip(hands).for_each(|(glyph, hand)| printed[glyph.cell] = probability(-hand));
    let print: Vec<Glyph> = glyphs.iter().copied().filter(|one| printed[one.cell] > 0.5).collect();

    let blanks = writing.cells.iter().filter(|cell| cell.odds.best().0 == 0);
    let blanks = blanks.map(|cell| cell.cutout.background).collect();
    let finder = SplitFinder { places, blanks, partners: Partners::of(places), medium };
    let mut splits = finder.splits(&print, &printed);
    if print.len() < glyphs.len() {
        // A puzzle may be copied out by hand, clues and all.
        let copied = finder.splits(&glyphs, &vec![1.0; printed.len()]);
        splits.extend(copied.into_iter().map(|split| Split { merit: f32::MIN, ..split }));
    }
    let odds = writing.odds();
    for split in &mut splits {
        split.has_handwriting = print.len() < glyphs.len();
        finder.partners.adjust(&mut split.clues, &odds);
    }
    splits
}

impl SplitFinder<'_> {
    /// The splits of the printed digits. `printed` has the probability that each cell is print at
    /// all.
    fn splits(&self, glyphs: &[Glyph], printed: &[f32]) -> Vec<Split> {
        let styles = styles::find(glyphs, self.medium);
        // In a photograph, no two cells have the same background.
        let shaded =
            (self.medium != Medium::Photograph).then(|| shades::clues(glyphs, &self.blanks));
        let shaded = shaded.flatten();
        let mut splits = Vec::new();
        for clues in styles.iter().filter(|style| variety(style.glyphs()) > 1) {
            let mut split = Split::new(printed.to_vec(), self.merit(clues, glyphs));
            for style in &styles {
                for member in &style.members {
                    split.clues[member.0.cell] *= self.share(member, style, clues, &styles);
                }
            }
            splits.extend(
                shaded.as_ref().and_then(|shaded| by_shade(&split, clues, &styles, shaded)),
            );
            splits.push(split);
        }
        splits.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        splits.truncate(MOST_SPLITS);
        if styles.iter().all(|style| saturation(style.colour()) > COLOURED) {
            // A killer needs no clues.
            splits.insert(0, Split::new(vec![0.0; printed.len()], f32::MAX));
        }
        splits.push(Split::new(printed.to_vec(), f32::MIN));
        splits
    }

    /// How much a style looks like that of clues: black or white, bold, strong, large and symmetric.
    fn merit(&self, style: &Style, all: &[Glyph]) -> f32 {
        let lead = |measure: fn(&Glyph) -> f32| {
            style.usual(measure) - median(all.iter().map(measure)).unwrap_or(0.0)
        };
        let bold = lead(|glyph| glyph.boldness());
        let strong = lead(|glyph| glyph.measures.depth.ln());
        let large = lead(|glyph| glyph.measures.size.1.ln());
        let coloured = (saturation(style.colour()) / 12.0).min(4.0);
        let mut cells: Vec<usize> = style.glyphs().map(|glyph| glyph.cell).collect();
        cells.sort_unstable();
        let is_symmetric = self.partners.pair_up(&cells, |cell| cells.binary_search(&cell).is_ok());
        10.0 * bold + 4.0 * strong + 5.0 * large - coloured + SYMMETRIC * f32::from(is_symmetric)
    }

    /// The probability that a member of a style is a clue, if those of the style `clues` are.
    fn share(
        &self,
        &(glyph, belongs): &(Glyph, f32),
        style: &Style,
        clues: &Style,
        all: &[Style],
    ) -> f32 {
        let is_other =
            |other: &&Style| !std::ptr::eq(*other, clues) && !std::ptr::eq(*other, style);
        if std::ptr::eq(style, clues) {
            // Compression takes most of the colour from a thin stroke.
            let own = clues.difference(glyph);
            let is_near =
                |other: &Style| other.ink != clues.ink && other.difference(glyph) < FADED * own;
            return if own > 0.4 && all.iter().any(is_near) { belongs.min(0.8) } else { belongs };
        }
        // Apps pick out the selected cell, every digit like it, and digits that clash, clues or not.
        let twins = || {
            style.glyphs().filter(|other| other.digit == glyph.digit && other.cell != glyph.cell)
        };
        let is_one_digit = || variety(style.glyphs()) == 1;
        let is_on_its_background = |other: &Glyph| {
            distance(other.cutout.background, glyph.cutout.background) < OWN_BACKGROUND
        };
        let is_alone = || {
            all.iter()
                .flat_map(Style::glyphs)
                .filter(|other| is_on_its_background(other))
                .nth(1)
                .is_none()
        };
        // The background of the selected cell tints a clue, so that it may pass for another ink.
        let is_selected =
            is_alone() && (glyph.cutout.is_reversed || clues.difference(glyph) < TINTED);
        let is_lit = twins().next().is_some()
            && is_one_digit()
            && clues.glyphs().all(|clue| clue.digit != glyph.digit);
        let is_clashing =
            is_red(style.colour()) && twins().any(|twin| self.may_clash(twin, &glyph));
        if !(is_selected || is_lit || is_clashing) {
            return if style.ink == clues.ink { 1.0 - belongs } else { HARDLY };
        }
        let entries = all.iter().filter(is_other).max_by_key(|other| other.members.len());
        let stroke = |style: &Style| style.usual(|glyph| glyph.boldness());
        match entries {
            Some(entries) if stroke(clues) - stroke(entries) > 0.2 => {
                let between = (stroke(clues) + stroke(entries)) / 2.0;
                probability((20.0 * (glyph.boldness() - between)).clamp(-3.0, 3.0))
            }
            _ if is_clashing || entries.is_some() && is_selected && glyph.cutout.is_reversed => 0.4,
            _ => 0.6,
        }
    }

    /// Whether two cells share a row or a column, or are near enough to share a box.
    fn may_clash(&self, a: &Glyph, b: &Glyph) -> bool {
        let (a, b) = (self.places[a.cell], self.places[b.cell]);
        a.0 == b.0 || a.1 == b.1 || a.0.abs_diff(b.0).max(a.1.abs_diff(b.1)) < 3
    }
}

/// A split once more, with what the shades behind its clues add. None if they say nothing.
fn by_shade(
    split: &Split,
    clues: &Style,
    all: &[Style],
    shaded: &HashMap<usize, f32>,
) -> Option<Split> {
    let has = |test: fn(f32) -> bool| clues.glyphs().any(|glyph| test(shaded[&glyph.cell]));
    let is_mixed = has(|share| share < 0.1);
    // Where entries have a style of their own, a shade behind only some clues is that of their boxes.
    let is_entries = |other: &Style| {
        other.ink != clues.ink && variety(other.glyphs()) > 2 && !is_red(other.colour())
    };
    if !has(|share| share > 0.9) || is_mixed && all.iter().any(is_entries) {
        return None;
    }
    let mut narrowed = Split::new(split.clues.clone(), split.merit + SHADED);
    for glyph in all.iter().filter(|style| style.ink == clues.ink).flat_map(Style::glyphs) {
        let (clue, share) = (&mut narrowed.clues[glyph.cell], shaded[&glyph.cell]);
        // A shade is surer than a weight that was guessed.
        *clue = if share > 0.99 && *clue > 0.05 {
            1.0
        } else if is_mixed {
            *clue * share
        } else {
            *clue
        };
    }
    Some(narrowed)
}

fn is_red(colour: PixelColour) -> bool {
    colour[2] > COLOURED && colour[2] > 1.3 * colour[1].abs()
}
