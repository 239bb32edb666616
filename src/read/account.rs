//! What each stretch of a file was taken for. Rows leave the queue only through here.

use super::event::Ignored;
use super::reading::Reading;
use super::row::{Break, Row, RowKind};
use super::shape::{Form, Shape, ShapeOrigin};
use crate::text::{counted, excerpt, list, printable};
use std::sync::Arc;

/// The account names at most this many of the readings that lost by one rule.
const MOST_RIVALS_NAMED: usize = 6;

/// What some rows were taken for. The first number in a variant is that of its entry.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Ignored(Ignored),
    Header,
    Labels,
    OtherNumbers,
    Cells(usize),
    /// The second number counts the cages.
    Cages(usize, usize),
    Solution(usize),
    Repeat(usize),
    Invalid(usize),
    Unread,
}

struct Stretch {
    /// Its sheet's number, and its first line.
    start: (usize, usize),
    last: usize,
    role: Role,
    details: Vec<String>,
}

#[derive(Default)]
pub(super) struct Account {
    /// Whether the caller wants the account. If not, only the marks are counted, which takes no
    /// memory.
    pub(super) is_kept: bool,
    /// The marks that sources have yielded and that have no place yet.
    pub(super) open_marks: usize,
    pub(super) sheets: Vec<String>,
    stretches: Vec<Stretch>,
}

impl Account {
    pub(super) fn add_lines(&mut self, first: usize, last: usize, role: Role) {
        if self.is_kept {
            let start = (self.sheets.len(), first);
            self.stretches.push(Stretch { start, last, role, details: Vec::new() });
        }
    }

    pub(super) fn settle(&mut self, rows: impl IntoIterator<Item = Row>, role: Role) {
        let (mut first, mut last) = (None, 0);
        for row in rows {
            self.open_marks -= row.marks.len();
            (first, last) = (first.or(Some(row.line)), last.max(row.line));
        }
        first.into_iter().for_each(|first| self.add_lines(first, last, role));
    }

    pub(super) fn pass_over(&mut self, row: Row) {
        let role = match row.kind {
            _ if row.marks.is_empty() => return,
            RowKind::Labels => Role::Labels,
            RowKind::Dashes(_) | RowKind::NearlyEmpty(Break::Border) => {
                Role::Ignored(Ignored::Border)
            }
            RowKind::MaybeComment => Role::Ignored(Ignored::Comment),
            _ => Role::OtherNumbers,
        };
        self.settle([row], role);
    }

    /// Adds the layout to the stretch that was settled last. A newly found layout has a `reason`.
    pub(super) fn name_layout(&mut self, shape: &Shape, form: Form, reason: Option<String>) {
        let is_board = |last: &&mut Stretch| matches!(last.role, Role::Cells(_) | Role::Cages(..));
        let Some(stretch) = self.stretches.last_mut().filter(is_board) else { return };
        let known =
            if shape.origin == ShapeOrigin::Named { "as named" } else { "as the board beside it" };
        let (name, reason) = (printable(shape.layout().name()), reason.as_deref().unwrap_or(known));
        stretch.details.push(format!("layout {name} ({}), {reason}", form_name(shape, form)));
    }

    /// Like `name_layout`, but adds the rule that chose the reading and the readings that lost.
    pub(super) fn justify(&mut self, reading: &Reading, is_layout_new: bool) {
        let reason = || match reading.rivals.last() {
            Some((_, _, rule)) => format!("chosen by the rule \"{rule}\""),
            None => "the only one that fits".into(),
        };
        self.name_layout(&reading.shape, reading.form, is_layout_new.then(reason));
        let Some(stretch) = self.stretches.last_mut() else { return };
        let (clues, cells) = (reading.puzzle().clues().count(), reading.shape.cells());
        let labels = if reading.evidence.has_labels { ", and labels beside them" } else { "" };
        stretch.details.insert(0, format!("{} in {cells} cells{labels}", counted(clues, "clue")));
        for rivals in reading.rivals.chunk_by(|a, b| a.2 == b.2) {
            let name = |(shape, form, _): &(Arc<Shape>, Form, _)| {
                let is_own = Arc::ptr_eq(shape, &reading.shape) && *form == reading.form;
                let how = if is_own { "placed otherwise" } else { form_name(shape, *form) };
                format!("{} ({how})", excerpt(&shape.name()))
            };
            let mut names: Vec<_> = rivals.iter().map(name).collect();
            names.sort();
            names.dedup();
            let more = names.drain(MOST_RIVALS_NAMED.min(names.len())..).count();
            names.extend((more > 0).then(|| format!("{more} more")));
            stretch.details.push(format!("lost by \"{}\": {}", rivals[0].2, list(names, "and")));
        }
    }

