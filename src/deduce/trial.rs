//! Trial, the last resort: pencil in a digit, and see it fail.

use super::forcing::{Forced, Forcing, Refutation, Shortage};
use super::killer::{Group, KillerView};
use super::tile_set::TileSet;
use super::{Argument, ChainLink, Deduction, PeerView, Technique};
use crate::layout::{CellId, Digit, DigitSet};
use crate::puzzle::Puzzle;
use crate::text::list;

/// How many trials that fail are compared, to find a short one.
const TRIALS_COMPARED: usize = 8;

/// A trial that led to no contradiction. It still would, unless a loss touches what it changed.
struct Fruitless {
    /// Where it removed each digit, and any.
    by_digit: [TileSet; Digit::MOST],
    changed: TileSet,
    /// What it forced. A trial of one of those would force only a part of the same.
    covers: Vec<(CellId, Digit)>,
}

#[derive(Clone, Copy, Default)]
struct TrialRecord {
    /// The digits of a cell that a fruitless trial covers.
    covered: DigitSet,
    /// Those that one did, and the step at which each ceased to be covered. They are tried
    /// again, but last, and those that have waited longest first.
    stale: DigitSet,
    stale_since: [usize; Digit::MOST],
}

pub(super) struct Trials {
    forcing: Forcing,
    tiles: Vec<u8>,
    /// By cell.
    records: Vec<TrialRecord>,
    fruitless: Vec<Fruitless>,
    steps: usize,
}

impl Trials {
    pub(super) fn new(board: PeerView) -> Self {
        Self {
            forcing: Forcing::new(board),
            tiles: TileSet::tiles(board.layout),
            records: vec![TrialRecord::default(); board.sets.len()],
            fruitless: Vec::new(),
            steps: 0,
        }
    }

    /// The solution only saves time here, by telling which digits are worth a try.
    pub(super) fn find(
        &mut self,
        board: PeerView,
        sums: Vec<Group>,
        solution: &Puzzle,
    ) -> Option<Deduction> {
        self.catch_up(board, sums);
        let wrong =
            |cell: CellId| board.of(cell) - solution.digits[cell.index()].into_iter().collect();
        let (mut new, mut old) = (Vec::new(), Vec::new());
        for (cell, record) in board.layout.cell_ids().zip(&self.records) {
            let (open, size) = (wrong(cell) - record.covered, board.of(cell).size());
            new.extend((open - record.stale).map(|digit| (size, cell, digit)));
            old.extend(
                (open & record.stale).map(|digit| (record.stale_since[digit.index()], cell, digit)),
            );
        }
        let mut shortest_of = |mut tries: Vec<(usize, CellId, Digit)>, count| {
            tries.sort_by_key(|&(turn, ..)| turn);
            let refutations =
                tries.into_iter().filter_map(|(_, cell, digit)| self.refute(board, (cell, digit)));
            refutations.take(count).min_by_key(|found| found.steps.len())
        };
        let shortest = shortest_of(new, TRIALS_COMPARED).or_else(|| shortest_of(old, 1));
        let tried = shortest.as_ref().map(|found| found.steps[0].0.place).or_else(|| {
            let cells = board.layout.cell_ids().filter(|&cell| !wrong(cell).is_empty());
            let cell = cells.min_by_key(|&cell| board.of(cell).size())?;
            Some((cell, wrong(cell).lowest()?))
        })?;
        board.removal(Technique::Trial, vec![tried], || {
            argue(board, &self.forcing.sums, tried, shortest)
        })
    }

    fn catch_up(&mut self, board: PeerView, sums: Vec<Group>) {
        // A loss can force something only in its cell or its sums, or for its digit in one of its units.
        let (mut cells, mut peers) = (TileSet::default(), [TileSet::default(); Digit::MOST]);
        let mut digits = DigitSet::EMPTY;
        self.forcing.follow(sums).into_iter().for_each(|cell| cells.add(&self.tiles, cell));
        for cell in board.layout.cell_ids() {
            for digit in self.forcing.renew(cell, board.sets[cell.index()]) {
                digits |= DigitSet::only(digit);
                cells.add(&self.tiles, cell);
                let mates = self.forcing.sums_at(cell).flat_map(|sum| &sum.cells);
                mates.for_each(|&mate| cells.add(&self.tiles, mate));
                let rivals =
                    board.peers(cell).iter().filter(|&&peer| board.of(peer).contains(digit));
                rivals.for_each(|&peer| peers[digit.index()].add(&self.tiles, peer));
            }
        }
        self.steps += 1;
        let is_touched = |trial: &mut Fruitless| {
            trial.changed.meets(cells)
                || digits.into_iter().any(|d| trial.by_digit[d.index()].meets(peers[d.index()]))
        };
        for (cell, digit) in
            self.fruitless.extract_if(.., is_touched).flat_map(|trial| trial.covers)
        {
            let record = &mut self.records[cell.index()];
            record.covered = record.covered - DigitSet::only(digit);
            record.stale |= DigitSet::only(digit);
            record.stale_since[digit.index()] = self.steps;
        }
    }

