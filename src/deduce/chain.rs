//! Alternating chains: "if not this, then that; and then not this other one, so …". One end of
//! such a chain holds, so whatever both ends rule out can go.
//!
//! The links are kept from step to step. Losing a candidate makes no chain but through a new strong
//! link, so a start that led nowhere is tried again only when a new link completes a chain.

use super::{Argument, ChainLink, Deduction, PeerView, Technique};
use crate::layout::{CellId, Digit, DigitSet, UnitId};
use crate::table::Table;
use fixedbitset::FixedBitSet;

/// Short chains are looked for first; one longer than the last is no help on paper.
const MOST_STRONG_LINKS: [usize; 5] = [2, 3, 4, 6, 10];

/// A candidate's index in `Chains::candidates`.
type Node = u32;

pub(super) struct Chains {
    /// Those that there were at first, in order; and by cell, its first node and its digits then.
    candidates: Vec<(CellId, Digit)>,
    nodes: Vec<(Node, DigitSet)>,
    /// By cell, as of the last step.
    known: Vec<DigitSet>,
    /// By node: those that cannot be true with it. Some may have gone.
    weak: Table<Node>,
    /// By node: those that must be true without it.
    strong: Vec<Vec<Node>>,
    /// By node: whether it is still a candidate, and whether it also has a strong link.
    is_alive: Vec<bool>,
    leads_on: Vec<bool>,
    /// By length: the starts that may have a chain.
    untried: [FixedBitSet; MOST_STRONG_LINKS.len()],
    notes: Visited,
}

/// What a search from one start has seen. It is blank between searches.
#[derive(Default)]
struct Visited {
    /// By node and truth.
    came_from: Vec<[Option<Node>; 2]>,
    is_rival_of_start: Vec<bool>,
    /// By node: the strong links by which one end of a new link rules it out.
    links_to: Vec<Option<usize>>,
    /// Each with its distance from the start: true at an odd one, false at an even one.
    reached: Vec<(Node, usize)>,
}

impl Chains {
    pub(super) fn new(board: PeerView) -> Self {
        let layout = board.layout;
        let candidates = board.each_candidate(layout.cell_ids(), layout.digits());
        let (count, mut next) = (candidates.len(), 0);
        let first = |cell| {
            next += board.of(cell).size() as Node;
            (next - board.of(cell).size() as Node, board.of(cell))
        };
        let mut chains = Self {
            nodes: layout.cell_ids().map(first).collect(),
            candidates,
            known: vec![DigitSet::EMPTY; board.sets.len()],
            weak: Table::default(),
            strong: vec![Vec::new(); count],
            is_alive: vec![true; count],
            leads_on: vec![false; count],
            untried: std::array::from_fn(|_| (0..count).collect()),
            notes: Visited {
                came_from: vec![[None; 2]; count],
                is_rival_of_start: vec![false; count],
                links_to: vec![None; count],
                reached: Vec::new(),
            },
        };
        let mut weak = Table::default();
        for &(cell, digit) in &chains.candidates {
            let here =
                (board.of(cell) - DigitSet::only(digit)).map(|other| chains.node(cell, other));
            let peers = if board.budget.spend_effort(board.peers(cell).len()) {
                board.peers(cell)
            } else {
                &[]
            };
            let rivals = peers.iter().filter(|&&peer| board.of(peer).contains(digit));
            let by_digit = here.chain(rivals.map(|&peer| chains.node(peer, digit)));
            if board.cages.is_none() {
                weak.push(by_digit);
            } else {
                let by_sum = misses_sum(board, cell, digit);
                weak.push(by_digit.chain(by_sum.map(|(cell, digit)| chains.node(cell, digit))));
            }
        }
        chains.weak = weak;
        chains
    }

    fn node(&self, cell: CellId, digit: Digit) -> Node {
        let (first, digits) = self.nodes[cell.index()];
        first + (digits & DigitSet::up_to(digit.index())).size() as Node
    }

    pub(super) fn find(&mut self, board: PeerView) -> Option<Deduction> {
        let mut notes = std::mem::take(&mut self.notes);
        for link in self.catch_up(board) {
            self.reopen_through(board, link, &mut notes);
        }
        let chain = (0..MOST_STRONG_LINKS.len()).find_map(|length| {
            while let Some(start) = self.untried[length].minimum() {
                board.budget.check_effort().ok()?;
                let most = MOST_STRONG_LINKS[length];
                if let Some(chain) = self.chain_from(board, start as Node, most, &mut notes) {
                    return Some(chain);
                }
                self.untried[length].remove(start);
            }
            None
        });
        self.notes = notes;
        let chain = chain?;
        let rivals = |end: usize| &self.weak[chain[end] as usize];
        let losers = rivals(0).iter().filter(|&&node| {
            self.is_alive[node as usize] && rivals(chain.len() - 1).contains(&node)
        });
        let remove: Vec<_> = losers.map(|&node| self.candidates[node as usize]).collect();
        let chain: Vec<_> = chain.iter().map(|&node| self.candidates[node as usize]).collect();
        board.removal(Technique::AlternatingChain, remove.clone(), || argue(board, &chain, &remove))
    }

