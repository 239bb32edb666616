//! The puzzle's own rules: groups of four literals, of which exactly one is true.
//!
//! A guess on a large board sets off a thousand literals, nearly all through these groups, and
//! whether a group has news is a coin toss. So literals are followed a wave at a time, in short
//! loops that sort the groups without branching on that.

use super::literal::Literal;
use super::trail::{Conflict, FALSE, GroupId, OPEN, Reason, TRUE, Trail, offer};
use crate::table::Table;
use std::hint::select_unpredictable as select;

/// A smaller group is filled up with `Literal::FALSE`.
pub(super) type Group = [Literal; 4];

/// The most literals that are followed together. Measured; from 16 to 64 it matters little.
pub(super) const WAVE: usize = 32;
/// So many of a variable's groups are copied, whether it has them or not. Few have more.
const USUAL_GROUPS: usize = 8;

pub(super) struct Groups {
    members: Vec<Group>,
    by_variable: Table<GroupId>,
    /// Room for a wave: the groups that it touches, and of those, the ones with a true member
    /// beside others that are not false, and the ones that are down to one member or none.
    room: [Vec<GroupId>; 3],
}

impl Groups {
    pub(super) fn new(variables: usize, members: Vec<Group>) -> Self {
        let mut pairs = Vec::with_capacity(members.as_flattened().len());
        for (id, group) in (0..).map(GroupId).zip(&members) {
            // Variable 0 heads the trail, so a group that is all but empty is looked at first.
            let listed = if group[1] == Literal::FALSE { 2 } else { 0 };
            let real = group[listed..].iter().filter(|&&member| member != Literal::FALSE);
            pairs
                .extend(group[..listed].iter().chain(real).map(|member| (member.variable().0, id)));
        }
        let mut by_variable = Table::grouped(variables, &pairs);
        by_variable.push([GroupId::default(); USUAL_GROUPS]);
        let most = WAVE * by_variable.lists().map(<[_]>::len).max().unwrap_or(0);
        let room = [(); 3].map(|()| vec![GroupId::default(); most.min(pairs.len()) + USUAL_GROUPS]);
        Self { members, by_variable, room }
    }

    #[inline(always)]
    pub(super) fn members(&self, GroupId(id): GroupId) -> &Group {
        &self.members[id as usize]
    }

    /// How many literals become false at once when this one is true.
    pub(super) fn rival_count(&self, literal: Literal) -> usize {
        let groups =
            self.by_variable[literal.variable().index()].iter().map(|&id| self.members(id));
        let members = groups.filter(|group| group.contains(&literal)).flatten();
        members.filter(|&&member| member != literal && member != Literal::FALSE).count()
    }

    /// Draws the direct consequences of the trail's entries in `wave`.
    pub(super) fn follow(
        &mut self,
        wave: std::ops::Range<usize>,
        trail: &mut Trail,
    ) -> Result<(), Conflict> {
        debug_assert!(wave.len() <= WAVE);
        let [touched, won, spent] = self.room.each_mut().map(|list| &mut list[..]);
        let (values, entries) = (&mut trail.values[..], &mut trail.entries[..]);

        let mut touched_count = 0;
        for (literal, _) in &entries[wave] {
            let (groups, count) = self.by_variable.onwards(literal.variable().index());
            touched[touched_count..][..USUAL_GROUPS].copy_from_slice(&groups[..USUAL_GROUPS]);
            if count > USUAL_GROUPS {
                touched[touched_count..][..count].copy_from_slice(&groups[..count]);
            }
            touched_count += count;
        }

        let (mut won_count, mut spent_count) = (0, 0);
        for &id in &touched[..touched_count] {
            let members = &self.members[id.0 as usize];
            let sum: u8 = members.iter().map(|member| values[member.index()]).sum();
            (won[won_count], spent[spent_count]) = (id, id);
            won_count += usize::from(sum > TRUE);
            spent_count += usize::from(sum <= OPEN);
        }

        let mut length = trail.length;
        let outcome = 'offers: {
            for &id in &won[..won_count] {
                let members = &self.members[id.0 as usize];
                let winner = first_of(members, |member| values[member.index()] == TRUE);
                let reason = Reason::pair(!members[winner]);
                for step in 1..4 {
                    let literal = !members[(winner + step) % 4];
                    if values[literal.index()] == FALSE {
                        break 'offers Err(Conflict { literal, reason });
                    }
                    length = offer(values, entries, length, literal, reason);
                }
            }
            for &id in &spent[..spent_count] {
                let (members, reason) = (&self.members[id.0 as usize], Reason::group(id));
                let literal = members[first_of(members, |member| values[member.index()] != FALSE)];
                if values[literal.index()] == FALSE {
                    break 'offers Err(Conflict { literal, reason });
                }
                length = offer(values, entries, length, literal, reason);
            }
            Ok(())
        };
        trail.length = length;
        outcome
    }
}

/// The place of the first member that passes, or else of the last.
#[inline(always)]
fn first_of(&[a, b, c, _]: &Group, passes: impl Fn(Literal) -> bool) -> usize {
    select(passes(a), 0, select(passes(b), 1, select(passes(c), 2, 3)))
}
