//! A page cut into square tiles with a value in each, to find what lies near a place.

use hayro::kurbo::Rect;

pub(super) struct Tiles<T> {
    side: f64,
    columns: usize,
    /// Row by row.
    pub(super) values: Vec<T>,
}

impl<T: Clone + Default> Tiles<T> {
    pub(super) fn new(paper: Rect, side: f64) -> Self {
        let [columns, rows] = [paper.x1, paper.y1].map(|length| (length / side) as usize + 1);
        Self { side, columns, values: vec![T::default(); columns * rows] }
    }

    /// The tiles that an area touches. What is off the paper counts for the nearest ones.
    pub(super) fn under(&self, area: Rect) -> impl Iterator<Item = usize> + use<T> {
        let (columns, rows) = (self.columns, self.values.len() / self.columns);
        let tile = |at: f64, count: usize| ((at / self.side) as usize).min(count - 1);
        let across = tile(area.x0, columns)..tile(area.x1, columns) + 1;
        (tile(area.y0, rows)..tile(area.y1, rows) + 1)
            .flat_map(move |row| across.clone().map(move |column| row * columns + column))
    }

    pub(super) fn area(&self, tile: usize) -> Rect {
        let [x, y] = [tile % self.columns, tile / self.columns].map(|k| k as f64 * self.side);
        Rect::new(x, y, x + self.side, y + self.side)
    }
}

/// Tiles that list the numbers of the things that touch them.
impl Tiles<Vec<u32>> {
    /// Returns the tiles that it touches.
    pub(super) fn add(&mut self, number: usize, area: Rect) -> usize {
        self.under(area).map(|tile| self.values[tile].push(number as u32)).count()
    }

    /// A thing comes once for each tile that it shares with the area.
    pub(super) fn near(&self, area: Rect) -> impl Iterator<Item = usize> {
        self.under(area).flat_map(|tile| &self.values[tile]).map(|&number| number as usize)
    }
}
