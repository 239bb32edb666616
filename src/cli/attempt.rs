//! Tells a person how their entries stand, and which of them may have been misread.

use super::item::Item;
use super::output::{Exit, Sink, comment, counted, some_of};
use msudoku::{Cell, Progress, Puzzle};
use std::io;

/// One corrected board would not do: its entries would pass for clues, and a wrong one be a typo.
pub(super) const HOW_TO_MEND: &str = "\
If a cell was misread, correct it on the page of `msudoku serve`. Or save what `msudoku convert` \
prints as clues.txt and what `convert --entries` prints as mine.txt, correct those, and run \
`msudoku check --progress mine.txt clues.txt`.";

/// A solver's entries, held against the solution.
pub(super) struct Attempt {
    pub(super) progress: Progress,
    pub(super) pictured: Option<Pictured>,
}

/// How the picture was read that the entries come from.
pub(super) struct Pictured {
    /// The entries, right or wrong, on a board of their own.
    pub(super) entries: Puzzle,
    pub(super) doubtful: Vec<Cell>,
}

impl Attempt {
    pub(super) fn write_verdict(&self, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let wrong = &self.progress.wrong;
        item.write_header(sink)?;
        write!(sink, "{}", comment(format_args!("{}: {}", item.title(), self.verdict())))?;
        if !wrong.is_empty() {
            sink.exit_with(Exit::Flawed);
        }
        match &self.pictured {
            Some(pictured) => pictured.write_findings(item, wrong, sink)?,
            None if wrong.is_empty() => {}
            // Without the wrong entries, the board is one to go on from.
            None => {
                let drawing = item.drawing().filled_from(&self.progress.right);
                let drawing = sink.style().fit(drawing.marking(wrong.iter().copied()));
                write!(sink, "{drawing}{}", comment(rub_out(some_of(wrong))))?;
            }
        }
        writeln!(sink)
    }

    fn has_doubts(&self) -> bool {
        self.pictured.as_ref().is_some_and(|pictured| !pictured.doubtful.is_empty())
    }

    fn verdict(&self) -> String {
        let Progress { wrong, right, .. } = &self.progress;
        match (wrong.len(), right.layout().cells().len() - right.clues().count()) {
            (0, 0) if self.has_doubts() => {
                "no entry is wrong as it was read. The puzzle is solved.".into()
            }
            (0, 0) => "every entry is right. The puzzle is solved.".into(),
            (0, left) if self.has_doubts() => {
                format!("no entry is wrong as it was read. {} to go.", counted(left, "cell"))
            }
            (0, left) => format!("every entry is right. {} to go.", counted(left, "cell")),
            (1, _) => "1 entry is wrong".into(),
            (count, _) => format!("{count} entries are wrong"),
        }
    }

    /// What follows a hint or the steps, which rest on the entries as they were read.
    pub(super) fn write_basis(&self, item: &Item, sink: &mut dyn Sink) -> io::Result<()> {
        let Some(pictured) = &self.pictured else { return Ok(()) };
        let caution = if self.has_doubts() { " as they were read" } else { "" };
        let basis =
            format!("This goes on from the entries in the picture, which are all right{caution}.");
        let sentences = std::iter::once(basis).chain(pictured.doubts(item, &[]));
        sentences.map(comment).try_for_each(|lines| write!(sink, "{lines}"))
    }
}

fn rub_out(entries: String) -> String {
    format!("Rub out {entries}. The other entries are right.")
}

impl Pictured {
    /// The board has the wrong entries too, so that it can be laid beside the page.
    fn write_findings(&self, item: &Item, wrong: &[Cell], sink: &mut dyn Sink) -> io::Result<()> {
        let marked = || wrong.iter().chain(&self.doubtful).copied();
        let style = sink.style();
        write!(sink, "{}", style.fit(item.drawing().filled_from(&self.entries).marking(marked())))?;
        let marks = match (wrong.is_empty(), self.doubtful.is_empty()) {
            (true, true) => "",
            (false, true) => " The wrong ones are marked.",
            (true, false) => " Doubtful cells are marked.",
            (false, false) => " The wrong ones and the doubtful cells are marked.",
        };
        if style.coloured {
            let legend =
                format!("The bold digits were read as clues, and the rest as entries.{marks}");
            write!(sink, "{}", comment(legend))?;
        } else {
            write!(sink, "{}", comment(format_args!("These were read as the entries.{marks}")))?;
            let drawing = self.entries.drawing().in_symbols(item.entry.symbols).marking(marked());
            style.fit(drawing).to_string().lines().try_for_each(|row| writeln!(sink, "# {row}"))?;
        }
        let mut sentences = Vec::new();
        if !wrong.is_empty() {
            sentences.push(rub_out(self.in_words(item, wrong)));
        }
        sentences.extend(self.doubts(item, wrong));
        if !self.doubtful.is_empty() {
            sentences.push(HOW_TO_MEND.into());
        }
        sentences.iter().try_for_each(|sentence| write!(sink, "{}", comment(sentence)))
    }

    /// A sentence for the wrong entries that are doubtful, and one for the other doubtful cells.
    fn doubts(&self, item: &Item, wrong: &[Cell]) -> impl Iterator<Item = String> + use<> {
        let (blamed, others): (Vec<_>, Vec<_>) =
            self.doubtful.iter().partition(|cell| wrong.contains(cell));
        let sentence = |cells: &[Cell], cause: &str| {
            let (is, it) = match cells.len() {
                0 => return None,
                1 => ("is", "it"),
                _ => ("are", "them"),
            };
            let cells = self.in_words(item, cells);
            Some(format!("{cells} {is} doubtful{cause}: compare {it} with the page."))
        };
        let rests_on_clue = others.iter().any(|&cell| item.puzzle().get(cell).is_some());
        let warning = (rests_on_clue && !wrong.is_empty())
            .then(|| "A misread clue can make right entries look wrong.".to_owned());
        [
            sentence(&blamed, ", and may be misread rather than wrong"),
            sentence(&others, ""),
            warning,
        ]
        .into_iter()
        .flatten()
    }

    /// "r1c4 (entry 5), r2c2 (clue 3), r7c1 (blank)"
    fn in_words(&self, item: &Item, cells: &[Cell]) -> String {
        let symbol = |digit| item.entry.symbols.of(digit);
        let words = |&cell: &Cell| match (item.puzzle().get(cell), self.entries.get(cell)) {
            (Some(clue), _) => format!("{cell} (clue {})", symbol(clue)),
            (None, Some(entry)) => format!("{cell} (entry {})", symbol(entry)),
            (None, None) => format!("{cell} (blank)"),
        };
        some_of(&cells.iter().map(words).collect::<Vec<_>>())
    }
}
