//! A box plot of nodes: a group of bars for each layout, a bar for each strategy.

use super::Tally;
use crate::picture::{self, Align, Colour, Picture, TextStyle, Weight};
use crate::text::counted;

const MARGIN: f32 = 18.0;
const ROW: f32 = 20.0;
const HEADER: f32 = 84.0;
const PLOT_WIDTH: f32 = 460.0;
const NOTE_WIDTH: f32 = 140.0;
const GRID_LINE: Colour = Colour(0xDDDDDD);
/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const PALETTE: [u32; 5] = [0x56B4E9, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00];

const TITLE: TextStyle = TextStyle::new(16.0, Weight::Bold, Colour::BLACK, Align::Start);
const GROUP: TextStyle = TextStyle::new(12.0, Weight::Bold, Colour::BLACK, Align::Start);
const LABEL: TextStyle = TextStyle::new(11.0, Weight::Regular, Colour::BLACK, Align::End);
const NOTE: TextStyle = TextStyle::new(10.0, Weight::Regular, Colour::GREY, Align::Start);
const TICK: TextStyle = TextStyle { align: Align::Middle, ..NOTE };

/// A log scale, with a half step before 1 for the runs that needed no search.
struct Axis {
    left: f32,
    decades: i32,
}

impl Axis {
    fn x(&self, nodes: f64) -> f32 {
        let steps = if nodes < 1.0 { nodes / 2.0 } else { 0.5 + nodes.log10() };
        self.left + PLOT_WIDTH * steps as f32 / (self.decades as f32 + 0.5)
    }
}

pub(super) fn draw(tallies: &[Tally]) -> String {
    let groups: Vec<_> = tallies.chunk_by(|a, b| a.layout == b.layout).collect();
    let most = tallies.iter().flat_map(|tally| &tally.runs).map(|run| run.nodes).max();
    let decades = (most.unwrap_or(0).max(10) as f64).log10().ceil() as i32;
    let labels = tallies.iter().map(|tally| LABEL.width(&tally.engine.to_string()));
    let axis = Axis { left: MARGIN + labels.fold(80.0, f32::max) + 20.0, decades };
    let bottom = HEADER + ROW * (tallies.len() as f32 + 1.5 * groups.len() as f32);
    let width = axis.left + PLOT_WIDTH + NOTE_WIDTH + MARGIN;
    let mut picture = Picture::new((width, bottom + 2.0 * ROW + MARGIN / 2.0));

    picture.text((MARGIN, MARGIN + 8.0), "Nodes to the first solution", TITLE);
    let key = "Line: least to most. Bar: the middle half of the puzzles. Black mark: the median.";
    picture.text((MARGIN, MARGIN + 30.0), key, NOTE);
    picture.text((axis.left + PLOT_WIDTH / 2.0, bottom + 1.5 * ROW), "nodes (log scale)", TICK);
    for nodes in [0.0].into_iter().chain((0..=decades).map(|power| 10_f64.powi(power))) {
        let (x, label) = (axis.x(nodes), tick_label(nodes));
        picture.lines([[(x, HEADER - ROW / 2.0), (x, bottom)]], 1.0, GRID_LINE);
        picture.text((x, HEADER - ROW), &label, TICK);
        picture.text((x, bottom + ROW / 2.0), &label, TICK);
    }

    let mut y = HEADER;
    for group in groups {
        let (layout, puzzles) = (&group[0].layout, counted(group[0].runs.len(), "puzzle"));
        let facts = format!("{}, {puzzles}", counted(layout.grids().len(), "grid"));
        let style = GROUP.fitting(layout.name(), PLOT_WIDTH);
        let facts_at = MARGIN + style.width(layout.name()) + 8.0;
        picture.rectangle(
            (MARGIN, y - 7.0),
            (facts_at + NOTE.width(&facts) - MARGIN, 14.0),
            Colour::WHITE,
        );
        picture.text((MARGIN, y), layout.name(), style);
        picture.text((facts_at, y), &facts, NOTE);
        for (tally, &colour) in group.iter().zip(PALETTE.iter().cycle()) {
            y += ROW;
            draw_bar(&mut picture, &axis, y, tally, Colour(colour));
        }
        y += 1.5 * ROW;
    }
    picture::svg(&[picture])
}

fn draw_bar(picture: &mut Picture, axis: &Axis, y: f32, tally: &Tally, colour: Colour) {
    let nodes = tally.spread(|run| run.nodes as f64);
    let (from, median, to) =
        (axis.x(nodes.lower_quartile), axis.x(nodes.median), axis.x(nodes.upper_quartile));
    picture.text((axis.left - 12.0, y), &tally.engine.to_string(), LABEL);
    picture.lines([[(axis.x(nodes.min), y), (axis.x(nodes.max), y)]], 1.5, colour);
    picture.rectangle((from, y - 6.0), (to - from, 12.0), colour);
    picture.lines([[(median, y - 6.0), (median, y + 6.0)]], 2.0, Colour::BLACK);
    let note = match tally.gave_up {
        0 => format!("mean {:.*}", usize::from(nodes.mean < 100.0), nodes.mean),
        runs => format!("mean ≥{:.0}; {runs} gave up", nodes.mean),
    };
    picture.text((axis.left + PLOT_WIDTH + 10.0, y), &note, NOTE.fitting(&note, NOTE_WIDTH));
}

fn tick_label(nodes: f64) -> String {
    match nodes {
        ..1e3 => format!("{nodes}"),
        ..1e6 => format!("{}k", nodes / 1e3),
        _ => format!("{}M", nodes / 1e6),
    }
}
