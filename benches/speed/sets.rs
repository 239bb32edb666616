//! The puzzles to time. They are generated from a fixed seed, once per run.

use crate::oracle::{Board, Grid};
use msudoku::{GenerateOptions, Layout, Level, Puzzle, Solver};
use std::collections::BTreeMap;
use std::fmt;
use std::sync::Mutex;

pub(crate) const LARGEST: u64 = 100;
const EASY: Kind = Kind::Level(Level::Easy);

pub(crate) const EASY_SAMURAI: Set = Set::new("samurai", EASY, LARGEST);
pub(crate) const MINIMAL_SAMURAI: Set = Set::new("samurai", Kind::Minimal, LARGEST);
pub(crate) const MINIMAL_SUMO: Set = Set::new("sumo", Kind::Minimal, 50);
pub(crate) const MINIMAL_SHAOLIN: Set = Set::new("shaolin", Kind::Minimal, 10);
pub(crate) const MINIMAL_61: Set = Set::new("gattai-61", Kind::Minimal, 2);
const WINDOWS: &str = "samurai with windows";
const OFF_THE_BORDERS: &str = "r1c1+r1c11+r6c6+r11c1+r11c11";
pub(crate) const HEADLINE: &[Set] = &[EASY_SAMURAI, MINIMAL_SAMURAI, MINIMAL_SHAOLIN];
pub(crate) const ALL: &[Set] = &[
    Set::new("classic", EASY, LARGEST),
    EASY_SAMURAI,
    Set::new("sumo", EASY, 20),
    Set::new("shaolin", EASY, 10),
    Set::new("gattai-61", EASY, 2),
    Set::new("gattai-105", EASY, 1),
    Set::new("samurai-x", EASY, LARGEST),
    Set::new("classic", Kind::Minimal, LARGEST),
    Set::new("2x2", Kind::Minimal, LARGEST),
    Set::new("3x3", Kind::Minimal, LARGEST),
    Set::new("sohei", Kind::Minimal, LARGEST),
    MINIMAL_SAMURAI,
    MINIMAL_SUMO,
    MINIMAL_SHAOLIN,
    Set::new("samurai-x", Kind::Minimal, 20),
    Set::new(WINDOWS, Kind::Minimal, 10),
    Set::new(OFF_THE_BORDERS, Kind::Minimal, 20),
    Set::new("16x16", Kind::Minimal, 10),
    MINIMAL_61,
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Level(Level),
    Minimal,
    Killer(Level),
}

#[derive(Clone, Copy)]
pub(crate) struct Set {
    layout: &'static str,
    kind: Kind,
    count: u64,
}

impl Set {
    pub(crate) const fn new(layout: &'static str, kind: Kind, count: u64) -> Self {
        Self { layout, kind, count }
    }

    pub(crate) fn layout(&self) -> Layout {
        match self.layout {
            WINDOWS => self.board().file.parse().unwrap(),
            name => Layout::builtin(name).unwrap(),
        }
    }

    /// The same layout for the oracle.
    pub(crate) fn board(&self) -> Board {
        let (windows, diagonals) = (self.layout == WINDOWS, self.layout == "samurai-x");
        let plain = Layout::builtin(if windows { "samurai" } else { self.layout }).unwrap();
        let corners = plain
            .grids()
            .iter()
            .map(|grid| (grid.corner().row().into(), grid.corner().column().into()));
        let grids = corners.map(|corner| Grid { corner, windows, diagonals, without_boxes: false });
        Board::new((plain.side().isqrt(), plain.side().isqrt()), grids.collect())
    }

    /// On the others it would run for hours.
    pub(crate) fn suits_reference(&self) -> bool {
        self.kind == EASY || ["classic", "2x2", "3x3", "sohei", "samurai"].contains(&self.layout)
    }

    pub(crate) fn make(&self, solver: &mut Solver, layout: &Layout, index: u64) -> Puzzle {
        let mut options = GenerateOptions::default();
        match self.kind {
            Kind::Level(level) => options.difficulty = Some(level),
            Kind::Minimal => options.minimal = true,
            Kind::Killer(level) => (options.cages, options.difficulty) = (true, Some(level)),
        }
        solver.generate(layout, &options, index).unwrap().puzzle
    }

    pub(crate) fn puzzles(&self) -> Vec<Puzzle> {
        static MADE: Mutex<BTreeMap<String, Vec<Puzzle>>> = Mutex::new(BTreeMap::new());
        let (mut solver, layout) = (Solver::default(), self.layout());
        let make = || (0..self.count).map(|index| self.make(&mut solver, &layout, index)).collect();
        MADE.lock().unwrap().entry(self.to_string()).or_insert_with(make).clone()
    }
}

impl fmt::Display for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::Level(level) => write!(f, "{level} {}", self.layout),
            Kind::Minimal => write!(f, "minimal {}", self.layout),
            Kind::Killer(level) => write!(f, "{level} killer {}", self.layout),
        }
    }
}
