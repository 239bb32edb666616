//! Sorts the printed digits of a board by how they are set: by colour, then by weight or size.

use super::{Glyph, weights};
use crate::read::sighting::Medium;
use crate::read::source::picture::colours::PixelColour;
use crate::read::source::picture::statistics::median;

/// The least difference in hue that makes two colours.
const ON_A_SCREEN: f32 = 9.0;
const IN_A_PHOTOGRAPH: f32 = 26.0;
/// More shades of ink than this are decoration.
const MOST_COLOURS: usize = 100;

/// Digits that are set alike.
pub(super) struct Style<'a> {
    /// Each with the probability that it belongs here, and not to the other weight of its colour.
    pub(super) members: Vec<(Glyph<'a>, f32)>,
    /// Styles of one colour have the same number.
    pub(super) ink: usize,
    mean: MeanColours,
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
        self.mean.difference(MeanColours::of(&[glyph]), ON_A_SCREEN)
    }

    pub(super) fn colour(&self) -> PixelColour {
        std::array::from_fn(|k| self.usual(|glyph| glyph.measures.colour[k]))
    }
}

pub(super) fn distance(a: PixelColour, b: PixelColour) -> f32 {
    (0..3).map(|k| (a[k] - b[k]).powi(2)).sum::<f32>().sqrt()
}

pub(super) fn saturation(colour: PixelColour) -> f32 {
    colour[1].hypot(colour[2])
}

/// How many different digits these are.
pub(super) fn variety<'a>(glyphs: impl Iterator<Item = &'a Glyph<'a>>) -> u32 {
    glyphs.fold(0_u16, |digits, glyph| digits | 1 << glyph.digit).count_ones()
}

pub(super) fn find<'a>(glyphs: &[Glyph<'a>], medium: Medium) -> Vec<Style<'a>> {
    let mut colours =
        by_colour(glyphs, if medium == Medium::Photograph { IN_A_PHOTOGRAPH } else { ON_A_SCREEN });
    // Some apps give each digit a colour of its own.
    let varieties: u32 = colours.iter().map(|own| variety(own.iter())).sum();
    if colours.len() > 3 && varieties <= variety(glyphs.iter()) + 2 {
        colours = vec![glyphs.to_vec()];
    }
    let styles = colours.into_iter().enumerate().flat_map(|(ink, own)| {
        weights::find(&own, medium).into_iter().map(move |members| {
            let own: Vec<Glyph> = members.iter().map(|member| member.0).collect();
            Style { members, ink, mean: MeanColours::of(&own) }
        })
    });
    styles.filter(|style| !style.members.is_empty()).collect()
}

/// The mean colours of some glyphs and of their backgrounds.
#[derive(Clone, Copy)]
struct MeanColours {
    colour: PixelColour,
    background: PixelColour,
    is_reversed: bool,
}

impl MeanColours {
    fn of(glyphs: &[Glyph]) -> Self {
        let mean = |colour: fn(&Glyph) -> PixelColour| {
            std::array::from_fn(|k| {
                glyphs.iter().map(|one| colour(one)[k]).sum::<f32>() / glyphs.len() as f32
            })
        };
        let (colour, background) =
            (mean(|one| one.measures.colour), mean(|one| one.cutout.background));
        Self { colour, background, is_reversed: glyphs.iter().any(|one| one.cutout.is_reversed) }
    }

    /// From 1 on, they are two colours. A thin stroke shows less of its own hue, and some of its
    /// background's.
    fn difference(self, other: Self, least: f32) -> f32 {
        let apart = |a: PixelColour, b: PixelColour| (a[1] - b[1]).hypot(a[2] - b[2]);
        let weaker = saturation(self.colour).min(saturation(other.colour));
        let leeway =
            least + 0.35 * weaker + (0.5 * apart(self.background, other.background)).min(least);
        apart(self.colour, other.colour) / leeway + f32::from(self.is_reversed != other.is_reversed)
    }
}

/// Gathers nearly equal colours, and then joins the closest groups until all are far apart.
fn by_colour<'a>(glyphs: &[Glyph<'a>], least: f32) -> Vec<Vec<Glyph<'a>>> {
    let mut groups: Vec<(MeanColours, Vec<Glyph>)> = Vec::new();
    for &glyph in glyphs {
        let own = MeanColours::of(&[glyph]);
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
        groups[b].0 = MeanColours::of(&groups[b].1);
    }
}
