//! Splits a line into marks, and notes where each stands: in sequence, in a field, on the screen.

use crate::read::mark::Mark;
use crate::read::row::{Delimiter, Label, Row, Spacing};
use std::borrow::Cow;
use std::ops::Range;

/// What programs and data frames write for a blank.
const NO_VALUE: [&str; 9] =
    ["None", "null", "NULL", "nil", "NaN", "nan", "NA", "undefined", "Nothing"];

pub(super) fn is_cell(character: char) -> bool {
    matches!(character, '0'..='9' | '.' | '-' | '_' | '*' | '?')
}

pub(super) fn is_bar(character: char) -> bool {
    matches!(character, '|' | '!' | '¦' | '│' | '┃' | '║' | '┆' | '┊')
}

pub(super) fn is_separator(character: char) -> bool {
    matches!(
        character,
        ' ' | '\t' | ',' | ';' | '"' | '\'' | '`' | '[' | ']' | '(' | ')' | '{' | '}'
    ) || matches!(
        character,
        '<' | '>' | '/' | '\\' | ':' | '+' | '=' | '~' | '\u{2500}'..='\u{257F}'
    ) || is_bar(character)
}

fn is_symbol(character: char) -> bool {
    is_cell(character) || character.is_ascii_alphabetic() || character == '#'
}

pub(super) fn is_no_value(word: &str) -> bool {
    NO_VALUE.contains(&word)
}

/// The text with `.` for each word such as `None`.
pub(super) fn with_plain_blanks(text: &str) -> Cow<'_, str> {
    let words = || text.split(is_separator).filter(|word| !word.is_empty());
    if !text.contains(['n', 'N'])
        || words().count() < 4
        || !words().all(|word| is_no_value(word) || word.len() <= 3)
    {
        return text.into();
    }
    let plain = |piece: &str| match piece.trim_end_matches(is_separator) {
        word if is_no_value(word) => format!("{:>1$}{2}", '.', word.len(), &piece[word.len()..]),
        _ => piece.to_owned(),
    };
    text.split_inclusive(is_separator).map(plain).collect::<String>().into()
}

fn delimiter(text: &str) -> Delimiter {
    match () {
        () if text.contains([',', ';']) => Delimiter::Comma,
        () if text.matches(is_bar).count() >= 2 => Delimiter::Bar,
        () if text.contains('\t') => Delimiter::Tab,
        () => Delimiter::None,
    }
}

impl Delimiter {
    fn is(self, character: char) -> bool {
        match self {
            Self::None => false,
            Self::Comma => matches!(character, ',' | ';'),
            Self::Tab => character == '\t',
            Self::Bar => is_bar(character),
        }
    }
}

/// The one field of a spreadsheet's row that holds a word or an error value in place of a cell.
pub(super) fn damaged_field(text: &str) -> Option<&str> {
    let delimiter = Some(delimiter(text))
        .filter(|&delimiter| delimiter != Delimiter::None && text.contains(char::is_alphabetic))?;
    let (fields, size) =
        (|| text.split(|c| delimiter.is(c)), |field: &str| field.matches(is_symbol).count());
    let digits = fields().filter(|f| size(f) == 1 && f.contains(|c: char| c.is_ascii_digit()));
    let mut long = fields().enumerate().filter(|(_, field)| size(field) > 2);
    let (place, field) = long.next().filter(|_| long.next().is_none() && digits.count() >= 2)?;
    // At either end it may be a label or a remark.
    let is_inside = place > 0 && fields().count() > (place + 1).max(8);
    (is_inside && field.contains(char::is_alphabetic) && !field.contains(" #"))
        .then_some(field.trim())
}

pub(super) fn split(text: &str, line: usize) -> Row {
    let mut spacing = Spacing { delimiter: delimiter(text), ..Spacing::default() };
    let (mut marks, mut words) = (Vec::with_capacity(text.len()), Vec::<Range<usize>>::new());
    // For each delimiter, the words before it and its column.
    let (mut ends, mut x, mut is_in_word) = (Vec::new(), 0_u16, false);
    for character in text.chars() {
        if is_symbol(character) {
            match words.last_mut().filter(|_| is_in_word) {
                Some(word) => word.end += 1,
                None => words.push(marks.len()..marks.len() + 1),
            }
            marks.push(Mark::of(character as u8));
            spacing.spans.push((x, x));
        } else if !is_separator(character) {
            spacing.stray.get_or_insert(character);
        } else if is_bar(character) {
            spacing.bars.push(x);
        }
        if spacing.delimiter.is(character) {
            ends.push((words.len(), x));
        }
        is_in_word = is_symbol(character);
        x = if character == '\t' { x | 7 } else { x }.saturating_add(1);
    }

    spacing.stray = inequality(text).or(spacing.stray);
    let as_cells: Option<Vec<Mark>> =
        words.iter().map(|word| as_one_cell(&marks[word.clone()])).collect();
    let label = |word: Option<&Range<usize>>| {
        let word = word.filter(|word| word.len() <= 2)?;
        let mark = as_one_cell(&marks[word.clone()]).filter(|mark| {
            mark.number().or(mark.letter()).is_some()
                || word.start == 0 && b"*-".map(Mark::of).contains(mark)
        })?;
        Some(Label { count: mark.index(), length: word.len() })
    };
    spacing.edges = [label(words.first()), label(words.last())];
    spacing.is_spaced_out = 2 * words.len() > marks.len();
    if let Some(cells) = as_cells {
        spacing.fields = fields(&cells, &ends, spacing.delimiter, text.contains(' '));
        let span =
            |word: &Range<usize>| (spacing.spans[word.start].0, spacing.spans[word.end - 1].1);
        spacing.words =
            (cells.len() < marks.len()).then(|| (cells, words.iter().map(span).collect()));
    }
    // Empty fields are blanks, so the others cannot be read a character at a time.
    let has_empty_field = spacing.delimiter == Delimiter::Comma
        && ends.len() >= 3
        && (ends[0].0 == 0 || ends.array_windows().any(|[a, b]| a.0 == b.0));
    if has_empty_field && spacing.fields.is_none() && words.iter().any(|word| word.len() == 1) {
        let long = text.split([',', ';']).map(str::trim).find(|field| field.len() > 1);
        spacing.stray =
            spacing.stray.or(long.and_then(|field| field.chars().rfind(|c| !c.is_ascii_digit())));
    }
    Row { line, marks, spacing: Some(spacing.into()), ..Row::default() }
}

