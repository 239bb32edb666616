//! A puzzle with pencil marks, worked the way a person would: always by the easiest step.

use super::killer::{KillerAgenda, KillerView, OpenCages};
use super::{AreaList, Candidates, Deduction, PeerView, Technique};
use super::{
    chain::Chains, colouring, fish, hidden_subset, intersection, naked_subset, singles,
    trial::Trials, wing,
};
use crate::budget::{Budget, Cutoff};
use crate::layout::{CellId, Digit, DigitSet, Layout, UnitId};
use crate::puzzle::Puzzle;
use fixedbitset::FixedBitSet;

type Finder = fn(PeerView, UnitId) -> Option<Deduction>;

/// The techniques that start from one unit, easiest first. If one finds nothing there, it will not
/// until a cell of that unit changes; or else another changed unit leads to the same pattern.
const BY_UNIT: [(Technique, Finder); 16] = [
    (Technique::HiddenSingle, |board, unit| singles::hidden(board.marks, unit)),
    (Technique::NakedSingle, |board, unit| singles::naked(board.marks, unit)),
    (Technique::Pointing, |board, unit| intersection::pointing(board.marks, unit)),
    (Technique::Claiming, |board, unit| intersection::claiming(board.marks, unit)),
    (Technique::NakedPair, |board, unit| naked_subset::in_unit(board.marks, unit, 2)),
    (Technique::HiddenPair, |board, unit| hidden_subset::in_unit(board.marks, unit, 2)),
    (Technique::NakedTriple, |board, unit| naked_subset::in_unit(board.marks, unit, 3)),
    (Technique::HiddenTriple, |board, unit| hidden_subset::in_unit(board.marks, unit, 3)),
    (Technique::XWing, |board, unit| fish::in_unit(board.marks, unit, 2)),
    (Technique::NakedQuad, |board, unit| naked_subset::in_unit(board.marks, unit, 4)),
    (Technique::HiddenQuad, |board, unit| hidden_subset::in_unit(board.marks, unit, 4)),
    (Technique::Swordfish, |board, unit| fish::in_unit(board.marks, unit, 3)),
    (Technique::XyWing, |board, unit| wing::in_unit(board, unit, 2)),
    (Technique::XyzWing, |board, unit| wing::in_unit(board, unit, 3)),
    (Technique::SimpleColouring, colouring::in_unit),
    (Technique::Jellyfish, |board, unit| fish::in_unit(board.marks, unit, 4)),
];

/// The first of those that go from a cell to its peers, which a cage can bring from another unit.
const FIRST_WING: usize = {
    let mut stage = 0;
    while !matches!(BY_UNIT[stage].0, Technique::XyWing) {
        stage += 1;
    }
    stage
};

pub(crate) struct PencilBoard<'a> {
    layout: &'a Layout,
    /// Empty for a cell that is filled in.
    candidates: Vec<DigitSet>,
    blanks: usize,
    /// For each of `BY_UNIT`, the units where it is next in line; the last set takes the spent.
    waiting: [FixedBitSet; BY_UNIT.len() + 1],
    /// By unit, for each of `BY_UNIT`: the digits that it has lost since that last found nothing.
    lost: Vec<[DigitSet; BY_UNIT.len()]>,
    /// What the last two techniques keep between steps, from their first use on.
    chains: Option<Chains>,
    trials: Option<Trials>,
    /// Both or neither, as the puzzle has cages or not.
    cages: Option<OpenCages>,
    agenda: Option<KillerAgenda>,
    budget: &'a Budget,
    is_worded: bool,
}

impl<'a> PencilBoard<'a> {
    pub(crate) fn new(puzzle: &'a Puzzle, budget: &'a Budget) -> Self {
        match puzzle.has_cages() {
            true => Self::of_killer(puzzle, &AreaList::new(puzzle.layout(), budget), budget),
            false => Self::of_clues(puzzle, budget),
        }
    }

    /// For many killers on one layout, which can share its `areas`.
    pub(crate) fn of_killer(puzzle: &'a Puzzle, areas: &AreaList, budget: &'a Budget) -> Self {
        let board = Self::of_clues(puzzle, budget);
        let cages = OpenCages::new(puzzle, areas, board.view().marks);
        Self { agenda: Some(KillerAgenda::new(&cages)), cages: Some(cages), ..board }
    }

    fn of_clues(puzzle: &'a Puzzle, budget: &'a Budget) -> Self {
        let layout = puzzle.layout();
        debug_assert!(puzzle.clashes().is_empty(), "only a solvable puzzle can be worked");
        let candidates = puzzle.candidate_sets();
        let mut waiting = std::array::from_fn(|_| FixedBitSet::with_capacity(layout.unit_count()));
        waiting[0].insert_range(..);
        let blanks = puzzle.digits.iter().filter(|clue| clue.is_none()).count();
        budget.spend_effort(layout.unit_count() * layout.side());
        Self {
            layout,
            candidates,
            blanks,
            waiting,
            lost: vec![[layout.digits(); _]; layout.unit_count()],
            chains: None,
            trials: None,
            cages: None,
            agenda: None,
            budget,
            is_worded: false,
        }
    }

