//! A table of a page: its cells at their rows and columns, with the tables of boxes set side by side.

use super::cell::{OpenHtmlCell, TextOrigin};
use super::tokens::Tag;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink};
use crate::read::row::Break;
use crate::read::source::pending_text::PendingText;
use crate::read::source::quota::Quota;
use crate::read::source::table;
use std::ops::{Range, RangeInclusive};

/// No cell of a board spans more: a gap is at most a few grids wide.
const WIDEST_SPAN: u32 = 128;
const BOX_SIDES: RangeInclusive<u32> = 2..=4;
const SMALLEST_BOARD: usize = 16;

/// A cell that has a text.
struct FilledCell {
    row: u32,
    column: u32,
    /// Its row and column in a table inside that cell.
    within: Option<(u8, u8)>,
    origin: TextOrigin,
    text: Range<u32>,
}

/// A table whose end is yet to come.
#[derive(Default)]
pub(super) struct HtmlTable {
    pub(super) line: usize,
    slots: Vec<FilledCell>,
    texts: String,
    widths: Vec<u32>,
    /// By column, how many more rows a cell above reaches into.
    reaches: Vec<u8>,
    /// The open cell, and its column.
    cell: Option<(OpenHtmlCell, u32)>,
    /// The rows and columns of the largest table of a box.
    box_size: (u32, u32),
    cells: usize,
    buttons: usize,
    /// The rows and the columns among which a player can type.
    editable: Option<[RangeInclusive<u32>; 2]>,
}

impl HtmlTable {
    pub(super) fn new(line: usize) -> Self {
        Self { line, box_size: (1, 1), ..Self::default() }
    }

    pub(super) fn cell(&mut self) -> Option<&mut OpenHtmlCell> {
        self.cell.as_mut().map(|(cell, _)| cell)
    }

    fn row(&self) -> u32 {
        self.widths.len().saturating_sub(1) as u32
    }

    fn text(&self, slot: &FilledCell) -> &str {
        &self.texts[slot.text.start as usize..slot.text.end as usize]
    }

    fn skip_spanned(&mut self) {
        let Some(width) = self.widths.last_mut() else { return };
        while let Some(reach @ 1..) = self.reaches.get_mut(*width as usize) {
            *reach -= 1;
            *width += 1;
        }
    }

    pub(super) fn start_row(&mut self, values: &mut Quota) -> Result<(), Flaw> {
        self.end_cell();
        self.skip_spanned();
        self.widths.push(0);
        values.spend(1)
    }

    pub(super) fn start_cell(&mut self, tag: &Tag, values: &mut Quota) -> Result<(), Flaw> {
        let span = |name| tag.get(name).and_then(|span| span.trim().parse().ok()).unwrap_or(1);
        let [rows, columns] = ["rowspan", "colspan"].map(|name| span(name).clamp(1, WIDEST_SPAN));
        values.spend((rows * columns) as usize)?;
        self.end_cell();
        if self.widths.is_empty() {
            self.start_row(values)?;
        }
        self.skip_spanned();
        let Some(width) = self.widths.last_mut() else { return Ok(()) };
        let start = std::mem::replace(width, *width + columns);
        self.reaches.resize(self.reaches.len().max(*width as usize), 0);
        self.reaches[start as usize..*width as usize].fill(rows as u8 - 1);
        (self.cell, self.cells) = (Some((OpenHtmlCell::new(tag), start)), self.cells + 1);
        Ok(())
    }

    pub(super) fn end_cell(&mut self) {
        let Some((cell, column)) = self.cell.take() else { return };
        self.buttons += usize::from(cell.has_button);
        if cell.is_editable {
            self.add_editable(column);
        }
        if let Some((text, origin)) = cell.finish() {
            let text = self.store(text);
            self.slots.push(FilledCell { row: self.row(), column, within: None, origin, text });
        }
    }

    fn store(&mut self, text: String) -> Range<u32> {
        let start = self.texts.len() as u32;
        // The one cell of a page's frame may hold all its text.
        if text.len() > self.texts.len() {
            let before = std::mem::replace(&mut self.texts, text);
            self.texts.insert_str(0, &before);
        } else {
            self.texts += &text;
        }
        start..self.texts.len() as u32
    }

    fn add_editable(&mut self, column: u32) {
        let with =
            |lines: &RangeInclusive<u32>, at: u32| at.min(*lines.start())..=at.max(*lines.end());
        let row = self.row();
        let [rows, columns] = self.editable.take().unwrap_or([row..=row, column..=column]);
        self.editable = Some([with(&rows, row), with(&columns, column)]);
    }

    /// Whether what there is of it could be the start of a board, or of a list of puzzles.
    pub(super) fn may_be_board(&self) -> bool {
        let texts = || self.slots.iter().map(|slot| self.text(slot));
        let words = texts().filter(|text| table::is_words(text)).count();
        2 * words <= self.cells && (words == 0 || texts().any(table::is_number))
    }

    pub(super) fn end(&mut self) {
        self.end_cell();
        self.skip_spanned();
    }

    /// Takes a small table as the content of the open cell. Any other is handed back.
    pub(super) fn take_box(&mut self, inner: Self) -> Option<Self> {
        let is_box = inner.box_size == (1, 1)
            && BOX_SIDES.contains(&(inner.widths.len() as u32))
            && inner.widths.iter().all(|width| BOX_SIDES.contains(width))
            && inner.slots.iter().all(|slot| !table::is_run(inner.text(slot)));
        let Some(column) = self.cell.as_ref().map(|cell| cell.1).filter(|_| is_box) else {
            return Some(inner);
        };
        let width = inner.widths.iter().copied().fold(self.box_size.1, u32::max);
        self.box_size = (self.box_size.0.max(inner.widths.len() as u32), width);
        (self.cells, self.buttons) = (self.cells + inner.cells, self.buttons + inner.buttons);
        if inner.editable.is_some() {
            self.add_editable(column);
        }
        for slot in &inner.slots {
            let (within, text) = ((slot.row as u8, slot.column as u8), inner.text(slot).into());
            let (row, text) = (self.row(), self.store(text));
            self.slots.push(FilledCell {
                row,
                column,
                within: Some(within),
                origin: slot.origin,
                text,
            });
        }
        None
    }