    fn refute(&mut self, board: PeerView, tried: (CellId, Digit)) -> Option<Refutation> {
        if self.records[tried.0.index()].covered.contains(tried.1) {
            return None;
        }
        let refutation = self.forcing.suppose(board, tried);
        if refutation.is_none() {
            let (mut by_digit, mut covers) = ([TileSet::default(); Digit::MOST], Vec::new());
            for &(cell, digit) in &self.forcing.losses {
                by_digit[digit.index()].add(&self.tiles, cell);
            }
            for &Forced { place: (cell, digit), or_else, .. } in &self.forcing.placements {
                let covered = &mut self.records[cell.index()].covered;
                if or_else.is_empty() && !covered.contains(digit) {
                    *covered |= DigitSet::only(digit);
                    covers.push((cell, digit));
                }
            }
            let changed = by_digit.into_iter().fold(TileSet::default(), TileSet::with);
            self.fruitless.push(Fruitless { by_digit, changed, covers });
        }
        self.forcing.undo();
        refutation
    }
}

fn argue(
    board: PeerView,
    sums: &[Group],
    tried: (CellId, Digit),
    refutation: Option<Refutation>,
) -> Argument {
    let layout = board.layout;
    let mut argument =
        Argument { digits: layout.digits(), cells: vec![tried.0], ..Argument::default() };
    argument.text = format!("As a trial, put {} in {}. ", tried.1, layout.cell(tried.0));
    let Some(Refutation { steps, contradiction }) = refutation else {
        argument.text += "Only further trials within this one show it, but every way on fails";
        return Argument { rests_on: layout.cell_ids().collect(), ..argument };
    };
    let shortages = || steps.iter().filter_map(|step| step.0.reason).chain([contradiction]);
    let killer = KillerView::of_sight(board);
    let sum_name = |sum: usize| killer.map(|board| sums[sum].name(board)).unwrap_or_default();
    if let Some(board) = killer {
        let used = (0..sums.len()).filter(|&sum| shortages().any(|s| s == Shortage::Sum(sum)));
        let mut prefaces = String::new();
        for sum in used {
            prefaces += &sums[sum].preface(board);
            sums[sum].add_to(board, &mut argument);
        }
        argument.text.insert_str(0, &prefaces);
    }
    argument.text += "Then ";
    let digits = |step: Forced| step.or_else | DigitSet::only(step.place.1);
    let are_alike = |&(a, _): &(Forced, _), &(b, _): &(Forced, _)| {
        !a.or_else.is_empty() && (a.reason, digits(a)) == (b.reason, digits(b))
    };
    for alike in steps[1..].chunk_by(are_alike) {
        let (step, last) = alike[0];
        let why = match step.reason {
            Some(Shortage::Sum(sum)) => format!("by {}", sum_name(sum)),
            Some(Shortage::Unit(unit, _)) => {
                format!("its only place in {}", layout.unit_name(unit))
            }
            _ => "all that is left there".into(),
        };
        let cells = alike.iter().map(|(step, _)| step.place.0);
        let (names, verb) =
            (board.names(cells.clone()), if alike.len() > 1 { "are each" } else { "is" });
        argument.text += &format!("{names} {verb} {} ({why}), ", list(digits(step), "or"));
        argument.cells.extend(cells);
        // A link joins two digits, so it passes over cells that are only narrowed down.
        let mut causes = std::iter::successors(Some(last), |&at| Some(steps[at].1));
        let from =
            causes.find(|&at| steps[at].0.or_else.is_empty()).filter(|_| step.or_else.is_empty());
        let link =
            |at: usize| ChainLink { from: steps[at].0.place, to: step.place, is_strong: true };
        argument.links.extend(from.map(link));
    }
    for shortage in shortages() {
        match shortage {
            Shortage::Sum(_) => {}
            Shortage::Cell(cell) => argument.rests_on.push(cell),
            Shortage::Unit(unit, _) => argument.rests_on.extend(board.cells(unit)),
        }
    }
    argument.text += if steps.len() > 1 { "and " } else { "" };
    argument.text += &match contradiction {
        Shortage::Cell(cell) => {
            argument.cells.push(cell);
            format!("nothing is left for {}", layout.cell(cell))
        }
        Shortage::Unit(unit, digit) => {
            argument.units.push(unit);
            format!("{} has no place for {digit}", layout.unit_name(unit))
        }
        Shortage::Sum(sum) => format!("{} cannot be made", sum_name(sum)),
    };
    argument
}
