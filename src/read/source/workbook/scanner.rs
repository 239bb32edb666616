//! Goes through a sheet in steps, and yields the rows of its boards and the lines of its texts.
//!
//! Long empty stretches cut the sheet into islands, so a far-off cell costs nothing. Rows of text
//! cut an island into bands. Only a band with clues is yielded with the empty cells around them.

use super::areas::{self, CellArea, FEWEST_CLUES};
use super::sheet::{CellKind, Sheet, SheetCell};
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink, Ignored};
use crate::read::row::Break;
use crate::read::source::pending_text::PendingText;
use crate::read::source::quota::Quota;
use crate::read::source::scan::scan;
use crate::read::source::table::{self, LONGEST_STRETCH};
use std::collections::BTreeSet;
use std::ops::Range;

/// The empty rows and columns that a board is given on each side, since its edges may have no
/// clue. One more would be room for an empty 4×4.
const MARGIN: u32 = 3;

pub(super) struct SheetScanner {
    sheet: Sheet,
    /// What is left to do, the next last.
    jobs: Vec<ScanJob>,
    backlog: PendingText,
    backlog_line: usize,
}

/// The ranges are of the sheet's cells.
enum ScanJob {
    /// Cells in reading order, to be cut at empty rows.
    Stripes(Range<usize>),
    /// Cells in the order of their columns, to be cut at empty ones.
    Islands(Range<usize>),
    /// An island's cells in reading order, and the first row that is not yet done.
    Bands(Range<usize>, u32),
    /// Boards side by side, of which so many are done.
    Boards(Range<usize>, [Vec<Range<u32>>; 2], usize),
    Rows(BoardRows),
}

struct BoardRows {
    cells: Range<usize>,
    /// Its rows that are not yet done, and its columns.
    area: CellArea,
    /// The columns with a clue. Words in others are remarks.
    clued: BTreeSet<u32>,
    /// From a row here to the sheet's own, which is further down where merged cells have shrunk.
    shift: usize,
}

impl SheetScanner {
    /// The sheet's cells are in reading order.
    pub(super) fn new(sheet: Sheet) -> Self {
        let jobs = vec![ScanJob::Stripes(0..sheet.cells.len())];
        Self { sheet, jobs, backlog: PendingText::default(), backlog_line: 0 }
    }

