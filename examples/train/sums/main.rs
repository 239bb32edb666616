//! Trains the networks that read a killer's sums and outlines, on cells that it draws itself, and
//! writes their weights. The command is in `docs/variants-in-pictures.md`.

mod canvas;
mod cells;
#[path = "../glyphs.rs"]
mod glyphs;
#[path = "../learn.rs"]
mod learn;
#[path = "../../../src/read/source/picture/variants/killer/model.rs"]
mod model;
#[path = "../../../src/read/source/picture/network.rs"]
#[expect(dead_code, reason = "only the library unpacks weights")]
mod network;
#[path = "../random.rs"]
mod random;

const BATCHES_OF_SUMS: usize = 36_000;
const BATCHES_OF_OUTLINES: usize = 12_000;
const USAGE: &str = "usage: train-sums sums|outlines WEIGHTS FONT...";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let (which, output) = arguments.next().zip(arguments.next()).ok_or(USAGE)?;
    let fonts: Vec<_> =
        glyphs::load(arguments.collect())?.into_iter().map(canvas::Font::new).collect();
    let weights = match which.as_str() {
        "sums" => {
            learn::train(&model::SUMS, BATCHES_OF_SUMS, |random| cells::corner(&fonts, random))
        }
        "outlines" => learn::train(&model::OUTLINES, BATCHES_OF_OUTLINES, |random| {
            cells::side(&fonts, random)
        }),
        _ => return Err(USAGE.into()),
    };
    Ok(std::fs::write(output, weights)?)
}