    /// Renews the strong links around each cell that has changed, and returns the new ones.
    fn catch_up(&mut self, board: PeerView) -> Vec<[Node; 2]> {
        let (layout, mut stale) = (board.layout, vec![DigitSet::EMPTY; self.known.len()]);
        for cell in layout.cell_ids() {
            let (before, now) =
                (std::mem::replace(&mut self.known[cell.index()], board.of(cell)), board.of(cell));
            if before != now {
                stale[cell.index()] |= before | now;
                board.peers(cell).iter().for_each(|peer| stale[peer.index()] |= before - now);
            }
        }
        let mut news = Vec::new();
        for cell in layout.cell_ids() {
            for digit in stale[cell.index()] & self.nodes[cell.index()].1 {
                let (node, is_alive) =
                    (self.node(cell, digit) as usize, board.of(cell).contains(digit));
                let mut strong = Vec::new();
                if is_alive
                    && board.budget.spend_effort(layout.units_of(cell).len() * layout.side())
                {
                    let pairs = layout
                        .units_of(cell)
                        .iter()
                        .filter_map(|&unit| board.two_places(unit, digit));
                    strong.extend(
                        (board.of(cell) - DigitSet::only(digit))
                            .single()
                            .map(|other| self.node(cell, other)),
                    );
                    strong.extend(
                        pairs
                            .flatten()
                            .filter(|&other| other != cell)
                            .map(|other| self.node(other, digit)),
                    );
                }
                let is_new =
                    |&&other: &&Node| other as usize > node && !self.strong[node].contains(&other);
                news.extend(strong.iter().filter(is_new).map(|&other| [node as Node, other]));
                (self.is_alive[node], self.leads_on[node], self.strong[node]) =
                    (is_alive, !strong.is_empty(), strong);
            }
        }
        // While every start is still to be tried, there is none to reopen.
        if self.untried[0].is_full() { Vec::new() } else { news }
    }

    /// A chain through a link removes a candidate that is false whichever end of the link is true.
    /// Its start is a rival of that candidate.
    fn reopen_through(&mut self, board: PeerView, ends: [Node; 2], notes: &mut Visited) {
        let most = MOST_STRONG_LINKS[MOST_STRONG_LINKS.len() - 1];
        let [one, other] = ends.map(|end| self.ruled_out_by(board, end, most - 1, notes));
        one.iter().for_each(|&(node, links)| notes.links_to[node as usize] = Some(links));
        for (victim, links) in other {
            let Some(more) = notes.links_to[victim as usize] else { continue };
            let shortest = MOST_STRONG_LINKS.partition_point(|&most| most < links + more + 1);
            for untried in &mut self.untried[shortest..] {
                untried.extend(self.weak[victim as usize].iter().map(|&start| start as usize));
            }
        }
        one.iter().for_each(|&(node, _)| notes.links_to[node as usize] = None);
    }

    /// What is false if `start` is true, each with the strong links on the way there.
    fn ruled_out_by(
        &self,
        board: PeerView,
        start: Node,
        most: usize,
        notes: &mut Visited,
    ) -> Vec<(Node, usize)> {
        let Visited { came_from, reached, .. } = notes;
        let (mut next, mut ruled_out) = (0, Vec::new());
        reached.push((start, 0));
        while let Some(&(node, links)) = reached.get(next) {
            next += 1;
            board.budget.spend_effort(self.weak[node as usize].len());
            for &rival in &self.weak[node as usize] {
                if self.is_alive[rival as usize]
                    && came_from[rival as usize][0].replace(node).is_none()
                {
                    ruled_out.push((rival, links));
                    for &other in self.strong[rival as usize].iter().filter(|_| links < most) {
                        if came_from[other as usize][1].replace(rival).is_none() {
                            reached.push((other, links + 1));
                        }
                    }
                }
            }
        }
        for &(node, _) in reached.iter().chain(&ruled_out) {
            came_from[node as usize] = [None; 2];
        }
        reached.clear();
        ruled_out
    }

