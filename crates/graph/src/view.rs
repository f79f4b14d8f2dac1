//! A digraph seen forwards or backwards, so that one algorithm serves both directions.

use crate::{ArcId, Digraph, NodeId};

/// Which way paths run, seen from a root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Away from the root, along the arcs.
    Out,
    /// Towards the root: the same as `Out` in the reversed digraph.
    In,
}

impl Direction {
    /// The other direction.
    #[inline]
    pub fn reversed(self) -> Self {
        match self {
            Self::Out => Self::In,
            Self::In => Self::Out,
        }
    }
}

/// A [`Digraph`] whose arcs are reversed if the direction is [`Direction::In`]. Ids are unchanged.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    graph: &'a Digraph,
    direction: Direction,
    tails: &'a [NodeId],
    heads: &'a [NodeId],
}

impl<'a> View<'a> {
    #[inline]
    pub(crate) fn new(graph: &'a Digraph, direction: Direction) -> Self {
        let (tails, heads) = match direction {
            Direction::Out => (&graph.tails, &graph.heads),
            Direction::In => (&graph.heads, &graph.tails),
        };
        Self { graph, direction, tails, heads }
    }

    /// The digraph behind the view.
    #[inline]
    pub fn graph(self) -> &'a Digraph {
        self.graph
    }

    /// Which way the view follows the arcs.
    #[inline]
    pub fn direction(self) -> Direction {
        self.direction
    }

    /// The node that the arc leaves in this view.
    #[inline]
    pub fn tail(self, arc: ArcId) -> NodeId {
        self.tails[arc]
    }

    /// The node that the arc enters in this view.
    #[inline]
    pub fn head(self, arc: ArcId) -> NodeId {
        self.heads[arc]
    }

    /// The arcs that leave the node in this view.
    #[inline]
    pub fn out_arcs(self, node: NodeId) -> &'a [ArcId] {
        match self.direction {
            Direction::Out => self.graph.out_arcs(node),
            Direction::In => self.graph.in_arcs(node),
        }
    }

    /// The arcs that enter the node in this view.
    #[inline]
    pub fn in_arcs(self, node: NodeId) -> &'a [ArcId] {
        match self.direction {
            Direction::Out => self.graph.in_arcs(node),
            Direction::In => self.graph.out_arcs(node),
        }
    }
}
