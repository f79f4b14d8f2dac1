//! A cut constraint, stored by one of its two sides.

use wmscss_graph::{ArcId, Digraph, Direction, NodeId};

/// The arcs that leave `nodes` ([`Direction::Out`]) or enter them ([`Direction::In`]).
#[derive(Clone, Debug)]
pub(crate) struct Cut {
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) direction: Direction,
}

/// Lists the arcs of cuts, in time linear in the degrees of the stored side.
pub(crate) struct CutScanner {
    /// All false between calls.
    inside: Vec<bool>,
}

impl CutScanner {
    pub(crate) fn new(node_count: usize) -> Self {
        Self { inside: vec![false; node_count] }
    }

    pub(crate) fn for_each_arc(
        &mut self,
        graph: &Digraph,
        cut: &Cut,
        mut visit: impl FnMut(ArcId),
    ) {
        let view = graph.view(cut.direction);
        cut.nodes.iter().for_each(|&node| self.inside[node] = true);
        for &node in &cut.nodes {
            view.out_arcs(node)
                .iter()
                .filter(|&&arc| !self.inside[view.head(arc)])
                .for_each(|&arc| visit(arc));
        }
        cut.nodes.iter().for_each(|&node| self.inside[node] = false);
    }

    /// The cut's arcs, in order.
    pub(crate) fn arcs(&mut self, graph: &Digraph, cut: &Cut) -> Vec<ArcId> {
        let mut arcs = Vec::new();
        self.for_each_arc(graph, cut, |arc| arcs.push(arc));
        arcs.sort_unstable();
        arcs
    }
}
