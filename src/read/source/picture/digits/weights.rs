//! Parts the digits of one colour into heavy and light ones. Two sevens that are set alike have the
//! same amount of ink, so a bolder, darker or larger seven stands out.

use super::Glyph;
use crate::read::sighting::Medium;
use crate::read::source::picture::statistics::{median, nth_largest, probability};

/// The least differences that make two weights, as logarithms.
#[derive(Clone, Copy)]
struct Thresholds {
    /// The difference in ink or height between two glyphs of one digit, and how many digits must
    /// show it.
    step: f32,
    witnesses: usize,
    /// The difference in stroke width between different digits.
    stroke: f32,
}

const ON_A_SCREEN: Thresholds = Thresholds { step: 0.11, witnesses: 1, stroke: 0.3 };
const IN_A_PHOTOGRAPH: Thresholds = Thresholds { step: 0.25, witnesses: 3, stroke: 0.6 };
/// Two weights differ by so many times as much as the digits of one differ among themselves.
const CLEARER: f32 = 4.0;
/// By so much, the strokes of a crossed digit measure thinner.
const CORE: f32 = 0.15;
/// If the paper under one weight is darker by this much, a shadow or glare has made the difference.
const SHADOW: f32 = 0.07;

/// Each with the probability that it belongs with the others.
type Members<'a> = Vec<(Glyph<'a>, f32)>;

/// One or two groups.
pub(super) fn find<'a>(glyphs: &[Glyph<'a>], medium: Medium) -> Vec<Members<'a>> {
    let thresholds = if medium == Medium::Photograph { IN_A_PHOTOGRAPH } else { ON_A_SCREEN };
    let strength = strength(glyphs, medium);
    let amount = |glyph: &Glyph| (glyph.measures.area * strength(glyph)).ln();
    let stroke = |glyph: &Glyph| glyph.boldness() + strength(glyph).ln();
    let height = |glyph: &Glyph| glyph.measures.size.1.ln();
    let (crossed, clear): (Vec<Glyph>, Vec<Glyph>) =
        glyphs.iter().partition(|one| one.measures.is_crossed);
    let heavy = halves(&clear, &amount, &stroke, thresholds)
        .or_else(|| halves(&clear, &height, &height, thresholds))
        .or_else(|| halves_without_twins(&clear, &stroke, thresholds));
    let members = clear.into_iter().zip(heavy.unwrap_or_default());
    let (mut heavy, mut light): (Members, Members) = members.partition(|member| member.1 > 0.5);
    let usual = |members: &Members| median(members.iter().map(|member| stroke(&member.0)));
    if let Some((thick, thin)) = usual(&heavy).zip(usual(&light)) {
        // The core of a digit has thinner strokes than the whole, so these are only guessed.
        for glyph in crossed {
            let is_heavy = stroke(&glyph) + CORE > (thick + thin) / 2.0;
            if is_heavy { heavy.push((glyph, 0.7)) } else { light.push((glyph, 0.3)) }
        }
    }
    let paper = |members: &Members| {
        median(members.iter().map(|one| one.0.cutout.background[0].max(1.0).ln()))
    };
    match paper(&heavy).zip(paper(&light)) {
        Some((one, other)) if medium != Medium::Photograph || (one - other).abs() < SHADOW => {
            vec![heavy, light.into_iter().map(|(glyph, heavy)| (glyph, 1.0 - heavy)).collect()]
        }
        _ => vec![glyphs.iter().map(|&glyph| (glyph, 1.0)).collect()],
    }
}

/// Measures a glyph's ink, from 0 at its own background to 1 at the strongest of these inks. A
/// highlight behind a digit lowers its contrast, but not this measure. In a photograph the contrast
/// is used, since a shadow darkens ink and paper alike.
fn strength(glyphs: &[Glyph], medium: Medium) -> impl Fn(&Glyph) -> f32 + use<> {
    let rank = glyphs.len() / 8;
    let brightness = |sign: f32| {
        let inks = glyphs.iter().map(|glyph| sign * glyph.measures.colour[0]);
        sign * nth_largest(inks, rank).unwrap_or(0.0)
    };
    let (darkest, lightest) = (brightness(-1.0), brightness(1.0));
    move |glyph| {
        if medium == Medium::Photograph {
            return glyph.cutout.ink;
        }
        let (ink, background) = (glyph.measures.colour[0], glyph.cutout.background[0]);
        let strongest = if ink < background { darkest } else { lightest };
        (ink - background).abs().max(1.0) / (strongest - background).abs().max(20.0)
    }
}

/// The probability that each glyph is of the heavier kind, if some digits come in two kinds by
/// `measure`. `across` is a rougher measure, which holds from one digit to another.
fn halves(
    glyphs: &[Glyph],
    measure: &dyn Fn(&Glyph) -> f32,
    across: &dyn Fn(&Glyph) -> f32,
    thresholds: Thresholds,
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
    let step = median(steps.filter(|&gap| gap > thresholds.step))?;
    let parted = |own: &[&Glyph]| widest(own).filter(|gap| gap.0 > 0.6 * step).map(|gap| gap.1);

    let kinds =
        digits.iter().flat_map(|own| <[_; 2]>::from(own.split_at(parted(own).unwrap_or(0))));
    let spans = kinds
        .filter(|kind| kind.len() > 1)
        .map(|kind| measure(kind[kind.len() - 1]) - measure(kind[0]));
    let witnesses = digits.iter().filter(|own| parted(own).is_some()).count();
    // One odd glyph may be glare, or a speck.
    let margin = if witnesses > 2 { CLEARER } else { 2.0 * CLEARER };
    median(spans).filter(|span| margin * span < step && witnesses >= thresholds.witnesses)?;

    let usual = |kind: &[&Glyph]| median(kind.iter().map(|glyph| across(glyph))).unwrap_or(0.0);
    let pairs = digits.iter().filter_map(|own| Some(own.split_at(parted(own)?)));
    let pairs: Vec<(f32, f32)> = pairs.map(|(light, heavy)| (usual(light), usual(heavy))).collect();
    let between = median(pairs.iter().map(|(light, heavy)| (light + heavy) / 2.0))?;
    let apart = median(pairs.iter().map(|(light, heavy)| heavy - light))?.max(0.05);
    // So far from the middle, a digit is about three times as likely to be of that side's kind.
    let blur = (apart / 8.0).min(0.025).max(apart / 20.0);
    let heavy = |glyph: &Glyph| {
        let own = &digits[usize::from(glyph.digit) - 1];
        match parted(own) {
            Some(first_heavy) => f32::from(measure(glyph) >= measure(own[first_heavy])),
            None => probability((usual(own) - between) / blur),
        }
    };
    Some(glyphs.iter().map(heavy).collect())
}

/// The same where the solver has put in only digits that no clue has, or too few to compare.
fn halves_without_twins(
    glyphs: &[Glyph],
    stroke: &dyn Fn(&Glyph) -> f32,
    thresholds: Thresholds,
) -> Option<Vec<f32>> {
    let mut strokes: Vec<f32> = glyphs.iter().map(stroke).collect();
    strokes.sort_by(f32::total_cmp);
    let gap = strokes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    (gap[1] - gap[0] > thresholds.stroke).then(|| {
        glyphs.iter().map(|glyph| if stroke(glyph) > gap[0] { 1.0 } else { 0.1 }).collect()
    })
}
