//! One file on its way from rows to entries: its layout so far, and the step to take next.

use super::decision::Decision;
use super::entry::{Flaw, ReadErrorKind};
use super::event::{Event, LayoutName};
use super::ledger::Ledger;
use super::note::Note;
use super::queue::{Queue, Supply};
use super::row::Break;
use super::shape::Shape;
use super::{boards, catalogue, detect, plain};
use crate::layout::Layout;
use std::sync::Arc;

/// After so many boards in a row that fit no layout, or no other layout, nobody looks again.
const MOST_FAILURES: usize = 8;

/// Where the layout of the next puzzle comes from.
enum Setting {
    Unknown,
    /// The caller chose it.
    Fixed(Arc<Shape>),
    /// A header gave this name.
    Named(Arc<Shape>, LayoutName),
    /// The last board had it.
    Found(Arc<Shape>),
    /// It could not be had, and that has been said; rows are dropped until a header names another.
    Lost(LayoutName),
}

pub(super) struct Document {
    pub(super) ledger: Ledger,
    /// If there are such, headers are looked up here and never in files.
    pub(super) own_layouts: Option<Vec<Layout>>,
    setting: Setting,
    pub(super) queue: Queue,
    failures: usize,
}

impl Document {
    pub(super) fn new(file: &str) -> Self {
        let mut queue = Queue::default();
        queue.add_break(Break::Title);
        Self {
            ledger: Ledger::new(file),
            own_layouts: None,
            setting: Setting::Unknown,
            queue,
            failures: 0,
        }
    }

    pub(super) fn fix_layout(&mut self, layout: &Layout) {
        self.setting = Setting::Fixed(Shape::named(layout).into());
    }

    fn shape(&self) -> Option<&Arc<Shape>> {
        match &self.setting {
            Setting::Fixed(shape) | Setting::Named(shape, _) | Setting::Found(shape) => Some(shape),
            Setting::Unknown | Setting::Lost(_) => None,
        }
    }

    /// How many entries can be handed out.
    pub(super) fn ready(&self) -> usize {
        self.ledger.ready(self.queue.rows.front().and_then(|row| row.record))
    }

    pub(super) fn add(&mut self, event: Event) {
        match event {
            Event::Row(row) => {
                self.queue.add_row(row);
                if self.queue.is_full() {
                    self.assemble(Supply::Flowing);
                }
            }
            Event::Break(strength) => self.queue.add_break(strength),
            Event::End => {
                self.assemble(Supply::Ended);
                self.ledger.forget_last();
            }
            Event::Layout(name) => self.name_layout(name),
            Event::Invalid(flaw) => {
                self.assemble(Supply::Ended);
                let shape = self.shape().cloned();
                self.ledger.add_invalid(flaw, shape.as_deref());
            }
            Event::Aside(..) | Event::Sheet(_) => {}
            Event::OwnLayout(layout) => {
                self.assemble(Supply::Ended);
                if !matches!(self.setting, Setting::Fixed(..)) {
                    self.setting =
                        Setting::Named(Shape::named(&layout).into(), LayoutName::default());
                }
            }
            Event::Unread(unread) => self.ledger.mention(unread),
            #[cfg(feature = "pictures")]
            Event::Sighting(sighting) => self.add_sighting(&sighting),
        }
    }

    #[cfg(feature = "pictures")]
    fn add_sighting(&mut self, sighting: &super::sighting::Sighting) {
        // Each board of a picture shows its own outline.
        if !matches!(self.setting, Setting::Fixed(..)) {
            (self.setting, self.failures) = (Setting::Unknown, 0);
        }
        let before = self.ledger.entries.len();
        sighting.rows().for_each(|row| self.queue.add_row(row));
        self.add(Event::End);
        for entry in self.ledger.entries.range_mut(before..).flatten() {
            sighting.correct(entry);
        }
    }

