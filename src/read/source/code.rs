//! Source code: lists of cells in brackets or braces, over any number of lines, in any language.

use super::limits::{DEEPEST_NESTING, too_deep};
use super::scan::scan;
use super::tokens;
use super::tree::{Census, Node};
use crate::read::entry::Flaw;
use crate::read::event::{Event, Out};
use crate::read::row::Break;
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, take_until, take_while1};
use nom::character::complete::{anychar, char, one_of};
use nom::combinator::{opt, recognize, rest, value};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

#[derive(Clone, Copy)]
enum Token<'a> {
    Open,
    Close,
    Comma,
    Quoted(&'a str),
    Word(&'a str),
    /// A space or a comment.
    Nothing,
    Other(&'a str),
}

fn token(input: &str) -> IResult<&str, Token<'_>> {
    let quoted = |quote, inside| {
        delimited(char(quote), opt(is_not(inside)), char(quote))
            .map(|text: Option<&str>| Token::Quoted(text.unwrap_or_default()))
    };
    alt((
        value(Token::Open, one_of("[{(")),
        value(Token::Close, one_of("]})")),
        value(Token::Comma, one_of(",;")),
        value(
            Token::Nothing,
            alt((
                take_while1(|c: char| c.is_whitespace() || c == '\\'),
                preceded(alt((tag("//"), tag("# "), tag("% "), tag("-- "))), rest),
            )),
        ),
        value(Token::Nothing, (tag("/*"), take_until("*/"), tag("*/"))),
        quoted('"', "\""),
        quoted('\'', "'"),
        take_while1(|c: char| c.is_alphanumeric() || "._-".contains(c)).map(Token::Word),
        recognize(anychar).map(Token::Other),
    ))
    .parse(input)
}

fn tokens(mut text: &str) -> impl Iterator<Item = Token<'_>> {
    let next = move || token(text).ok().map(|(rest, token)| (text = rest, token).1);
    std::iter::from_fn(next).filter(|token| !matches!(token, Token::Nothing))
}

fn is_value(word: &str) -> bool {
    word.len() == 1 || tokens::is_no_value(word) || word.parse::<f32>().is_ok()
}

/// The lists that are open, from the outermost.
#[derive(Default)]
pub(super) struct Code {
    open: Vec<List>,
    census: Census,
    /// The first line with a list. All of a file's lists stand together.
    record: Option<usize>,
}

#[derive(Default)]
struct List {
    items: Vec<Node>,
    line: usize,
    /// How many items it had at the end of each of its lines.
    breaks: Vec<usize>,
    /// How many items it had at its last comma, and any name or operator since then.
    settled: usize,
    stray: Option<String>,
}

impl List {
    /// A name before a list or a string is its key or its type. Anywhere else it spoils a cell.
    fn end_item(&mut self) {
        let is_cell = |item: &Node| matches!(item, Node::Text(text) if text.len() < 4);
        if let Some(stray) =
            self.stray.take().filter(|_| self.items[self.settled..].iter().all(is_cell))
        {
            self.items.splice(self.settled.., [Node::Text(format!("{stray}{stray}"))]);
        }
        self.settled = self.items.len();
    }
}

impl Code {
    pub(super) fn is_idle(&self) -> bool {
        self.open.is_empty()
    }

    /// Takes the next line, and hands it on if it has no part of a list.
    pub(super) fn add(&mut self, text: &str, number: usize, out: Out) -> Result<(), Flaw> {
        if !self.is_idle() && !continues_list(text) {
            self.close(out);
        }
        if self.is_idle() && !starts_list(text) {
            scan(text, number, out);
            return Ok(());
        } else if let Some(rule) = text.split('=').next().and_then(super::rules::named) {
            out(Event::Rule(number, rule));
        }
        for token in tokens(text) {
            self.census.count()?;
            match (token, self.open.last_mut()) {
                (Token::Open, _) => self.open.push(List { line: number, ..List::default() }),
                (Token::Close, _) => self.close_one(out),
                (Token::Comma, Some(list)) => list.end_item(),
                (Token::Quoted(text), Some(list)) => {
                    list.items.push(Node::Text(text.replace("\\n", "\n")))
                }
                (Token::Word(word), Some(list)) if is_value(word) => {
                    list.items.push(Node::Text(word.into()))
                }
                (Token::Word(text) | Token::Other(text), Some(list)) => {
                    _ = list.stray.get_or_insert(text.into())
                }
                _ => {}
            }
            if self.open.len() > DEEPEST_NESTING {
                return Err(too_deep());
            }
        }
        if let Some(list) = self
            .open
            .last_mut()
            .filter(|list| list.breaks.last().map_or(0, |&count| count) < list.items.len())
        {
            list.breaks.push(list.items.len());
        }
        Ok(())
    }

