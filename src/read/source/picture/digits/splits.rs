//! The ways that a board's digits may divide into clues and entries, the likeliest first. The rules
//! choose among them later.

use super::statistics::{evidence, median, probability};
use super::styles::{self, Style, variety};
use super::{Glyph, Writing, hands};
use crate::read::sighting::{Medium, Odds, Split};
use crate::read::source::picture::colours::Colour;
use crate::read::source::picture::lattice::Place;
use std::collections::HashMap;

/// A printed digit that is lower than this share of the usual one is a pencil mark.
const LOWEST: f32 = 0.58;
/// Grounds that are closer than this are one.
const SAME_GROUND: f32 = 6.0;
/// A hue that is stronger than this is a colour, and no shade of black or white.
const COLOURED: f32 = 28.0;
/// The evidence of a clue's partner across the middle of a board whose clues are symmetric.
const BY_SYMMETRY: f32 = 3.0;
const MOST_SPLITS: usize = 4;

/// The odds of each cell, and the splits.
pub(super) fn find(writing: &Writing, places: &[Place]) -> (Vec<Odds>, Vec<Split>) {
    let mut odds: Vec<Odds> = writing.cells.iter().map(|cell| cell.odds).collect();
    let glyphs = writing.glyphs();
    let hands = match writing.medium {
        Medium::Pixels => hands::find(&glyphs, writing.turns),
        Medium::Drawing => vec![f32::MIN; glyphs.len()],
    };
    // What may be a digit, but more likely is none, is more likely print than not.
    let mut printed = vec![0.9; odds.len()];
    (0..odds.len()).filter(|&k| !writing.is_blank(k)).for_each(|k| printed[k] = 0.5);
    glyphs.iter().zip(&hands).for_each(|(glyph, hand)| printed[glyph.cell] = probability(-hand));
    let mut print: Vec<Glyph> =
        glyphs.iter().copied().filter(|glyph| printed[glyph.cell] > 0.5).collect();
    let usual = median(print.iter().map(|glyph| glyph.figure.size.1)).unwrap_or(0.0);
    for mark in print.extract_if(.., |glyph| glyph.figure.size.1 < LOWEST * usual) {
        odds[mark.cell] = odds[mark.cell].as_pencil_mark();
    }

    let blanks = writing.cells.iter().zip(&odds).filter(|(_, odds)| odds.best().0 == 0);
    let board = Board {
        grounds: blanks.map(|(cell, _)| cell.cutout.ground).collect(),
        partners: partners(places),
    };
    let mut splits = board.splits(&print, &printed);
    if print.len() < glyphs.len() {
        // A puzzle may be copied out by hand, clues and all.
        splits.iter_mut().for_each(|split| split.has_handwriting = true);
        let all = vec![1.0; odds.len()];
        let by_pen = board.splits(&glyphs, &all).into_iter();
        splits.extend(by_pen.map(|split| Split {
            has_handwriting: true,
            merit: f32::MIN,
            ..split
        }));
    }
    for split in &mut splits {
        board.heed_symmetry(&mut split.clues, &odds);
    }
    (odds, splits)
}

/// For each cell, the one opposite it through the middle of the board.
fn partners(places: &[Place]) -> Option<Vec<usize>> {
    let numbers: HashMap<Place, usize> = places.iter().copied().zip(0..).collect();
    let (first, last) = (places.iter().min()?, places.iter().max()?);
    let partner = |place: &Place| {
        numbers.get(&(first.0 + last.0 - place.0, first.1 + last.1 - place.1)).copied()
    };
    places.iter().map(partner).collect()
}

struct Board {
    /// Of the blank cells.
    grounds: Vec<Colour>,
    partners: Option<Vec<usize>>,
}

fn distance(a: Colour, b: Colour) -> f32 {
    (0..3).map(|k| (a[k] - b[k]).powi(2)).sum::<f32>().sqrt()
}

fn saturation(colour: Colour) -> f32 {
    colour[1].hypot(colour[2])
}

