//! Other programs' codes for a killer of one 9×9 grid, each on one line.

use crate::layout::{Cell, Layout};
use crate::puzzle::pieces;
use crate::read::cages::{CellNumbering, ClueLocation, GivenCages};
use crate::read::entry::{CAGES, Flaw};
use crate::read::event::{Event, EventSink, REGIONS};
use crate::text::counted;
use petgraph::unionfind::UnionFind;
use std::collections::BTreeMap;

const SIDE: usize = 9;
const CELLS: usize = SIDE * SIDE;

/// Each cage's sum and the numbers of its cells, or what is wrong with the code.
type DecodedCages = Result<Vec<(Option<u32>, Vec<usize>)>, String>;

fn cell(index: usize) -> Cell {
    Cell::new(1, 1).offset(index / SIDE, index % SIDE)
}

/// Yields each puzzle that a line has in one of the codes. False if it has none.
pub(in crate::read::source) fn read(text: &str, line: usize, out: EventSink) -> bool {
    if !text.contains(":k:") && !text.contains("bd=") && !text.contains(['<', '^', '>']) {
        return false;
    }
    let (mut has_found, has_clues) = (false, has_clues(text));
    let send = |decoded: DecodedCages, line, out: EventSink| {
        let message = "this code has no place for the clues beside it; convert the code alone to `cage` lines, and put the clues below them";
        send(if has_clues { Err(message.into()) } else { decoded }, line, out)
    };
    for (at, _) in text.match_indices(":k:") {
        let Some((_, options)) =
            text[text.floor_char_boundary(at.saturating_sub(8))..at].rsplit_once("3x3:")
        else {
            continue;
        };
        has_found = true;
        match options {
            "" => send(sumocue(&text[at + 3..]), line, out),
            "d" => {
                out(Event::End);
                Layout::builtin("classic-x").map(Event::OwnLayout).into_iter().for_each(&mut *out);
                send(sumocue(&text[at + 3..]), line, out);
                out(Event::End);
            }
            _ => out(Event::Invalid(Flaw::unknown_rule(line, CAGES))),
        }
    }
    for word in text.split([' ', '\t', '"']).filter(|word| word.len() > CELLS / 2) {
        let decoded = if word.contains("bd=") { sudokuwiki(word) } else { short_form(word) };
        has_found |= decoded.is_some();
        match decoded {
            Some(_) if word.contains("jigsaw") || word.contains("shape=") => {
                out(Event::Invalid(Flaw::unknown_rule(line, REGIONS)));
            }
            Some(decoded) => send(decoded, line, out),
            None => {}
        }
    }
    has_found
}

/// Whether a line has a run of about a grid's cells with both blanks and clues. A solution has no
/// blanks, and the runs in the codes have other lengths.
fn has_clues(text: &str) -> bool {
    let is_blank = |c: char| ".0_".contains(c);
    text.split(|c: char| !c.is_ascii_digit() && !is_blank(c)).any(|run| {
        run.len().abs_diff(CELLS) < SIDE && run.contains(is_blank) && run.contains(|c| !is_blank(c))
    })
}

fn send(decoded: DecodedCages, line: usize, out: EventSink) {
    let mut cages = GivenCages::new(line, ClueLocation::Included);
    cages.set_outline((0..CELLS).map(|index| (cell(index), None, line)));
    match decoded {
        Ok(decoded) => decoded.into_iter().for_each(|(sum, members)| {
            let cells: Vec<_> = members.into_iter().map(cell).collect();
            cages.add(line, sum, &cells, CellNumbering::FromCorner);
        }),
        Err(message) => cages.note_flaw(Flaw::damage(line, message)),
    }
    out(Event::Cages(cages.into()));
}

/// SumoCue and JSudoku: for each cell, its cage's sum × 256 + its cage's id, and a colon.
fn sumocue(rest: &str) -> DecodedCages {
    let code = rest.split(|c: char| !c.is_ascii_digit() && c != ':').next().unwrap_or(rest);
    let words: Vec<_> = code.split_terminator(':').collect();
    let numbers: Vec<u32> = words.iter().map_while(|word| word.parse().ok()).collect();
    // Without its colon the last number may be cut short, unless another cell has it too.
    let is_whole =
        code.ends_with(':') || numbers.split_last().is_some_and(|(last, rest)| rest.contains(last));
    let count =
        numbers.len().saturating_sub(usize::from(!is_whole && numbers.len() == words.len()));
    if count != CELLS || words.len() != CELLS {
        let found = counted(count, "number");
        return Err(format!(
            "found {found} in this SumoCue code; expected {CELLS}, each with a colon after it"
        ));
    }
    let mut cages = BTreeMap::new();
    for (index, number) in numbers.into_iter().enumerate().filter(|(_, number)| number / 256 > 0) {
        let (sum, members) = cages.entry(number % 256).or_insert((Some(number / 256), Vec::new()));
        members.push(index);
        if *sum != Some(number / 256) {
            let (first, other) = (cell(members[0]), cell(index));
            return Err(format!("{first} and {other} are in one cage, but give it different sums"));
        }
    }
    Ok(cages.into_values().collect())
}

