//! A board that has lines only around its boxes, as in a terminal. Its digits show where its cells are.

use super::edges::Edges;
use super::mesh::{Mesh, MeshCells, Pair};
use std::ops::Range;

/// The pitch of the cells, as a share of a box. In a terminal, each line takes a row of its own.
const PITCHES: Range<f32> = 0.2..0.4;
/// Halfway between two cells there is at most this share of the ink that their middles have.
const BETWEEN_CELLS: f32 = 0.15;
/// This share of a box along each side is left out, since its lines may blur into it.
const MARGIN: f32 = 0.04;

/// Where each row and each column of cells starts and ends, if these are three by three such boxes.
pub(super) fn divided(
    mesh: &Mesh,
    boxes: &MeshCells,
    edges: Pair<&Edges>,
) -> Option<Pair<Vec<[f32; 2]>>> {
    let (&first, &last) = (boxes.first()?, boxes.last()?);
    if boxes.len() != 9 || last != first.map(|k| k + 2) || mesh.is_cut(first) || mesh.is_cut(last) {
        return None;
    }
    let spans = [0, 1].map(|axis| {
        let inner = |span: Range<usize>| {
            let margin = 1 + (MARGIN * span.len() as f32) as usize;
            span.start + margin..span.end.saturating_sub(margin)
        };
        mesh.0[axis].ruling.cells().skip(first[axis]).take(3).map(inner).collect::<Vec<_>>()
    });
    let [rows, columns] =
        [0, 1].map(|axis| sides(&edges[axis].change_across(&spans[1 - axis]), &spans[axis]));
    Some([rows?, columns?])
}

fn sides(change_across: &[f32], boxes: &[Range<usize>]) -> Option<Vec<[f32; 2]>> {
    let length = boxes.iter().map(Range::len).min()?;
    let starts: Vec<_> = boxes.iter().map(|span| span.start + (span.len() - length) / 2).collect();
    // The boxes are laid on one another, so that few digits are enough.
    let ink: Vec<f32> =
        (0..length).map(|at| starts.iter().map(|start| change_across[start + at]).sum()).collect();
    let around = |middle: f32, reach: f32| {
        let places = (middle - reach).round() as usize..=(middle + reach).round() as usize;
        places.filter_map(|at| Some((at as f32, *ink.get(at)?)))
    };
    let (mut middle, mut pitch) = (length as f32 / 2.0, 0.3 * length as f32);
    for _ in 0..4 {
        let [first, second, third] = [-1.0, 0.0, 1.0].map(|k| {
            let sums = around(middle + k * pitch, pitch / 2.0)
                .fold((0.0, 0.0), |sums, (at, ink)| (sums.0 + at * ink, sums.1 + ink));
            (sums.1 > 0.0).then(|| sums.0 / sums.1)
        });
        (middle, pitch) = ((first? + second? + third?) / 3.0, (third? - first?) / 2.0);
    }
    let near = |k: f32| around(middle + k * pitch, 0.12 * pitch).map(|(_, ink)| ink);
    let in_cells =
        [-1.0, 0.0, 1.0].map(|k| near(k).fold(0.0, f32::max)).into_iter().fold(f32::MAX, f32::min);
    let is_clear = |k: f32| near(k).any(|ink| ink < BETWEEN_CELLS * in_cells);
    let cells = |&start: &usize| {
        [-1.5, -0.5, 0.5].map(|k| [k, k + 1.0].map(|k| start as f32 + middle + k * pitch))
    };
    (PITCHES.contains(&(pitch / length as f32)) && is_clear(-0.5) && is_clear(0.5))
        .then(|| starts.iter().flat_map(cells).collect())
}
