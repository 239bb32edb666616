//! Trial, the last resort: pencil in a digit, and see it fail.

use super::{Argument, Candidates, Deduction, Technique};
use crate::layout::{CellId, Digit, DigitSet, Layout};
use crate::puzzle::Puzzle;

/// How many trials that fail are compared, to find a short one.
const TRIALS_COMPARED: usize = 8;

/// What singles force after a wrong digit, and the contradiction that they end in.
struct Refutation {
    placements: Vec<(CellId, Digit)>,
    contradiction: String,
}

/// The solution only saves time here, by telling which digits are worth a try. So does `fruitless`:
/// for each cell, the digits that have been tried without a contradiction, and now come last.
pub(super) fn find(
    board: Candidates,
    solution: &Puzzle,
    fruitless: &mut [DigitSet],
) -> Option<Deduction> {
    let mut wrong = board.each_candidate(board.layout.cell_ids(), board.layout.digits());
    wrong.retain(|&(cell, digit)| solution.digits[cell.index()] != Some(digit));
    wrong.sort_by_key(|&(cell, _)| board.of(cell).size());
    let (old, new): (Vec<_>, Vec<_>) =
        wrong.iter().partition(|&&(cell, digit)| fruitless[cell.index()].contains(digit));
    let mut shortest_of = |tries: Vec<(CellId, Digit)>| {
        let refutations = tries.into_iter().filter_map(|(cell, digit)| {
            fruitless[cell.index()] |= DigitSet::only(digit);
            let found = refute(board, (cell, digit))?;
            fruitless[cell.index()] = fruitless[cell.index()] - DigitSet::only(digit);
            Some(found)
        });
        refutations.take(TRIALS_COMPARED).min_by_key(|found| found.placements.len())
    };
    let shortest = shortest_of(new).or_else(|| shortest_of(old));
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
    let (mut placements, mut next, mut losses) = (vec![tried], 0, Vec::new());
    while let Some(&(cell, digit)) = placements.get(next) {
        next += 1;
        losses.push((cell, sets[cell.index()] - DigitSet::only(digit)));
        let rivals = board.peers(cell).iter().filter(|peer| sets[peer.index()].contains(digit));
        losses.extend(rivals.map(|&peer| (peer, DigitSet::only(digit))));
        losses.iter().for_each(|&(loser, lost)| sets[loser.index()] = sets[loser.index()] - lost);
        for (loser, lost) in losses.drain(..) {
            if let Err(contradiction) = add_singles(layout, &sets, loser, lost, &mut placements) {
                placements.truncate(next);
                return Some(Refutation { placements, contradiction });
            }
        }
    }
    None
}

/// Adds what is forced now that a cell has lost some digits, or says what has become impossible.
fn add_singles(
    layout: &Layout,
    sets: &[DigitSet],
    cell: CellId,
    lost: DigitSet,
    placements: &mut Vec<(CellId, Digit)>,
) -> Result<(), String> {
    let mut add = |single| {
        if !placements.contains(&single) {
            placements.push(single)
        }
    };
    match sets[cell.index()] {
        DigitSet::EMPTY => return Err(format!("nothing is left for {}", layout.cell(cell))),
        left => left.single().into_iter().for_each(|only| add((cell, only))),
    }
    for &unit in layout.units_of(cell) {
        let cells = &layout.unit(unit).cells;
        let (once, twice) = DigitSet::once_and_twice(cells.iter().map(|c| sets[c.index()]));
        for digit in lost - twice {
            if !once.contains(digit) {
                return Err(format!("{} has no place for {digit}", layout.unit_name(unit)));
            }
            cells
                .iter()
                .filter(|c| sets[c.index()].contains(digit))
                .for_each(|&only| add((only, digit)));
        }
    }
    Ok(())
}
