//! Aligned columns of text.

use std::io::{self, Write};

/// Writes the rows, the header first. Columns for which `is_text` holds align left, others right.
pub(crate) fn write(
    out: &mut dyn Write,
    rows: &[Vec<String>],
    is_text: impl Fn(usize) -> bool,
) -> io::Result<()> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    for row in rows {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            let (cell, room) = (msudoku::printable(cell), " ".repeat(width - cell.chars().count()));
            if is_text(column) { format!("{cell}{room}") } else { format!("{room}{cell}") }
        });
        writeln!(out, "{}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}
