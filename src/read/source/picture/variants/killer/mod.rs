//! Reads a killer's cages.
//!
//! Outlines, colours and thick lines each suggest a way to part the board. One is taken if each of
//! its groups has a sum in its first cell, and that also shows which way is up. The rules then
//! check the reading, in `read/document/seen_cages.rs`.

mod evidence;
pub(super) mod model;
mod outlines;
mod sums;
mod wipe;

pub(super) use wipe::wiped;

use super::super::network;
use super::cages::{self, CellSigns};
use super::seams::{self, BETWEEN_COLOURS, BETWEEN_LINES, CellGroup, CellSeams};
use super::surface::Surface;
use crate::layout::Cell;
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::markings::{MOST_DIGITS, SeenCage, Suspicion, unread_killer};
use evidence::KillerEvidence;
use outlines::Outlines;
use sums::Corner;

/// A way to part the board is dropped once so many of its first groups have no sum.
const FIRST_TRIED: usize = 4;
/// A sum with lower odds was not read at all.
const LEAST_ODDS: f32 = 1e-3;

pub(super) enum CageOutcome {
    NoCages(Option<Suspicion>),
    /// The cages in reading order, and the quarter turns clockwise that bring the board upright.
    Read(Vec<SeenCage>, usize),
    Unread(Flaw),
}

/// All that is known of a board before its cages are looked for.
pub(super) struct CageSearch<'a> {
    pub(super) surface: &'a Surface<'a>,
    pub(super) seams: &'a CellSeams,
    /// The weight of each seam's line.
    pub(super) lines: &'a [f32],
    pub(super) signs: &'a [CellSigns],
    /// What its large digits say of the way up. It may have none.
    pub(super) turns: usize,
    pub(super) allowance: &'a Allowance,
}

/// Groups of cells taken for cages, with the board one way up.
struct CageAttempt {
    cages: Vec<SeenCage>,
    turns: usize,
    /// The first cells of the cages whose sums cannot be read.
    unread: Vec<Cell>,
}

impl CageAttempt {
    fn sums(&self) -> usize {
        self.cages.iter().filter(|cage| !cage.sums.is_empty()).count()
    }
}

/// The side of a cell that is its top, on a board that needs so many turns.
pub(super) fn top(turns: usize) -> usize {
    (4 - turns) % 4
}

impl CageSearch<'_> {
    pub(super) fn run(&self) -> Result<CageOutcome, Flaw> {
        let (seams, is_dashed) = (self.seams, cages::has_outlines(self.signs));
        let outlines =
            Outlines::find(self.surface, is_dashed || cages::has_sums(self.signs), self.allowance)?;
        let (enclosed, colours) =
            (outlines.enclosed(seams), seams.colour_steps(&self.surface.backgrounds));
        let whole = enclosed.broken.is_empty().then(|| (enclosed.closed.clone(), is_dashed));
        let coverings = (outlines.covering(seams).into_iter())
            .chain(seams.partitions(&colours, BETWEEN_COLOURS))
            .chain(seams.partitions(self.lines, BETWEEN_LINES));
        let mut nearest: Option<CageAttempt> = None;
        for (groups, may_lack_sums) in
            whole.into_iter().chain(coverings.map(|groups| (groups, false)))
        {
            match self.attempt(&groups, may_lack_sums)? {
                Some(CageAttempt { cages, turns, unread }) if unread.is_empty() => {
                    return Ok(CageOutcome::Read(cages, turns));
                }
                Some(other) if 2 * other.sums() > other.cages.len() => {
                    _ = nearest.get_or_insert(other)
                }
                _ => {}
            }
        }

        let evidence = KillerEvidence::gather(self, &outlines, &enclosed, &colours)?;
        let unread =
            |cause: &str, seen: &[SeenCage]| CageOutcome::Unread(unread_killer(cause, seen));
        Ok(match (nearest, enclosed.broken.first()) {
            _ if !evidence.is_sure() => {
                CageOutcome::NoCages(evidence.is_likely().then_some(Suspicion::Cages))
            }
            (Some(near), _) => unread(
                &format!("the sum of the cage at {} cannot be read", near.unread[0]),
                &near.cages,
            ),
            (None, Some(&cell)) if !enclosed.closed.is_empty() => unread(
                &format!("the outline of the cage at {} is unclear", seams.names(self.turns)[cell]),
                &[],
            ),
            (None, _) if !enclosed.closed.is_empty() => {
                unread("the sums of its cages cannot be read", &[])
            }
            (None, _) => CageOutcome::Unread(Suspicion::Cages.refusal()),
        })
    }

    fn digits(&self) -> usize {
        self.seams.square().map_or(MOST_DIGITS, |side| side.min(MOST_DIGITS))
    }

    /// These groups as cages, the way up in which most have a sum. None if they are no cages.
    fn attempt(
        &self,
        groups: &[CellGroup],
        may_lack_sums: bool,
    ) -> Result<Option<CageAttempt>, Flaw> {
        // Tiles and cursors look like the outlines of single cells.
        let largest = groups.iter().map(Vec::len).max().unwrap_or(0);
        if !(2..=self.digits()).contains(&largest) {
            return Ok(None);
        }
        let mut best: Option<CageAttempt> = None;
        for turns in (0..4).map(|more| (self.turns + more) % 4) {
            let Some(attempt) = self.attempt_turned(groups, turns, may_lack_sums)? else {
                continue;
            };
            if attempt.sums() == groups.len() {
                return Ok(Some(attempt));
            } else if best.as_ref().is_none_or(|best| attempt.sums() > best.sums()) {
                best = Some(attempt);
            }
        }
        Ok(best)
    }

    fn attempt_turned(
        &self,
        groups: &[CellGroup],
        turns: usize,
        may_lack_sums: bool,
    ) -> Result<Option<CageAttempt>, Flaw> {
        let (names, mut attempt) =
            (self.seams.names(turns), CageAttempt { cages: Vec::new(), turns, unread: Vec::new() });
        for group in groups {
            self.allowance.check()?;
            let corner = |cell: usize| Corner::read(self.surface, cell, top(turns));
            // Most puzzles put the sum in the top row of its cage, and some in the left column.
            let first = group.iter().copied().min_by_key(|&cell| names[cell]).unwrap_or(0);
            let left =
                group.iter().copied().min_by_key(|&cell| (names[cell].column(), names[cell]));
            let mut own = corner(first);
            if let Some(left) = left.filter(|&left| left != first && own.is_empty()) {
                own = corner(left);
            }
            let mut sums = own.sums(self.digits(), group.len());
            if !own.has_sum() || sums[0].1 < LEAST_ODDS {
                sums.clear();
                let is_bare =
                    || group.iter().all(|&cell| (0..4).all(|side| self.is_bare(cell, side)));
                attempt.unread.extend(
                    (!(may_lack_sums && own.is_empty() && is_bare())).then_some(names[first]),
                );
            }
            attempt.cages.push(SeenCage { cells: seams::named(group, &names), sums });
            if attempt.unread.len() == FIRST_TRIED && attempt.cages.len() == FIRST_TRIED {
                return Ok(None);
            }
        }
        attempt.cages.sort_by_key(|cage| cage.cells[0]);
        attempt.unread.sort_unstable();
        Ok(Some(attempt))
    }

    /// Whether the corner where a side starts has no writing.
    fn is_bare(&self, cell: usize, side: usize) -> bool {
        !self.signs[cell].marks[side]
            && Corner::read_quickly(self.surface, cell, side).is_none_or(|corner| corner.is_empty())
    }
}
