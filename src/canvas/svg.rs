//! Pictures as one SVG document, one below the other. Text stays text.

use super::{Align, Canvas, Colour, Dashes, Graphic, Point, Weight};
use std::io::{self, BufWriter, Write};
use svg::Node;
use svg::node::element::{Path, Rectangle, Text};

const FONTS: &str = "DejaVu Sans, Verdana, Helvetica, Arial, sans-serif";

/// Holds one canvas at a time. The document starts with its size, so their `sizes` come apart.
pub(crate) fn write(
    out: &mut dyn Write,
    sizes: impl Iterator<Item = Point>,
    canvases: impl Iterator<Item = Canvas>,
) -> io::Result<()> {
    // A long book is taller than `f32` can count.
    let (width, height) = sizes.fold((0.0, 0.0), |(width, height): (f32, f64), size| {
        (width.max(size.0), height + f64::from(size.1))
    });
    let (width, height, mut out) = (width.ceil(), height.ceil(), BufWriter::new(out));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(out, r#"<svg font-family="{FONTS}" height="{height}" viewBox="0 0 {width} {height}""#)?;
    writeln!(out, r#" width="{width}" xmlns="http://www.w3.org/2000/svg">"#)?;
    let paper = Rectangle::new().set("x", 0).set("y", 0).set("fill", paint(Colour::WHITE));
    writeln!(out, "{}", paper.set("width", width).set("height", height))?;
    let mut top = 0.0;
    for canvas in canvases {
        writeln!(out, r#"<g transform="translate({} {top})">"#, (width - canvas.size.0) / 2.0)?;
        canvas.shapes.iter().try_for_each(|shape| writeln!(out, "{}", element(shape)))?;
        writeln!(out, "</g>")?;
        top += f64::from(canvas.size.1);
    }
    writeln!(out, "</svg>")?;
    out.flush()
}

fn paint(Colour(rgb): Colour) -> String {
    format!("#{rgb:06x}")
}

fn element(shape: &Graphic) -> Box<dyn Node> {
    let short = |length: f32| (length * 100.0).round() / 100.0;
    match shape {
        &Graphic::Rectangle { corner: (x, y), size: (width, height), colour } => {
            let rectangle =
                Rectangle::new().set("x", short(x)).set("y", short(y)).set("fill", paint(colour));
            rectangle.set("width", short(width)).set("height", short(height)).into()
        }
        Graphic::Lines { ends, width, colour, dashes } => {
            let line = |&[a, b]: &[(f32, f32); 2]| {
                format!("M{} {}L{} {}", short(a.0), short(a.1), short(b.0), short(b.1))
            };
            let path = Path::new()
                .set("d", ends.iter().map(line).collect::<String>())
                .set("stroke", paint(*colour));
            // These are not rounded, since the error would grow with each dash.
            let path = match *dashes {
                Some(Dashes { length, gap }) => path
                    .set("stroke-dasharray", (length, gap))
                    .set("stroke-dashoffset", length / 2.0),
                None => path,
            };
            path.set("stroke-width", short(*width)).set("stroke-linecap", "square").into()
        }
        Graphic::Text { at: (x, y), text, style } => {
            let anchor = match style.align {
                Align::Start => "start",
                Align::Middle => "middle",
                Align::End => "end",
            };
            let text =
                Text::new(text).set("x", short(*x)).set("y", short(*y)).set("text-anchor", anchor);
            let text = text.set("font-size", short(style.size)).set("fill", paint(style.colour));
            if style.weight == Weight::Bold { text.set("font-weight", "bold") } else { text }.into()
        }
    }
}
