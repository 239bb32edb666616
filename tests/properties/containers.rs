//! Writes a board into the containers that people keep one in.

use crate::random::Random;

/// A board by rows: a digit, 0 for a blank, or none in a gap.
pub(crate) type Rows = Vec<Vec<Option<u8>>>;

pub(crate) struct Container {
    pub(crate) name: &'static str,
    /// Whether its gaps can be told from its blanks.
    pub(crate) shows_gaps: bool,
    pub(crate) write: fn(&Rows) -> String,
}

fn lines(rows: &Rows, [blank, gap, between]: [&str; 3]) -> Vec<String> {
    let text = |cell: &Option<u8>| match cell {
        Some(0) => blank.to_owned(),
        Some(digit) => digit.to_string(),
        None => gap.to_owned(),
    };
    let width =
        if rows.iter().flatten().any(|&cell| cell > Some(9)) && between == " " { 2 } else { 0 };
    let line = |row: &Vec<_>| {
        row.iter().map(|cell| format!("{:>width$}", text(cell))).collect::<Vec<_>>().join(between)
    };
    rows.iter().map(line).collect()
}

fn each(rows: &Rows, marks: [&str; 3], line: impl Fn(usize, String) -> String) -> String {
    (1..).zip(lines(rows, marks)).map(|(number, text)| line(number, text) + "\n").collect()
}

fn numbers(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

const fn shown(name: &'static str, write: fn(&Rows) -> String) -> Container {
    Container { name, shows_gaps: true, write }
}

const fn unshown(name: &'static str, write: fn(&Rows) -> String) -> Container {
    Container { name, shows_gaps: false, write }
}

pub(crate) const ALL: &[Container] = &[
    shown("indented", |rows| each(rows, [".", " ", " "], |_, row| row)),
    shown("hashes", |rows| each(rows, ["_", "#", ","], |_, row| row)),
    shown("spaced hashes", |rows| each(rows, [".", "#", " "], |_, row| row)),
    shown("spreadsheet", |rows| each(rows, ["0", "", ";"], |_, row| row)),
    shown("labelled", |rows| {
        let head = numbers(rows[0].len(), |n| format!("{n:3}"));
        let wide =
            |row: String| row.split(',').map(|cell| format!("{cell:>3}")).collect::<String>();
        format!("  {head}\n{}", each(rows, [".", "", ","], |n, row| format!("{n:2}{}", wide(row))))
    }),
    shown("data frame", |rows| {
        let head = numbers(rows[0].len(), |n| format!(",{}", n - 1));
        format!("{head}\n{}", each(rows, ["0", "", ","], |n, row| format!("{},{row}", n - 1)))
    }),
    shown("Python", |rows| {
        let lists = each(rows, ["0", "None", ", "], |_, row| format!("    [{row}],"));
        format!(
            "import sys\nSTEPS = [0, 1, 0, -1]\ngrid2 = [\n{lists}]\nfor k in range(9):\n    print(grid2[k])\n"
        )
    }),
    shown("C", |rows| {
        let lists = each(rows, ["0", "-1", ","], |n, row| format!(" {{{row}}}, // row {n}"));
        format!("int main() {{\nint grid[21][21] =\n{{\n{lists}}};\nreturn 0;\n}}\n")
    }),
    shown("JSON", |rows| {
        let lists = lines(rows, ["0", "null", ",\n"]).join("],\n[");
        format!(
            "{{\n\"id\": 7, \"size\": [1, 2, 3, 4], \"board\": {{\"cells\": [[{lists}]]}}\n}}\n"
        )
    }),
    shown("XML", |rows| {
        let elements =
            each(rows, ["0", "x", "</c><c>"], |_, row| format!("<row><c>{row}</c></row>"));
        format!("<?xml version='1.0'?>\n<puzzle made='2020-01-02'>\n{elements}</puzzle>\n")
    }),
    unshown("zeros", |rows| each(rows, ["0", "0", " "], |_, row| row)),
    unshown("empty fields", |rows| each(rows, ["", "", ","], |_, row| format!(",{row},,"))),
    unshown("Markdown", |rows| {
        let head = ["|   ", "|---"].map(|cell| cell.repeat(rows[0].len()) + "|\n").concat();
        head + &each(rows, [" ", " ", " | "], |_, row| format!("| {row} |"))
    }),
    unshown("HTML", |rows| {
        let cells = each(rows, ["&nbsp;", "", "<td>"], |_, row| format!("<tr><td class=a>{row}"));
        format!("<!doctype html><h1>No. 12</h1>\n<table>{cells}</table>")
    }),
];

/// Lines of spaces for blanks, between upright lines after every so many cells.
fn framed(rows: &Rows, [left, between, right]: [&str; 3], cells: usize) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let rule = format!("+{}+\n", "-".repeat(3 * width));
    let line = |_, row: String| {
        let marks: Vec<_> = row.split(',').collect();
        let boxes: Vec<_> = marks.chunks(cells).map(|cells| cells.join("  ")).collect();
        format!("{left}{}{right}", boxes.join(between))
    };
    format!("{rule}{}{rule}", each(rows, [" ", " ", ","], line))
}

