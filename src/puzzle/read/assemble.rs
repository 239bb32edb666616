//! Holds rows against all of a layout's shapes.

use super::fields::Fields;
use super::fit::{Fit, Flaw};
use super::rows::Window;
use super::shape::{Form, Shape};
use crate::layout::Layout;

/// A layout with its shapes.
pub(super) struct Assembler {
    pub(super) layout: Layout,
    pub(super) shapes: Vec<Shape>,
}

pub(super) enum Decision {
    /// More rows are needed to tell.
    Wait,
    /// This many rows belong to no puzzle.
    Skip(usize),
    Puzzle {
        rows: usize,
        form: Form,
        fit: Fit,
    },
    Invalid {
        rows: usize,
        flaw: Flaw,
    },
}

impl Assembler {
    pub(super) fn new(layout: &Layout) -> Self {
        Self { layout: layout.clone(), shapes: Shape::all(layout) }
    }

    pub(super) fn tallest(&self) -> usize {
        self.shapes.iter().map(|shape| shape.rows.len()).max().unwrap_or(1)
    }

    /// The puzzle that the window's first rows make in one shape, or the first flaw in them.
    pub(super) fn fit(&self, window: Window, shape: &Shape) -> Option<Result<Fit, Flaw>> {
        let readings = Fields::all(window, shape);
        let whole = readings.filter(|fields| fields.matching(window, shape) == shape.rows.len());
        whole.map(|fields| Fit::new(&self.layout, shape, window, fields)).reduce(|a, b| a.or(b))
    }
}

/// Keeps the items that score highest.
pub(super) fn keep_best<T, S: Ord>(items: &mut Vec<T>, score: impl Fn(&T) -> S) {
    let scores: Vec<S> = items.iter().map(score).collect();
    let (best, mut each) = (scores.iter().max(), scores.iter());
    items.retain(|_| each.next() == best);
}
