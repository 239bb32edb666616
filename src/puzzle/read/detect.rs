//! Works out the layout from the shape of the rows, when nothing names it.

use super::assemble::{Assembler, keep_best};
use super::fit::{Fit, Flaw, starts};
use super::rows::{Break, Window};
use super::shape::{Form, Shape};
use super::symbols::Look;
use crate::layout::Layout;
use crate::text::{counted, list};

/// Two puzzles of the tallest built-in shape.
const ROWS_WANTED: usize = 2200;
/// How many paragraphs to look through, should the first ones be damaged.
const STARTS_TRIED: usize = 8;
/// How many puzzles in a row are held against a layout.
const PUZZLES_TRIED: usize = 16;

pub(super) enum Detection {
    Wait,
    Found { layout: Layout, note: String },
    Failed(Flaw),
}

/// How much the rows speak for a layout, beyond having its widths.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// Any run of unrelated grids would fit as well.
    None,
    /// The board's outline, or shared cells that echo each other.
    Some,
}

/// What indentation and filler say of a layout's outline.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outline {
    Contradicted,
    Possible,
    /// Its gaps, and nothing else, hold one filler.
    Traced,
}

struct Candidate<'a> {
    layout: &'a Layout,
    evidence: Evidence,
    clash_free: bool,
    outline: Outline,
    symbols: usize,
}

pub(super) fn detect(window: Window) -> Detection {
    if !window.suffices(ROWS_WANTED) {
        return Detection::Wait;
    }
    let symbols = window.rows.iter().map(|row| row.fields()).sum();
    let assemblers: Vec<_> = Layout::builtins_up_to(symbols).iter().map(Assembler::new).collect();
    let is_padding =
        |at: usize| window.rows[at].filled() == 0 || window.rows[at].traits.look != Look::Cells;
    let first = (0..window.len()).find(|&at| !is_padding(at)).unwrap_or(0);
    let may_start =
        |&at: &usize| at == 0 || window.rows[at].before == Break::Paragraph || is_padding(at - 1);

    let mut weak = Vec::new();
    for start in (0..window.len()).filter(may_start).take(STARTS_TRIED) {
        let found = assemblers.iter().flat_map(|assembler| {
            assembler
                .shapes
                .iter()
                .filter_map(move |shape| assess(assembler, shape, window.skip(start)))
        });
        let mut found: Vec<Candidate> = found.collect();
        if found.iter().any(|candidate| candidate.evidence == Evidence::Some) {
            keep_best(&mut found, |c| (c.evidence, c.symbols, c.outline, c.clash_free));
            return settle(found, window);
        } else if weak.is_empty() && start <= first {
            weak = found;
        }
    }
    weak.retain(|candidate| candidate.clash_free || candidate.layout.grids().len() == 1);
    settle(weak, window.skip(first))
}