impl Board {
    /// Those of the printed digits. `printed` has the probability that each cell is print at all.
    fn splits(&self, glyphs: &[Glyph], printed: &[f32]) -> Vec<Split> {
        let styles = styles::find(glyphs);
        let split = |merit: f32, shares: &mut dyn Iterator<Item = (usize, f32)>| {
            let mut clues = printed.to_vec();
            shares.for_each(|(cell, share)| clues[cell] *= share);
            Split { clues, merit, has_handwriting: false }
        };
        let mut splits = Vec::new();
        for clues in styles.iter().filter(|style| variety(style.glyphs()) > 1 || styles.len() == 1)
        {
            let merit = self.merit(clues, glyphs);
            let shares = |other| self.shares(other, clues, &styles);
            splits.push(split(merit, &mut styles.iter().flat_map(shares)));
        }
        // White clues on dark cells and dark entries on white ones are two styles, or may be one.
        if let Some(shaded) = self.shaded(glyphs) {
            let share = |glyph: &Glyph| shaded[&glyph.cell];
            let is_told = |split: &Split| {
                glyphs.iter().any(|glyph| share(glyph) < 0.1 && split.clues[glyph.cell] < 0.1)
            };
            let best = splits.iter().max_by(|a, b| a.merit.total_cmp(&b.merit));
            let merit =
                best.map_or(0.0, |best| best.merit + if is_told(best) { 0.01 } else { 5.0 });
            splits.push(split(merit, &mut glyphs.iter().map(|glyph| (glyph.cell, share(glyph)))));
        }
        splits.sort_by(|a, b| b.merit.total_cmp(&a.merit));
        splits.truncate(MOST_SPLITS);
        if styles.iter().all(|style| saturation(style.colour()) > COLOURED) {
            // A killer needs no clues.
            splits.insert(0, split(f32::MAX, &mut glyphs.iter().map(|glyph| (glyph.cell, 0.0))));
        }
        splits.push(split(f32::MIN, &mut std::iter::empty()));
        splits
    }

    /// How much a style looks like that of clues: black or white, bold, strong, and symmetric.
    fn merit(&self, style: &Style, all: &[Glyph]) -> f32 {
        let lead = |measure: fn(&Glyph) -> f32| {
            style.usual(measure) - median(all.iter().map(measure)).unwrap_or(0.0)
        };
        let bold = lead(|glyph| glyph.figure.stroke.ln());
        let strong = lead(|glyph| glyph.figure.depth.ln());
        let large = lead(|glyph| glyph.figure.size.1.ln());
        let cells: Vec<usize> = style.glyphs().map(|glyph| glyph.cell).collect();
        let is_symmetric = self.partners.as_ref().is_some_and(|partners| {
            let paired = cells.iter().filter(|&&cell| cells.binary_search(&partners[cell]).is_ok());
            cells.len() >= 16 && 10 * paired.count() >= 9 * cells.len()
        });
        let neutral = -(saturation(style.colour()) / 12.0).min(4.0);
        neutral + 10.0 * bold + 4.0 * strong + 5.0 * large + if is_symmetric { 5.0 } else { 0.0 }
    }

    /// The probability that each digit of a style is a clue, if those of `clues` are.
    fn shares(&self, style: &Style, clues: &Style, all: &[Style]) -> Vec<(usize, f32)> {
        let is_own = std::ptr::eq(style, clues);
        let has_entries =
            all.iter().any(|other| !std::ptr::eq(other, clues) && variety(other.glyphs()) > 1);
        let entries = all
            .iter()
            .filter(|other| !std::ptr::eq(*other, clues))
            .max_by_key(|other| other.members.len());
        let stroke = |style: &Style| style.usual(|glyph| glyph.figure.stroke.ln());
        let share = |&(glyph, belongs): &(Glyph, f32)| {
            let twins = style.glyphs().filter(|other| other.digit == glyph.digit).count();
            // Apps pick out the selected cell, every digit like it, and digits that clash.
            let is_picked_out = glyph.cutout.is_reversed && variety(style.glyphs()) == 1
                || twins > 1 && (variety(style.glyphs()) == 1 || is_red(style.colour()));
            let by_weight =
                entries.filter(|&entries| stroke(clues) - stroke(entries) > 0.2).map(|entries| {
                    let between = (stroke(clues) + stroke(entries)) / 2.0;
                    20.0 * (glyph.figure.stroke.ln() - between)
                });
            match () {
                () if is_own => belongs,
                () if is_picked_out => match by_weight.filter(|_| has_entries) {
                    Some(bold) => probability(bold.clamp(-3.0, 3.0)),
                    None if is_red(style.colour()) => 0.4,
                    None => 0.6,
                },
                () if style.ink == clues.ink => 1.0 - belongs,
                () => 0.002,
            }
        };
        style.members.iter().map(|member| (member.0.cell, share(member))).collect()
    }