const SUMS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghij";
/// For the cells around one in reading order, with itself in the middle.
const ARROWS: &str = "`^'< >,v.";

/// The forums' short form: for each cell, its cage's sum or an arrow to another cell of its cage.
fn short_form(word: &str) -> Option<DecodedCages> {
    let word = word.trim_start_matches("[code]").trim_end_matches("[/code]");
    let is_known = |c: char| SUMS.contains(c) || ARROWS.contains(c);
    let (arrows, odd) =
        (word.matches(['<', '^', '>', 'v']).count(), word.matches(|c| !is_known(c)).count());
    let is_whole = word.len() == CELLS && odd == 0 && arrows >= 4;
    let is_near = word.len() < 2 * CELLS
        && odd <= 2
        && arrows >= 16
        && word.contains(|c: char| c == '^' || c.is_ascii_uppercase());
    // A title between arrows has its letters in one place.
    let runs_of_sums = word.split(|c| ARROWS.contains(c)).filter(|run| !run.is_empty()).count();
    if !word.contains(['<', '^', '>']) || runs_of_sums < 4 || !is_whole && !is_near {
        return None;
    } else if let Some(odd) = word.chars().find(|&c| !is_known(c)) {
        let odd = odd.escape_debug();
        return Some(Err(format!(
            "found `{odd}` in this short form of a killer; expected a sum or an arrow"
        )));
    } else if word.len() != CELLS {
        let found = counted(word.len(), "character");
        return Some(Err(format!(
            "found {found} in this short form of a killer; expected {CELLS}"
        )));
    }
    Some(follow_arrows(word.as_bytes()))
}

fn follow_arrows(code: &[u8]) -> DecodedCages {
    let mut sets = UnionFind::new(CELLS);
    for (index, &character) in code.iter().enumerate() {
        let Some(arrow) = ARROWS.find(char::from(character)) else { continue };
        let step = |at: usize, by: usize| (at + by).checked_sub(1).filter(|&to| to < SIDE);
        let to = step(index / SIDE, arrow / 3).zip(step(index % SIDE, arrow % 3));
        let (row, column) =
            to.ok_or_else(|| format!("the arrow in {} points off the board", cell(index)))?;
        sets.union(index, row * SIDE + column);
    }
    let mut cages = BTreeMap::<usize, Vec<usize>>::new();
    (0..CELLS).for_each(|index| cages.entry(sets.find(index)).or_default().push(index));
    let sum = |index: usize| SUMS.find(char::from(code[index])).map(|sum| sum as u32);
    let mut cages = with_sums(cages.into_values(), sum)?;
    // No digits add up to 0, so it stands for no sum; and one cell without a sum is no cage.
    cages.iter_mut().for_each(|(sum, _)| *sum = sum.filter(|&sum| sum > 0));
    cages.retain(|(sum, members)| sum.is_some() || members.len() > 1);
    Ok(cages)
}

/// A link to SudokuWiki: a colour for each cell, a comma, and two digits for each cell's sum.
fn sudokuwiki(link: &str) -> Option<DecodedCages> {
    let (page, code) = link.split_once("bd=")?;
    let code = code.replace("%2C", ",").replace("%2c", ",");
    let code = code.split(|c: char| !c.is_ascii_digit() && c != ',').next()?;
    let mut parts = code.split(',');
    let (colours, sums) = (parts.next()?, parts.next().unwrap_or_default());
    let page = page.rsplit('/').next()?.to_lowercase();
    if !page.contains("killer")
        && (sums.len() <= CELLS || colours.len() != CELLS || page.contains("ken"))
    {
        return None;
    } else if (colours.len(), sums.len()) != (CELLS, 2 * CELLS)
        || parts.any(|more| !more.is_empty())
    {
        let (colours, sums) = (counted(colours.len(), "colour"), counted(sums.len(), "digit"));
        return Some(Err(format!(
            "found {colours} and {sums} of sums in this SudokuWiki link; expected {CELLS}, a comma and {}",
            2 * CELLS
        )));
    }
    let (cells, colours): (Vec<_>, _) = ((0..CELLS).map(cell).collect(), colours.as_bytes());
    let cages = pieces(&cells, |one, other| colours[one] == colours[other]);
    let sum = |index: usize| sums[2 * index..][..2].parse().ok().filter(|&sum| sum > 0);
    Some(with_sums(cages.into_iter(), sum))
}

/// Gives each cage the sum that one of its cells has.
fn with_sums(
    cages: impl Iterator<Item = Vec<usize>>,
    sum: impl Fn(usize) -> Option<u32>,
) -> DecodedCages {
    let with_sum = |members: Vec<usize>| {
        let sums: Vec<_> = members.iter().filter_map(|&index| sum(index)).collect();
        match sums[..] {
            [sum] => Ok((Some(sum), members)),
            _ => Err(format!(
                "the cage at {} has {}; expected one",
                cell(members[0]),
                counted(sums.len(), "sum")
            )),
        }
    };
    cages.map(with_sum).collect()
}
