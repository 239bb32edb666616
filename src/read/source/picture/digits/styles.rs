//! Sorts the printed digits of a board by how they are set: by colour, then by weight or size.

use super::Glyph;
use super::statistics::{median, nth_largest, probability};
use crate::read::sighting::Medium;
use crate::read::source::picture::colours::Colour;

/// The least differences that make two styles.
#[derive(Clone, Copy)]
struct Least {
    hue: f32,
    /// In the weight or size of one digit, as a logarithm; and the digits that must show it.
    step: f32,
    witnesses: usize,
    /// In the strokes of different digits.
    stroke: f32,
}

const ON_A_SCREEN: Least = Least { hue: 9.0, step: 0.11, witnesses: 1, stroke: 0.3 };
const IN_A_PHOTOGRAPH: Least = Least { hue: 26.0, step: 0.25, witnesses: 3, stroke: 0.6 };
/// More shades of ink than this are decoration.
const MOST_COLOURS: usize = 100;
/// Two weights differ by so many times as much as the digits of one differ among themselves.
const CLEARER: f32 = 4.0;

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

    /// How far a glyph's hue is from this style's. From 1 on, they are two colours on a screen.
    pub(super) fn difference(&self, glyph: Glyph) -> f32 {
        let own: Vec<Glyph> = self.glyphs().copied().collect();
        Ink::of(&own).difference(Ink::of(&[glyph]), ON_A_SCREEN)
    }

    pub(super) fn colour(&self) -> Colour {
        std::array::from_fn(|k| self.usual(|glyph| glyph.figure.colour[k]))
    }
}

pub(super) fn distance(a: Colour, b: Colour) -> f32 {
    (0..3).map(|k| (a[k] - b[k]).powi(2)).sum::<f32>().sqrt()
}

pub(super) fn saturation(colour: Colour) -> f32 {
    colour[1].hypot(colour[2])
}

/// How many different digits these are.
pub(super) fn variety<'a>(glyphs: impl Iterator<Item = &'a Glyph<'a>>) -> u32 {
    glyphs.fold(0_u16, |digits, glyph| digits | 1 << glyph.digit).count_ones()
}

pub(super) fn find<'a>(glyphs: &[Glyph<'a>], medium: Medium) -> Vec<Style<'a>> {
    let least = if medium == Medium::Photograph { IN_A_PHOTOGRAPH } else { ON_A_SCREEN };
    let mut colours = by_colour(glyphs, least);
    // Some apps give each digit a colour of its own.
    let varieties: u32 = colours.iter().map(|own| variety(own.iter())).sum();
    if colours.len() > 3 && varieties <= variety(glyphs.iter()) + 2 {
        colours = vec![glyphs.to_vec()];
    }
    let styles = colours.into_iter().enumerate().flat_map(|(ink, own)| {
        by_weight(&own, least).into_iter().map(move |members| Style { members, ink })
    });
    styles.filter(|style| !style.members.is_empty()).collect()
}

/// The mean colours of some glyphs and of their grounds.
#[derive(Clone, Copy)]
struct Ink {
    colour: Colour,
    ground: Colour,
    is_reversed: bool,
}

impl Ink {
    fn of(glyphs: &[Glyph]) -> Self {
        let mean = |colour: fn(&Glyph) -> Colour| {
            std::array::from_fn(|k| {
                glyphs.iter().map(|one| colour(one)[k]).sum::<f32>() / glyphs.len() as f32
            })
        };
        let (colour, ground) = (mean(|one| one.figure.colour), mean(|one| one.cutout.ground));
        Self { colour, ground, is_reversed: glyphs.iter().any(|one| one.cutout.is_reversed) }
    }

    /// From 1 on, they are two colours. A thin stroke shows less of its own hue, and some of its ground's.
    fn difference(self, other: Self, least: Least) -> f32 {
        let apart = |a: Colour, b: Colour| (a[1] - b[1]).hypot(a[2] - b[2]);
        let weaker = saturation(self.colour).min(saturation(other.colour));
        let leeway =
            least.hue + 0.35 * weaker + (0.5 * apart(self.ground, other.ground)).min(least.hue);
        apart(self.colour, other.colour) / leeway + f32::from(self.is_reversed != other.is_reversed)
    }
}

/// Gathers nearly equal colours, and then joins the closest groups until all are far apart.
fn by_colour<'a>(glyphs: &[Glyph<'a>], least: Least) -> Vec<Vec<Glyph<'a>>> {
    let mut groups: Vec<(Ink, Vec<Glyph>)> = Vec::new();
    for &glyph in glyphs {
        let own = Ink::of(&[glyph]);
        match groups.iter_mut().find(|group| group.0.difference(own, least) < 0.4) {
            Some(group) => group.1.push(glyph),
            None => groups.push((own, vec![glyph])),
        }
    }
    if groups.len() > MOST_COLOURS {
        return vec![glyphs.to_vec()];
    }
    loop {
        let pairs = (0..groups.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let pairs = pairs.map(|(a, b)| (groups[a].0.difference(groups[b].0, least), a, b));
        let Some((..1.0, a, b)) = pairs.min_by(|one, other| one.0.total_cmp(&other.0)) else {
            return groups.into_iter().map(|group| group.1).collect();
        };
        let (_, joining) = groups.swap_remove(a);
        groups[b].1.extend(joining);
        groups[b].0 = Ink::of(&groups[b].1);
    }
}

type Members<'a> = Vec<(Glyph<'a>, f32)>;

/// One or two groups. Bold, dark and large digits have more ink than the same digits set otherwise.
fn by_weight<'a>(glyphs: &[Glyph<'a>], least: Least) -> Vec<Members<'a>> {
    let strength = strength(glyphs);
    let amount = |glyph: &Glyph| (glyph.figure.area * strength(glyph)).ln();
    let stroke = |glyph: &Glyph| glyph.boldness() + strength(glyph).ln();
    let height = |glyph: &Glyph| glyph.figure.size.1.ln();
    let halves =
        halves(glyphs, &amount, &stroke, least).or_else(|| halves(glyphs, &height, &height, least));
    let Some(heavy) = halves.or_else(|| halves_without_twins(glyphs, &stroke, least)) else {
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
    least: Least,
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
    let step = median(steps.filter(|&gap| gap > least.step))?;
    let parted = |own: &[&Glyph]| widest(own).filter(|gap| gap.0 > 0.6 * step).map(|gap| gap.1);

    let kinds =
        digits.iter().flat_map(|own| <[_; 2]>::from(own.split_at(parted(own).unwrap_or(0))));
    let spans = kinds
        .filter(|kind| kind.len() > 1)
        .map(|kind| measure(kind[kind.len() - 1]) - measure(kind[0]));
    let witnesses = digits.iter().filter(|own| parted(own).is_some()).count();
    // One odd glyph may be glare, or a speck.
    let margin = if witnesses > 2 { CLEARER } else { 2.0 * CLEARER };
    median(spans).filter(|span| margin * span < step && witnesses >= least.witnesses)?;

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
fn halves_without_twins(
    glyphs: &[Glyph],
    stroke: &dyn Fn(&Glyph) -> f32,
    least: Least,
) -> Option<Vec<f32>> {
    let mut strokes: Vec<f32> = glyphs.iter().map(stroke).collect();
    strokes.sort_by(f32::total_cmp);
    let gap = strokes.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    (gap[1] - gap[0] > least.stroke).then(|| {
        glyphs.iter().map(|glyph| if stroke(glyph) > gap[0] { 1.0 } else { 0.1 }).collect()
    })
}