    /// The probability that each digit is a clue, if the clues are those on a shade that no blank has.
    fn shaded(&self, glyphs: &[Glyph]) -> Option<HashMap<usize, f32>> {
        let is_same = |a: Colour, b: Colour| distance(a, b) < SAME_GROUND;
        let some_blanks = || self.grounds.iter().step_by(self.grounds.len() / 500 + 1);
        let has_blank = |ground: Colour| some_blanks().any(|&blank| is_same(blank, ground));
        let on = |ground: Colour| {
            glyphs.iter().filter(move |glyph| is_same(glyph.cutout.ground, ground))
        };
        let grounds =
            glyphs.iter().step_by(glyphs.len() / 100 + 1).map(|glyph| glyph.cutout.ground);
        let shades: Vec<Colour> = grounds.filter(|&ground| !has_blank(ground)).collect();
        let shade = shades.iter().copied().max_by_key(|&shade| on(shade).count())?;
        let plain = some_blanks()
            .copied()
            .max_by_key(|&one| some_blanks().filter(|&&other| is_same(one, other)).count());
        let plain = plain.or_else(|| {
            shades
                .iter()
                .copied()
                .filter(|&other| !is_same(other, shade))
                .max_by_key(|&other| on(other).count())
        })?;
        // The light on a photograph changes from cell to cell, where a screen has a few flat grounds.
        if distance(shade, plain) < 2.0 * SAME_GROUND
            || variety(on(shade)) < 4
            || 3 * (on(shade).count() + on(plain).count()) < 2 * glyphs.len()
        {
            return None;
        }
        // A highlight may tint the shade, or hide it.
        let is_tinted = |ground: Colour| {
            !is_same(ground, shade) && !has_blank(ground) && variety(on(ground)) > 1
        };
        let shows_through =
            !self.grounds.is_empty() && shades.iter().any(|&ground| is_tinted(ground));
        let share = |glyph: &Glyph| match glyph.cutout.ground {
            ground if is_same(ground, shade) => 1.0,
            ground if is_same(ground, plain) => 0.002,
            ground if has_blank(ground) => {
                if shows_through {
                    0.02
                } else {
                    0.45
                }
            }
            ground if shows_through && is_tinted(ground) => 0.98,
            _ => 0.55,
        };
        Some(glyphs.iter().map(|glyph| (glyph.cell, share(glyph))).collect())
    }

    /// Where the sure clues are symmetric, an unsure cell is what its partner is.
    fn heed_symmetry(&self, clues: &mut [f32], odds: &[Odds]) {
        let Some(partners) = &self.partners else { return };
        let shares: Vec<f32> =
            clues.iter().zip(odds).map(|(clue, odds)| clue * (1.0 - odds.0[0])).collect();
        let sure = || (0..shares.len()).filter(|&cell| shares[cell] > 0.9);
        let unpaired = sure().filter(|&cell| shares[partners[cell]] < 0.01).count();
        if sure().count() < 14 || 10 * unpaired > sure().count() {
            return;
        }
        for (clue, &partner) in
            clues.iter_mut().zip(partners).filter(|(clue, _)| (0.001..0.999).contains(&**clue))
        {
            *clue = probability(evidence(*clue) + BY_SYMMETRY * (2.0 * shares[partner] - 1.0));
        }
    }
}

fn is_red(colour: Colour) -> bool {
    colour[2] > COLOURED && colour[2] > 1.3 * colour[1].abs()
}