    /// Drops tables of pencil marks: beside clues that are in none, each digit has its own place.
    fn drop_pencil_marks(&mut self) {
        let is_in_place = |slot: &FilledCell| {
            slot.within.is_none_or(|(down, right)| {
                let own = u32::from(down) * self.box_size.1 + u32::from(right) + 1;
                self.text(slot).trim().parse() == Ok(own)
            })
        };
        let has_clue =
            |slot: &FilledCell| slot.within.is_none() && table::is_number(self.text(slot));
        if self.slots.iter().all(is_in_place) && self.slots.iter().any(has_clue) {
            self.slots.retain(|slot| slot.within.is_none());
            self.box_size = (1, 1);
        }
    }

    /// Drops a player's entries and the labels of buttons, unless the clues are among those.
    fn drop_controls(&mut self) {
        let numbers = || self.slots.iter().filter(|slot| table::is_number(self.text(slot)));
        // Numbers around the controls may be the labels of rows and columns.
        let is_among_controls = |slot: &FilledCell| {
            let editable = self.editable.as_ref();
            editable.is_some_and(|[r, c]| r.contains(&slot.row) && c.contains(&slot.column))
        };
        let has_clues = numbers().any(|slot| {
            slot.origin == TextOrigin::Fixed
                || slot.origin == TextOrigin::Text && is_among_controls(slot)
        });
        let buttons = numbers().filter(|slot| slot.origin == TextOrigin::Button).count();
        let is_of_buttons =
            self.buttons >= SMALLEST_BOARD && buttons > 0 && buttons == numbers().count();
        let texts = &self.texts;
        self.slots.retain(|slot| match slot.origin {
            TextOrigin::Button => is_of_buttons,
            TextOrigin::Editable => {
                !has_clues
                    || table::is_run(&texts[slot.text.start as usize..slot.text.end as usize])
            }
            TextOrigin::Text | TextOrigin::Fixed => true,
        });
    }

    pub(super) fn into_rows(mut self) -> EndedTable {
        self.drop_pencil_marks();
        self.drop_controls();
        let (height, width) = self.box_size;
        for slot in &mut self.slots {
            let (down, right) = slot.within.unwrap_or_default();
            slot.row = slot.row * height + u32::from(down);
            slot.column = slot.column * width + u32::from(right);
        }
        self.slots.sort_unstable_by_key(|slot| (slot.row, slot.column, slot.within.is_none()));
        self.slots.dedup_by_key(|slot| (slot.row, slot.column));
        let numbers = self.slots.iter().filter(|slot| table::is_number(self.text(slot)));
        let (first, last) =
            numbers.fold((u32::MAX, 0), |(a, b), slot| (a.min(slot.column), b.max(slot.column)));
        let has_marks = self.slots.iter().any(|slot| !table::is_words(self.text(slot)));
        EndedTable { table: self, numbered: first..=last, has_marks, row: 0, slot: 0 }
    }
}

/// A table that has ended, and is yielded row by row.
pub(super) struct EndedTable {
    table: HtmlTable,
    /// From the first to the last column with a digit. Words beside these are remarks.
    numbered: RangeInclusive<u32>,
    /// Whether any cell has a mark. If none has, the table is a frame that a script would fill, and
    /// no board.
    has_marks: bool,
    row: u32,
    slot: usize,
}

impl EndedTable {
    pub(super) fn line(&self) -> usize {
        self.table.line
    }

    pub(super) fn has_started(&self) -> bool {
        self.row > 0
    }

    /// Yields the next row, or adds it to `lines` if it is text. False once there is none.
    pub(super) fn advance(
        &mut self,
        lines: &mut PendingText,
        places: &mut Quota,
        out: EventSink,
    ) -> Result<bool, Flaw> {
        let (table, (height, width)) = (&self.table, self.table.box_size);
        let Some(columns) = table.widths.get((self.row / height) as usize).map(|w| w * width)
        else {
            return Ok(false);
        };
        let rest = &table.slots[self.slot..];
        let slots = &rest[..rest.partition_point(|slot| slot.row == self.row)];
        (self.row, self.slot) = (self.row + 1, self.slot + slots.len());
        let texts = || slots.iter().map(|slot| table.text(slot));
        if texts().any(table::is_run) || table::is_all_words(texts()) {
            for (k, text) in texts().enumerate() {
                lines.push(if k > 0 { "\t" } else { "" });
                lines.push(text);
            }
            lines.end_line();
        } else if !self.has_marks {
            out(Event::Break(Break::Blank));
        } else if let Err(flaw) = table::check_width(columns as usize) {
            out(Event::Invalid(flaw.at(table.line)));
            return Ok(false);
        } else {
            places.spend(columns as usize)?;
            let mut slots = slots.iter().peekable();
            let field = |column| {
                let text = slots.next_if(|slot| slot.column == column).map(|s| table.text(s));
                text.filter(|text| self.numbered.contains(&column) || !table::is_words(text))
            };
            out(table::row((0..columns).map(field).map(Option::unwrap_or_default), table.line));
        }
        Ok(true)
    }
}