    pub(super) fn close(&mut self, out: Out) {
        while !self.is_idle() {
            self.close_one(out);
        }
    }

    fn close_one(&mut self, out: Out) {
        let Some(mut list) = self.open.pop() else { return };
        list.end_item();
        let List { items, line, breaks, .. } = list;
        let node = Node::Record(vec![(String::new(), by_lines(items, &breaks))], Some(line));
        match (self.open.last_mut(), node) {
            (Some(outer), node) => outer.items.push(node),
            (None, node) => {
                // A list to a line, with nothing around them all, is a board too.
                let is_row = breaks.is_empty();
                let mut events = Vec::new();
                node.rows(line, *self.record.get_or_insert(line), &mut |event| events.push(event));
                if is_row && matches!(events[..], [Event::Row(_), Event::Break(Break::Title)]) {
                    events.pop();
                } else {
                    out(Event::Break(Break::Title));
                }
                events.into_iter().for_each(out);
                self.census = Census::default();
            }
        }
    }
}

/// A flat list that is written a row to a line is that board, unless it is one whole grid anyway.
fn by_lines(items: Vec<Node>, breaks: &[usize]) -> Node {
    let width = breaks.first().map_or(0, |&width| width);
    let is_even = breaks.len() >= 8
        && width >= 9
        && items.len().is_multiple_of(width)
        && breaks.iter().enumerate().all(|(k, &count)| count == (k + 1) * width);
    if !is_even || !items.iter().all(|item| matches!(item, Node::Text(text) if text.len() < 4)) {
        return Node::List(items);
    }
    let mut items = items.into_iter().peekable();
    Node::List(
        std::iter::from_fn(|| {
            items.peek().is_some().then(|| Node::List(items.by_ref().take(width).collect()))
        })
        .collect(),
    )
}

/// Whether a line opens a list that goes on below, or holds one whose items have commas between them.
fn starts_list(text: &str) -> bool {
    if !text.contains(['[', '{', '(']) || text.trim_start().starts_with('#') || text.contains("://")
    {
        return false;
    }
    let (mut depth, mut commas, mut last, mut has_name) = (0_usize, 0, Token::Nothing, false);
    let mut lists = 0;
    for token in tokens(text) {
        match token {
            Token::Open => (depth, commas) = (depth + 1, 0),
            Token::Close => {
                depth = depth.saturating_sub(1);
                lists += usize::from(std::mem::take(&mut commas) >= 3);
            }
            Token::Comma if depth > 0 => commas += 1,
            Token::Word(word) => has_name |= !is_value(word),
            _ => {}
        }
        last = token;
    }
    let goes_on = depth > 0
        && (matches!(last, Token::Open) || lists > 0 || matches!(last, Token::Comma) && commas > 0);
    // One bare row of single cells reads as any other line does.
    goes_on || lists > 1 || lists == 1 && (has_name || text.contains(['"', '\'', '=']))
}

/// Whether a line is more of a list: it starts as an item does, and has commas between its items.
fn continues_list(text: &str) -> bool {
    let mut tokens = tokens(text);
    match (tokens.next(), tokens.next()) {
        _ if text.trim().len() < 9 && text.trim_end().ends_with([',', ']']) => true,
        (Some(Token::Word(word)), next) if is_value(word) => {
            word.len() < 9
                && matches!(next, None | Some(Token::Comma | Token::Close))
                && !matches!((word, next), ("do", None))
        }
        (Some(Token::Word(_)), _) => {
            starts_list(text)
                && text.trim_end().ends_with([',', ')', '}', ']', ';'])
                && !text.contains('=')
        }
        (Some(Token::Other(_)), _) => false,
        _ => true,
    }
}