    /// Yields a line or a row, or finds the next ones. False once the sheet is done.
    pub(super) fn advance(&mut self, places: &mut Quota, out: EventSink) -> Result<bool, Flaw> {
        match self.backlog.pop() {
            Some(Ok(text)) => scan(&text, self.backlog_line, out),
            Some(Err(flaw)) => out(Event::Invalid(flaw.at(self.backlog_line))),
            None => match self.jobs.pop() {
                Some(ScanJob::Stripes(cells)) if !cells.is_empty() => {
                    let (stripe, rest) = self.first_stretch(cells, |cell| cell.row);
                    self.sheet.cells[stripe.clone()].sort_unstable_by_key(|cell| cell.column);
                    self.jobs.extend([ScanJob::Stripes(rest), ScanJob::Islands(stripe)]);
                }
                Some(ScanJob::Islands(cells)) if !cells.is_empty() => {
                    let (island, rest) = self.first_stretch(cells, |cell| cell.column);
                    self.sheet.cells[island.clone()].sort_unstable_by_key(SheetCell::place);
                    self.jobs.extend([ScanJob::Islands(rest), ScanJob::Bands(island, 0)]);
                }
                Some(ScanJob::Bands(cells, top)) => self.start_band(cells, top, places, out)?,
                Some(ScanJob::Boards(cells, tiles, done)) => {
                    self.start_tile(cells, tiles, done, places)?
                }
                Some(ScanJob::Rows(board)) => self.yield_row(board, out),
                Some(ScanJob::Stripes(_) | ScanJob::Islands(_)) => {}
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    fn first_stretch(
        &self,
        cells: Range<usize>,
        axis: fn(&SheetCell) -> u32,
    ) -> (Range<usize>, Range<usize>) {
        let is_near =
            |a: &SheetCell, b: &SheetCell| (axis(b) - axis(a)) as usize <= LONGEST_STRETCH + 1;
        let count = self.sheet.cells[cells.clone()].chunk_by(is_near).next().map_or(0, <[_]>::len);
        (cells.start..cells.start + count, cells.start + count..cells.end)
    }

    fn start_band(
        &mut self,
        cells: Range<usize>,
        top: u32,
        places: &mut Quota,
        out: EventSink,
    ) -> Result<(), Flaw> {
        let island = &self.sheet.cells[cells.clone()];
        let Some(first_row) = island.chunk_by(|a, b| a.row == b.row).next() else {
            out(Event::Break(Break::Title));
            return Ok(());
        };
        let length = band_length(island);
        if length == 0 {
            // One empty row parts paragraphs, and two part more.
            (top..first_row[0].row).take(2).for_each(|_| out(Event::Break(Break::Blank)));
            let texts = first_row.iter().filter(|cell| !matches!(cell.kind, CellKind::Unknown(_)));
            for (k, cell) in texts.enumerate() {
                self.backlog.push(if k > 0 { "\t" } else { "" });
                self.backlog.push(self.sheet.text(cell));
            }
            self.backlog.end_line();
            self.backlog_line = first_row[0].line();
            let rest = cells.start + first_row.len()..cells.end;
            self.jobs.push(ScanJob::Bands(rest, first_row[0].row + 1));
            return Ok(());
        }
        let band = cells.start..cells.start + length;
        let spare = island[length - 1].row + 1 + MARGIN;
        let bottom = island.get(length).map_or(spare, |next| next.row.min(spare));
        self.jobs.push(ScanJob::Bands(band.end..cells.end, bottom));
        let flaws = areas::take_damaged(&mut self.sheet, band.clone());
        flaws.into_iter().for_each(|flaw| out(Event::Invalid(flaw)));
        self.start_board(band, top..bottom, places, out)
    }

    fn start_board(
        &mut self,
        band: Range<usize>,
        free_rows: Range<u32>,
        places: &mut Quota,
        out: EventSink,
    ) -> Result<(), Flaw> {
        let cells = &self.sheet.cells[band.clone()];
        let marks = || cells.iter().filter(|cell| cell.is_mark());
        let is_board = |area: &CellArea| area.is_large_enough() || marks().count() >= FEWEST_CLUES;
        let Some(CellArea { rows, columns }) = CellArea::around(marks()).filter(is_board) else {
            out(Event::Ignored(cells[0].line(), Ignored::Words));
            out(Event::Break(Break::Title));
            return Ok(());
        };
        if let Some(tiles) = areas::side_by_side(cells) {
            out(Event::Break(Break::Title));
            self.jobs.push(ScanJob::Boards(band, tiles, 0));
        } else if let Err(flaw) = table::check_width(columns.len()) {
            out(Event::Invalid(flaw.at(cells[0].line())));
        } else {
            let padded = |lines: Range<u32>| lines.start.saturating_sub(MARGIN)..lines.end + MARGIN;
            let (rows, columns) = (padded(rows), padded(columns));
            let rows = rows.start.max(free_rows.start)..rows.end.min(free_rows.end);
            self.start_rows(band, CellArea { rows, columns }, places)?;
        }
        Ok(())
    }

    fn start_tile(
        &mut self,
        band: Range<usize>,
        [rows, columns]: [Vec<Range<u32>>; 2],
        done: usize,
        places: &mut Quota,
    ) -> Result<(), Flaw> {
        let Some(down) = rows.get(done / columns.len()).cloned() else { return Ok(()) };
        let area = CellArea { rows: down, columns: columns[done % columns.len()].clone() };
        self.jobs.push(ScanJob::Boards(band.clone(), [rows, columns], done + 1));
        self.start_rows(band, area, places)
    }

    fn start_rows(
        &mut self,
        cells: Range<usize>,
        area: CellArea,
        places: &mut Quota,
    ) -> Result<(), Flaw> {
        places.spend(area.rows.len().saturating_mul(area.columns.len()))?;
        let band = &self.sheet.cells[cells.clone()];
        let marks = || {
            let rows = area.rows.clone().flat_map(|row| in_row(band, row, &area.columns));
            rows.filter(|cell| cell.is_mark())
        };
        // The last row of boards may have fewer than the others.
        if let Some(first) = marks().next() {
            let (clued, shift) = (marks().map(|cell| cell.column).collect(), shift_of(first));
            self.jobs.push(ScanJob::Rows(BoardRows { cells, area, clued, shift }));
        }
        Ok(())
    }

    fn yield_row(&mut self, mut board: BoardRows, out: EventSink) {
        let Some(row) = board.area.rows.next() else { return out(Event::Break(Break::Title)) };
        let cells = in_row(&self.sheet.cells[board.cells.clone()], row, &board.area.columns);
        board.shift = cells.iter().find(|cell| cell.is_mark()).map_or(board.shift, shift_of);
        let is_shown =
            |cell: &&SheetCell| cell.kind != CellKind::Taken && board.clued.contains(&cell.column);
        let mut shown = cells.iter().filter(is_shown).peekable();
        let field = |column| {
            shown.next_if(|cell| cell.column == column).map_or("", |cell| self.sheet.text(cell))
        };
        out(table::row(board.area.columns.clone().map(field), row as usize + board.shift));
        self.jobs.push(ScanJob::Rows(board));
    }
}

fn shift_of(cell: &SheetCell) -> usize {
    cell.line().saturating_sub(cell.row as usize)
}

fn in_row<'a>(band: &'a [SheetCell], row: u32, columns: &Range<u32>) -> &'a [SheetCell] {
    let before = |column| band.partition_point(|cell| cell.place() < (row, column));
    &band[before(columns.start)..before(columns.end)]
}

/// How many of the first cells stand in rows of boards, and not in rows of text.
fn band_length(island: &[SheetCell]) -> usize {
    let is_of_board = |row: &[SheetCell]| {
        row.iter().all(|cell| cell.kind != CellKind::Run)
            && row.iter().any(|c| c.kind != CellKind::Words)
    };
    let mut rows = island.chunk_by(|a, b| a.row == b.row).peekable();
    let (mut length, mut right, mut last_row) = (0, 0, None);
    while let Some(row) = rows.next() {
        let (at, left) = row[0].place();
        // A board's row may have no clue, and yet a remark beside it.
        let is_remark = row.iter().all(|cell| cell.kind == CellKind::Words)
            && last_row.is_some_and(|last| last + 1 == at && left > right)
            && rows.peek().is_some_and(|next| next[0].row == at + 1 && is_of_board(next));
        let is_far = last_row.is_some_and(|last| (at - last) as usize > LONGEST_STRETCH + 1);
        if is_far || !is_of_board(row) && !is_remark {
            break;
        }
        right = row.iter().filter(|cell| cell.is_mark()).fold(right, |far, c| far.max(c.column));
        (length, last_row) = (length + row.len(), Some(at));
    }
    length
}
