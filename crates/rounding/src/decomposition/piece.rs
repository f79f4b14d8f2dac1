//! A part of the digraph whose arborescences can be chosen on their own.
//!
//! A set is *tight* if it is entered by exactly the demand. Every arborescence still to be peeled
//! then enters it once, so the set can be one node to the outside, and inside it only the arc that
//! it is entered by matters. Splitting along tight sets keeps each minimum cut small.

use wmscss_graph::{ArcId, Digraph, NodeId};

use super::ticks::{Remainder, Ticks};

/// The node of each piece that stands for everything outside it.
pub(super) const SOURCE: NodeId = NodeId::new(0);

pub(super) struct Piece {
    pub(super) graph: Digraph,
    /// Each arc's id in the support, ascending.
    pub(super) ids: Vec<ArcId>,
    /// For a node that is a contracted set, the number of the piece inside it.
    pub(super) inner: Vec<Option<usize>>,
}

impl Piece {
    pub(super) fn new() -> Self {
        Self { graph: Digraph::new(1), ids: Vec::new(), inner: vec![None] }
    }

    pub(super) fn add_node(&mut self, inner: Option<usize>) -> NodeId {
        self.inner.push(inner);
        self.graph.add_node()
    }

    pub(super) fn add_arc(&mut self, tail: NodeId, head: NodeId, id: ArcId) {
        self.graph.add_arc(tail, head, 0.0);
        self.ids.push(id);
    }

    /// The number of nodes other than the source.
    pub(super) fn size(&self) -> usize {
        self.graph.node_count() - 1
    }

    /// Disjoint pairs of nodes that need to be entered only once, found without a flow: those that
    /// are tight, and those where one node is entered only from the other.
    pub(super) fn contractible_pairs(&self, rest: &Remainder) -> Vec<Vec<NodeId>> {
        let graph = &self.graph;
        let capacity = |arc: ArcId| rest.capacity(self.ids[arc]);
        let mut entering = vec![0; graph.node_count()];
        graph.arcs().for_each(|arc| entering[graph.head(arc)] += capacity(arc));

        let mut pairs = Vec::new();
        let mut paired = vec![false; graph.node_count()];
        paired[SOURCE] = true;
        // The capacity from each neighbour to the node in hand, and back.
        let mut between: Vec<(Ticks, Ticks)> = vec![(0, 0); graph.node_count()];
        for node in graph.nodes() {
            if paired[node] {
                continue;
            }
            let tails = graph.in_arcs(node).iter().map(|&arc| (arc, graph.tail(arc)));
            let heads = graph.out_arcs(node).iter().map(|&arc| (arc, graph.head(arc)));
            tails.clone().for_each(|(_, tail)| between[tail] = (0, 0));
            tails.clone().for_each(|(arc, tail)| between[tail].0 += capacity(arc));
            heads.for_each(|(arc, head)| between[head].1 += capacity(arc));
            let partner = tails.map(|(_, tail)| tail).find(|&tail| {
                let (from, back) = between[tail];
                let slack = entering[node] + entering[tail] - from - back - rest.demand;
                !paired[tail] && from > 0 && (from == entering[node] || slack <= rest.noise)
            });
            if let Some(partner) = partner {
                (paired[node], paired[partner]) = (true, true);
                pairs.push(vec![node, partner]);
            }
        }
        pairs
    }

    /// Contracts each set that meets no earlier one, and returns the pieces inside them, which must
    /// get the numbers from `first_number` on. Empty arcs are dropped on the way.
    pub(super) fn split(
        &mut self,
        sets: &[Vec<NodeId>],
        first_number: usize,
        rest: &Remainder,
    ) -> Vec<Self> {
        let whole = std::mem::replace(self, Self::new());
        let mut parts: Vec<Self> = Vec::new();
        // Each node's place in what stays, and for a contracted one its part and its place there.
        let mut outside = vec![SOURCE; whole.graph.node_count()];
        let mut inside: Vec<Option<(usize, NodeId)>> = vec![None; whole.graph.node_count()];
        for set in sets {
            if set.iter().any(|&node| inside[node].is_some()) {
                continue;
            }
            let contracted = self.add_node(Some(first_number + parts.len()));
            let mut part = Self::new();
            for &node in set {
                outside[node] = contracted;
                inside[node] = Some((parts.len(), part.add_node(whole.inner[node])));
            }
            parts.push(part);
        }
        for node in whole.graph.nodes().skip(1).filter(|&node| inside[node].is_none()) {
            outside[node] = self.add_node(whole.inner[node]);
        }

        for (arc, &id) in
            whole.graph.arcs().zip(&whole.ids).filter(|(_, id)| rest.capacity(**id) > 0)
        {
            let (tail, head) = (whole.graph.tail(arc), whole.graph.head(arc));
            if outside[tail] != outside[head] {
                self.add_arc(outside[tail], outside[head], id);
            }
            if let Some((part, to)) = inside[head] {
                let from = inside[tail].filter(|&(other, _)| other == part);
                parts[part].add_arc(from.map_or(SOURCE, |(_, from)| from), to, id);
            }
        }
        parts
    }
}
