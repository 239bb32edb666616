//! Trial, the last resort: pencil in a digit, and see it fail.

use super::patch::Patch;
use super::{Argument, Candidates, Deduction, Link, Technique};
use crate::layout::{CellId, Digit, DigitSet, UnitId};
use crate::puzzle::Puzzle;

/// How many trials that fail are compared, to find a short one.
const TRIALS_COMPARED: usize = 8;

/// What is down to one digit or place, or to none.
#[derive(Clone, Copy)]
enum Shortage {
    Cell(CellId),
    Unit(UnitId, Digit),
}

/// A digit that a trial puts in, and why; the first has no reason.
#[derive(Clone, Copy)]
struct Forced {
    place: (CellId, Digit),
    reason: Option<Shortage>,
}

/// The placements that a contradiction needs, each with the last one that it needs in turn.
struct Refutation {
    steps: Vec<(Forced, usize)>,
    contradiction: Shortage,
}

/// A board to try digits on. Each trial undoes its own changes.
pub(super) struct Trials {
    sets: Vec<DigitSet>,
    /// The candidates lost in this trial, each with the placement that took it.
    losses: Vec<(CellId, DigitSet, usize)>,
    placements: Vec<Forced>,
    queued: Vec<DigitSet>,
    tiles: Vec<u8>,
    /// By cell: the digits that led to no contradiction, and what any of those trials changed.
    fruitless: Vec<(DigitSet, Patch)>,
    /// Those whose patch has changed since. They are tried again, but last.
    stale: Vec<DigitSet>,
}

impl Trials {
    pub(super) fn new(board: Candidates) -> Self {
        let none = vec![DigitSet::EMPTY; board.sets.len()];
        let (sets, tiles) = (board.sets.to_vec(), Patch::tiles(board.layout));
        Self {
            fruitless: vec![Default::default(); sets.len()],
            sets,
            losses: Vec::new(),
            placements: Vec::new(),
            queued: none.clone(),
            tiles,
            stale: none,
        }
    }

    /// The solution only saves time here, by telling which digits are worth a try.
    pub(super) fn find(&mut self, board: Candidates, solution: &Puzzle) -> Option<Deduction> {
        self.catch_up(board);
        let mut wrong = board.each_candidate(board.layout.cell_ids(), board.layout.digits());
        wrong.retain(|&(cell, digit)| solution.digits[cell.index()] != Some(digit));
        wrong.sort_by_key(|&(cell, _)| board.of(cell).size());
        let open =
            wrong.iter().filter(|&&(cell, digit)| !self.fruitless[cell.index()].0.contains(digit));
        let (old, new): (Vec<_>, Vec<_>) =
            open.partition(|&&(cell, digit)| self.stale[cell.index()].contains(digit));
        let mut shortest_of = |tries: Vec<(CellId, Digit)>, count| {
            let refutations = tries.into_iter().filter_map(|tried| self.refute(board, tried));
            refutations.take(count).min_by_key(|found| found.steps.len())
        };
        let shortest = shortest_of(new, TRIALS_COMPARED).or_else(|| shortest_of(old, 1));
        let tried = shortest.as_ref().map_or(*wrong.first()?, |found| found.steps[0].0.place);
        board.removal(Technique::Trial, vec![tried], || argue(board, tried, shortest))
    }

    fn catch_up(&mut self, board: Candidates) {
        let mut news = Patch::default();
        for cell in board
            .layout
            .cell_ids()
            .filter(|cell| self.sets[cell.index()] != board.sets[cell.index()])
        {
            board.peers(cell).iter().chain([&cell]).for_each(|&near| news.add(&self.tiles, near));
        }
        self.sets.copy_from_slice(board.sets);
        for (fruitless, stale) in
            self.fruitless.iter_mut().zip(&mut self.stale).filter(|(known, _)| known.1.meets(news))
        {
            *stale |= std::mem::take(fruitless).0;
        }
    }

    fn refute(&mut self, board: Candidates, tried: (CellId, Digit)) -> Option<Refutation> {
        if self.fruitless[tried.0.index()].0.contains(tried.1) {
            return None;
        }
        self.queue(tried, None);
        let refutation =
            self.follow(board).err().map(|contradiction| self.needed_for(board, contradiction));
        let mut changed = Patch::default();
        for (cell, lost, _) in self.losses.drain(..) {
            self.sets[cell.index()] |= lost;
            changed.add(&self.tiles, cell);
        }
        for Forced { place: (cell, digit), .. } in self.placements.drain(..) {
            self.queued[cell.index()] = DigitSet::EMPTY;
            // A trial of anything that this one forced would force only a part of the same.
            let (digits, patch) = &mut self.fruitless[cell.index()];
            if refutation.is_none() && !digits.contains(digit) {
                (*digits, *patch) = (*digits | DigitSet::only(digit), patch.with(changed));
            }
        }
        refutation
    }

