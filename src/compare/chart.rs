//! A panel for each measure: a group of bars for each layout, a bar for each strategy.

use super::{Comparison, Spread, Tally};
use crate::canvas::{self, Align, Canvas, Colour, TextStyle, Weight};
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

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Nodes,
    Percent,
    Microseconds,
}

impl Measure {
    /// The title, the key and the axis.
    fn words(self) -> [&'static str; 3] {
        let spread =
            "Line: least to most. Bar: the middle half of the puzzles. Black mark: the median.";
        match self {
            Self::Nodes => ["Nodes to the first solution", spread, "nodes (log scale)"],
            Self::Percent => {
                ["Blanks filled by inference alone", "Of all the puzzles together.", "percent"]
            }
            Self::Microseconds => ["Time", spread, "microseconds (log scale)"],
        }
    }

    fn of(self, tally: &Tally) -> Spread {
        match self {
            Self::Nodes => tally.spread(|run| run.nodes as f64),
            Self::Percent => Spread {
                min: 0.0,
                lower_quartile: 0.0,
                ..tally.spread(|_| 100.0 * tally.filled_share())
            },
            Self::Microseconds => tally.spread(|run| run.elapsed.as_secs_f64() * 1e6),
        }
    }
}

struct Axis {
    left: f32,
    /// None for percent. A log scale has a half step before 1, for the runs that needed no search.
    decades: Option<i32>,
}

impl Axis {
    fn x(&self, value: f64) -> f32 {
        let steps = if value < 1.0 { value / 2.0 } else { 0.5 + value.log10() };
        self.left
            + PLOT_WIDTH
                * self.decades.map_or(value / 100.0, |decades| steps / (f64::from(decades) + 0.5))
                    as f32
    }

    fn ticks(&self) -> Vec<f64> {
        let powers = |decades| {
            [0.0].into_iter().chain((0..=decades).map(|power| 10_f64.powi(power))).collect()
        };
        self.decades.map_or(vec![0.0, 25.0, 50.0, 75.0, 100.0], powers)
    }
}

pub(super) fn draw(comparison: &Comparison) -> String {
    let panels = [Measure::Nodes, Measure::Percent, Measure::Microseconds].into_iter().filter_map(
        |measure| {
            let is_shown = |tally: &&Tally| {
                measure == Measure::Microseconds || tally.is_search() == (measure == Measure::Nodes)
            };
            let tallies: Vec<_> = comparison.tallies.iter().filter(is_shown).collect();
            (!tallies.is_empty() || comparison.tallies.is_empty() && measure == Measure::Nodes)
                .then(|| panel(comparison, measure, &tallies))
        },
    );
    let (sizes, panels): (Vec<_>, Vec<_>) = panels.map(|panel| (panel.size(), panel)).unzip();
    let svg = canvas::in_memory(|out| canvas::svg(out, sizes.into_iter(), panels.into_iter()));
    String::from_utf8(svg).unwrap_or_default()
}

fn panel(comparison: &Comparison, measure: Measure, tallies: &[&Tally]) -> Canvas {
    let groups: Vec<_> = tallies.chunk_by(|a, b| a.layout == b.layout).collect();
    let most = tallies.iter().map(|tally| measure.of(tally).max).fold(10.0, f64::max);
    let decades = (measure != Measure::Percent).then_some(most.log10().ceil() as i32);
    let labels = comparison.tallies.iter().map(|tally| LABEL.width(&comparison.label(tally)));
    let axis = Axis { left: MARGIN + labels.fold(80.0, f32::max) + 20.0, decades };
    let bottom = HEADER + ROW * (tallies.len() as f32 + 1.5 * groups.len() as f32);
    let width = axis.left + PLOT_WIDTH + NOTE_WIDTH + MARGIN;
    let mut canvas = Canvas::new((width, bottom + 2.0 * ROW + MARGIN / 2.0));

    let [title, key, unit] = measure.words();
    canvas.text((MARGIN, MARGIN + 8.0), title, TITLE);
    canvas.text((MARGIN, MARGIN + 30.0), key, NOTE);
    canvas.text((axis.left + PLOT_WIDTH / 2.0, bottom + 1.5 * ROW), unit, TICK);
    for value in axis.ticks() {
        let (x, label) = (axis.x(value), tick_label(value));
        canvas.lines([[(x, HEADER - ROW / 2.0), (x, bottom)]], 1.0, GRID_LINE);
        canvas.text((x, HEADER - ROW), &label, TICK);
        canvas.text((x, bottom + ROW / 2.0), &label, TICK);
    }

    let mut y = HEADER;
    for group in groups {
        let (layout, puzzles) = (&group[0].layout, counted(group[0].runs.len(), "puzzle"));
        let facts = format!("{}, {puzzles}", counted(layout.grids().len(), "grid"));
        let style = GROUP.fitting(layout.name(), PLOT_WIDTH);
        let facts_at = MARGIN + style.width(layout.name()) + 8.0;
        canvas.rectangle(
            (MARGIN, y - 7.0),
            (facts_at + NOTE.width(&facts) - MARGIN, 14.0),
            Colour::WHITE,
        );
        canvas.text((MARGIN, y), layout.name(), style);
        canvas.text((facts_at, y), &facts, NOTE);
        for (tally, &colour) in group.iter().zip(PALETTE.iter().cycle()) {
            y += ROW;
            canvas.text((axis.left - 12.0, y), &comparison.label(tally), LABEL);
            draw_bar(&mut canvas, &axis, y, measure.of(tally), tally.gave_up, Colour(colour));
        }
        y += 1.5 * ROW;
    }
    canvas
}

fn draw_bar(
    canvas: &mut Canvas,
    axis: &Axis,
    y: f32,
    values: Spread,
    gave_up: usize,
    colour: Colour,
) {
    let (from, median, to) =
        (axis.x(values.lower_quartile), axis.x(values.median), axis.x(values.upper_quartile));
    canvas.lines([[(axis.x(values.min), y), (axis.x(values.max), y)]], 1.5, colour);
    canvas.rectangle((from, y - 6.0), (to - from, 12.0), colour);
    canvas.lines([[(median, y - 6.0), (median, y + 6.0)]], 2.0, Colour::BLACK);
    let note = match gave_up {
        0 => format!("mean {:.*}", usize::from(values.mean < 100.0), values.mean),
        runs => format!("mean ≥{:.0}; {runs} gave up", values.mean),
    };
    canvas.text((axis.left + PLOT_WIDTH + 10.0, y), &note, NOTE.fitting(&note, NOTE_WIDTH));
}

fn tick_label(values: f64) -> String {
    match values {
        ..1e3 => format!("{values}"),
        ..1e6 => format!("{}k", values / 1e3),
        _ => format!("{}M", values / 1e6),
    }
}
