//! What one cell of a table shows, among its controls, its pencil marks and what it hides.

use super::tokens::Tag;

/// Elements that have no end tag.
const VOID: [&str; 8] = ["br", "col", "hr", "img", "input", "link", "meta", "wbr"];
const INPUTS_OF_TEXT: [&str; 5] = ["", "text", "number", "tel", "search"];
const CLUE_CLASSES: [&str; 7] =
    ["given", "clue", "fixed", "prefilled", "initial", "locked", "readonly"];
const PENCIL_CLASSES: [&str; 9] = [
    "candidate",
    "candidates",
    "note",
    "notes",
    "marks",
    "pencil",
    "pencilmark",
    "pencilmarks",
    "pencil-marks",
];
/// Deeper elements take the role of the one around them.
const DEEPEST: usize = 64;

/// Where a cell's text comes from. If a cell has several texts, the later variant usually wins.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum TextOrigin {
    Button,
    /// A control that a player can change.
    Editable,
    Text,
    /// A control that nobody can change, or what is styled as a clue.
    Fixed,
}

#[derive(Clone, Copy, PartialEq)]
enum ElementRole {
    Shows(TextOrigin),
    /// Pencil marks, or what is hidden.
    Ignored,
}

struct Element {
    name: String,
    role: ElementRole,
    children: usize,
    has_own_text: bool,
    /// The length of the cell's plain text at its start.
    start: usize,
}

pub(super) struct OpenHtmlCell {
    /// The cell's own element, and those that are open in it.
    open: Vec<Element>,
    /// The text from each origin.
    texts: [String; 4],
    /// How many elements have added one digit each to the plain text, if nothing else was added.
    lone_digits: Option<usize>,
    pub(super) is_editable: bool,
    pub(super) has_button: bool,
}

fn has_class(tag: &Tag, wanted: &[&str]) -> bool {
    let is_wanted = |class: &str| {
        let words = || class.split(['-', '_']);
        words().any(|word| wanted.contains(&word))
            && !words().any(|word| ["no", "non", "not", "has", "show", "hide"].contains(&word))
    };
    tag.get("class").is_some_and(|all| all.to_lowercase().split_whitespace().any(is_wanted))
}

fn is_hidden(tag: &Tag) -> bool {
    let style = tag.get("style").unwrap_or_default().replace(' ', "").to_ascii_lowercase();
    tag.get("hidden").is_some()
        || style.split(';').any(|rule| ["display:none", "visibility:hidden"].contains(&rule))
}

fn is_pencil_marks(text: &str) -> bool {
    text.chars().all(|c| matches!(c, '1'..='9' | ',') || c.is_whitespace())
        && text.matches(char::is_numeric).count() <= 9
}

impl OpenHtmlCell {
    pub(super) fn new(tag: &Tag) -> Self {
        let (open, texts) = Default::default();
        let mut cell =
            Self { open, texts, lone_digits: Some(0), is_editable: false, has_button: false };
        // A cell with a clue may well have a class such as `notes-enabled`.
        let mut classes = tag.get("class").unwrap_or_default().split_whitespace();
        let is_pencilled = classes.any(|class| PENCIL_CLASSES.contains(&class));
        let role = cell.role_of(tag, ElementRole::Shows(TextOrigin::Text));
        cell.enter(tag, if is_pencilled { ElementRole::Ignored } else { role });
        cell
    }

    fn role(&self) -> ElementRole {
        self.open.last().map_or(ElementRole::Ignored, |element| element.role)
    }

    fn role_of(&mut self, tag: &Tag, outer: ElementRole) -> ElementRole {
        let is_control = ["input", "select", "textarea"].contains(&tag.name.as_str());
        let is_locked = tag.get("readonly").or(tag.get("disabled")).is_some()
            || tag.get("aria-readonly") == Some("true");
        let is_editable = is_control || tag.get("contenteditable").is_some_and(|is| is != "false");
        let origin = match outer {
            ElementRole::Ignored => return outer,
            _ if has_class(tag, &CLUE_CLASSES) || is_control && is_locked => TextOrigin::Fixed,
            ElementRole::Shows(TextOrigin::Fixed) if tag.name != "button" => TextOrigin::Fixed,
            _ if tag.name == "button" => TextOrigin::Button,
            _ if is_editable => TextOrigin::Editable,
            ElementRole::Shows(origin) => origin,
        };
        self.is_editable |= origin == TextOrigin::Editable;
        self.has_button |= tag.name == "button";
        ElementRole::Shows(origin)
    }

