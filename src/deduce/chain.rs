//! Alternating chains: "if not this, then that; and then not this other one, so …". One end of
//! such a chain holds, so whatever both ends rule out can go.

use super::{Argument, Candidates, Deduction, Technique};
use crate::layout::{CellId, Digit, DigitSet};
use crate::table::Table;

/// Short chains are looked for first; one longer than the last is no help on paper.
const MOST_STRONG_LINKS: [usize; 5] = [2, 3, 4, 6, 10];

/// A candidate's index in `Links::candidates`.
type Node = usize;

struct Links {
    candidates: Vec<(CellId, Digit)>,
    /// Those that cannot be true with it.
    weak: Table<Node>,
    /// Those that must be true without it.
    strong: Table<Node>,
}

/// What a search from one start has seen. It is blank between searches.
struct Notes {
    /// By node and truth.
    came_from: Vec<[Option<Node>; 2]>,
    is_rival_of_start: Vec<bool>,
    /// Each with its distance from the start: true at an odd one, false at an even one.
    reached: Vec<(Node, usize)>,
}

pub(super) fn find(board: Candidates) -> Option<Deduction> {
    let links = Links::new(board);
    let nodes = links.candidates.len();
    let mut notes = Notes {
        came_from: vec![[None; 2]; nodes],
        is_rival_of_start: vec![false; nodes],
        reached: Vec::new(),
    };
    let starts = (0..nodes).filter(|&node| !links.strong[node].is_empty());
    let chain = MOST_STRONG_LINKS.into_iter().find_map(|most| {
        starts.clone().find_map(|start| links.chain_from(start, most, &mut notes))
    })?;
    let (first, last) = (chain[0], chain[chain.len() - 1]);
    let losers = links.weak[first].iter().filter(|node| links.weak[last].contains(node));
    let remove = losers.map(|&node| links.candidates[node]).collect();
    let chain: Vec<_> = chain.iter().map(|&node| links.candidates[node]).collect();
    board.removal(Technique::AlternatingChain, remove, || argue(board, &chain))
}

impl Links {
    fn new(board: Candidates) -> Self {
        let candidates = board.each_candidate(board.layout.cell_ids(), board.layout.digits());
        let mut nodes = vec![[0; 9]; board.sets.len()];
        for (node, (cell, digit)) in candidates.iter().enumerate() {
            nodes[cell.index()][digit.index()] = node;
        }
        let (mut weak, mut strong) = (Table::default(), Table::default());
        for &(cell, digit) in &candidates {
            let others = board.of(cell) - DigitSet::only(digit);
            let here = |other: Digit| nodes[cell.index()][other.index()];
            let there = |peer: CellId| nodes[peer.index()][digit.index()];
            let rivals = board.peers(cell).iter().filter(|&&peer| board.of(peer).contains(digit));
            weak.push(others.map(here).chain(rivals.map(|&peer| there(peer))));
            let units = board.layout.units_of(cell).iter();
            let pairs = units.filter_map(|&unit| board.two_places(unit, digit)).flatten();
            let partners = pairs.filter(|&other| other != cell).map(there);
            strong.push(others.single().map(here).into_iter().chain(partners));
        }
        Self { candidates, weak, strong }
    }

    /// Supposes `start` false, and follows the links breadth first until something is false that
    /// `start` rules out too.
    fn chain_from(&self, start: Node, most: usize, notes: &mut Notes) -> Option<Vec<Node>> {
        let Notes { came_from, is_rival_of_start, reached } = notes;
        self.weak[start].iter().for_each(|&rival| is_rival_of_start[rival] = true);
        came_from[start][0] = Some(start);
        reached.push((start, 0));
        let (mut next, mut end) = (0, None);
        while let (Some(&(node, length)), None) = (reached.get(next), end) {
            next += 1;
            let truth = length % 2;
            for &other in if truth == 1 { &self.weak[node] } else { &self.strong[node] } {
                let leads_on =
                    truth == 0 || length + 1 < 2 * most && !self.strong[other].is_empty();
                if truth == 1 && is_rival_of_start[other] {
                    end = Some((node, length));
                } else if leads_on && came_from[other][1 - truth].is_none() {
                    came_from[other][1 - truth] = Some(node);
                    reached.push((other, length + 1));
                }
            }
        }
        let chain = end.map(|(mut node, length)| {
            let mut chain = vec![start; length + 1];
            for at in (1..=length).rev() {
                chain[at] = node;
                node = came_from[node][at % 2].unwrap_or(start);
            }
            chain
        });
        self.weak[start].iter().for_each(|&rival| is_rival_of_start[rival] = false);
        reached.drain(..).for_each(|(node, _)| came_from[node] = [None; 2]);
        chain
    }
}

fn argue(board: Candidates, chain: &[(CellId, Digit)]) -> Argument {
    let name = |cell| board.layout.cell(cell);
    let (mut steps, mut cells) = (Vec::new(), Vec::new());
    for &[(from, lost), (to, digit)] in chain.as_chunks().0 {
        let holder = if from == to { "it".into() } else { name(to).to_string() };
        let so = if steps.is_empty() { "" } else { "so " };
        steps.push(format!("{} is not {lost}, {so}{holder} is {digit}", name(from)));
        let mut units = board.layout.units_of(from).iter().filter(|_| from != to);
        let link = units.find(|&&u| board.two_places(u, digit).is_some_and(|p| p.contains(&to)));
        cells.extend(link.map_or(&[from][..], |&unit| board.cells(unit)));
    }
    let mut ends = [chain[0], chain[chain.len() - 1]]
        .map(|(cell, digit)| format!("{} is {digit}", name(cell)))
        .to_vec();
    ends.dedup();
    let text = format!("If {}. So {}", steps.join("; then "), ends.join(" or "));
    Argument { text, cells, digits: board.layout.digits() }
}
