//! One file on its way from lines to entries: its layout so far, its numbering, its repeats.

use super::assemble::{Assembler, Decision};
use super::detect::{Detection, detect};
use super::entry::{Entry, ReadError};
use super::fit::{Fit, Flaw};
use super::json::Record;
use super::rows::{Break, Rows, Supply};
use super::scan::{LayoutName, Line, scan};
use super::shape::Form;
use super::symbols::{Look, Traits};
use crate::layout::{Digit, Layout};
use crate::text::excerpt;
use std::collections::VecDeque;
use std::sync::Arc;

/// Where the layout of the next puzzle comes from.
enum Setting {
    Unknown,
    /// The caller chose it.
    Fixed(Assembler),
    /// A header gave this name, or the shape showed it.
    Named(LayoutName, Assembler),
    /// It could not be had, and that has been said; rows are dropped until a header names another.
    Lost(LayoutName),
}

pub(super) struct Document {
    file: Arc<str>,
    pub(super) entries: VecDeque<Result<Entry, ReadError>>,
    setting: Setting,
    rows: Rows,
    lines_read: usize,
    puzzles_read: usize,
    is_abandoned: bool,
    notes: Vec<String>,
    /// A header that the caller's layout overrode, so that this is said once.
    overridden: String,
    /// The last puzzle and the forms that it has come in. In yet another form it is a repeat.
    last_digits: Vec<Option<Digit>>,
    last_forms: Vec<Form>,
}

impl Document {
    pub(super) fn new(file: &str) -> Self {
        Self {
            file: file.into(),
            entries: VecDeque::new(),
            setting: Setting::Unknown,
            rows: Rows::default(),
            lines_read: 0,
            puzzles_read: 0,
            is_abandoned: false,
            notes: Vec::new(),
            overridden: String::new(),
            last_digits: Vec::new(),
            last_forms: Vec::new(),
        }
    }

    pub(super) fn fix_layout(&mut self, layout: &Layout) {
        self.setting = Setting::Fixed(Assembler::new(layout));
    }

    pub(super) fn is_abandoned(&self) -> bool {
        self.is_abandoned
    }

    fn assembler(&self) -> Option<&Assembler> {
        match &self.setting {
            Setting::Fixed(assembler) | Setting::Named(_, assembler) => Some(assembler),
            Setting::Unknown | Setting::Lost(_) => None,
        }
    }

    pub(super) fn add_line(&mut self, line: &[u8]) {
        if self.is_abandoned {
            return;
        }
        self.lines_read += 1;
        let start = self.rows.symbols.len();
        match scan(line, &mut self.rows.symbols) {
            Line::Row(traits) => self.rows.add_row(self.lines_read, start, traits),
            Line::Blank => self.rows.add_break(Break::Paragraph, false),
            Line::Text { doubtful } => self.rows.add_break(Break::Paragraph, doubtful),
            Line::Comment { cells } if self.is_one_cell_short(cells) => {
                self.rows.symbols.resize(start + cells + 1, b'.');
                let traits = Traits { stray: Some('#'), ..Traits::default() };
                self.rows.add_row(self.lines_read, start, traits);
            }
            Line::Rule => self.rows.add_break(Break::Rule, false),
            Line::Comment { cells } => self.rows.add_break(Break::Rule, cells > 0),
            Line::Header(name) => self.name_layout(&name),
            Line::Json(text) => self.add_json(&text),
        }
    }

    /// Whether a comment of so many cells is a long row whose first cell became a `#`.
    fn is_one_cell_short(&self, cells: usize) -> bool {
        let has_width = |width| {
            let shapes = self.assembler().into_iter().flat_map(|assembler| &assembler.shapes);
            shapes.flat_map(|shape| &shape.rows).any(|row| row.width == width)
        };
        cells >= 15 && has_width(cells + 1) && !has_width(cells)
    }

    fn name_layout(&mut self, named: &LayoutName) {
        let name = named.name.as_str();
        self.end_rows();
        match &self.setting {
            Setting::Named(known, _) | Setting::Lost(known) if known == named => {}
            Setting::Fixed(Assembler { layout, .. }) => {
                let mut names = layout.aliases().iter().map(String::as_str).chain([layout.name()]);
                if self.overridden != name && !names.any(|known| known.eq_ignore_ascii_case(name)) {
                    let (said, used) = (excerpt(name), layout.name());
                    self.notes
                        .push(format!("the file says layout {said}; read as {used}, as asked"));
                    self.overridden = name.to_owned();
                }
            }
            _ => match Layout::recall(name, named.path.as_deref()) {
                Ok(layout) => {
                    self.setting = Setting::Named(named.clone(), Assembler::new(&layout));
                    self.last_forms.clear();
                }
                Err(error) => {
                    self.setting = Setting::Lost(named.clone());
                    self.add_invalid(Flaw { line: self.lines_read, message: error.to_string() });
                }
            },
        }
    }

