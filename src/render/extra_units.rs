//! Marks the units that the lines of the grids do not show, in ways that survive a grey print.

use super::frame::Frame;
use crate::layout::{Layout, UnitKind};
use crate::picture::{Align, Colour, Picture, TextStyle, Weight};
use std::collections::BTreeMap;

const TINT: Colour = Colour(0xFFF1C9);
const INK: Colour = Colour(0xD9A441);
/// How far a window's frame lies inside its cells.
const INSET: f32 = 0.1;

pub(super) fn draw(page: &mut Picture, frame: Frame, layout: &Layout) {
    let (mut lines, mut letters) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for unit in layout.units().iter().filter(|unit| !unit.kind.is_plain()) {
        let cells: Vec<_> = unit.cells.iter().map(|&cell| layout.cell(cell)).collect();
        let (first, last) = (cells[0], cells[cells.len() - 1]);
        if unit.kind == UnitKind::Diagonal {
            let start = if first.column() < last.column() { 0.0 } else { 1.0 };
            lines.push([frame.point(first, start, 0.0), frame.point(last, 1.0 - start, 1.0)]);
            continue;
        }
        cells.iter().for_each(|&cell| frame.fill(page, cell, TINT));
        if unit.kind == UnitKind::Window {
            let (left, top) = frame.point(first, INSET, INSET);
            let (right, bottom) = frame.point(last, 1.0 - INSET, 1.0 - INSET);
            let corners = [(left, top), (right, top), (right, bottom), (left, bottom)];
            lines.extend((0..4).map(|k| [corners[k], corners[(k + 1) % 4]]));
        } else {
            cells
                .iter()
                .for_each(|&cell| letters.entry(cell).or_default().push(label(unit.number)));
        }
    }
    page.lines(lines, 0.05 * frame.cell, INK);
    let style = TextStyle::new(0.2 * frame.cell, Weight::Regular, Colour::GREY, Align::Start);
    for (cell, labels) in letters {
        let text = labels.join(" ");
        page.text(frame.point(cell, 0.07, 0.14), &text, style.fitting(&text, 0.86 * frame.cell));
    }
}

/// a to z, then aa, ab and so on.
fn label(number: usize) -> String {
    let before = (number / 26).checked_sub(1).map(label).unwrap_or_default();
    format!("{before}{}", char::from(b'a' + (number % 26) as u8))
}
