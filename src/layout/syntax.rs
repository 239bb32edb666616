//! The grammar of one line of a layout file, in nom.
//!
//! ```text
//! name WORD
//! alias WORD...
//! box ROWSxCOLUMNS
//! grid WORD at CELL [with diagonals, windows] [without boxes]
//! unit CELL...
//! regions at CELL
//! clueless CELL...
//! ```

use super::error::{LayoutError, LayoutMistake};
use super::unit::{BoxSize, GridOptions};
use super::{Cell, LAST_ROW_OR_COLUMN};
use crate::text::{excerpt, list};
use nom::bytes::complete::{tag_no_case, take_till1, take_while};
use nom::character::complete::{digit1, one_of, space0};
use nom::combinator::{consumed, eof, peek};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many_till;
use nom::sequence::{delimited, preceded, separated_pair, terminated};
use nom::{Finish, Parser, branch::alt};

/// A value, with the text that it was read from, so that an error can point at it.
pub(super) type Spanned<'a, T> = (&'a str, T);

pub(super) enum Statement<'a> {
    Name(&'a str),
    Aliases(Vec<&'a str>),
    Box(BoxSize),
    Grid {
        name: &'a str,
        corner: Spanned<'a, Cell>,
        options: GridOptions,
    },
    Unit(Vec<Spanned<'a, Cell>>),
    Clueless(Vec<Spanned<'a, Cell>>),
    /// The top-left cell of the picture in the indented lines below.
    Regions(Cell),
}

/// What is wrong, and the slice of the line where.
pub(super) struct Mistake<'a> {
    pub(super) spot: &'a str,
    pub(super) message: String,
}

impl<'a> Mistake<'a> {
    pub(super) fn refuse<T>(spot: &'a str, message: impl Into<String>) -> Result<T, Self> {
        Err(Self { spot, message: message.into() })
    }
}

/// A line that says something, kept so that a later check can point into it.
#[derive(Clone)]
pub(super) struct SourceLine {
    pub(super) number: usize,
    pub(super) text: String,
}

impl SourceLine {
    pub(super) fn locate(&self, file: &str, Mistake { spot, message }: Mistake) -> LayoutError {
        let start = nom::Offset::offset(self.text.as_str(), spot);
        let span = start..start + spot.len();
        LayoutMistake::new(file, self.number, &self.text, span, message).into()
    }
}

impl<'a> ParseError<&'a str> for Mistake<'a> {
    fn from_error_kind(spot: &'a str, _: ErrorKind) -> Self {
        Self { spot, message: String::new() }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

type Parsed<'a, T> = nom::IResult<&'a str, T, Mistake<'a>>;

/// Parses a line that is not blank and has lost its comment.
pub(super) fn parse_line(line: &str) -> Result<Statement<'_>, Mistake<'_>> {
    let mut whole = delimited(gap, statement, expect("the end of the line", eof));
    whole.parse(line).finish().map(|(_, statement)| statement)
}

const STATEMENTS: [&str; 7] = ["name", "alias", "box", "grid", "unit", "regions", "clueless"];

/// Whether a line is a statement's first word and more, rather than a row of a picture.
pub(super) fn is_statement(line: &str) -> bool {
    keyword(&STATEMENTS, line.trim_start()).is_ok_and(|(rest, _)| !rest.is_empty())
}

fn statement(input: &str) -> Parsed<'_, Statement<'_>> {
    let (input, head) = keyword(&STATEMENTS, input)?;
    match head {
        "name" => expect("the layout's name", word).map(Statement::Name).parse(input),
        "alias" => {
            let names = preceded(peek(expect("another name", word)), many_till(word, eof));
            names.map(|(names, _)| Statement::Aliases(names)).parse(input)
        }
        "box" => box_size.map(Statement::Box).parse(input),
        "grid" => grid(input),
        "clueless" => {
            many_till(cell, eof).map(|(cells, _)| Statement::Clueless(cells)).parse(input)
        }
        "regions" => {
            let (input, _) = keyword(&["at"], input)?;
            cell.map(|(_, corner)| Statement::Regions(corner)).parse(input)
        }
        _ => many_till(cell, eof).map(|(cells, _)| Statement::Unit(cells)).parse(input),
    }
}

fn grid(input: &str) -> Parsed<'_, Statement<'_>> {
    let (input, name) = expect("the grid's name", word).parse(input)?;
    let (input, _) = keyword(&["at"], input)?;
    let (mut input, corner) = cell(input)?;
    let mut options = GridOptions::default();
    let mut allowed: &[&str] = &["with", "without"];
    let mut complete = true;
    while !(complete && input.is_empty()) {
        let (rest, found) = keyword(allowed, input)?;
        options.diagonals |= found == "diagonals";
        options.windows |= found == "windows";
        options.without_boxes |= found == "boxes";
        (allowed, complete) = match found {
            "with" => (&["diagonals", "windows"][..], false),
            "without" => (&["boxes"][..], false),
            "boxes" => (&["with"][..], true),
            _ => (&["diagonals", "windows", "with", "without"][..], true),
        };
        input = rest;
    }
    Ok((input, Statement::Grid { name, corner, options }))
}

fn box_size(input: &str) -> Parsed<'_, BoxSize> {
    let size = separated_pair(digit1, (space0, one_of("xX×"), space0), digit1);
    let (rest, (spot, (rows, columns))) =
        expect("a box such as 2x3", token(consumed(size))).parse(input)?;
    let is_meant =
        |size: &BoxSize| (rows.parse(), columns.parse()) == (Ok(size.rows), Ok(size.columns));
    match BoxSize::all().find(is_meant) {
        Some(size) => Ok((rest, size)),
        None => refuse(spot, "a box has 2 to 4 rows and 2 to 4 columns".into()),
    }
}

fn cell(input: &str) -> Parsed<'_, Spanned<'_, Cell>> {
    let number = |letter| preceded((space0, tag_no_case(letter), space0), digit1);
    let place = token(consumed((number("r"), number("c"))));
    let (rest, (spot, (row, column))) = expect("a cell such as r7c13", place).parse(input)?;
    match (row.parse(), column.parse()) {
        (Ok(0), _) | (_, Ok(0)) => refuse(spot, "rows and columns count from 1".into()),
        (Ok(row @ ..=LAST_ROW_OR_COLUMN), Ok(column @ ..=LAST_ROW_OR_COLUMN)) => {
            Ok((rest, (spot, Cell::new(row, column))))
        }
        _ => refuse(spot, format!("this is past the limit of row or column {LAST_ROW_OR_COLUMN}")),
    }
}

/// One of `allowed`, in any letter case.
fn keyword<'a>(allowed: &[&'static str], input: &'a str) -> Parsed<'a, &'static str> {
    let choices = || list(allowed.iter().map(|word| format!("`{word}`")), "or");
    let Ok((rest, found)) = word(input) else {
        return refuse(input, format!("expected {}, found the end of the line", choices()));
    };
    match allowed.iter().find(|known| known.eq_ignore_ascii_case(found)) {
        Some(known) => Ok((rest, known)),
        None => refuse(found, format!("unknown word `{}`; expected {}", excerpt(found), choices())),
    }
}

