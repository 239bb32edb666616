//! Chooses the puzzles of a book that rises in minutes as well as in level.
//!
//! Puzzles of one level differ more in time than the levels do, so an expert puzzle is often quicker
//! than a medium one. The book therefore makes spare puzzles until it can choose a rising series.

use msudoku::Level;
use std::collections::BTreeMap;
use std::time::Duration;

/// The puzzles that have been made so far, by level.
pub(super) struct RisingBook<T> {
    chapters: BTreeMap<Level, Chapter<T>>,
}

struct Chapter<T> {
    wanted: usize,
    /// From the quickest. There are at least as many as are wanted.
    puzzles: Vec<(Duration, T)>,
}

impl<T> RisingBook<T> {
    pub(super) fn new() -> Self {
        Self { chapters: BTreeMap::new() }
    }

    /// Adds a puzzle, and a place for one of its level.
    pub(super) fn add(&mut self, level: Level, time: Duration, puzzle: T) {
        self.chapters.entry(level).or_insert(Chapter { wanted: 0, puzzles: Vec::new() }).wanted +=
            1;
        self.add_spare(level, time, puzzle);
    }

    /// Adds a puzzle that may take the place of another.
    pub(super) fn add_spare(&mut self, level: Level, time: Duration, puzzle: T) {
        if let Some(Chapter { puzzles, .. }) = self.chapters.get_mut(&level) {
            puzzles.insert(puzzles.partition_point(|&(other, _)| other <= time), (time, puzzle));
        }
    }

    /// For each level, where its run of chosen puzzles starts, and whether the minutes rise there.
    /// The quickest that follow on from the level before leave the most choice to the next.
    fn choices(&self) -> Vec<(usize, bool)> {
        let mut longest = Duration::ZERO;
        let choose = |Chapter { wanted, puzzles }: &Chapter<T>| {
            let too_quick = puzzles.partition_point(|&(time, _)| time < longest);
            let start = too_quick.min(puzzles.len() - wanted);
            longest = puzzles[start + wanted - 1].0;
            (start, start == too_quick)
        };
        self.chapters.values().map(choose).collect()
    }

    /// The level of each spare puzzle to make next; none once the minutes rise. A level that falls
    /// short needs longer puzzles of its own, or quicker ones before it.
    pub(super) fn spares_needed(&self) -> Vec<Level> {
        let short = self.choices().iter().rposition(|&(_, rises)| !rises).map_or(0, |at| at + 1);
        let spares = |(&level, chapter): (&Level, &Chapter<T>)| vec![level; chapter.wanted / 2 + 1];
        self.chapters.iter().take(short).flat_map(spares).collect()
    }

    pub(super) fn into_puzzles(self) -> impl Iterator<Item = T> {
        let chosen = |((start, _), chapter): ((usize, bool), Chapter<T>)| {
            chapter.puzzles.into_iter().skip(start).take(chapter.wanted).map(|(_, puzzle)| puzzle)
        };
        self.choices().into_iter().zip(self.chapters.into_values()).flat_map(chosen)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Level::{Easy, Expert, Hard, Medium};

    fn book(puzzles: &[(Level, u64)]) -> RisingBook<u64> {
        let mut book = RisingBook::new();
        puzzles.iter().for_each(|&(level, time)| book.add(level, Duration::from_secs(time), time));
        book
    }

    #[test]
    fn spares_are_made_until_the_minutes_rise() {
        let mut book = book(&[(Easy, 22), (Medium, 63), (Hard, 74), (Expert, 56)]);
        assert_eq!(book.spares_needed(), [Easy, Medium, Hard, Expert]);
        for (level, time) in [(Hard, 50), (Hard, 65), (Expert, 70), (Expert, 90)] {
            book.add_spare(level, Duration::from_secs(time), time);
        }
        assert_eq!(book.spares_needed(), []);
        assert_eq!(book.into_puzzles().collect::<Vec<_>>(), [22, 63, 65, 70]);
    }

    #[test]
    fn a_book_that_cannot_rise_keeps_every_place_and_sorts_each_level() {
        let book = book(&[(Easy, 30), (Easy, 20), (Hard, 40), (Hard, 25), (Expert, 50)]);
        assert_eq!(book.spares_needed(), [Easy, Easy, Hard, Hard]);
        assert_eq!(book.into_puzzles().collect::<Vec<_>>(), [20, 30, 25, 40, 50]);
    }
}
