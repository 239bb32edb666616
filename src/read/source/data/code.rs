//! Source code: lists of cells in brackets or braces, over any number of lines, in any language.

use super::fields;
use super::tree::{NodeKind, Siblings, Tree};
use super::walk::TreeWalk;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink, Ignored};
use crate::read::likeness::fills_in;
use crate::read::source::cages;
use crate::read::source::line::LONG_RUN;
use crate::read::source::scan::scan;
use crate::read::source::tokens;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_until, take_while1};
use nom::character::complete::{alpha1, anychar, char, one_of};
use nom::combinator::{opt, recognize, rest, value};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

#[derive(Clone, Copy)]
enum CodeToken<'a> {
    Open,
    Close,
    Comma,
    Quoted(&'a str),
    Word(&'a str),
    /// A space or a comment.
    Nothing,
    Other(&'a str),
}

fn token(input: &str) -> IResult<&str, CodeToken<'_>> {
    let quoted = |quote, inside| {
        delimited(char(quote), opt(is_not(inside)), char(quote))
            .map(|text: Option<&str>| CodeToken::Quoted(text.unwrap_or_default()))
    };
    alt((
        value(CodeToken::Open, one_of("[{(")),
        value(CodeToken::Close, one_of("]})")),
        value(CodeToken::Comma, one_of(",;")),
        value(
            CodeToken::Nothing,
            alt((
                take_while1(|c: char| c.is_whitespace() || c == '\\'),
                preceded(
                    alt((
                        tag("//"),
                        tag("# "),
                        tag("#--"),
                        recognize((char('#'), alpha1)),
                        tag("% "),
                        tag("-- "),
                    )),
                    rest,
                ),
            )),
        ),
        value(CodeToken::Nothing, (tag("/*"), take_until("*/"), tag("*/"))),
        quoted('"', "\""),
        quoted('\'', "'"),
        take_while1(|c: char| c.is_alphanumeric() || "._-".contains(c)).map(CodeToken::Word),
        recognize(anychar).map(CodeToken::Other),
    ))
    .parse(input)
}

fn tokens(mut text: &str) -> impl Iterator<Item = CodeToken<'_>> {
    let next = move || token(text).ok().map(|(rest, token)| (text = rest, token).1);
    std::iter::from_fn(next).filter(|token| !matches!(token, CodeToken::Nothing))
}

fn is_value(word: &str) -> bool {
    word.len() == 1 || tokens::is_no_value(word) || word.parse::<f32>().is_ok()
}

/// Reads a program's lists line by line, and keeps those that are not yet closed.
#[derive(Default)]
pub(in crate::read::source) struct CodeReader {
    tree: Tree,
    /// The current item of each open list, from the outermost.
    items: Vec<ListItem>,
    /// The last word, which names a list or a value if `=` or `:` follows.
    word: String,
    /// The first line with a list. All of a file's lists stand together.
    record: Option<usize>,
    /// The cells of the last list, which the next one may solve.
    last_board: Vec<u8>,
}

#[derive(Default)]
struct ListItem {
    start: u32,
    name: String,
    /// Any other word or operator in it.
    stray: Option<String>,
    /// Whether its list is a pair that was a key, as in `(1, 2): 5`, and ends with this item.
    follows_key: bool,
}

impl CodeReader {
    pub(in crate::read::source) fn is_idle(&self) -> bool {
        self.items.is_empty()
    }

