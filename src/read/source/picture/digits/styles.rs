//! Sorts the printed digits of a board by how they are set: by colour, then by weight or size.

use super::Glyph;
use super::statistics::{median, nth_largest, probability};
use crate::read::source::picture::colours::Colour;

/// Inks whose hues are closer than this are one colour.
const SAME_HUE: f32 = 15.0;
/// Two weights or sizes differ by at least this much, as a logarithm; and by so many times as much
/// as the digits of one differ among themselves.
const LEAST_STEP: f32 = 0.11;
const CLEARER: f32 = 4.0;
/// Where no digit has both, it takes this much between the strokes of two groups of digits.
const LEAST_STEP_IN_STROKES: f32 = 0.3;

/// Digits that are set alike.
pub(super) struct Style<'a> {
    /// Each with the probability that it belongs here, and not to the other weight of its colour.
    pub(super) members: Vec<(Glyph<'a>, f32)>,
    /// Styles of one colour have the same number.
    pub(super) ink: usize,
}

impl<'a> Style<'a> {
    pub(super) fn glyphs(&self) -> impl Iterator<Item = &Glyph<'a>> + Clone {
        self.members.iter().map(|member| &member.0)
    }

    pub(super) fn usual(&self, measure: impl Fn(&Glyph) -> f32) -> f32 {
        median(self.glyphs().map(measure)).unwrap_or(0.0)
    }

    pub(super) fn colour(&self) -> Colour {
        std::array::from_fn(|k| self.usual(|glyph| glyph.figure.colour[k]))
    }
}

/// How many different digits these are.
pub(super) fn variety<'a>(glyphs: impl Iterator<Item = &'a Glyph<'a>>) -> u32 {
    glyphs.fold(0_u16, |digits, glyph| digits | 1 << glyph.digit).count_ones()
}

pub(super) fn find<'a>(glyphs: &[Glyph<'a>]) -> Vec<Style<'a>> {
    let mut colours = by_colour(glyphs);
    // Some apps give each digit a colour of its own.
    let varieties: u32 = colours.iter().map(|own| variety(own.iter())).sum();
    if colours.len() > 3 && varieties <= variety(glyphs.iter()) + 2 {
        colours = vec![glyphs.to_vec()];
    }
    let styles = colours.into_iter().enumerate().flat_map(|(ink, own)| {
        by_weight(&own).into_iter().map(move |members| Style { members, ink })
    });
    styles.filter(|style| !style.members.is_empty()).collect()
}

fn by_colour<'a>(glyphs: &[Glyph<'a>]) -> Vec<Vec<Glyph<'a>>> {
    let hue = |glyphs: &[Glyph]| {
        let mean = |k: usize| {
            glyphs.iter().map(|glyph| glyph.figure.colour[k]).sum::<f32>() / glyphs.len() as f32
        };
        (mean(1), mean(2))
    };
    // Thin strokes show less of a colour, so the stronger one is, the more it varies.
    let distance = |a: (f32, f32), b: (f32, f32)| {
        (a.0 - b.0).hypot(a.1 - b.1) / (SAME_HUE + 0.35 * a.0.hypot(a.1).min(b.0.hypot(b.1)))
    };
    let mut groups: Vec<((f32, f32), Vec<Glyph>)> = Vec::new();
    for &glyph in glyphs {
        let own = hue(&[glyph]);
        match groups.iter_mut().find(|group| distance(group.0, own) < 0.4) {
            Some(group) => group.1.push(glyph),
            None => groups.push((own, vec![glyph])),
        }
    }
    loop {
        let pairs = (0..groups.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let pairs = pairs.map(|(a, b)| (distance(groups[a].0, groups[b].0), a, b));
        let Some((..1.0, a, b)) = pairs.min_by(|one, other| one.0.total_cmp(&other.0)) else {
            return groups.into_iter().map(|group| group.1).collect();
        };
        let (_, joining) = groups.swap_remove(a);
        groups[b].1.extend(joining);
        groups[b].0 = hue(&groups[b].1);
    }
}

type Members<'a> = Vec<(Glyph<'a>, f32)>;

/// One or two groups. Bold, dark and large digits have more ink than the same digits set otherwise.
fn by_weight<'a>(glyphs: &[Glyph<'a>]) -> Vec<Members<'a>> {
    let strength = strength(glyphs);
    let amount = |glyph: &Glyph| (glyph.figure.area * strength(glyph)).ln();
    let stroke = |glyph: &Glyph| (glyph.figure.stroke * strength(glyph)).ln();
    let height = |glyph: &Glyph| glyph.figure.size.1.ln();
    let halves = halves(glyphs, &amount, &stroke).or_else(|| halves(glyphs, &height, &height));
    let Some(heavy) = halves.or_else(|| halves_without_twins(glyphs, &stroke)) else {
        return vec![glyphs.iter().map(|&glyph| (glyph, 1.0)).collect()];
    };
    let members = glyphs.iter().copied().zip(heavy);
    let (heavy, light): (Members, Members) = members.partition(|member| member.1 > 0.5);
    vec![heavy, light.into_iter().map(|(glyph, heavy)| (glyph, 1.0 - heavy)).collect()]
}

