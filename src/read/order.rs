//! Samurai files disagree on the order of the grids. Shared cells and solving tell which was meant.

use super::allowance::Allowance;
use super::evidence::Overlap;
use super::shape::Shape;
use crate::layout::BoxSize;
use crate::puzzle::Puzzle;
use crate::solve::Status;

const GRIDS: usize = 5;
/// A wrong order is only told from the right one by a proof, so this search may be a long one.
const MOST_NODES: u64 = 2_000_000;

/// For each grid of the layout, its place in the file.
pub(super) type GridOrder = [usize; GRIDS];

/// Each shared cell's two copies, with their grids, if the layout's grids stand at `place`.
fn copies<'a>(
    shape: &'a Shape,
    values: &'a [u8],
    place: impl Fn(usize) -> usize + 'a,
) -> impl Iterator<Item = [(usize, u8); 2]> {
    let copy = move |(grid, cell): (u16, u8)| {
        let grid = place(grid.into());
        (grid, values[grid * shape.side.pow(2) + usize::from(cell)])
    };
    shape.shared_cells().iter().map(move |pair| pair.map(&copy))
}

/// The orders with the centre of a star of five grids first and last; none for another shape.
fn usual(shape: &Shape) -> impl Iterator<Item = GridOrder> {
    let moved = |centre: usize, place: usize| {
        let corner = |grid| grid - usize::from(grid > centre) + usize::from(place == 0);
        std::array::from_fn(|grid| if grid == centre { place } else { corner(grid) })
    };
    shape.centre().into_iter().flat_map(move |centre| {
        let places = [0, GRIDS - 1].into_iter().filter(move |&place| place != centre);
        places.map(move |place| moved(centre, place))
    })
}

fn agrees(shape: &Shape, values: &[u8], order: GridOrder) -> bool {
    copies(shape, values, |grid| order[grid]).all(|[one, other]| one.1 == other.1)
}

/// Whether grids that agree as they stand would agree in another of the usual orders too.
pub(super) fn is_in_doubt(shape: &Shape, values: &[u8]) -> bool {
    usual(shape).any(|order| agrees(shape, values, order))
}

/// How the shared cells compare, and the order that they show if it is not the layout's own.
/// A damaged grid may have slipped, so that only its agreement says anything.
pub(super) fn compare(
    shape: &Shape,
    values: &[u8],
    is_damaged: impl Fn(usize) -> bool,
) -> (Overlap, Option<GridOrder>) {
    let count = |order: Option<GridOrder>| {
        let mut overlap = Overlap::default();
        for [(a, one), (b, other)] in copies(shape, values, |k| order.map_or(k, |order| order[k])) {
            let is_unlike = one != other && !is_damaged(a) && !is_damaged(b);
            overlap.alike += usize::from(one == other && one > 0);
            overlap.unlike += usize::from(is_unlike);
            overlap.opposed += usize::from(is_unlike && one > 0 && other > 0);
        }
        (overlap, order)
    };
    let stated = count(None);
    if stated.0.is_clear() || shape.centre().is_none() {
        return stated;
    }
    let any_order = (0..GRIDS.pow(GRIDS as u32))
        .map(|number| std::array::from_fn(|k| number / GRIDS.pow(k as u32) % GRIDS))
        .filter(|order: &GridOrder| (1..GRIDS).all(|k| !order[..k].contains(&order[k])));
    let mut exact = any_order.filter(|&order| agrees(shape, values, order));
    let only_exact = std::iter::once_with(|| exact.next().filter(|_| exact.next().is_none()));
    let mut others = usual(shape).chain(only_exact.flatten()).map(Some).map(count);
    others.find(|(overlap, _)| overlap.is_clear()).unwrap_or(stated)
}

pub(super) fn puzzle(shape: &Shape, values: &[u8], order: Option<GridOrder>) -> Puzzle {
    let area = shape.side.pow(2);
    let moved = order.map(|order| order.map(|place| &values[place * area..][..area]).concat());
    Puzzle::from_grids(shape.layout(), moved.as_deref().unwrap_or(values)).0
}

/// A program may list one grid box by box. That is taken to be so if only then it is unique.
pub(super) fn by_boxes(
    shape: &Shape,
    values: &[u8],
    status: impl Fn(Puzzle) -> Status,
) -> Option<Puzzle> {
    let (BoxSize { rows, columns }, side) = (shape.outline.box_size, shape.side);
    let value = |k: usize| {
        let (row, column) = (k / side, k % side);
        values[(row / rows * rows + column / columns) * side
            + row % rows * columns
            + column % columns]
    };
    let moved = puzzle(shape, &Vec::from_iter((0..side * side).map(value)), None);
    (status(moved.clone()) == Status::Unique).then_some(moved)
}

/// Finds the order by solving, where the shared cells do not show it. The layout's own order must
/// have no solution, and just one of the usual orders must have a unique one.
pub(super) fn by_solving(
    shape: &Shape,
    values: &[u8],
    allowance: &Allowance,
    caged: impl Fn(Puzzle) -> Puzzle,
) -> Option<GridOrder> {
    let status = |order| allowance.search(&caged(puzzle(shape, values, order)), MOST_NODES);
    let mut unique = usual(shape).filter(|&order| status(Some(order)) == Status::Unique);
    unique.next().filter(|_| unique.next().is_none() && status(None) == Status::None)
}