    /// Takes the next line, and hands it on if it has no part of a list.
    pub(in crate::read::source) fn add(
        &mut self,
        text: &str,
        number: usize,
        out: EventSink,
    ) -> Result<(), Flaw> {
        if !self.is_idle() && !continues_list(text) {
            self.close(out);
        }
        // A cage may have its cells in brackets.
        if self.is_idle() && (!starts_list(text) || cages::line::read(text, number).is_some()) {
            scan(text, number, out);
            return Ok(());
        }
        let (mut name, mut outside) = (String::new(), String::new());
        for token in tokens(text) {
            match token {
                _ if !self.is_idle() => {}
                CodeToken::Open => scan_if_cells(&std::mem::take(&mut outside), number, out),
                CodeToken::Word(part) | CodeToken::Quoted(part) => outside.extend([part, " "]),
                CodeToken::Other(blank @ ("*" | "?")) => {
                    outside.truncate(outside.trim_end().len());
                    outside += blank;
                }
                _ => {}
            }
            match (token, self.items.last_mut()) {
                (CodeToken::Open, item) => {
                    if item.is_none() {
                        self.tree.open("", NodeKind::Record, number)?;
                    }
                    self.tree.open(
                        item.map_or(&name, |item| &item.name),
                        NodeKind::List,
                        number,
                    )?;
                    self.items
                        .push(ListItem { start: self.tree.next_index(), ..ListItem::default() });
                }
                (CodeToken::Close, Some(_)) => self.close_one(number, out),
                (CodeToken::Comma, Some(_)) => self.end_item(number),
                (CodeToken::Other(":" | "="), Some(_)) => self.name_item(),
                (CodeToken::Other("="), None) => name = std::mem::take(&mut self.word),
                (CodeToken::Quoted(text), Some(item)) => {
                    self.tree.add(&item.name, &text.replace("\\n", "\n"), number)?
                }
                (CodeToken::Word(word), Some(item))
                    if is_value(word) || !item.name.is_empty() && is_flag(word) =>
                {
                    self.tree.add(&item.name, word, number)?
                }
                (CodeToken::Word(text) | CodeToken::Other(text), Some(item)) => {
                    _ = item.stray.get_or_insert(text.into())
                }
                _ => {}
            }
            if let CodeToken::Word(word) | CodeToken::Quoted(word) = token {
                self.word = word[..word.floor_char_boundary(40)].into();
            }
        }
        scan_if_cells(&outside, number, out);
        Ok(())
    }

    /// Takes what the item has so far for its key.
    fn name_item(&mut self) {
        let Some(item) = self.items.last_mut() else { return };
        let key = (item.start < self.tree.next_index()).then(|| self.tree.node(item.start));
        match key.filter(|key| key.end() == self.tree.next_index()) {
            Some(key) if key.kind() == NodeKind::List && key.children().take(3).count() == 2 => {
                self.tree.reopen(item.start);
                self.items.push(ListItem {
                    start: self.tree.next_index(),
                    follows_key: true,
                    ..ListItem::default()
                });
            }
            // A long key may be the puzzle.
            Some(key) if key.text().len() >= 16 && !key.text().starts_with(char::is_alphabetic) => {
            }
            _ if self.tree.next_index() > item.start + 1 => {}
            _ => {
                self.tree.truncate(item.start);
                self.tree.give_names();
                (item.name, item.stray) = (std::mem::take(&mut self.word), None);
            }
        }
    }

    /// A name before a list or a string is its type. Anywhere else it spoils a cell.
    fn end_item(&mut self, line: usize) {
        let Some(ListItem { start, name, stray, follows_key }) = self.items.pop() else { return };
        let parts = Siblings(start, self.tree.next_index());
        let is_cell = self
            .tree
            .nodes(parts)
            .all(|part| part.kind() == NodeKind::Text && part.text().len() < 4);
        if let Some(stray) = stray.filter(|_| is_cell) {
            self.tree.truncate(start);
            // The next value meets the limit, if this one does.
            _ = self.tree.add(&name, &stray.repeat(2), line);
        }
        if follows_key {
            self.tree.close();
            return self.end_item(line);
        }
        self.items.push(ListItem { start: self.tree.next_index(), ..ListItem::default() });
    }

    /// At the end of a file, a long list that is still open has been cut short.
    pub(in crate::read::source) fn end(&mut self, out: EventSink) {
        let last = (self.tree.next_index() > 16)
            .then(|| self.tree.node(self.tree.next_index() - 1).line());
        self.close(out);
        let flaw =
            |line| Flaw::damage(line, "the file ends in the middle of a list; is it cut short?");
        last.map(flaw).map(Event::Invalid).into_iter().for_each(out);
    }