/// How much of the way from its own ground to the strongest of these inks a glyph goes. A highlight
/// behind a digit takes from its contrast, but not from this.
fn strength(glyphs: &[Glyph]) -> impl Fn(&Glyph) -> f32 + use<> {
    let rank = glyphs.len() / 8;
    let brightness = |sign: f32| {
        let inks = glyphs.iter().map(|glyph| sign * glyph.figure.colour[0]);
        sign * nth_largest(inks, rank).unwrap_or(0.0)
    };
    let (darkest, lightest) = (brightness(-1.0), brightness(1.0));
    move |glyph| {
        let (ink, ground) = (glyph.figure.colour[0], glyph.cutout.ground[0]);
        let strongest = if ink < ground { darkest } else { lightest };
        (ink - ground).abs().max(1.0) / (strongest - ground).abs().max(20.0)
    }
}

/// The probability that each glyph is of the heavier kind, if some digits come in two kinds by
/// `measure`. `across` is a rougher measure, which holds from one digit to another.
fn halves(
    glyphs: &[Glyph],
    measure: &dyn Fn(&Glyph) -> f32,
    across: &dyn Fn(&Glyph) -> f32,
) -> Option<Vec<f32>> {
    let digits: Vec<Vec<&Glyph>> = (1..=9)
        .map(|digit| {
            let mut own: Vec<&Glyph> = glyphs.iter().filter(|glyph| glyph.digit == digit).collect();
            own.sort_by(|a, b| measure(a).total_cmp(&measure(b)));
            own
        })
        .collect();
    let gaps = |own: &[&Glyph]| -> Vec<f32> {
        own.windows(2).map(|pair| measure(pair[1]) - measure(pair[0])).collect()
    };
    let widest = |own: &[&Glyph]| gaps(own).into_iter().zip(1..).max_by(|a, b| a.0.total_cmp(&b.0));
    let steps = digits.iter().filter_map(|own| widest(own)).map(|gap| gap.0);
    let step = median(steps.filter(|&gap| gap > LEAST_STEP))?;
    let parted = |own: &[&Glyph]| widest(own).filter(|gap| gap.0 > 0.6 * step).map(|gap| gap.1);

    let kinds =
        digits.iter().flat_map(|own| <[_; 2]>::from(own.split_at(parted(own).unwrap_or(0))));
    let spans = kinds
        .filter(|kind| kind.len() > 1)
        .map(|kind| measure(kind[kind.len() - 1]) - measure(kind[0]));
    let witnesses = digits.iter().filter(|own| parted(own).is_some()).count();
    // One odd glyph may be glare, or a speck.
    let margin = if witnesses > 2 { CLEARER } else { 2.0 * CLEARER };
    median(spans).filter(|span| margin * span < step)?;

    let usual = |kind: &[&Glyph]| median(kind.iter().map(|glyph| across(glyph))).unwrap_or(0.0);
    let pairs = digits.iter().filter_map(|own| Some(own.split_at(parted(own)?)));
    let pairs: Vec<(f32, f32)> = pairs.map(|(light, heavy)| (usual(light), usual(heavy))).collect();
    let between = median(pairs.iter().map(|(light, heavy)| (light + heavy) / 2.0))?;
    let apart = median(pairs.iter().map(|(light, heavy)| heavy - light))?.max(0.05);
    let heavy = |glyph: &Glyph| {
        let own = &digits[usize::from(glyph.digit) - 1];
        match parted(own) {
            Some(first_heavy) => f32::from(measure(glyph) >= measure(own[first_heavy])),
            None => {
                probability(4.0 * (usual(own) - between) / (0.5 * apart).min(0.1).max(0.2 * apart))
            }
        }
    };
    Some(glyphs.iter().map(heavy).collect())
}

/// The same where the solver has put in only digits that no clue has, or too few to compare.
fn halves_without_twins(glyphs: &[Glyph], stroke: &dyn Fn(&Glyph) -> f32) -> Option<Vec<f32>> {
    let mut strokes: Vec<f32> = glyphs.iter().map(stroke).collect();
    strokes.sort_by(f32::total_cmp);
    let gap = strokes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    (gap[1] - gap[0] > LEAST_STEP_IN_STROKES).then(|| {
        glyphs.iter().map(|glyph| if stroke(glyph) > gap[0] { 1.0 } else { 0.1 }).collect()
    })
}
