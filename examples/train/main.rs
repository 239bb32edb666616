//! Trains the classifier of cells on digits that it draws itself, and writes its weights. The command
//! is in `docs/pictures.md`.

mod camera;
mod canvas;
mod cells;
mod glyphs;
mod hands;
mod learn;
#[path = "../../src/read/source/picture/digits/model.rs"]
mod model;
#[path = "../../src/read/source/picture/network.rs"]
#[expect(dead_code, reason = "only the library unpacks weights")]
mod network;
mod random;

const BATCHES: usize = 100_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let output = arguments.next().ok_or("usage: train WEIGHTS FONT...")?;
    let fonts = glyphs::load(arguments.collect())?;
    let weights = learn::train(&model::NETWORK, BATCHES, |random| cells::draw(&fonts, random));
    Ok(std::fs::write(output, weights)?)
}