fn coordinates(rows: &Rows, clue: impl Fn(usize, usize, u8) -> String) -> Vec<String> {
    let cells =
        (1..).zip(rows).flat_map(|(r, row)| (1..).zip(row).map(move |(c, cell)| (r, c, *cell)));
    cells.filter_map(|(r, c, cell)| Some(clue(r, c, cell.filter(|&digit| digit > 0)?))).collect()
}

/// For up to nine digits.
pub(crate) const FOR_ONE_DIGIT_CELLS: &[Container] = &[
    shown("dots", |rows| each(rows, [".", " ", ""], |_, row| row)),
    shown("letters", |rows| each(rows, ["o", "x", ""], |_, row| row)),
    shown("minus ones", |rows| each(rows, ["0", "-1", ""], |_, row| row)),
    shown("from zero", |rows| {
        // Without a zero, nothing could tell.
        let has_one = rows.iter().flatten().any(|&cell| cell == Some(1));
        let lower =
            |c: char| if has_one && c.is_ascii_digit() { char::from(c as u8 - 1) } else { c };
        each(rows, [".", " ", " "], |_, row| row.chars().map(lower).collect())
    }),
    shown("strings", |rows| {
        format!("{{\"rows\": [\n\"{}\"\n]}}\n", lines(rows, [".", "x", ""]).join("\",\n\""))
    }),
    shown("comment", |rows| each(rows, [".", " ", " "], |_, row| format!("// {row}"))),
    unshown("spaces", |rows| each(rows, [" ", " ", " "], |_, row| row.trim_end().into())),
    unshown("frame", |rows| framed(rows, ["|  ", " | ", "  |"], 3)),
    unshown("ruled cells", |rows| framed(rows, ["| ", " | ", " |"], 1)),
    unshown("CSV", |rows| each(rows, ["", "", ","], |_, row| row)),
    unshown("cut CSV", |rows| each(rows, ["", "", ","], |_, row| row.trim_end_matches(',').into())),
    unshown("cut tabs", |rows| each(rows, ["", "", "\t"], |_, row| row.trim_end().into())),
    unshown("LaTeX", |rows| {
        let board = each(rows, [" ", " ", "|"], |_, row| format!("|{row}|."));
        format!("\\begin{{sudoku}}\n{board}\\end{{sudoku}}\n")
    }),
    unshown("bold", |rows| {
        let bold = |c: char| if c.is_ascii_digit() { format!("**{c}**") } else { c.into() };
        each(rows, [" ", " ", " | "], |_, row| {
            format!("| {} |", row.chars().map(bold).collect::<String>())
        })
    }),
    unshown("triples", |rows| {
        coordinates(rows, |r, c, digit| format!("{r} {c} {digit}\n")).concat()
    }),
    unshown("placed cells", |rows| {
        let cells =
            coordinates(rows, |r, c, digit| format!("<cell row='{r}' col='{c}'>{digit}</cell>\n"));
        format!("<givens>\n{}</givens>\n", cells.concat())
    }),
];

/// The board in one of its eight orientations.
pub(crate) fn turned(mut rows: Rows, random: &mut Random) -> Rows {
    if random.one_in(2) {
        rows.reverse();
    }
    if random.one_in(2) {
        rows.iter_mut().for_each(|row| row.reverse());
    }
    match random.one_in(2) {
        true => {
            (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
        }
        false => rows,
    }
}