/// The first `<` or `>` between two cells that is no bracket, arrow or prompt.
fn inequality(text: &str) -> Option<char> {
    text.match_indices(['<', '>']).find_map(|(at, sign)| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let is_bracket = |at: Option<usize>| {
            let pair = at
                .and_then(|at| text.get(at..at + 3))
                .filter(|pair| pair.starts_with('<') && pair.ends_with('>'));
            pair.zip(at).is_some_and(|(_, at)| !text[..at].ends_with(is_symbol))
        };
        let is_prompt =
            sign == ">" && at <= 4 && before.trim_start().chars().all(char::is_alphanumeric);
        let is_between =
            before.trim_end().ends_with(is_symbol) && after.trim_start().starts_with(is_symbol);
        let is_other = is_prompt
            || before.ends_with(" -")
            || is_bracket(Some(at))
            || is_bracket(at.checked_sub(2));
        sign.chars().next().filter(|_| is_between && !is_other)
    })
}

/// A line of `^` and `v`, which compare the cells above and below it.
pub(super) fn signs_between_rows(text: &str, line: usize) -> Option<Row> {
    let (is_up, is_down) = (|c| "^∧".contains(c), |c| "vV∨".contains(c));
    let is_signs = text.chars().all(|c| is_up(c) || is_down(c) || is_separator(c) || c == '-')
        && text.contains(is_up)
        && text.contains(is_down);
    let spacing = || Some(Spacing { stray: Some('^'), ..Spacing::default() }.into());
    is_signs.then(|| Row { line, spacing: spacing(), ..Row::default() })
}

/// A word such as `12`, `__`, `-1`, `5.0` or `1379`, if it can stand for one cell.
fn as_one_cell(word: &[Mark]) -> Option<Mark> {
    let is_digit = |mark: &Mark| mark.number().is_some_and(|number| number > 0);
    match *word {
        [only] => Some(only),
        [sign, one] if [sign, one] == b"-1".map(Mark::of) => Some(Mark::DOT),
        [tens, ones] if let (Some(tens), Some(ones)) = (tens.number(), ones.number()) => {
            Some(Mark::from_number(10 * tens + ones))
        }
        [ref whole @ .., Mark::DOT, zero]
            if zero.number() == Some(0)
                && matches!(whole.len(), 1 | 2)
                && whole[whole.len() - 1].number().is_some() =>
        {
            as_one_cell(whole)
        }
        [first, ..] if first.number().is_none() && word.len() <= 3 => {
            word.iter().all(|&mark| mark == first).then_some(first)
        }
        _ => (word.len() <= 9
            && (0..word.len()).all(|k| is_digit(&word[k]) && !word[..k].contains(&word[k])))
        .then_some(Mark::PENCIL),
    }
}

/// A mark for each field, if none has two cells and some have none.
fn fields(
    cells: &[Mark],
    ends: &[(usize, u16)],
    delimiter: Delimiter,
    has_spaces: bool,
) -> Option<Vec<Mark>> {
    let (mut fields, mut start) = (Vec::new(), (0, None));
    for (k, (end, x)) in
        ends.iter().map(|&(end, x)| (end, Some(x))).chain([(cells.len(), None)]).enumerate()
    {
        // Bars stand around the outermost fields too, and may be doubled between boxes.
        let is_doubled = has_spaces && start.1.zip(x).is_some_and(|(a, b): (u16, u16)| b - a == 1);
        match cells[start.0..end] {
            [] if delimiter == Delimiter::Bar && (k == 0 || k == ends.len() || is_doubled) => {}
            [] => fields.push(Mark::EMPTY),
            [cell] => fields.push(cell),
            _ => return None,
        }
        start = (end, x);
    }
    (!ends.is_empty() && fields.contains(&Mark::EMPTY)).then_some(fields)
}
