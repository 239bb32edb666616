//! The techniques of killers, a file each, and what they share.
//!
//! `cages` follows what is left of each cage, and `group` what it may still hold. `areas` lists the
//! sets of units for the rule of 45, and `balance` works out what the rule says of one. `agenda`
//! knows where each technique has yet to look: a new one is a line in its `STAGES`.

mod agenda;
mod areas;
mod balance;
mod cages;
mod claiming;
mod clash;
mod combination;
mod difference;
mod fitting;
mod group;
mod hidden_cage;
mod innie;
mod killer_subset;
mod remainder;
mod required;
mod terms;

pub(super) use agenda::Agenda;
pub(crate) use areas::AreaList;
pub(super) use cages::Cages;
pub(crate) use fitting::narrowed;
pub(super) use group::Group;

use super::Sight;
use std::ops::Deref;

/// All that a killer technique looks at.
#[derive(Clone, Copy)]
pub(super) struct Killer<'a> {
    pub(super) sight: Sight<'a>,
    pub(super) cages: &'a Cages,
}

impl<'a> Killer<'a> {
    /// None for a puzzle without cages.
    pub(super) fn of_sight(sight: Sight<'a>) -> Option<Self> {
        Some(Self { sight, cages: sight.cages? })
    }
}

impl<'a> Deref for Killer<'a> {
    type Target = Sight<'a>;

    fn deref(&self) -> &Sight<'a> {
        &self.sight
    }
}

/// The same words at the start of a sentence.
fn capitalised(mut words: String) -> String {
    words.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    words
}

/// "1+2+4"
fn added<T: ToString>(terms: impl IntoIterator<Item = T>) -> String {
    terms.into_iter().map(|term| term.to_string()).collect::<Vec<_>>().join("+")
}

/// A number with a true minus sign, as in the sums around it.
fn signed(number: i32) -> String {
    number.to_string().replace('-', "−")
}
