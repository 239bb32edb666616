//! Finds and reads each whole board on one page: as a screenshot, and then as a photograph.

use super::boards::{PlacedBoard, drop_lookalikes, in_reading_order};
use super::colours::ColourPicture;
use super::findings::Findings;
use super::lettering::Lettering;
use super::pixels::MOST_IN_FULL_COLOUR;
use super::screen::Thoroughness;
use super::{photograph, screenshot};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;

/// No more pixels are searched at once; a larger picture is halved first.
const MOST_PIXELS: usize = 16_000_000;
/// A photograph is searched first at a size of no more pixels, since its cells are large as a rule.
const MOST_PIXELS_AT_FIRST: usize = 2_500_000;

pub(super) fn read(
    mut picture: ColourPicture,
    lettering: &Lettering,
    page: usize,
    allowance: &Allowance,
) -> Result<Findings, Flaw> {
    while picture.gray.pixels.len() > MOST_PIXELS {
        if picture.gray.width.min(picture.gray.height) == 1 {
            return Ok(Findings::default());
        }
        picture = picture.halved();
    }
    let mut sizes = vec![picture];
    while let Some(last) = sizes.last().filter(|last| last.gray.width.min(last.gray.height) >= 80) {
        sizes.push(last.halved());
    }
    let level_within =
        |most: usize| sizes.iter().position(|size| size.gray.pixels.len() <= most).unwrap_or(0);
    let (fine, coarse) = (level_within(MOST_IN_FULL_COLOUR), level_within(MOST_PIXELS_AT_FIRST));
    let (thoroughness, screen_level, photograph_level) = match screenshot::is_flat(&sizes[0].gray) {
        true => (Thoroughness::Thorough, fine, 0),
        false => (Thoroughness::Quick, coarse, coarse),
    };
    let shot =
        screenshot::search(&mut sizes, screen_level, thoroughness, lettering, page, allowance)?;
    let (mut boards, mut unsettled, mut findings) = (shot.settled, shot.unsettled, shot.findings);
    if shot.taken.is_empty() || shot.has_more || !unsettled.is_empty() {
        let (mut others, seen) =
            photograph::search(&mut sizes, photograph_level, lettering, page, allowance)?;
        others.retain(|other| !shot.taken.iter().any(|area| area.holds(other.middle)));
        findings.add(&seen);
        // What is no photograph after all may be a screenshot with a texture.
        if thoroughness == Thoroughness::Quick
            && shot.taken.is_empty()
            && !others.iter().any(|other| other.board.is_legible())
        {
            let again = screenshot::search(
                &mut sizes,
                fine,
                Thoroughness::Thorough,
                lettering,
                page,
                allowance,
            )?;
            unsettled = again.settled.into_iter().chain(again.unsettled).collect();
        }
        boards.extend(better_of(unsettled, others));
    }
    drop_lookalikes(&mut boards);
    Ok(Findings { boards: in_reading_order(boards), ..findings })
}

/// Each board once: as a photograph if it is legible so, or if it was found only so.
fn better_of(
    mut on_screen: Vec<PlacedBoard>,
    mut photographed: Vec<PlacedBoard>,
) -> Vec<PlacedBoard> {
    let is_among = |one: &PlacedBoard, others: &[PlacedBoard]| {
        others.iter().any(|other| (one.middle - other.middle).length() < one.reach.max(other.reach))
    };
    photographed.retain(|one| one.board.is_legible() || !is_among(one, &on_screen));
    on_screen.retain(|one| !is_among(one, &photographed));
    on_screen.extend(photographed);
    on_screen
}
