//! The built-in layouts as shapes, and what to tell a person of the one that was chosen.

use super::note::{HowFound, Note};
use super::reading::Reading;
use super::shape::{Shape, ShapeOrigin};
use crate::layout::{Layout, Outline};
use crate::puzzle::Puzzle;
use std::sync::{Arc, LazyLock, OnceLock};

struct Builtin {
    shape: Arc<Shape>,
    /// Whether it only adds units to another one, which is then read in its place.
    is_variant: bool,
    turned: OnceLock<Vec<Arc<Shape>>>,
}

static BUILTINS: LazyLock<Vec<Builtin>> = LazyLock::new(|| {
    let all: Vec<_> = Layout::builtin_outlines().collect();
    let builtin = |one: &crate::layout::BuiltinOutline| Builtin {
        shape: Shape::new(one.outline.clone(), ShapeOrigin::Builtin(one.name.clone())).into(),
        is_variant: !one.is_plain
            && all.iter().any(|other| other.is_plain && other.outline == one.outline),
        turned: OnceLock::new(),
    };
    all.iter().map(builtin).collect()
});

/// The built-in layouts that so many marks could fill, and then their other orientations.
pub(super) fn shapes(marks: usize) -> Vec<Arc<Shape>> {
    // Grids may overlap deeply, but each has a third of its cells to itself, on average.
    let is_small = |shape: &Shape| shape.places.len() * shape.side.pow(2) <= 3 * marks + 3;
    let builtins =
        || BUILTINS.iter().filter(|builtin| !builtin.is_variant && is_small(&builtin.shape));
    let turned =
        builtins().flat_map(|builtin| builtin.turned.get_or_init(|| turns(&builtin.shape)));
    builtins().map(|builtin| &builtin.shape).chain(turned).cloned().collect()
}

fn turns(shape: &Shape) -> Vec<Arc<Shape>> {
    let ShapeOrigin::Builtin(name) = &shape.origin else { return Vec::new() };
    let mut outlines: Vec<Outline> = Vec::new();
    for outline in shape.outline.turns() {
        if !outlines.contains(&outline) && builtin_with(&outline).is_none() {
            outlines.push(outline);
        }
    }
    outlines
        .into_iter()
        .map(|outline| Shape::new(outline, ShapeOrigin::Turned(name.clone())).into())
        .collect()
}

/// The built-in layout of these grids, which are in reading order.
fn builtin_with(outline: &Outline) -> Option<&'static Shape> {
    let is_same = |shape: &&Shape| {
        (shape.outline.box_size, shape.places.len()) == (outline.box_size, outline.corners.len())
            && shape.sorted_places() == outline.places()
    };
    BUILTINS
        .iter()
        .filter(|builtin| !builtin.is_variant)
        .map(|builtin| &*builtin.shape)
        .find(is_same)
}

/// Splits a cover into a puzzle for each set of overlapping grids. Those are boards side by side.
pub(super) fn split(shape: &Shape, values: &[u8]) -> Vec<Puzzle> {
    let area = shape.side.pow(2);
    let puzzle = |grids: Vec<usize>| {
        let places: Vec<_> = grids.iter().map(|&grid| shape.places[grid]).collect();
        let outline = Outline::at(shape.outline.box_size, &places)?;
        let own = builtin_with(&outline).filter(|builtin| builtin.outline == outline);
        let layout =
            own.map_or_else(|| Layout::plain(&outline), |builtin| builtin.layout().clone());
        let values: Vec<u8> =
            grids.iter().flat_map(|grid| &values[grid * area..][..area]).copied().collect();
        Some(Puzzle::from_grids(&layout, &values).0)
    };
    shape.parts().into_iter().filter_map(puzzle).collect()
}

/// Says which layout was chosen, and names a variant if only that makes the puzzle unique.
pub(super) fn note(reading: &Reading) -> Note {
    let shape = &reading.shape;
    let found = match &shape.origin {
        _ if shape.is_several_boards() => return Note::SideBySide(shape.parts().len()),
        ShapeOrigin::Turned(original) => HowFound::AsTurnOf(original.clone()),
        ShapeOrigin::Cover => HowFound::AsCover,
        _ => HowFound::ByShape,
    };
    let variant = reading.variant().map(|(layout, units)| {
        let alike =
            BUILTINS.iter().filter(|one| one.is_variant && one.shape.outline == shape.outline);
        let mut layouts = alike.map(|builtin| builtin.shape.layout());
        let named = layouts.find(|other| other.unit_count() == layout.unit_count());
        (*units, named.map(|named| named.name().into()))
    });
    Note::Layout(shape.layout().name().into(), found, variant)
}
