//! What the spaces of a board without filler say of where its cells lie.

use super::evidence::Geometry;
use super::fit::Fit;

impl Fit<'_> {
    pub(super) fn geometry_on_screen(self, bad_rows: &[usize]) -> Geometry {
        let rows = (0..self.rows()).filter(|row| !bad_rows.contains(row));
        let (mut xs, mut is_shown) = (vec![None; self.shape.width], true);
        let mut steps = Vec::new();
        for row in rows {
            let (runs, spans) =
                (self.shape.runs(self.shape.board_row(self.form, row)), self.placed.spans(row));
            for (column, &span) in runs.iter().cloned().flatten().zip(spans.iter()) {
                let known = *xs[column].get_or_insert(span);
                is_shown &= known.0 <= span.1 && span.0 <= known.1;
            }
            steps.push((runs[0].start, usize::from(spans[0].0), runs));
        }
        // Rows that the shape has in line stand apart, and two on each side agree on that.
        let has_false_step = steps
            .array_windows()
            .any(|[a, b, c, d]| a == b && c == d && b.2 == c.2 && b.1.abs_diff(c.1) >= 3);
        let steps: Vec<_> = steps.iter().map(|&(column, x, _)| (column, x)).collect();
        let steps_back = |pair: &[(usize, usize)]| {
            let (outer, inner) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            outer.0 < inner.0 && outer.1 >= inner.1 + 3
        };
        let is_flush = steps.iter().all(|step| step.1 == steps[0].1);
        match () {
            // Any board looks so with its gaps left out.
            () if is_flush && self.is_even() => Geometry::Unshown,
            () if is_shown && xs.iter().flatten().is_sorted() => Geometry::Shown,
            () if has_false_step || steps.windows(2).any(steps_back) => Geometry::Contradicted,
            () => Geometry::Doubtful,
        }
    }

    /// Whether each row's marks stand where the longest row's first marks do.
    fn is_even(self) -> bool {
        let spans: Vec<_> = (0..self.rows()).map(|row| self.placed.spans(row)).collect();
        let longest = spans.iter().max_by_key(|row| row.len());
        longest.is_some_and(|longest| spans.iter().all(|row| longest.starts_with(row)))
    }
}