    /// Gives each deduction its argument, which costs more than finding most of them.
    pub(crate) fn worded(self) -> Self {
        Self { is_worded: true, ..self }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.blanks == 0
    }

    /// By cell; empty for one that is filled in.
    pub(crate) fn into_candidates(self) -> Vec<DigitSet> {
        self.candidates
    }

    fn view(&self) -> PeerView<'_> {
        let marks = Candidates {
            layout: self.layout,
            sets: &self.candidates,
            digits: self.layout.digits(),
            is_worded: self.is_worded,
            budget: self.budget,
        };
        PeerView { marks, cages: self.cages.as_ref() }
    }

    /// Takes the easiest step, if there is one up to `ceiling` and short of chains.
    pub(crate) fn step_within(&mut self, ceiling: Technique) -> Result<Option<Deduction>, Cutoff> {
        for (stage, &(technique, find)) in BY_UNIT.iter().enumerate() {
            if self.cages.is_some() && technique > Technique::NakedSingle {
                let turn = BY_UNIT[stage - 1].0..technique;
                let found = self.by_cages(|due| turn.contains(&due) && due <= ceiling)?;
                if let Some(deduction) = found {
                    return Ok(Some(self.apply(deduction)));
                }
            }
            if technique > ceiling {
                break;
            }
            while let Some(unit) = self.waiting[stage].minimum() {
                let mut board = self.view();
                board.marks.digits = self.lost[unit][stage];
                let found = find(board, UnitId::new(unit));
                self.budget.spend_effort(self.layout.side() * (1 + stage));
                self.budget.check_effort()?;
                if let Some(deduction) = found {
                    return Ok(Some(self.apply(deduction)));
                }
                self.lost[unit][stage] = DigitSet::EMPTY;
                self.waiting[stage].remove(unit);
                self.waiting[stage + 1].insert(unit);
            }
        }
        Ok(None)
    }

    /// Finds a step by one of the killer techniques whose turn it is.
    fn by_cages(
        &mut self,
        is_due: impl Fn(Technique) -> bool,
    ) -> Result<Option<Deduction>, Cutoff> {
        let Self { layout, cages: Some(cages), agenda: Some(agenda), budget, is_worded, .. } = self
        else {
            return Ok(None);
        };
        let (sets, digits) = (&self.candidates, layout.digits());
        let marks = Candidates { layout, sets, digits, is_worded: *is_worded, budget };
        agenda.catch_up(cages, marks, |cell| {
            let units = layout.units_of(cell).iter();
            units.for_each(|unit| self.waiting[FIRST_WING].insert(unit.index()));
        });
        agenda.find(KillerView { peer_view: PeerView { marks, cages: Some(cages) }, cages }, is_due)
    }

    /// Takes the easiest step. There is one until the board is full.
    pub(crate) fn step(&mut self, solution: &Puzzle) -> Result<Option<Deduction>, Cutoff> {
        if self.is_full() {
            return Ok(None);
        } else if let Some(deduction) = self.step_within(Technique::Trial)? {
            return Ok(Some(deduction));
        }
        let (mut chains, mut trials, mut agenda, board) =
            (self.chains.take(), self.trials.take(), self.agenda.take(), self.view());
        let chain = chains.get_or_insert_with(|| Chains::new(board)).find(board);
        let found = chain.or_else(|| {
            let sums = agenda.as_mut().zip(KillerView::of_sight(board));
            let sums = sums.map(|(agenda, board)| agenda.sums(board)).unwrap_or_default();
            trials.get_or_insert_with(|| Trials::new(board)).find(board, sums, solution)
        });
        (self.chains, self.trials, self.agenda) = (chains, trials, agenda);
        self.budget.spend_effort(self.candidates.len());
        self.budget.check_effort()?;
        Ok(found.map(|deduction| self.apply(deduction)))
    }

    fn apply(&mut self, deduction: Deduction) -> Deduction {
        for &(cell, digit) in &deduction.remove {
            self.strike(cell, DigitSet::only(digit));
        }
        if let Some((cell, digit)) = deduction.place {
            self.blanks -= 1;
            self.strike(cell, self.layout.digits());
            for &peer in &self.layout.peers()[cell.index()] {
                self.strike(peer, DigitSet::only(digit));
            }
            self.fill_cage(cell, digit);
        }
        deduction
    }

    fn fill_cage(&mut self, cell: CellId, digit: Digit) {
        let (Some(cages), Some(agenda)) = (&mut self.cages, &mut self.agenda) else { return };
        cages.fill(cell, digit);
        agenda.note_digit(cages, cell);
        for mate in cages.cells(cages.piece_of(cell)).to_vec() {
            self.strike(mate, DigitSet::only(digit));
        }
    }

    pub(crate) fn strike(&mut self, cell: CellId, digits: DigitSet) {
        let lost = self.candidates[cell.index()] & digits;
        if !lost.is_empty() {
            self.candidates[cell.index()] = self.candidates[cell.index()] - lost;
            for unit in self.layout.units_of(cell) {
                self.waiting[0].insert(unit.index());
                self.lost[unit.index()].iter_mut().for_each(|so_far| *so_far |= lost);
            }
            if let (Some(cages), Some(agenda)) = (&self.cages, &mut self.agenda) {
                agenda.note_loss(cages, cell);
            }
        }
    }
}