    /// Supposes `start` false, and follows the links breadth first until something is false that
    /// `start` rules out too.
    fn chain_from(
        &self,
        board: PeerView,
        start: Node,
        most: usize,
        notes: &mut Visited,
    ) -> Option<Vec<Node>> {
        if !self.leads_on[start as usize] {
            return None;
        }
        let Visited { came_from, is_rival_of_start, reached, .. } = notes;
        let rivals = || self.weak[start as usize].iter().map(|&rival| rival as usize);
        rivals().for_each(|rival| is_rival_of_start[rival] = self.is_alive[rival]);
        came_from[start as usize][0] = Some(start);
        reached.push((start, 0));
        let (mut next, mut end, mut effort) = (0, None, 0);
        while let (Some(&(node, length)), None) = (reached.get(next), end) {
            next += 1;
            let truth = length % 2;
            let links = if truth == 1 {
                &self.weak[node as usize]
            } else {
                &self.strong[node as usize][..]
            };
            effort += links.len();
            for &other in links {
                let leads_on = truth == 0 || length + 1 < 2 * most && self.leads_on[other as usize];
                if truth == 1 && is_rival_of_start[other as usize] {
                    end = Some((node, length));
                } else if leads_on && came_from[other as usize][1 - truth].is_none() {
                    came_from[other as usize][1 - truth] = Some(node);
                    reached.push((other, length + 1));
                }
            }
        }
        board.budget.spend_effort(effort);
        let chain = end.map(|(mut node, length)| {
            let mut chain = vec![start; length + 1];
            for at in (1..=length).rev() {
                chain[at] = node;
                node = came_from[node as usize][at % 2].unwrap_or(start);
            }
            chain
        });
        rivals().for_each(|rival| is_rival_of_start[rival] = false);
        reached.drain(..).for_each(|(node, _)| came_from[node as usize] = [None; 2]);
        chain
    }
}

/// In a cage with two open cells, the other digits of the other cell that do not make up the sum.
fn misses_sum(
    board: PeerView,
    cell: CellId,
    digit: Digit,
) -> impl Iterator<Item = (CellId, Digit)> {
    let group = board.cages.and_then(|cages| cages.group(cages.piece_of(cell)));
    let partner = group.and_then(|group| match group.cells[..] {
        [a, b] => Some((if a == cell { b } else { a }, group.sum?)),
        _ => None,
    });
    partner.into_iter().flat_map(move |(other, sum)| {
        let misses = move |own: &Digit| *own != digit && u32::from(own.get() + digit.get()) != sum;
        board.of(other).filter(misses).map(move |own| (other, own))
    })
}

/// Each link with its reason: a strong one at every even place, a weak one at every odd.
fn argue(board: PeerView, chain: &[(CellId, Digit)], remove: &[(CellId, Digit)]) -> Argument {
    let (layout, mut argument) =
        (board.layout, Argument { digits: board.layout.digits(), ..Argument::default() });
    let mut text = format!("If {} is not {}", layout.cell(chain[0].0), chain[0].1);
    for (k, pair) in chain.windows(2).enumerate() {
        let (from @ (here, _), to @ (there, digit), is_strong) = (pair[0], pair[1], k % 2 == 0);
        let joins = |&unit: &UnitId| {
            board.cells(unit).contains(&there)
                && (!is_strong || board.two_places(unit, digit).is_some())
        };
        let unit = layout.units_of(here).iter().copied().find(joins).filter(|_| here != there);
        let unit = unit.filter(|_| from.1 == digit);
        let cage = board.cages.filter(|_| here != there);
        let cage = cage.map(|cages| cages.name(cages.piece_of(here), layout));
        let (name, so) = (layout.cell(there), if k == 0 { "," } else { ", so" });
        text += &match (is_strong, unit.map(|unit| layout.unit_name(unit))) {
            (true, None) => format!("{so} it is {digit} (its only other candidate)"),
            (true, Some(unit)) => {
                format!("{so} {name} is {digit} (the only other place in {unit})")
            }
            (false, None) => match cage {
                None => format!("; then it is not {digit}"),
                Some(cage) if from.1 == digit => {
                    format!("; then {name} is not {digit} (both are in {cage})")
                }
                Some(cage) => format!("; then {name} is not {digit} ({cage} would not add up)"),
            },
            (false, Some(unit)) => format!("; then {name} is not {digit} (both are in {unit})"),
        };
        if is_strong {
            argument.rests_on.extend(unit.map_or(&[here][..], |unit| board.cells(unit)));
            argument.units.extend(unit);
        }
        argument.links.push(ChainLink { from, to, is_strong });
    }
    let mut ends = [chain[0], chain[chain.len() - 1]]
        .map(|(cell, digit)| format!("{} is {digit}", layout.cell(cell)))
        .to_vec();
    ends.dedup();
    let cells = chain.iter().map(|&(cell, _)| cell).collect();
    text += &format!(". So {}", ends.join(" or "));
    for (cell, digit) in [chain[0], chain[chain.len() - 1]] {
        if let Some(cages) = board.cages
            && remove.iter().any(|lost| lost.0 != cell && lost.1 != digit)
        {
            let cage = cages.name(cages.piece_of(cell), layout);
            text += &format!(
                ". With {digit} in {}, the last digit of {cage} is known",
                layout.cell(cell)
            );
        }
    }
    Argument { text, cells, ..argument }
}
