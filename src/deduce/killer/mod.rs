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

pub(super) use agenda::KillerAgenda;
pub(crate) use areas::AreaList;
pub(super) use cages::OpenCages;
pub(crate) use fitting::narrowed;
pub(super) use group::Group;

use super::PeerView;
use std::ops::Deref;

/// All that a killer technique looks at.
#[derive(Clone, Copy)]
pub(super) struct KillerView<'a> {
    pub(super) peer_view: PeerView<'a>,
    pub(super) cages: &'a OpenCages,
}

impl<'a> KillerView<'a> {
    /// None for a puzzle without cages.
    pub(super) fn of_sight(peer_view: PeerView<'a>) -> Option<Self> {
        Some(Self { peer_view, cages: peer_view.cages? })
    }
}

impl<'a> Deref for KillerView<'a> {
    type Target = PeerView<'a>;

    fn deref(&self) -> &PeerView<'a> {
        &self.peer_view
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