    fn name_layout(&mut self, named: LayoutName) {
        self.assemble(Supply::Ended);
        let name = named.name.as_str();
        match &mut self.setting {
            Setting::Named(_, known) | Setting::Lost(known)
                if (&known.name, &known.path) == (&named.name, &named.path) => {}
            Setting::Fixed(shape) => {
                let layout = shape.layout();
                let mut names = layout.aliases().iter().map(String::as_str).chain([layout.name()]);
                if !names.any(|known| known.eq_ignore_ascii_case(name)) {
                    self.ledger.note(Note::Overridden(named.name, layout.name().into()));
                }
            }
            _ => match self.own_layouts.as_ref().map_or_else(
                || Layout::recall(name, named.path.as_deref()),
                |own| Layout::find_among(own, name),
            ) {
                Ok(layout) => {
                    if let Some(path) = named.path.as_ref().filter(|_| layout.path().is_none()) {
                        self.ledger.note(Note::StalePath(path.clone(), layout.name().into()));
                    }
                    self.setting = Setting::Named(Shape::named(&layout).into(), named);
                    self.ledger.forget_last();
                }
                Err(error) => {
                    let flaw = Flaw::new(ReadErrorKind::BadLayout, error.to_string());
                    self.ledger.add_invalid(flaw.at(named.line), None);
                    self.setting = Setting::Lost(named);
                }
            },
        }
    }

    /// Turns as many rows as can be decided into entries.
    pub(super) fn assemble(&mut self, supply: Supply) {
        while !self.queue.rows.is_empty() {
            let used = match self.shape().cloned() {
                Some(shape) => match plain::read(&self.queue, &shape) {
                    Some(board) => self.ledger.add_plain(&shape, board),
                    None => self.read(&shape, supply),
                },
                None if matches!(self.setting, Setting::Lost(_)) => Some(self.queue.rows.len()),
                None => self.detect(supply),
            };
            let Some(used) = used else { break };
            self.queue.forget(used);
        }
        if supply == Supply::Ended {
            self.queue.add_break(Break::Title);
        }
    }

    /// Like the steps below, returns the rows that it used up, or none if it waits for more.
    fn read(&mut self, shape: &Arc<Shape>, supply: Supply) -> Option<usize> {
        let decision = boards::next(&self.queue, shape, supply);
        let is_doubtful = match &decision {
            Decision::Puzzle(reading) => reading.clashes() > 0,
            other => matches!(other, Decision::Invalid { .. }),
        };
        if is_doubtful && matches!(self.setting, Setting::Found(_)) && self.failures < MOST_FAILURES
        {
            self.failures += 1;
            if let Some(reading) = detect::change(&self.queue, shape, supply) {
                return self.adopt(reading);
            }
        } else if let Decision::Puzzle(_) = decision {
            self.failures = 0;
        }
        self.follow(decision, shape)
    }

    fn follow(&mut self, decision: Decision, shape: &Shape) -> Option<usize> {
        match decision {
            Decision::Wait | Decision::LayoutOf(_) => None,
            Decision::PassOver(rows) => Some(rows),
            Decision::Puzzle(reading) => self.ledger.add(*reading),
            Decision::Invalid { rows, flaw } => {
                self.ledger.add_invalid(flaw, Some(shape));
                Some(rows)
            }
        }
    }

    fn detect(&mut self, supply: Supply) -> Option<usize> {
        let (rows, flaw) = match detect::next(&self.queue, supply) {
            Decision::Wait => return None,
            Decision::PassOver(rows) => return Some(rows),
            Decision::LayoutOf(reading) => {
                self.ledger.note(catalogue::note(&reading));
                self.setting = Setting::Found(reading.shape);
                return Some(0);
            }
            Decision::Puzzle(reading) => match reading.flaw.clone() {
                None => return self.adopt(*reading),
                // The same words as with the layout named, but a damaged board settles nothing.
                Some(flaw) => match boards::next(&self.queue, &reading.shape, Supply::Ended) {
                    decision @ Decision::Invalid { .. } => {
                        return self.follow(decision, &reading.shape);
                    }
                    _ => (reading.rows.end, flaw),
                },
            },
            Decision::Invalid { rows, flaw } => (rows, flaw),
        };
        self.failures += 1;
        self.ledger.add_invalid(flaw, None);
        if self.failures == MOST_FAILURES || self.queue.is_full() {
            self.ledger.add_refusal(Flaw::new(
                ReadErrorKind::UnknownLayout,
                "passed over the rest, up to any `# layout: NAME` line",
            ));
            self.setting = Setting::Lost(LayoutName::default());
        }
        Some(rows)
    }

    fn adopt(&mut self, reading: super::reading::Reading) -> Option<usize> {
        self.failures = 0;
        self.ledger.note(catalogue::note(&reading));
        // Several boards side by side say nothing of the next rows.
        let is_several = reading.shape.is_several_boards();
        self.setting =
            if is_several { Setting::Unknown } else { Setting::Found(reading.shape.clone()) };
        self.ledger.add(reading)
    }
}
