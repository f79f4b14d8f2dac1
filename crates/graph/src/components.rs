//! Strong components, by Tarjan's depth-first search with an explicit stack.

use crate::{ArcId, Digraph, NodeId};

const UNSET: u32 = u32::MAX;

/// The strong components of a digraph, found in O(n + m).
///
/// They are numbered in reverse topological order: no arc leads to a higher number.
#[derive(Clone, Debug)]
pub struct StrongComponents {
    component: Vec<u32>,
    count: usize,
}

impl StrongComponents {
    /// The strong components of the whole digraph.
    pub fn of(graph: &Digraph) -> Self {
        Self::of_arcs(graph, |_| true)
    }

    /// The strong components when only the arcs that `present` accepts are there.
    pub fn of_arcs(graph: &Digraph, present: impl Fn(ArcId) -> bool) -> Self {
        let mut found = Self { component: vec![UNSET; graph.node_count()], count: 0 };
        // For a visited node without a component: the lowest position in `open` that it reaches.
        let mut low = vec![UNSET; graph.node_count()];
        let mut open: Vec<NodeId> = Vec::new();
        let mut path = Vec::new();
        for start in graph.nodes() {
            let mut unvisited = (low[start] == UNSET).then_some(start);
            loop {
                if let Some(node) = unvisited.take() {
                    low[node] = open.len() as u32;
                    path.push((node, low[node], graph.out_arcs(node).iter()));
                    open.push(node);
                }
                let Some((node, position, arcs)) = path.last_mut() else { break };
                let (node, position) = (*node, *position);
                for head in arcs.filter(|&&arc| present(arc)).map(|&arc| graph.head(arc)) {
                    if low[head] == UNSET {
                        unvisited = Some(head);
                        break;
                    }
                    if found.component[head] == UNSET {
                        low[node] = low[node].min(low[head]);
                    }
                }
                if unvisited.is_some() {
                    continue;
                }
                path.pop();
                if low[node] == position {
                    for member in open.drain(position as usize..) {
                        found.component[member] = found.count as u32;
                    }
                    found.count += 1;
                } else if let Some(&(parent, ..)) = path.last() {
                    low[parent] = low[parent].min(low[node]);
                }
            }
        }
        found
    }

    /// The number of components.
    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of the node's component.
    #[inline]
    pub fn component(&self, node: NodeId) -> usize {
        self.component[node] as usize
    }

    /// Two nodes with no path from the first to the second, or `None` if strongly connected.
    pub fn missing_path(&self) -> Option<(NodeId, NodeId)> {
        // No arc leaves component 0.
        let inside = self.component.iter().position(|&component| component == 0)?;
        let outside = self.component.iter().position(|&component| component != 0)?;
        Some((NodeId::new(inside), NodeId::new(outside)))
    }
}

impl Digraph {
    /// Whether every node reaches every other.
    pub fn is_strongly_connected(&self) -> bool {
        StrongComponents::of(self).count() <= 1
    }
}
