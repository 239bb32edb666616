//! The puzzle's own rules: groups of four literals, of which exactly one is true.
//!
//! A guess on a large board sets off a thousand literals, nearly all through these groups, and
//! whether a group has news is a coin toss. So literals are followed a wave at a time, in short
//! loops that sort the groups without branching on that.

use super::literal::Literal;
use super::trail::{Conflict, FALSE, GroupId, NARROW, OPEN, Reason, TRUE, Trail, offer};
use crate::table::Table;
use std::hint::select_unpredictable as select;
use std::ops::Range;

/// A smaller group is filled up with `Literal::FALSE`.
pub(super) type FourLiterals = [Literal; 4];

/// The most literals that are followed together. Their usual groups can be counted in a byte.
pub(super) const WAVE: usize = 32;
/// A variable's record has room for so many of its groups. Few have more.
const USUAL_GROUPS: usize = 7;
const RECORD: usize = USUAL_GROUPS + 1;

/// Up to about a hundred grids, literals and groups can be numbered in 16 bits. That halves the
/// tables, and such a number needs no check against the length of the values.
pub(super) enum Groups {
    Narrow(Numbered<u16>),
    Wide(Numbered<u32>),
}

impl Groups {
    pub(super) fn new(variables: usize, groups: &[FourLiterals]) -> Self {
        // Unit tests go by parity, so that their small boards meet both widths.
        if (2 * variables).max(groups.len()) < NARROW && !(cfg!(test) && variables % 2 == 1) {
            Self::Narrow(Numbered::new(variables, groups))
        } else {
            Self::Wide(Numbered::new(variables, groups))
        }
    }

    #[inline(always)]
    pub(super) fn members(&self, GroupId(id): GroupId) -> FourLiterals {
        match self {
            Self::Narrow(groups) => groups.members[id as usize].map(Number::literal),
            Self::Wide(groups) => groups.members[id as usize].map(Number::literal),
        }
    }

    /// Draws the direct consequences of the trail's entries in `wave`.
    pub(super) fn follow(&mut self, wave: Range<usize>, trail: &mut Trail) -> Result<(), Conflict> {
        debug_assert!(wave.len() <= WAVE);
        match self {
            Self::Narrow(groups) => groups.follow(wave, trail),
            Self::Wide(groups) => groups.follow(wave, trail),
        }
    }
}

/// A literal, a group or a count, as the tables hold it.
pub(super) trait Number: Copy + Default + Into<u32> {
    fn new(number: u32) -> Self;
    /// As many of the values as this type can reach.
    fn reachable(values: &mut [u8]) -> &mut [u8];

    fn index(self) -> usize {
        self.into() as usize
    }

    fn literal(self) -> Literal {
        Literal(self.into())
    }
}

impl Number for u16 {
    fn new(number: u32) -> Self {
        number as u16
    }

    fn reachable(values: &mut [u8]) -> &mut [u8] {
        &mut values[..NARROW]
    }
}

impl Number for u32 {
    fn new(number: u32) -> Self {
        number
    }

    fn reachable(values: &mut [u8]) -> &mut [u8] {
        values
    }
}

pub(super) struct Numbered<N> {
    members: Vec<[N; 4]>,
    by_variable: Table<N>,
    /// By variable: its first groups, and last how many it has, up to one more than fit.
    records: Vec<[N; RECORD]>,
    /// Room for a wave: the groups that it touches, and of those, the ones with a true member
    /// beside others that are not false, and the ones that are down to one member or none.
    room: Box<[[N; 256 + RECORD]; 3]>,
}

impl<N: Number> Numbered<N> {
    fn new(variables: usize, groups: &[FourLiterals]) -> Self {
        let mut pairs = Vec::with_capacity(groups.as_flattened().len());
        for (id, group) in (0..).map(N::new).zip(groups) {
            // Variable 0 heads the trail, so a group that is all but empty is looked at first.
            let listed = if group[1] == Literal::FALSE { 2 } else { 0 };
            let real = group[listed..].iter().filter(|&&member| member != Literal::FALSE);
            pairs
                .extend(group[..listed].iter().chain(real).map(|member| (member.variable().0, id)));
        }
        let by_variable = Table::grouped(variables, &pairs);
        let record = |ids: &[N]| {
            let mut record = std::array::from_fn(|k| ids.get(k).copied().unwrap_or_default());
            record[USUAL_GROUPS] = N::new(ids.len().min(RECORD) as u32);
            record
        };
        Self {
            members: groups.iter().map(|group| group.map(|member| N::new(member.0))).collect(),
            records: by_variable.lists().map(record).collect(),
            by_variable,
            room: Box::new([[N::default(); _]; 3]),
        }
    }

    fn follow(&mut self, wave: Range<usize>, trail: &mut Trail) -> Result<(), Conflict> {
        let (mut count, touched) = (0_u8, &mut self.room[0]);
        // A bit for each literal that has more groups than its record, the last one lowest.
        let mut crowded = 0_u32;
        for (literal, _) in &trail.entries[wave.clone()] {
            let record = &self.records[literal.variable().index()];
            touched[count.into()..][..RECORD].copy_from_slice(record);
            let has_more = record[USUAL_GROUPS].index() / RECORD;
            count += (record[USUAL_GROUPS].index() - has_more) as u8;
            crowded = 2 * crowded + has_more as u32;
        }
        while crowded != 0 {
            let (literal, _) = trail.entries[wave.end - 1 - crowded.trailing_zeros() as usize];
            crowded &= crowded - 1;
            for k in USUAL_GROUPS..self.by_variable[literal.variable().index()].len() {
                if count == u8::MAX {
                    self.visit(std::mem::take(&mut count), trail)?;
                }
                self.room[0][usize::from(count)] = self.by_variable[literal.variable().index()][k];
                count += 1;
            }
        }
        self.visit(count, trail)
    }

    /// Looks at the first so many of the touched groups.
    #[inline(never)]
    fn visit(&mut self, count: u8, trail: &mut Trail) -> Result<(), Conflict> {
        let ([touched, won, spent], groups) = (&mut *self.room, &self.members[..]);
        let (values, entries) = (N::reachable(&mut trail.values), &mut trail.entries[..]);

        let (mut won_count, mut spent_count) = (0_u8, 0_u8);
        for &id in &touched[..count.into()] {
            let sum: u8 = groups[id.index()].iter().map(|member| values[member.index()]).sum();
            (won[usize::from(won_count)], spent[usize::from(spent_count)]) = (id, id);
            won_count += u8::from(sum > TRUE);
            spent_count += u8::from(sum <= OPEN);
        }

        let mut length = trail.length;
        let outcome = 'offers: {
            for &id in &won[..won_count.into()] {
                let members = &groups[id.index()];
                let winner = first_of(members, |member| values[member.index()] == TRUE);
                let reason = Reason::pair(!members[winner].literal());
                for step in 1..4 {
                    let literal = !members[winner ^ step].literal();
                    if values[literal.index()] == FALSE {
                        break 'offers Err(Conflict { literal, reason });
                    }
                    length = offer(values, entries, length, literal, reason);
                }
            }
            for &id in &spent[..spent_count.into()] {
                let (members, reason) = (&groups[id.index()], Reason::group(GroupId(id.into())));
                let last = first_of(members, |member| values[member.index()] != FALSE);
                let literal = members[last].literal();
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
fn first_of<N: Copy>(&[a, b, c, _]: &[N; 4], passes: impl Fn(N) -> bool) -> usize {
    select(passes(a), 0, select(passes(b), 1, select(passes(c), 2, 3)))
}