    fn add_json(&mut self, text: &str) {
        self.end_rows();
        let Some(record) = Record::parse(text) else {
            let wanted = "one object a line, with `layout` and `puzzle` or `solution`";
            let is_ours = text.starts_with("{\"file\":") || self.puzzles_read > 0;
            if is_ours {
                let message = format!("found JSON that is not a puzzle; expected {wanted}");
                return self.add_invalid(Flaw { line: self.lines_read, message });
            }
            let message = format!(
                "this seems to be another program's JSON; give the cells as plain text, or {wanted}"
            );
            return self.abandon(false, message);
        };
        let (Some(name), Some(lines)) = (&record.layout, record.lines()) else { return };
        self.name_layout(&LayoutName { name: name.clone(), path: record.layout_path.clone() });
        for line in lines {
            let start = self.rows.symbols.len();
            if let Line::Row(traits) = scan(line.as_bytes(), &mut self.rows.symbols) {
                self.rows.add_row(self.lines_read, start, traits);
            }
        }
        let before = self.puzzles_read;
        self.last_forms.clear();
        self.end_rows();
        if self.puzzles_read == before && self.assembler().is_some() {
            let message = "found a record without cells; expected a line per grid".into();
            self.add_invalid(Flaw { line: self.lines_read, message });
        }
    }

    fn end_rows(&mut self) {
        self.rows.close();
        self.assemble(Supply::Ended);
    }

    /// Turns as many rows as can be decided into entries.
    pub(super) fn assemble(&mut self, supply: Supply) {
        let mut rows = std::mem::take(&mut self.rows);
        let mut used = 0;
        loop {
            let window = rows.window(supply).skip(used);
            let Some(first) = window.rows.first() else { break };
            let decision = match &self.setting {
                Setting::Fixed(assembler) | Setting::Named(_, assembler) => {
                    assembler.decide(window)
                }
                Setting::Lost(_) => Decision::Skip(window.len()),
                Setting::Unknown
                    if window.rows.iter().all(|row| row.traits.look == Look::Caption)
                        && supply == Supply::Ended
                        && window.len() < 4 =>
                {
                    Decision::Skip(window.len())
                }
                Setting::Unknown => match detect(window) {
                    Detection::Wait => Decision::Wait,
                    Detection::Found { layout, note } => {
                        self.setting = Setting::Named(
                            LayoutName { name: layout.name().to_owned(), path: None },
                            Assembler::new(&layout),
                        );
                        self.notes.push(note);
                        continue;
                    }
                    Detection::Failed(flaw) => {
                        self.setting = Setting::Lost(LayoutName::default());
                        Decision::Invalid { rows: window.len(), flaw }
                    }
                },
            };
            used += match decision {
                Decision::Wait => break,
                Decision::Skip(rows) => rows,
                Decision::Puzzle { rows, form, fit } => {
                    self.add_puzzle(first.line, form, fit);
                    rows
                }
                Decision::Invalid { rows, flaw } => {
                    self.add_invalid(flaw);
                    rows
                }
            };
        }
        rows.forget(used);
        self.rows = rows;
    }

    fn add_puzzle(&mut self, line: usize, form: Form, Fit { puzzle, written }: Fit) {
        let is_new_form = !self.last_forms.is_empty() && !self.last_forms.contains(&form);
        if is_new_form && self.last_digits == puzzle.digits && !puzzle.grids_disagree() {
            return self.last_forms.push(form);
        }
        self.last_digits.clone_from(&puzzle.digits);
        self.last_forms.clear();
        self.last_forms.push(form);
        self.puzzles_read += 1;
        let notes = std::mem::take(&mut self.notes);
        self.entries.push_back(Ok(Entry {
            puzzle,
            index: self.puzzles_read,
            line,
            notes,
            written,
        }));
    }

    fn add_invalid(&mut self, Flaw { line, message }: Flaw) {
        self.puzzles_read += 1;
        let mut error = ReadError::new(self.file.clone(), Some(line), message);
        error.index = Some(self.puzzles_read);
        error.layout = self.assembler().map(|assembler| assembler.layout.clone());
        self.entries.push_back(Err(error));
    }

    /// Gives up on the rest of the file, keeping the puzzles before it.
    pub(super) fn abandon(&mut self, on_next_line: bool, message: String) {
        self.end_rows();
        let line = on_next_line.then_some(self.lines_read + 1);
        self.entries.push_back(Err(ReadError::new(self.file.clone(), line, message)));
        self.is_abandoned = true;
    }

    pub(super) fn finish(&mut self) {
        self.end_rows();
        if self.puzzles_read == 0 && !self.is_abandoned {
            let found =
                if self.lines_read == 0 { "it is empty" } else { "it has no rows of cells" };
            let expected =
                "expected a line of cells per grid, such as `..3.2.6..9..3`, or the whole board";
            self.abandon(false, format!("no puzzle found: {found}; {expected}"));
        }
    }
}
