//! A digraph with its file's node names.

use std::borrow::Cow;

use wmscss_graph::{Digraph, NodeId, StrongComponents};

use crate::error::counted;
use crate::names::{Names, plain_number, trim};

/// A digraph, the names of its nodes, and what its reader has to say about it.
#[derive(Clone, Debug)]
pub struct NamedGraph {
    pub(crate) graph: Digraph,
    /// `None` when the nodes are called 1 to n.
    pub(crate) names: Option<Names>,
    pub(crate) notes: Vec<String>,
}

impl NamedGraph {
    /// Calls the nodes 1 to n.
    pub fn numbered(graph: Digraph) -> Self {
        Self { graph, names: None, notes: Vec::new() }
    }

    /// The digraph. One that was read from a file has no loops.
    pub fn graph(&self) -> &Digraph {
        &self.graph
    }

    /// The digraph, for a caller that is done with the names.
    pub fn into_graph(self) -> Digraph {
        self.graph
    }

    /// The node's name, which no other node has.
    pub fn name(&self, node: NodeId) -> Cow<'_, str> {
        match &self.names {
            Some(names) => names.get(node).into(),
            None => (node.index() + 1).to_string().into(),
        }
    }

    /// The node of this name.
    pub fn find(&self, name: &str) -> Option<NodeId> {
        match &self.names {
            Some(names) => names.find(name),
            None => {
                let index = plain_number(trim(name))?.checked_sub(1)?;
                (index < self.graph.node_count() as u64).then(|| NodeId::new(index as usize))
            }
        }
    }

    /// What was assumed or left out on the way to this graph, one sentence each, for the user.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The strong component with the most nodes, and a note on what that leaves out.
    ///
    /// Of several, it is the one with the earliest node. Nodes and arcs keep their order.
    pub fn largest_component(&self) -> Self {
        let components = StrongComponents::of(&self.graph);
        let mut sizes = vec![0_u32; components.count()];
        let of_nodes = self.graph.nodes().map(|node| components.component(node));
        of_nodes.clone().for_each(|component| sizes[component] += 1);
        let Some(largest) = of_nodes.rev().max_by_key(|&at| sizes[at]).filter(|_| sizes.len() > 1)
        else {
            return self.clone();
        };

        let inside = |node| components.component(node) == largest;
        let (mut graph, mut names) = (Digraph::default(), Names::default());
        let mut renumbered = vec![NodeId::default(); self.graph.node_count()];
        for node in self.graph.nodes().filter(|&node| inside(node)) {
            renumbered[node] = graph.add_node();
            names.intern(&self.name(node));
        }
        for arc in self.graph.arcs() {
            let (tail, head) = (self.graph.tail(arc), self.graph.head(arc));
            if inside(tail) && inside(head) {
                graph.add_arc(renumbered[tail], renumbered[head], self.graph.weight(arc));
            }
        }

        let mut notes = self.notes.clone();
        notes.push(format!(
            "kept the largest of {} strong components, with {} and {}; left out {} and {}",
            sizes.len(),
            counted(graph.node_count(), "node"),
            counted(graph.arc_count(), "arc"),
            counted(self.graph.node_count() - graph.node_count(), "node"),
            counted(self.graph.arc_count() - graph.arc_count(), "arc"),
        ));
        Self { graph, names: Some(names), notes }
    }
}
