//! Maximum flows, by Dinitz's blocking flows along shortest paths.

use super::Cut;
use super::residual::Residual;
use crate::{Digraph, Direction, NodeId};

const UNREACHED: u32 = u32::MAX;

/// A maximum flow, with the minimum cut that proves it.
#[derive(Clone, Debug)]
pub struct Flow {
    amounts: Vec<f64>,
    cut: Cut,
}

impl Flow {
    /// How much flows from source to sink.
    pub fn value(&self) -> f64 {
        self.cut.value()
    }

    /// The flow on each arc.
    pub fn amounts(&self) -> &[f64] {
        &self.amounts
    }

    /// The minimum cut nearest to the source.
    pub fn cut(&self) -> &Cut {
        &self.cut
    }
}

/// A maximum flow from `source` to `sink`, in O(n²m) time.
///
/// # Panics
/// If source and sink are not two different nodes, or `capacities` has the wrong length.
pub fn maximum_flow(graph: &Digraph, source: NodeId, sink: NodeId, capacities: &[f64]) -> Flow {
    assert_ne!(source, sink, "a flow needs two different nodes");
    let view = graph.view(Direction::Out);
    let empty = Residual::new(view, capacities);
    let mut network = empty.clone();
    let mut distances = distances_from(&network, source);
    while distances[sink] != UNREACHED {
        send_blocking_flow(&mut network, &distances, source, sink);
        distances = distances_from(&network, source);
    }

    // Parallel arcs share an edge, whose flow fills them in order.
    let mut amounts = vec![0.0; graph.arc_count()];
    let mut sent_to = vec![0.0; graph.node_count()];
    for node in graph.nodes() {
        for position in network.leaving(node) {
            let (before, after) = (empty.edges[position], network.edges[position]);
            sent_to[after.head] = (before.residual - after.residual).max(0.0);
        }
        for &arc in graph.out_arcs(node).iter().filter(|&&arc| graph.head(arc) != node) {
            amounts[arc] = capacities[arc].min(sent_to[graph.head(arc)]);
            sent_to[graph.head(arc)] -= amounts[arc];
        }
    }
    let inside: Vec<bool> = distances.iter().map(|&distance| distance != UNREACHED).collect();
    Flow { amounts, cut: Cut::leaving(view, capacities, &inside) }
}

fn distances_from(network: &Residual, source: NodeId) -> Vec<u32> {
    let mut distances = vec![UNREACHED; network.node_count()];
    distances[source] = 0;
    let mut queue = std::collections::VecDeque::from([source]);
    while let Some(node) = queue.pop_front() {
        for edge in &network.edges[network.leaving(node)] {
            if edge.residual > 0.0 && distances[edge.head] == UNREACHED {
                distances[edge.head] = distances[node] + 1;
                queue.push_back(edge.head);
            }
        }
    }
    distances
}

fn send_blocking_flow(network: &mut Residual, distances: &[u32], source: NodeId, sink: NodeId) {
    let mut untried: Vec<_> =
        (0..network.node_count()).map(|node| network.leaving(NodeId::new(node))).collect();
    let mut path: Vec<usize> = Vec::new();
    loop {
        let node = path.last().map_or(source, |&edge| network.edges[edge].head);
        if node == sink {
            let residuals = path.iter().map(|&edge| network.edges[edge].residual);
            let amount = residuals.fold(f64::INFINITY, f64::min);
            path.iter().for_each(|&edge| network.push(edge, amount));
            path.clear();
        } else if !untried[node].is_empty() {
            let edge = network.edges[untried[node].start];
            let alive = edge.head == sink || !untried[edge.head].is_empty();
            if alive && edge.residual > 0.0 && distances[edge.head] == distances[node] + 1 {
                path.push(untried[node].start);
            } else {
                untried[node].start += 1;
            }
        } else if path.pop().is_none() {
            return;
        }
    }
}