fn word(input: &str) -> Parsed<'_, &str> {
    token(take_till1(is_gap)).parse(input)
}

/// `parser` as a whole word, and the gap after it.
fn token<'a, T>(
    parser: impl Parser<&'a str, Output = T, Error = Mistake<'a>>,
) -> impl Parser<&'a str, Output = T, Error = Mistake<'a>> {
    terminated(parser, alt((eof, preceded(peek(one_of(" \t,")), gap))))
}

fn gap(input: &str) -> Parsed<'_, &str> {
    take_while(is_gap).parse(input)
}

fn is_gap(character: char) -> bool {
    matches!(character, ' ' | '\t' | ',')
}

/// Turns a failure of `parser` into a message about the next word.
fn expect<'a, T>(
    wanted: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Mistake<'a>>,
) -> impl Parser<&'a str, Output = T, Error = Mistake<'a>> {
    move |input: &'a str| {
        parser.parse(input).or_else(|_| match input.split([' ', '\t']).next() {
            Some(found) if !found.is_empty() => {
                refuse(found, format!("expected {wanted}, found `{}`", excerpt(found)))
            }
            _ => refuse(input, format!("expected {wanted}, found the end of the line")),
        })
    }
}

fn refuse<T>(spot: &str, message: String) -> Parsed<'_, T> {
    Err(nom::Err::Failure(Mistake { spot, message }))
}
