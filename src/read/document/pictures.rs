//! Takes in a board that was seen in a picture, unless its markings make it another puzzle.

use super::{Document, seen_cages};
use crate::layout::{BoxSize, Cell, Layout, Outline, UnitKind};
use crate::read::allowance::Allowance;
use crate::read::entry::{Entry, Flaw, ReadErrorKind};
use crate::read::event::Event;
use crate::read::layout_choice::LayoutChoice;
use crate::read::markings::{MOST_DIGITS, Markings, SeenRegions, Suspicion};
use crate::read::sighting::Sighting;
use crate::solve::Status;
use crate::text::printable;
use std::collections::HashSet;

const NO_CAGES: &str = "its small numbers or outlines were taken for a solver's marks; if they are a killer's cages, type it instead";

impl Document {
    pub(super) fn add_sighting(&mut self, sighting: &Sighting, markings: &Markings) {
        // Each board of a picture shows its own outline.
        let is_named = matches!(self.layout_choice, LayoutChoice::Fixed(_));
        if !is_named {
            (self.layout_choice, self.queue.last_shape, self.failures) = Default::default();
        }
        let page = sighting.rows().next().map_or(1, |row| row.line);
        if let Some(flaw) = self.objection(markings) {
            return self.add(Event::Invalid(flaw.at(page)));
        }
        let before = self.ledger.entries.len();
        let layout = markings.regions.as_ref().filter(|_| !is_named).and_then(with_tall_boxes);
        let cages = (!markings.cages.is_empty()).then(|| seen_cages::given(&markings.cages, page));
        let ahead = layout.map(Event::OwnLayout).into_iter().chain(cages.map(Event::Cages));
        ahead
            .chain(sighting.rows().map(Event::Row))
            .chain([Event::End])
            .for_each(|event| self.add(event));

        let (allowance, mut fault) = (&self.queue.allowance, None);
        for entry in self.ledger.entries.range_mut(before..) {
            match (entry, markings.suspicion) {
                (Ok(entry), _) => {
                    fault = fault.or(confirm(entry, sighting, markings, is_named, allowance).err())
                }
                (Err(_), Some(large @ Suspicion::LargeGrid(_))) => fault = Some(large.refusal()),
                (Err(_), _) => {}
            }
        }
        if let Some(flaw) = fault {
            self.ledger.withdraw(before);
            self.ledger.add_invalid(flaw.at(page), None);
        }
    }

    /// What speaks against a board before its digits are looked at.
    fn objection(&self, markings: &Markings) -> Option<Flaw> {
        let side = self.layout_choice.shape().map_or(0, |shape| shape.side);
        let jigsaw = markings.regions.as_ref().filter(|regions| regions.box_shape().is_none());
        let large = (side > MOST_DIGITS).then(|| Suspicion::LargeGrid(side).refusal());
        large.or_else(|| {
            jigsaw.filter(|_| !self.layout_choice.has_regions()).map(SeenRegions::refusal)
        })
    }
}

/// The layout of one grid whose boxes stand upright. Its outline alone would suggest wide ones.
fn with_tall_boxes(regions: &SeenRegions) -> Option<Layout> {
    let shape = regions.box_shape().filter(|(rows, columns)| rows > columns)?;
    let size = BoxSize::all().find(|size| (size.rows, size.columns) == shape)?;
    let outline = Outline::at(size, &[(0, 0)]).filter(|_| regions.square == Some(size.side()))?;
    Some(Layout::plain(&outline))
}

/// Corrects an entry by the rules, and holds it against all that the picture shows.
fn confirm(
    entry: &mut Entry,
    sighting: &Sighting,
    markings: &Markings,
    is_named: bool,
    allowance: &Allowance,
) -> Result<(), Flaw> {
    let layout = entry.puzzle.layout().clone();
    if layout.side() > MOST_DIGITS {
        return Err(Suspicion::LargeGrid(layout.side()).refusal());
    } else if let Some(regions) = &markings.regions {
        check_regions(regions, &layout)?;
    }
    if !markings.cages.is_empty() {
        return seen_cages::confirm(
            entry,
            &markings.cages,
            |entry| sighting.correct(entry),
            allowance,
        );
    }
    sighting.correct(entry);
    let has_more_units = || layout.units().iter().any(|unit| !unit.kind.is_plain());
    let suspicion = markings.suspicion.filter(|suspicion| match suspicion {
        Suspicion::Cages => true,
        Suspicion::LargeGrid(_) => !is_named,
        Suspicion::Regions | Suspicion::Drawings => !has_more_units(),
    });
    match suspicion.map(|suspicion| (suspicion, allowance.verdict(&entry.puzzle))) {
        // A pen's strokes cross lines too.
        Some((Suspicion::Drawings, Status::Multiple)) if entry.entries.is_empty() => {
            entry.notes.push(Suspicion::Drawings.refusal().message)
        }
        // Cages that are left out cannot take a solution away.
        Some((Suspicion::Cages, Status::Unique | Status::None)) => {
            // A print marks extra units with small letters.
            entry.notes.extend((!has_more_units()).then(|| NO_CAGES.into()));
        }
        None | Some((_, Status::Unique) | (Suspicion::Drawings, _)) => {}
        Some((suspicion, _)) => return Err(suspicion.refusal()),
    }
    Ok(())
}

/// Fails if a box or a region that was seen is no unit of the layout.
fn check_regions(regions: &SeenRegions, layout: &Layout) -> Result<(), Flaw> {
    let corner = layout.bounds().0;
    let from_corner =
        |cell: &Cell| Cell::new(cell.row() - corner.row() + 1, cell.column() - corner.column() + 1);
    let units = layout.unit_cells().filter(|(kind, _)| *kind != UnitKind::Diagonal);
    let units: HashSet<Vec<Cell>> =
        units.map(|(_, cells)| cells.iter().map(from_corner).collect()).collect();
    let Some(odd) = regions.cells.iter().find(|&cells| !units.contains(cells)) else {
        return Ok(());
    };
    let (name, first) = (printable(layout.name()), odd[0]);
    let message = match regions.box_shape() {
        Some((rows, columns)) => format!(
            "the picture shows a box of {rows}x{columns} cells at {first}, which is no box or region of the layout \
            {name}; name a layout that has it with `--layout`"
        ),
        None => format!(
            "the region at {first} is not one of the layout {name}; {}",
            regions.refusal().message
        ),
    };
    Err(Flaw::new(ReadErrorKind::Unsupported, message))
}
