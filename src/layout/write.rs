//! Writes a layout as the text of a layout file.

use super::unit::BoxSize;
use super::{Cell, Layout};

impl Layout {
    /// It parses to an equal layout, unless the name is more than one word, as a file's may be.
    pub(crate) fn to_file_text(&self) -> String {
        let source = &self.0.source;
        let word = |name: &str| name.replace(|c: char| c.is_whitespace() || ",#".contains(c), "-");
        let cells =
            |cells: &[Cell]| cells.iter().map(|cell| format!(" {cell}")).collect::<String>();
        let BoxSize { rows, columns } = source.box_size;

        let mut lines = Vec::new();
        lines.extend((!source.description.is_empty()).then(|| format!("# {}", source.description)));
        lines.extend((!source.name.is_empty()).then(|| format!("name {}", word(&source.name))));
        lines.extend(source.aliases.iter().map(|alias| format!("alias {}", word(alias))));
        lines.push(format!("box {rows}x{columns}"));
        for grid in &source.grids {
            let extras = match (grid.options.diagonals, grid.options.windows) {
                (true, true) => " with diagonals, windows",
                (true, false) => " with diagonals",
                (false, true) => " with windows",
                (false, false) => "",
            };
            let boxes = if grid.options.without_boxes { " without boxes" } else { "" };
            lines.push(format!("grid {} at {}{extras}{boxes}", word(&grid.name), grid.corner));
        }
        lines.extend(source.extra_units.iter().map(|unit| format!("unit{}", cells(unit))));
        lines.extend(
            source.clueless.chunks(self.side()).map(|some| format!("clueless{}", cells(some))),
        );
        lines.join("\n") + "\n"
    }
}
