//! Recognises the rules that msudoku does not know, so that such a puzzle is refused and not solved
//! without them. `data/fields.rs` and `packed/saved.rs` do the same for other programs' fields.

use super::tokens::is_separator;
use crate::read::entry::CAGES;
use crate::read::event::Event;

/// How words for a rule start, and what to call it.
const RULES: &[(&[&str], &str)] = &[
    (&["littlekiller"], "sums along diagonals"),
    (&["killer", "cage", "sums"], CAGES),
    (&["thermo"], "thermometers"),
    (&["arrow"], "arrows"),
    (&["greaterthan", "inequalit", "futoshiki"], "greater-than signs"),
    (&["kropki", "whitedot", "blackdot"], "Kropki dots"),
    (&["consecutive", "nonconsecutive"], "a rule on consecutive digits"),
    (&["antiknight"], "the anti-knight rule"),
    (&["antiking"], "the anti-king rule"),
    (&["sandwich"], "sandwich sums"),
    (&["skyscraper"], "skyscraper clues"),
    (&["whisper", "germanwhisper"], "whisper lines"),
    (&["renban"], "Renban lines"),
    (&["palindrome"], "palindrome lines"),
    (&["betweenline"], "between lines"),
    (&["quadruple"], "quadruple clues"),
    (&["evenodd", "oddeven", "evencell", "oddcell"], "odd and even cells"),
    (&["xv"], "X and V marks"),
    (&["extraregion"], "extra regions, which need a layout file"),
];
const ENDINGS: [&str; 16] = [
    "",
    "s",
    "y",
    "ies",
    "es",
    "meter",
    "meters",
    "cage",
    "cages",
    "line",
    "lines",
    "dots",
    "sum",
    "sums",
    "constraints",
    "sudoku",
];
const TELLING_WORDS: [&str; 7] =
    ["killer", "cages", "thermo", "thermometer", "thermometers", "kropki", "renban"];
const WORDS_FOR_REGIONS: [&str; 6] =
    ["jigsaw", "irregular", "squiggly", "nonomino", "region", "regions"];

fn squeezed(name: &str) -> String {
    name.chars().take(40).filter(char::is_ascii_alphabetic).collect::<String>().to_lowercase()
}

/// The rule that a word or a field's name stands for, such as `killerCages`.
pub(super) fn named(name: &str) -> Option<&'static str> {
    if name.len() < 2 {
        return None;
    }
    let name = squeezed(name);
    let is_it = |start: &&str| name.strip_prefix(start).is_some_and(|end| ENDINGS.contains(&end));
    RULES.iter().find(|(starts, _)| starts.iter().any(is_it)).map(|&(_, rule)| rule)
}

pub(super) fn names_regions(name: &str) -> bool {
    name.len() > 5 && WORDS_FOR_REGIONS.contains(&squeezed(name).trim_end_matches("sudoku"))
}

/// A cell's name: `r1c2`, or `A2`.
pub(super) fn is_cell_name(word: &str) -> bool {
    let is_number = |text: &str| text.parse::<u8>().is_ok() && !text.starts_with('+');
    let by_letters = word.strip_prefix(['r', 'R']).and_then(|rest| rest.split_once(['c', 'C']));
    by_letters.is_some_and(|(row, column)| is_number(row) && is_number(column))
        || matches!(word.as_bytes(), [b'A'..=b'J' | b'a'..=b'j', b'1'..=b'9'])
}

/// The rule that a line gives, as in `cage 3 r1c1 r1c2`, `15: A1 A2` or the heading `Thermometers`.
pub(super) fn given(text: &str) -> Option<&'static str> {
    let words: Vec<_> = text
        .split(|c| is_separator(c) || c == '-')
        .filter(|word| !word.is_empty())
        .take(64)
        .collect();
    let is_number = |word: &str| word.parse::<u8>().is_ok();
    let cells = words.iter().filter(|word| is_cell_name(word)).count();
    let numbers = words.iter().filter(|word| is_number(word)).count();
    let (first, others) = (*words.first()?, words.len() - cells - numbers);
    match named(first) {
        Some(rule) if others == 1 => {
            // Words such as `arrows` and `sums` have other uses, and are no more than a hint.
            let is_sure =
                ["cage", "thermo"].iter().any(|start| first.to_lowercase().starts_with(start));
            let is_heading = words.len() == 1 && first.ends_with(['s', 'S']);
            (cells > 0 || is_sure && (is_heading || numbers >= 3)).then_some(rule)
        }
        _ if text.contains("::k:") || text.contains(":d:k:") => named("cages"),
        _ if others > 0 || cells < 2 => None,
        _ if numbers == 1 && (is_number(first) || text.contains('+')) => named("cages"),
        _ => named("inequality")
            .filter(|_| numbers == 0 && text.contains(['<', '>']) && !text.contains("->")),
    }
}

/// The kind of puzzle that a title names. Most of these words have other uses, so they count only
/// alone, beside a word for a puzzle, or in a sentence about digits.
pub(super) fn mentioned(text: &str) -> Option<Event> {
    let words: Vec<_> = text
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty())
        .take(64)
        .map(squeezed)
        .collect();
    let is_puzzle = |word: &String| {
        word.contains("doku") || ["samurai", "puzzle", "rules"].contains(&word.as_str())
    };
    let is_kind = |k: usize| {
        words.len() == 1 || words.get(k + 1).is_some_and(is_puzzle) || is_puzzle(&words[k])
    };
    let is_rule_text = words.iter().any(|word| word == "digits");
    let named = (0..words.len()).filter_map(|k| {
        let pair = words[k].clone() + words.get(k + 1).map_or("", String::as_str);
        let is_telling = TELLING_WORDS.contains(&words[k].as_str()) || is_rule_text;
        match (named(&words[k]), named(&pair)) {
            _ if words[k] == "cage" && !is_rule_text => None,
            (Some(rule), _) if is_telling || is_kind(k) => Some(Event::Mention(rule)),
            (None, Some(rule)) if words.len() == 2 || words.iter().any(is_puzzle) => {
                Some(Event::Mention(rule))
            }
            _ => (names_regions(&words[k]) && is_kind(k)).then_some(Event::Regions),
        }
    });
    // Cages can be read, so they must not hide another rule.
    named.min_by_key(|event| matches!(event, Event::Mention(CAGES)))
}