    /// For an entry that a later part of the file shows to be something else.
    pub(super) fn revise(&mut self, old: Role, new: Role) {
        for stretch in self.stretches.iter_mut().filter(|stretch| stretch.role == old) {
            (stretch.role, stretch.details) = (new, Vec::new());
        }
    }

    /// Takes out the stretches that start before a line of the present sheet, as sentences.
    pub(super) fn take(&mut self, file: &str, before: usize) -> Vec<String> {
        let is_ignored = |role| {
            matches!(role, Role::Ignored(Ignored::Words | Ignored::Comment | Ignored::Border))
        };
        self.stretches
            .sort_by_key(|stretch| (stretch.start, matches!(stretch.role, Role::Ignored(_))));
        let count = self.stretches.partition_point(|one| one.start < (self.sheets.len(), before));
        let mut done: Vec<_> = self.stretches.drain(..count).collect();
        // The borders inside a board are part of it.
        done.dedup_by(|next, stretch| {
            let is_inside = is_ignored(next.role) && next.last <= stretch.last;
            let goes_on = next.role == stretch.role && next.details.is_empty();
            let joins = next.start.0 == stretch.start.0 && (is_inside || goes_on);
            stretch.last = if joins { stretch.last.max(next.last) } else { stretch.last };
            joins
        });
        let sentences = |Stretch { start: (sheet, first), last, role, details }| {
            let last = if last > first { format!("-{last}") } else { String::new() };
            let sheet =
                self.sheets[..sheet].last().map(|name| format!(" sheet {}:", excerpt(name)));
            let place = format!("{}:{first}{last}:{}", printable(file), sheet.unwrap_or_default());
            [describe(role)].into_iter().chain(details).map(move |text| format!("{place} {text}"))
        };
        done.into_iter().flat_map(sentences).collect()
    }
}

fn form_name(shape: &Shape, form: Form) -> &'static str {
    match (shape.places.len(), form) {
        (1, Form::Lines) => "on one line",
        (1, _) => "in rows",
        _ => form.name(),
    }
}

fn describe(role: Role) -> String {
    match role {
        Role::Ignored(Ignored::Words) => "a title or other words".into(),
        Role::Ignored(Ignored::Comment) => "a comment".into(),
        Role::Ignored(Ignored::Border) => "a border".into(),
        Role::Ignored(Ignored::PageWithoutBoard) => "a page without a board".into(),
        Role::Ignored(Ignored::Answers) => "a solution, or a player's entries or notes".into(),
        Role::Ignored(Ignored::Rule) => "a rule that is not known".into(),
        Role::Header => "the name of a layout".into(),
        Role::Labels => "labels".into(),
        Role::OtherNumbers => "numbers that look like no board".into(),
        Role::Cells(index) => format!("the cells of puzzle {index}"),
        Role::Cages(index, count) => format!("{} of puzzle {index}", counted(count, "cage")),
        Role::Solution(index) => format!("the solution of puzzle {index}, or a game on it"),
        Role::Repeat(index) => format!("puzzle {index} again, in another form"),
        Role::Invalid(index) => format!("puzzle {index}, which is invalid"),
        Role::Unread => "not read, since the layout is unknown".into(),
    }
}
