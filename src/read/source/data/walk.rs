//! Finds the rows of cells at any depth of a tree, a few at a time.

use super::tree::{NodeKind, Siblings, Tree, TreeNode};
use super::{answers, fields, lists};
use crate::read::allowance::Allowance;
use crate::read::entry::Flaw;
use crate::read::event::{Event, EventSink, Ignored, StepwiseSource};
use crate::read::row::{Break, Row};
use crate::read::source::scan::scan;
use crate::read::source::tokens::is_cell;
use crate::read::source::unknown_rules;

/// No board has more cells, with its filler.
const LONGEST_LIST_OF_CELLS: usize = 2_000_000;

pub(super) struct TreeWalk {
    tree: Tree,
    /// What is left to do, the next thing last.
    tasks: Vec<WalkTask>,
    /// The record that its rows belong to. Rows that stand together have the same one.
    record: usize,
    marks_clues: bool,
}

enum WalkTask {
    /// Each of these values in turn.
    Each(Siblings),
    /// The same for a list that may be cells.
    List(Siblings),
    /// A record's fields but for its answers, and whether a break goes after each.
    Fields(Siblings, Vec<u32>, bool),
    /// A text's lines from this byte on.
    Lines(u32, usize),
    Break(Break),
}

impl TreeWalk {
    /// A tree that is one bare row gets no break around it, so that several make a board.
    pub(super) fn event(tree: Tree, record: usize, is_row: bool) -> Event {
        let marks_clues = tree.next_index() > 0 && lists::marks_clues(tree.node(0));
        let around = || WalkTask::Break(if is_row { Break::None } else { Break::Title });
        let tasks = vec![around(), WalkTask::Each(Siblings(0, tree.next_index())), around()];
        Event::Document(Box::new(Self { tree, tasks, record, marks_clues }))
    }

    fn perform(&mut self, task: WalkTask, out: EventSink) {
        let Self { tree, tasks, .. } = self;
        match task {
            WalkTask::Break(strength) => out(Event::Break(strength)),
            WalkTask::Each(siblings) => {
                let Some(node) = tree.nodes(siblings).next() else { return };
                tasks.push(WalkTask::Each(Siblings(node.end(), siblings.1)));
                tasks.extend(enter(tree, node, out));
            }
            WalkTask::List(items) => {
                let is_short = tree.nodes(items).nth(LONGEST_LIST_OF_CELLS).is_none();
                if !(is_short && lists::read(tree.nodes(items), self.marks_clues, out)) {
                    // Two or three items may be the bands of a board; any more are a whole.
                    let around = if tree.nodes(items).nth(3).is_some() {
                        Break::Title
                    } else {
                        Break::Border
                    };
                    tasks.extend([
                        WalkTask::Break(around),
                        WalkTask::Each(items),
                        WalkTask::Break(around),
                    ]);
                }
            }
            WalkTask::Fields(fields, answers, is_parted) => {
                let Some(group) = groups(tree, fields).next() else { return };
                let (first, is_answer) = (tree.node(group.0), answers.contains(&group.0));
                tasks.push(WalkTask::Fields(Siblings(group.1, fields.1), answers, is_parted));
                if is_parted && (first.kind() != NodeKind::Text || first.text().len() >= 4) {
                    tasks.push(WalkTask::Break(Break::Title));
                }
                if is_answer || fields::is_other_grid(first) {
                    out(Event::Ignored(first.line(), Ignored::Answers));
                } else {
                    tasks.push(if first.end() < group.1 {
                        WalkTask::List(group)
                    } else {
                        WalkTask::Each(group)
                    });
                }
            }
            WalkTask::Lines(index, start) => {
                let node = tree.node(index);
                let Some(text) = node.text()[start..].split_inclusive('\n').next() else { return };
                tasks.push(WalkTask::Lines(index, start + text.len()));
                scan(text.trim_end_matches(['\n', '\r']), node.line(), out);
            }
        }
    }
}

/// Elements of one name, or fields such as `row1` and `row2`, are a list.
fn groups(tree: &Tree, fields: Siblings) -> impl Iterator<Item = Siblings> {
    fn stem(node: TreeNode<'_>) -> &str {
        node.name().trim_end_matches(|c: char| c.is_ascii_digit())
    }
    let mut nodes = tree.nodes(fields).peekable();
    std::iter::from_fn(move || {
        let first = nodes.next()?;
        let alike = std::iter::from_fn(|| {
            nodes.next_if(|&next| stem(next).eq_ignore_ascii_case(stem(first)))
        });
        Some(Siblings(first.index, alike.last().unwrap_or(first).end()))
    })
}

fn enter(tree: &Tree, node: TreeNode, out: EventSink) -> Option<WalkTask> {
    // A puzzle may be the key of its solution.
    if node.name().len() >= 16 && node.name().chars().all(is_cell) {
        scan(node.name(), node.line(), out);
    }
    let event = match node.kind() {
        NodeKind::Text => {
            return (node.text().len() >= 4).then_some(WalkTask::Lines(node.index, 0));
        }
        NodeKind::List => return Some(WalkTask::List(node.inside())),
        NodeKind::Record => match fields::rule(node) {
            Some((line, rule)) if fields::has_board(node) => {
                Event::Invalid(Flaw::unknown_rule(line, rule))
            }
            Some((line, rule)) => Event::Rule(line, rule),
            None => {
                if fields::has_regions(node) {
                    out(Event::Regions);
                }
                // Rules in words may stand after the puzzle.
                let texts = node
                    .children()
                    .take(64)
                    .filter(|field| field.is_called(&["rules", "description"]));
                texts
                    .filter_map(|field| unknown_rules::mentioned(field.text()))
                    .for_each(&mut *out);
                // A record of one field is only its wrapping, as `<row>` is.
                let all = || groups(tree, node.inside());
                let is_parted = all().nth(1).is_some();
                match answers::find(all().filter(|_| is_parted).map(|group| tree.nodes(group))) {
                    Ok(answers) => {
                        return Some(WalkTask::Fields(node.inside(), answers, is_parted));
                    }
                    Err(flaw) => Event::Invalid(flaw),
                }
            }
        },
    };
    out(event);
    None
}

impl StepwiseSource for TreeWalk {
    fn next(&mut self, _: &Allowance, out: EventSink) -> Result<bool, Flaw> {
        let record = Some(self.record);
        let out: EventSink = &mut |event| match event {
            Event::Row(row) => out(Event::Row(Row { record, ..row })),
            Event::Layout(_) => {}
            other => out(other),
        };
        for _ in 0..256 {
            let Some(task) = self.tasks.pop() else { return Ok(false) };
            self.perform(task, out);
        }
        Ok(true)
    }
}