    pub(in crate::read::source) fn close(&mut self, out: EventSink) {
        while !self.is_idle() {
            self.close_one(self.tree.node(self.tree.next_index() - 1).line(), out);
        }
    }

    fn close_one(&mut self, line: usize, out: EventSink) {
        self.end_item(line);
        self.items.pop();
        self.tree.close();
        if self.is_idle() {
            self.tree.close();
            let tree = std::mem::take(&mut self.tree);
            // A list to a line, with nothing around them all, is a board too.
            let list = tree.node(1);
            let is_row = list.line() == line
                && list
                    .children()
                    .all(|item| item.kind() == NodeKind::Text && item.text().len() < 16);
            let record = *self.record.get_or_insert(list.line());
            let cells = fields::board(std::iter::once(list)).unwrap_or_default();
            if !cells.contains(&0) && fills_in(&cells, &self.last_board) {
                return out(Event::Ignored(list.line(), Ignored::Answers));
            }
            self.last_board = cells;
            out(TreeWalk::event(tree, record, is_row));
        }
    }
}

/// A line may have a puzzle beside its lists.
fn scan_if_cells(text: &str, line: usize, out: EventSink) {
    if text.split(' ').any(|word| word.matches(tokens::is_cell).count() >= LONG_RUN) {
        scan(text, line, out);
    }
}

fn is_flag(word: &str) -> bool {
    ["true", "false"].iter().any(|flag| flag.eq_ignore_ascii_case(word))
}

/// Whether a line opens a list that goes on below, or holds one whose items have commas between them.
fn starts_list(text: &str) -> bool {
    if !text.contains(['[', '{', '(']) || text.trim_start().starts_with('#') || text.contains("://")
    {
        return false;
    }
    let (mut depth, mut commas, mut last, mut has_name) = (0_usize, 0, CodeToken::Nothing, false);
    let mut lists = 0;
    for token in tokens(text) {
        match token {
            CodeToken::Open => (depth, commas) = (depth + 1, 0),
            CodeToken::Close => {
                depth = depth.saturating_sub(1);
                lists += usize::from(std::mem::take(&mut commas) >= 3);
            }
            CodeToken::Comma if depth > 0 => commas += 1,
            CodeToken::Word(word) => has_name |= !is_value(word),
            _ => {}
        }
        last = token;
    }
    let goes_on = depth > 0
        && (matches!(last, CodeToken::Open)
            || lists > 0
            || matches!(last, CodeToken::Comma) && commas > 0);
    // One bare row of single cells reads as any other line does.
    let has_places = text.matches("):").nth(3).is_some();
    goes_on
        || has_places
        || lists > 1
        || lists == 1 && (has_name || text.contains(['"', '\'', '=']))
}

/// Whether a line is more of a list: it starts as an item does, and has commas between its items.
fn continues_list(text: &str) -> bool {
    let mut tokens = tokens(text);
    match (tokens.next(), tokens.next()) {
        _ if text.trim().len() < 9 && text.trim_end().ends_with([',', ']']) => true,
        (Some(CodeToken::Word(_)), Some(CodeToken::Other(":"))) => {
            text.trim_end().ends_with([',', '[', '{', '"', '\'', ']'])
        }
        (Some(CodeToken::Word(word)), next) if is_value(word) => {
            word.len() < 9
                && matches!(next, None | Some(CodeToken::Comma | CodeToken::Close))
                && !matches!((word, next), ("do", None))
        }
        (Some(CodeToken::Word(_)), _) => {
            starts_list(text)
                && text.trim_end().ends_with([',', ')', '}', ']', ';'])
                && !text.contains('=')
        }
        (Some(CodeToken::Other(_)), _) => false,
        _ => true,
    }
}
