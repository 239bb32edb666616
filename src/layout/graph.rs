//! The constraint graph: a node per cell, an edge per pair of peers.

use super::unit::{Unit, UnitId};
use super::{Cell, CellId};
use crate::table::Table;
use petgraph::dot::{Config, Dot};
use petgraph::graph::{NodeIndex, UnGraph};

/// The one source of peers and degrees.
pub(super) struct Graph {
    /// An edge carries the number (from 0) of the first unit that joins its ends.
    graph: UnGraph<Cell, usize>,
    /// Each node's neighbours in reading order, flat, so that no engine walks petgraph in a loop.
    pub(super) peers: Table<CellId>,
}

impl Graph {
    pub(super) fn new(cells: &[Cell], units: &[Unit], units_of: &Table<UnitId>) -> Self {
        let mut graph = UnGraph::with_capacity(cells.len(), 11 * cells.len());
        for &cell in cells {
            graph.add_node(cell);
        }
        let mut last_joined_to = vec![usize::MAX; cells.len()];
        for cell in 0..cells.len() {
            for unit in &units_of[cell] {
                for peer in units[unit.index()].cells.iter().map(|peer| peer.index()) {
                    if peer > cell && std::mem::replace(&mut last_joined_to[peer], cell) != cell {
                        graph.add_edge(NodeIndex::new(cell), NodeIndex::new(peer), unit.index());
                    }
                }
            }
        }
        let mut peers = Table::default();
        for node in graph.node_indices() {
            let mut row: Vec<_> = graph.neighbors(node).map(|n| CellId::new(n.index())).collect();
            row.sort_unstable();
            peers.push(row);
        }
        Self { graph, peers }
    }

    /// The graph in Graphviz's language, with each node pinned to its place on the board.
    pub(super) fn to_dot(&self) -> String {
        let place =
            |_, (_, cell): (_, &Cell)| format!("pos = \"{},-{}!\" ", cell.column(), cell.row());
        let edge = |_, _| String::new();
        Dot::with_attr_getters(&self.graph, &[Config::EdgeNoLabel], &edge, &place).to_string()
    }
}
