//! Pointing and claiming: if all of a digit's places in one unit lie in another unit too, the
//! digit can go nowhere else in that other one.

use super::{Candidates, Deduction, Technique};
use crate::layout::{UnitId, UnitKind};

pub(crate) fn in_unit(board: Candidates, unit: UnitId) -> Option<Deduction> {
    let layout = board.layout;
    let technique = match layout.unit(unit).kind {
        UnitKind::Row | UnitKind::Column => Technique::Claiming,
        _ => Technique::Pointing,
    };
    layout.digits().find_map(|digit| {
        let places = board.places(unit, digit);
        let first = places.clone().next()?;
        let covers = |other: &&UnitId| {
            **other != unit && places.clone().all(|cell| layout.units_of(cell).contains(other))
        };
        layout.units_of(first).iter().filter(covers).find_map(|&other| {
            let outside =
                board.places(other, digit).filter(|cell| !board.cells(unit).contains(cell));
            board.removal(technique, outside.map(|cell| (cell, digit)).collect(), || {
                let (here, there) = (layout.unit_name(unit), layout.unit_name(other));
                let cells = board.names(places.clone());
                (
                    format!("In {here}, {digit} fits only in {cells}, all in {there}"),
                    board.cells(unit).to_vec(),
                )
            })
        })
    })
}
