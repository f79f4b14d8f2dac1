//! The digraph: three arrays of arcs, and adjacency lists built when first asked for.

use std::sync::OnceLock;

use crate::groups::Groups;
use crate::{ArcId, Direction, NodeId, View};

/// A digraph with finite, non-negative weights. Parallel arcs and loops are allowed.
///
/// It takes 16 bytes an arc, and 4 more for each direction in which it is traversed.
#[derive(Clone, Debug, Default)]
pub struct Digraph {
    node_count: usize,
    pub(crate) tails: Vec<NodeId>,
    pub(crate) heads: Vec<NodeId>,
    weights: Vec<f64>,
    /// Emptied whenever the graph grows, as is `entering`.
    leaving: OnceLock<Groups<ArcId>>,
    entering: OnceLock<Groups<ArcId>>,
}

impl Digraph {
    /// A digraph with this many nodes and no arcs.
    pub fn new(node_count: usize) -> Self {
        Self { node_count, ..Self::default() }
    }

    /// A digraph from `(tail, head, weight)` triples, with nodes counted from 0.
    ///
    /// # Panics
    /// As [`add_arc`](Self::add_arc) does.
    pub fn from_arcs(
        node_count: usize,
        arcs: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Self {
        let mut graph = Self::new(node_count);
        for (tail, head, weight) in arcs {
            graph.add_arc(NodeId::new(tail), NodeId::new(head), weight);
        }
        graph
    }

    /// Adds a node without arcs.
    #[inline]
    pub fn add_node(&mut self) -> NodeId {
        self.forget_adjacency();
        self.node_count += 1;
        NodeId::new(self.node_count - 1)
    }

    /// Adds an arc.
    ///
    /// # Panics
    /// If an end is not a node, or the weight is negative or not finite.
    #[inline]
    pub fn add_arc(&mut self, tail: NodeId, head: NodeId, weight: f64) -> ArcId {
        assert!(tail.max(head).index() < self.node_count, "an arc must join two nodes");
        assert!((0.0..f64::INFINITY).contains(&weight), "a weight must be finite and non-negative");
        self.forget_adjacency();
        self.tails.push(tail);
        self.heads.push(head);
        // Adding zero turns -0 into 0, so that weights order as their bits do.
        self.weights.push(weight + 0.0);
        ArcId::new(self.tails.len() - 1)
    }

    #[inline]
    fn forget_adjacency(&mut self) {
        self.leaving.take();
        self.entering.take();
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The number of arcs.
    #[inline]
    pub fn arc_count(&self) -> usize {
        self.tails.len()
    }

    /// All nodes, in order.
    #[inline]
    pub fn nodes(
        &self,
    ) -> impl DoubleEndedIterator<Item = NodeId> + ExactSizeIterator + Clone + use<> {
        (0..self.node_count).map(NodeId::new)
    }

    /// All arcs, in order.
    #[inline]
    pub fn arcs(
        &self,
    ) -> impl DoubleEndedIterator<Item = ArcId> + ExactSizeIterator + Clone + use<> {
        (0..self.arc_count()).map(ArcId::new)
    }

    /// The node that the arc leaves.
    #[inline]
    pub fn tail(&self, arc: ArcId) -> NodeId {
        self.tails[arc]
    }

    /// The node that the arc enters.
    #[inline]
    pub fn head(&self, arc: ArcId) -> NodeId {
        self.heads[arc]
    }

    /// The arc's weight.
    #[inline]
    pub fn weight(&self, arc: ArcId) -> f64 {
        self.weights[arc]
    }

    /// The weights, indexed by arc.
    #[inline]
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The total weight of these arcs.
    pub fn cost(&self, arcs: &[ArcId]) -> f64 {
        accurate_sum(arcs.iter().map(|&arc| self.weights[arc]))
    }

    /// The arcs that leave the node, in order.
    #[inline]
    pub fn out_arcs(&self, node: NodeId) -> &[ArcId] {
        self.leaving.get_or_init(|| adjacency(&self.tails, self.node_count)).of(node.index())
    }

    /// The arcs that enter the node, in order.
    #[inline]
    pub fn in_arcs(&self, node: NodeId) -> &[ArcId] {
        self.entering.get_or_init(|| adjacency(&self.heads, self.node_count)).of(node.index())
    }

    /// The digraph as it is ([`Direction::Out`]) or with every arc reversed ([`Direction::In`]).
    #[inline]
    pub fn view(&self, direction: Direction) -> View<'_> {
        View::new(self, direction)
    }

    /// All the nodes with only these arcs: arc `i` of the result is `arcs[i]`.
    pub fn subgraph(&self, arcs: &[ArcId]) -> Self {
        Self {
            node_count: self.node_count,
            tails: arcs.iter().map(|&arc| self.tails[arc]).collect(),
            heads: arcs.iter().map(|&arc| self.heads[arc]).collect(),
            weights: arcs.iter().map(|&arc| self.weights[arc]).collect(),
            ..Self::default()
        }
    }
}

impl PartialEq for Digraph {
    fn eq(&self, other: &Self) -> bool {
        (self.node_count, &self.tails, &self.heads, &self.weights)
            == (other.node_count, &other.tails, &other.heads, &other.weights)
    }
}

/// A compensated sum, so that a printed cost does not depend on the order of its terms.
pub(crate) fn accurate_sum(terms: impl Iterator<Item = f64>) -> f64 {
    let (mut sum, mut lost) = (0.0_f64, 0.0);
    for term in terms {
        let next = sum + term;
        lost += if sum >= term { (sum - next) + term } else { (term - next) + sum };
        sum = next;
    }
    if sum.is_finite() { sum + lost } else { sum }
}

/// The arcs, grouped by one of their ends.
fn adjacency(ends: &[NodeId], node_count: usize) -> Groups<ArcId> {
    Groups::new(
        node_count,
        ends.iter().enumerate().map(|(arc, end)| (end.index(), ArcId::new(arc))),
    )
}
