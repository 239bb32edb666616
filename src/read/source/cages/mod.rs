//! Killer cages in text. `line` and `codes` read one line each, and `picture` and `drawn` several.

pub(super) mod codes;
pub(super) mod drawn;
pub(super) mod line;
mod picture;

use super::scan::{folded, scan};
use crate::read::cages::{ClueLocation, GivenCages};
use crate::read::entry::{Flaw, ReadErrorKind};
use crate::read::event::{Event, EventSink};
use crate::text::decode_line;
use picture::CagePicture;

/// A picture or a drawing takes several times its length in memory.
const MOST_BYTES_GATHERED: usize = 8 << 20;

/// Gathers the lines that give one puzzle's cages.
#[derive(Default)]
pub(super) struct CageText {
    unfinished: Option<UnfinishedCages>,
    bytes: usize,
}

enum UnfinishedCages {
    Lines(Box<GivenCages>),
    Picture(Box<CagePicture>),
    Drawing(Vec<(usize, String)>),
}

impl CageText {
    /// Whether a line must come to `add` before any other source sees it.
    #[inline]
    pub(super) fn wants(&self, bytes: &[u8]) -> bool {
        self.unfinished.is_some() || bytes.starts_with(line::START)
    }

    /// False if the line is for another source. The cages before it have then been sent.
    pub(super) fn add(&mut self, bytes: &[u8], number: usize, out: EventSink) -> bool {
        let listed =
            || UnfinishedCages::Lines(GivenCages::new(number, ClueLocation::Follow).into());
        let is_taken = match self.unfinished.get_or_insert_with(listed) {
            UnfinishedCages::Lines(cages) => line::read_if_plain(bytes, number, cages).is_some(),
            _ if self.bytes + bytes.len() > MOST_BYTES_GATHERED => {
                self.unfinished = None;
                let limit = MOST_BYTES_GATHERED >> 20;
                let message = format!("these cages are larger than the limit of {limit} MiB");
                out(Event::Invalid(Flaw::new(ReadErrorKind::Limit, message).at(number)));
                false
            }
            UnfinishedCages::Picture(picture) => {
                self.bytes += bytes.len();
                picture.add(&decode_line(bytes), number)
            }
            UnfinishedCages::Drawing(lines) => {
                self.bytes += bytes.len();
                let text =
                    Some(decode_line(bytes)).filter(|text| drawn::goes_on(lines.len(), text));
                text.map(|text| lines.push((number, text.into()))).is_some()
            }
        };
        if is_taken {
            return true;
        }
        match self
            .unfinished
            .take_if(|unfinished| matches!(unfinished, UnfinishedCages::Picture(_)))
        {
            Some(UnfinishedCages::Picture(picture)) => {
                picture.close(line::read(&folded(&decode_line(bytes)), number).is_some(), out);
            }
            _ => self.close(out),
        }
        false
    }

    /// Takes the first line of a picture or a drawing. False for any other line.
    pub(super) fn start(&mut self, text: &str, number: usize) -> bool {
        let start =
            text.trim_start_matches(|c: char| c.is_whitespace() || "\"\u{FEFF}".contains(c));
        self.bytes = 0;
        if start.starts_with('┏') && drawn::starts(&folded(text)) {
            self.unfinished = Some(UnfinishedCages::Drawing(vec![(number, text.into())]));
        } else if start.starts_with(['c', 'C']) && picture::starts(&folded(text)) {
            self.unfinished = Some(UnfinishedCages::Picture(CagePicture::new(number).into()));
        }
        self.unfinished.is_some()
    }

    /// Both `add` and `start`, for a source that has only decoded lines.
    #[cfg(feature = "web-formats")]
    pub(super) fn take(&mut self, text: &str, number: usize, out: EventSink) -> bool {
        self.unfinished.is_some() && self.add(text.as_bytes(), number, out)
            || self.start(text, number)
    }

    /// Tells of the cages so far, since they may hold back the puzzle before them.
    pub(super) fn pause(&mut self, out: EventSink) {
        match self.unfinished {
            Some(UnfinishedCages::Lines(_)) => self.close(out),
            Some(UnfinishedCages::Picture(_)) => out(Event::PictureAhead),
            _ => {}
        }
    }

    pub(super) fn close(&mut self, out: EventSink) {
        match self.unfinished.take() {
            Some(UnfinishedCages::Lines(cages)) if cages.count() > 0 => out(Event::Cages(cages)),
            Some(UnfinishedCages::Picture(picture)) => picture.close(false, out),
            Some(UnfinishedCages::Drawing(lines)) if drawn::is_plain(&lines) => {
                lines.iter().for_each(|(number, text)| scan(text, *number, out));
            }
            Some(UnfinishedCages::Drawing(lines)) => out(Event::Cages(drawn::read(&lines).into())),
            _ => {}
        }
    }
}