    fn enter(&mut self, tag: &Tag, role: ElementRole) {
        let (name, start) = (tag.name.clone(), self.texts[TextOrigin::Text as usize].len());
        self.open.push(Element { name, role, children: 0, has_own_text: false, start });
    }

    pub(super) fn start(&mut self, tag: &Tag) {
        let name = tag.name.as_str();
        let kind = tag.get("type").unwrap_or_default().to_ascii_lowercase();
        if name == "input" && !INPUTS_OF_TEXT.contains(&kind.as_str()) {
            return;
        } else if name == "option" {
            self.end(name);
        }
        let is_ignored = is_hidden(tag) && name != "option" || has_class(tag, &PENCIL_CLASSES);
        let mut role =
            if is_ignored { ElementRole::Ignored } else { self.role_of(tag, self.role()) };
        let Some(outer) = self.open.last_mut() else { return };
        outer.children += usize::from(name != "br");
        match (name, role) {
            ("input", ElementRole::Shows(origin)) => {
                self.add(tag.get("value").unwrap_or_default(), origin)
            }
            ("br", ElementRole::Shows(origin)) => self.add("\n", origin),
            ("img", ElementRole::Shows(origin)) => {
                let digit = tag.get("alt").filter(|alt| alt.parse::<u8>().is_ok_and(|n| n <= 16));
                self.add(digit.unwrap_or_default(), origin)
            }
            // A list shows its first option, unless another is selected.
            ("option", ElementRole::Shows(origin)) if tag.get("selected").is_some() => {
                self.texts[origin as usize].clear()
            }
            ("option", _) if outer.children > 1 => role = ElementRole::Ignored,
            _ => {}
        }
        if !VOID.contains(&name) && !tag.is_self_closing && self.open.len() < DEEPEST {
            self.enter(tag, role);
        }
    }

    pub(super) fn end(&mut self, name: &str) {
        if let Some(depth @ 1..) = self.open.iter().rposition(|element| element.name == name) {
            self.leave(depth);
        }
    }

    fn leave(&mut self, depth: usize) {
        let text = &mut self.texts[TextOrigin::Text as usize];
        for element in self.open.drain(depth..).rev() {
            // A place for each candidate, however few of them are left.
            let is_pad = element.children == 9 && !element.has_own_text;
            if is_pad && text.get(element.start..).is_some_and(is_pencil_marks) {
                text.truncate(element.start);
            }
        }
    }

    /// False for a text that is no part of the cell, and may yet hold a puzzle.
    pub(super) fn text(&mut self, text: &str) -> bool {
        let is_inner = self.open.len() > 1;
        let Some(element) = self.open.last_mut() else { return false };
        let is_short = text.trim().chars().nth(2).is_none();
        element.has_own_text |= !text.trim().is_empty();
        match element.role {
            ElementRole::Ignored | ElementRole::Shows(TextOrigin::Button) if !is_short => {
                return is_pencil_marks(text) || element.name == "option";
            }
            ElementRole::Ignored => {}
            ElementRole::Shows(origin) => {
                if origin == TextOrigin::Text && !text.trim().is_empty() {
                    let is_lone = is_inner && matches!(text.trim().as_bytes(), [b'1'..=b'9']);
                    self.lone_digits = self.lone_digits.filter(|_| is_lone).map(|count| count + 1);
                }
                self.add(text, origin);
            }
        }
        true
    }

    fn add(&mut self, text: &str, origin: TextOrigin) {
        self.texts[origin as usize] += text;
    }

    /// The text that counts, if there is any.
    pub(super) fn finish(mut self) -> Option<(String, TextOrigin)> {
        self.leave(0);
        let plain = &mut self.texts[TextOrigin::Text as usize];
        let digits = || plain.bytes().filter(u8::is_ascii_digit);
        if self.lone_digits.is_some() && digits().count() > 1 && digits().is_sorted_by(|a, b| a < b)
        {
            plain.clear();
        }
        let origins =
            [TextOrigin::Button, TextOrigin::Editable, TextOrigin::Text, TextOrigin::Fixed];
        let used = self.texts.into_iter().zip(origins).filter(|(text, _)| !text.trim().is_empty());
        // A caption beside a control must not hide a puzzle or a clue in that.
        let weight = |(text, origin): &(String, TextOrigin)| match text.trim().len() {
            length @ 81.. => (length, *origin as u8),
            length => (usize::from(length <= 2), *origin as u8),
        };
        used.max_by_key(weight)
    }
}
