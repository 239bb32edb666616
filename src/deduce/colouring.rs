//! Simple colouring: where a digit has two places in a unit, they get opposite colours. In a
//! linked cluster, the digit is in all cells of one colour and in none of the other.

use super::{Argument, Candidates, ChainLink, Deduction, PeerView, Technique};
use crate::layout::{CellId, Digit, DigitSet, UnitId};

pub(super) fn in_unit(board: PeerView, unit: UnitId) -> Option<Deduction> {
    board.digits.into_iter().find_map(|digit| {
        let [start, _] = board.two_places(unit, digit)?;
        let (colours, links) = paint(board.marks, start, digit);
        let size = colours[0].len() + colours[1].len();
        board.budget.spend_effort(size * (size + board.peers(start).len())).then_some(())?;
        let sees = |cell, colour: &[CellId]| colour.iter().any(|&other| board.sees(cell, other));
        let clash = |colour: &[CellId]| {
            colour.iter().find_map(|&a| Some([a, *colour.iter().find(|&&b| board.sees(a, b))?]))
        };
        let clashing = colours.iter().find_map(|colour| Some((colour, clash(colour)?)));
        let (losers, conclusion) = match clashing {
            Some((colour, pair)) => {
                (colour.clone(), format!("but {} see each other", board.names(pair)))
            }
            None => {
                let peers = colours[0].iter().flat_map(|&cell| board.peers(cell)).copied();
                let trapped =
                    peers.filter(|&c| board.of(c).contains(digit) && sees(c, &colours[1]));
                (trapped.collect(), "so it is in no cell that sees both groups".into())
            }
        };
        let remove = losers.into_iter().map(|cell| (cell, digit)).collect();
        board.removal(Technique::SimpleColouring, remove, || {
            let [one, other] = colours.map(|colour| board.names(colour));
            let premise = format!("Going by the units where {digit} has two places");
            let text = format!("{premise}, it is in all of {one}, or all of {other}; {conclusion}");
            let link = |&unit: &UnitId| {
                board.two_places(unit, digit).map(|[a, b]| ChainLink {
                    from: (a, digit),
                    to: (b, digit),
                    is_strong: true,
                })
            };
            Argument {
                links: links.iter().filter_map(link).collect(),
                ..Argument::in_units(text, board.marks, links, DigitSet::only(digit))
            }
        })
    })
}

/// The cells of each colour in the cluster of `start`, and the units that link them.
fn paint(board: Candidates, start: CellId, digit: Digit) -> ([Vec<CellId>; 2], Vec<UnitId>) {
    let (mut colours, mut links) = ([vec![start], Vec::new()], Vec::new());
    let mut pending = vec![(start, 0)];
    while let Some((cell, colour)) = pending.pop().filter(|&(cell, _)| {
        board.budget.spend_effort(board.layout.units_of(cell).len() * board.layout.side())
    }) {
        for &unit in board.layout.units_of(cell) {
            for other in board.two_places(unit, digit).into_iter().flatten() {
                if !colours.iter().any(|cells| cells.contains(&other)) {
                    colours[1 - colour].push(other);
                    links.push(unit);
                    pending.push((other, 1 - colour));
                }
            }
        }
    }
    (colours, links)
}