    fn queue(&mut self, place: (CellId, Digit), reason: Option<Shortage>) {
        let queued = &mut self.queued[place.0.index()];
        if !queued.contains(place.1) {
            *queued |= DigitSet::only(place.1);
            self.placements.push(Forced { place, reason });
        }
    }

    /// Places singles until none is left, or something has become impossible.
    fn follow(&mut self, board: Candidates) -> Result<(), Shortage> {
        let mut next = 0;
        while let Some(&Forced { place: (cell, digit), .. }) = self.placements.get(next) {
            let (first, only) = (self.losses.len(), DigitSet::only(digit));
            self.losses.push((cell, self.sets[cell.index()] - only, next));
            let rivals =
                board.peers(cell).iter().filter(|peer| self.sets[peer.index()].contains(digit));
            self.losses.extend(rivals.map(|&peer| (peer, only, next)));
            for &(loser, lost, _) in &self.losses[first..] {
                self.sets[loser.index()] = self.sets[loser.index()] - lost;
            }
            for at in first..self.losses.len() {
                let (loser, lost, _) = self.losses[at];
                if !board
                    .budget
                    .spend_effort(board.layout.units_of(loser).len() * board.layout.side())
                {
                    return Ok(());
                }
                self.queue_singles(board, loser, lost)?;
            }
            next += 1;
        }
        Ok(())
    }

    /// Queues what is forced now that a cell has lost some digits.
    fn queue_singles(
        &mut self,
        board: Candidates,
        cell: CellId,
        lost: DigitSet,
    ) -> Result<(), Shortage> {
        match self.sets[cell.index()] {
            DigitSet::EMPTY => return Err(Shortage::Cell(cell)),
            left => left
                .single()
                .into_iter()
                .for_each(|only| self.queue((cell, only), Some(Shortage::Cell(cell)))),
        }
        for &unit in board.layout.units_of(cell).iter().filter(|_| !lost.is_empty()) {
            let (_, twice) =
                DigitSet::once_and_twice(board.cells(unit).iter().map(|c| self.sets[c.index()]));
            for digit in lost - twice {
                let only = board.cells(unit).iter().find(|c| self.sets[c.index()].contains(digit));
                self.queue(
                    (*only.ok_or(Shortage::Unit(unit, digit))?, digit),
                    Some(Shortage::Unit(unit, digit)),
                );
            }
        }
        Ok(())
    }

    /// Works back from the contradiction to the placements that it rests on.
    fn needed_for(&self, board: Candidates, contradiction: Shortage) -> Refutation {
        let causes = |shortage: Shortage, before: usize| {
            let is_cause = move |&&(cell, lost, by): &&(CellId, DigitSet, usize)| {
                by < before
                    && !lost.is_empty()
                    && match shortage {
                        Shortage::Cell(short) => cell == short,
                        Shortage::Unit(unit, digit) => {
                            lost.contains(digit) && board.cells(unit).contains(&cell)
                        }
                    }
            };
            self.losses.iter().filter(is_cause).map(|loss| loss.2)
        };
        let (mut is_needed, mut steps) = (vec![false; self.placements.len()], Vec::new());
        causes(contradiction, usize::MAX).chain([0]).for_each(|by| is_needed[by] = true);
        for (at, &forced) in self.placements.iter().enumerate().rev() {
            if is_needed[at] {
                let needs = forced.reason.into_iter().flat_map(|reason| causes(reason, at));
                steps.push((
                    at,
                    forced,
                    needs.inspect(|&by| is_needed[by] = true).max().unwrap_or(0),
                ));
            }
        }
        steps.reverse();
        let renumbered =
            |&(_, forced, last): &_| (forced, steps.partition_point(|step| step.0 < last));
        Refutation { steps: steps.iter().map(renumbered).collect(), contradiction }
    }
}

fn argue(board: Candidates, tried: (CellId, Digit), refutation: Option<Refutation>) -> Argument {
    let layout = board.layout;
    let mut argument =
        Argument { digits: layout.digits(), cells: vec![tried.0], ..Argument::default() };
    argument.text = format!("As a trial, put {} in {}. ", tried.1, layout.cell(tried.0));
    let Some(Refutation { steps, contradiction }) = refutation else {
        argument.text += "Only further trials within this one show it, but every way on fails";
        return Argument { rests_on: layout.cell_ids().collect(), ..argument };
    };
    argument.text += "Then ";
    for &(Forced { place: to @ (cell, digit), reason }, last) in &steps[1..] {
        let why = match reason {
            Some(Shortage::Unit(unit, _)) => {
                format!("its only place in {}", layout.unit_name(unit))
            }
            _ => "all that is left there".into(),
        };
        argument.text += &format!("{} is {digit} ({why}), ", layout.cell(cell));
        argument.cells.push(cell);
        argument.links.push(Link { from: steps[last].0.place, to, is_strong: true });
    }
    for shortage in steps.iter().filter_map(|step| step.0.reason).chain([contradiction]) {
        match shortage {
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
    };
    argument
}
