//! Sentences and lists for people, wrapped to fit a terminal.

use msudoku::printable;
use std::fmt::Display;

const TEXT_WIDTH: usize = 78;
/// Of a longer list, the rest is only counted.
pub(crate) const MOST_NAMED: usize = 12;

/// Text as wrapped `#` lines, so that the output around it still reads back.
pub(crate) fn comment(text: impl Display) -> String {
    // No line may pass for a header, whatever a file or a grid is called.
    let guarded = |line: &str| {
        let rest = line.trim_start_matches(['#', ' ']);
        let is_header = rest
            .split_once([':', '='])
            .is_some_and(|(key, _)| key.trim().eq_ignore_ascii_case("layout"));
        if is_header { format!("# > {rest}") } else { line.to_owned() }
    };
    wrap(&text.to_string(), "# ", "#   ").split_inclusive('\n').map(guarded).collect()
}

/// Text as whole lines that fit a terminal, the first after `label` and the rest after `indent`.
pub(crate) fn wrap(text: &str, label: &str, indent: &str) -> String {
    let text = printable(text);
    if label.len() + text.len() <= TEXT_WIDTH && text.ends_with(|last| last != ' ') {
        return [label, &text, "\n"].concat();
    }
    let options =
        textwrap::Options::new(TEXT_WIDTH).initial_indent(label).subsequent_indent(indent);
    let options = options.break_words(false).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&text, options) + "\n"
}

pub(crate) fn some_of(items: &[impl Display]) -> String {
    let named: Vec<_> = items.iter().take(MOST_NAMED).map(ToString::to_string).collect();
    match items.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}
