//! Trial, the last resort: pencil in a digit, and see it fail.

use super::{Argument, Candidates, Deduction, Technique};
use crate::layout::{CellId, Digit, DigitSet};
use crate::puzzle::Puzzle;

/// How many trials that fail are compared, to find a short one.
const TRIALS_COMPARED: usize = 8;

/// What singles force after a wrong digit, and the contradiction that they end in.
struct Refutation {
    placements: Vec<(CellId, Digit)>,
    contradiction: String,
}

/// The solution only saves time here, by telling which digits are worth a try.
pub(super) fn find(board: Candidates, solution: &Puzzle) -> Option<Deduction> {
    let mut wrong = board.each_candidate(board.layout.cell_ids(), board.layout.digits());
    wrong.retain(|&(cell, digit)| solution.digits[cell.index()] != Some(digit));
    wrong.sort_by_key(|&(cell, _)| board.of(cell).size());
    let refutations = wrong.iter().filter_map(|&tried| refute(board, tried));
    let shortest = refutations.take(TRIALS_COMPARED).min_by_key(|found| found.placements.len());
    let (cell, digit) = shortest.as_ref().map_or(*wrong.first()?, |found| found.placements[0]);
    board.removal(Technique::Trial, vec![(cell, digit)], || {
        let outcome = match shortest {
            Some(Refutation { placements, contradiction }) => {
                let step = |&(cell, digit): &_| format!("{} is {digit}, ", board.layout.cell(cell));
                let steps: String = placements[1..].iter().map(step).collect();
                format!("Then, by singles, {steps}and {contradiction}")
            }
            None => "Only further trials within this one show it, but every way on fails".into(),
        };
        let text = format!("As a trial, put {digit} in {}. {outcome}", board.layout.cell(cell));
        Argument { text, cells: board.layout.cell_ids().collect(), digits: board.layout.digits() }
    })
}

fn refute(board: Candidates, tried: (CellId, Digit)) -> Option<Refutation> {
    let (layout, mut sets) = (board.layout, board.sets.to_vec());
    let (mut placements, mut next) = (vec![tried], 0);
    while let Some(&(cell, digit)) = placements.get(next) {
        next += 1;
        let mut losses = vec![(cell, sets[cell.index()] - DigitSet::only(digit))];
        let rivals = board.peers(cell).iter().filter(|peer| sets[peer.index()].contains(digit));
        losses.extend(rivals.map(|&peer| (peer, DigitSet::only(digit))));
        losses.iter().for_each(|&(loser, lost)| sets[loser.index()] = sets[loser.index()] - lost);

        let (mut singles, mut contradiction) = (Vec::new(), None);
        for (loser, lost) in losses {
            singles.extend(sets[loser.index()].single().map(|only| (loser, only)));
            if sets[loser.index()].is_empty() {
                contradiction = Some(format!("nothing is left for {}", layout.cell(loser)));
            }
            for (&unit, digit) in
                layout.units_of(loser).iter().flat_map(|u| lost.map(move |d| (u, d)))
            {
                let mut places =
                    board.cells(unit).iter().filter(|c| sets[c.index()].contains(digit));
                match (places.next(), places.next()) {
                    (None, _) => {
                        contradiction =
                            Some(format!("{} has no place for {digit}", layout.unit_name(unit)))
                    }
                    (Some(&only), None) => singles.push((only, digit)),
                    _ => {}
                }
            }
        }
        if let Some(contradiction) = contradiction {
            placements.truncate(next);
            return Some(Refutation { placements, contradiction });
        }
        for single in singles {
            if !placements.contains(&single) {
                placements.push(single);
            }
        }
    }
    None
}