/// A candidate, if the rows up to a break are whole puzzles of this shape.
fn assess<'a>(assembler: &'a Assembler, shape: &Shape, window: Window) -> Option<Candidate<'a>> {
    let (layout, count) = (&assembler.layout, shape.rows.len());
    let mut fits = vec![assembler.fit(window, shape)?.ok()?];
    let is_end = |at: usize| {
        window.break_after(at) == Break::Paragraph
            || window.rows.get(at).is_none_or(|row| row.filled() == 0)
    };
    let mut is_whole = is_end(count);
    let straddles = !is_whole && (1..count).any(|at| window.break_after(at) == Break::Paragraph);
    let is_nonsense = || 2 * fits[0].puzzle.clashes().len() > fits[0].puzzle.clues().count();
    // Grid by grid, clashes may come from the order alone.
    if !shape.form.is_grid_by_grid() && (straddles || is_nonsense()) {
        return None;
    }
    while !is_whole && fits.len() < PUZZLES_TRIED {
        let Some(Ok(fit)) = assembler.fit(window.skip(fits.len() * count), shape) else { break };
        fits.push(fit);
        is_whole = is_end(fits.len() * count);
    }
    let echoes = |fit: &Fit| {
        fit.overlaps().echo()
            || Fit::other_orders(layout, &fit.written).iter().any(|(_, fit)| fit.overlaps().echo())
    };
    let has_evidence = match shape.form {
        _ if layout.grids().len() == 1 => false,
        form if form.is_grid_by_grid() => {
            2 * fits.iter().filter(|fit| echoes(fit)).count() > fits.len()
        }
        _ => true,
    };
    // What follows the first puzzle may be damaged, but it is no further part of that puzzle.
    let goes_on = window.len() >= 2 * count && (fits.len() > 1 || has_evidence);
    let ends_well =
        is_whole || goes_on || fits.len() > 1 || window.break_after(count) > Break::None;
    (ends_well || layout.grids().len() == 1).then(|| Candidate {
        layout,
        evidence: if has_evidence { Evidence::Some } else { Evidence::None },
        clash_free: (is_whole || fits.len() == PUZZLES_TRIED)
            && fits.iter().all(|fit| fit.puzzle.clashes().is_empty()),
        outline: outline(layout, shape, window),
        symbols: shape.rows.iter().map(|row| row.width).sum(),
    })
}

fn outline(layout: &Layout, shape: &Shape, window: Window) -> Outline {
    if shape.form == Form::RaggedBoard {
        let rows = starts(layout, shape, window);
        let is_in_step = rows.iter().all(|a| {
            rows.iter().all(|b| a.0.cmp(&b.0) == a.1.traits.indent.cmp(&b.1.traits.indent))
        });
        return if is_in_step { Outline::Possible } else { Outline::Contradicted };
    }
    let (mut in_cells, mut in_gaps) = (0_u128, 0_u128);
    for (row, wanted) in window.rows.iter().zip(&shape.rows) {
        for (at, &symbol) in window.symbols(row).iter().enumerate().take(wanted.width) {
            let on_board =
                wanted.runs.iter().any(|run| (run.at..run.at + run.length).contains(&at));
            *(if on_board { &mut in_cells } else { &mut in_gaps }) |= 1 << symbol;
        }
    }
    match in_gaps.count_ones() {
        1 if in_cells & in_gaps == 0 => Outline::Traced,
        0 | 1 => Outline::Possible,
        _ => Outline::Contradicted,
    }
}

/// One layout stands for all that have the same board and add units to it; any other rival stays.
fn settle(candidates: Vec<Candidate>, window: Window) -> Detection {
    let mut layouts: Vec<&Layout> = candidates.iter().map(|candidate| candidate.layout).collect();
    layouts.dedup();
    let is_variant = |plain: &Layout, other: &Layout| {
        plain.cells() == other.cells()
            && plain.units().iter().all(|unit| {
                other.units_of(unit.cells[0]).iter().any(|&u| other.unit(u).cells == unit.cells)
            })
    };
    let plain = layouts.iter().find(|plain| layouts.iter().all(|other| is_variant(plain, other)));
    let names = |except: Option<&Layout>| {
        list(
            layouts.iter().filter(|&&layout| Some(layout) != except).map(|layout| layout.name()),
            "or",
        )
    };
    let row = &window.rows[0];
    let message = match plain {
        Some(&plain) if layouts.len() > 1 => {
            let note = format!(
                "read as {}; for {}, say so with --layout",
                plain.name(),
                names(Some(plain))
            );
            return Detection::Found { layout: plain.clone(), note };
        }
        Some(&plain) => {
            let note = format!("read as {}, going by its shape", plain.name());
            return Detection::Found { layout: plain.clone(), note };
        }
        None if layouts.is_empty() => {
            format!(
                "found rows that fit no built-in layout, the first of {}",
                counted(row.filled(), "cell")
            )
        }
        None => format!("this could be {}", names(None)),
    };
    let message = message + "; name the layout with --layout or a `# layout: NAME` line";
    Detection::Failed(Flaw { line: row.line, message })
}
