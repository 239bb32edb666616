//! Pictures as one SVG document, one below the other. Text stays text.

use super::{Align, Canvas, Colour, Shape, Weight};
use svg::node::element::{Group, Path, Rectangle, Text};
use svg::{Document, Node};

pub(crate) fn write(canvases: &[Canvas]) -> String {
    let width = canvases.iter().map(|canvas| canvas.size.0).fold(0.0, f32::max).ceil();
    let height = canvases.iter().map(|canvas| canvas.size.1).sum::<f32>().ceil();
    let mut document = Document::new()
        .set("viewBox", (0, 0, width, height))
        .set("width", width)
        .set("height", height)
        .set("font-family", "DejaVu Sans, Verdana, Helvetica, Arial, sans-serif")
        .add(element(&Shape::Rectangle {
            corner: (0.0, 0.0),
            size: (width, height),
            colour: Colour::WHITE,
        }));
    let mut top = 0.0;
    for canvas in canvases {
        let group = Group::new()
            .set("transform", format!("translate({} {top})", (width - canvas.size.0) / 2.0));
        document.append(canvas.shapes.iter().map(element).fold(group, Group::add));
        top += canvas.size.1;
    }
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{document}\n")
}

fn element(shape: &Shape) -> Box<dyn Node> {
    let short = |length: f32| (length * 100.0).round() / 100.0;
    let paint = |Colour(rgb): Colour| format!("#{rgb:06x}");
    match shape {
        &Shape::Rectangle { corner: (x, y), size: (width, height), colour } => {
            let rectangle =
                Rectangle::new().set("x", short(x)).set("y", short(y)).set("fill", paint(colour));
            rectangle.set("width", short(width)).set("height", short(height)).into()
        }
        Shape::Lines { ends, width, colour } => {
            let line = |&[a, b]: &[(f32, f32); 2]| {
                format!("M{} {}L{} {}", short(a.0), short(a.1), short(b.0), short(b.1))
            };
            let path = Path::new()
                .set("d", ends.iter().map(line).collect::<String>())
                .set("stroke", paint(*colour));
            path.set("stroke-width", short(*width)).set("stroke-linecap", "square").into()
        }
        Shape::Text { at: (x, y), text, style } => {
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
