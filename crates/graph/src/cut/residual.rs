//! The residual network that flows and cuts work on.

use std::ops::Range;

use crate::{NodeId, View};

#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    pub(super) head: NodeId,
    /// The edge that runs the other way.
    pub(super) twin: u32,
    pub(super) residual: f64,
}

/// One pair of edges for each two nodes that arcs of positive capacity join, in either direction.
#[derive(Clone)]
pub(super) struct Residual {
    starts: Vec<u32>,
    pub(super) edges: Vec<Edge>,
}

impl Residual {
    pub(super) fn new(view: View, capacities: &[f64]) -> Self {
        let graph = view.graph();
        assert_eq!(capacities.len(), graph.arc_count(), "each arc needs one capacity");
        let useful = || {
            let ends = graph.arcs().map(|arc| (view.tail(arc), view.head(arc), capacities[arc]));
            ends.filter(|&(tail, head, capacity)| capacity > 0.0 && tail != head)
        };

        // Each arc is filed under its lower end, as the higher end and the capacities up and down.
        let mut bounds = vec![0_u32; graph.node_count() + 1];
        useful().for_each(|(tail, head, _)| bounds[tail.min(head)] += 1);
        let mut filed = vec![(NodeId::default(), [0.0; 2]); accumulate(&mut bounds)];
        for (tail, head, capacity) in useful() {
            let both_ways = if tail < head { [capacity, 0.0] } else { [0.0, capacity] };
            filed[take_slot(&mut bounds, tail.min(head))] = (tail.max(head), both_ways);
        }

        // Arcs with the same ends are merged in place.
        let mut starts = vec![0_u32; graph.node_count() + 1];
        let mut merged_at = vec![u32::MAX; graph.node_count()];
        let mut merged = 0;
        for low in graph.nodes() {
            let range = bounds[low] as usize..bounds[low.index() + 1] as usize;
            bounds[low] = merged;
            for position in range {
                let (high, [up, down]) = filed[position];
                if (bounds[low]..merged).contains(&merged_at[high]) {
                    let [total_up, total_down] = &mut filed[merged_at[high] as usize].1;
                    (*total_up, *total_down) = (*total_up + up, *total_down + down);
                } else {
                    filed[merged as usize] = filed[position];
                    merged_at[high] = merged;
                    merged += 1;
                    starts[low] += 1;
                    starts[high] += 1;
                }
            }
        }
        bounds[graph.node_count()] = merged;

        let mut edges = vec![Edge::default(); accumulate(&mut starts)];
        for low in graph.nodes() {
            for &(high, [up, down]) in
                &filed[bounds[low] as usize..bounds[low.index() + 1] as usize]
            {
                let (forth, back) = (take_slot(&mut starts, low), take_slot(&mut starts, high));
                edges[forth] = Edge { head: high, twin: back as u32, residual: up };
                edges[back] = Edge { head: low, twin: forth as u32, residual: down };
            }
        }
        Self { starts, edges }
    }

    /// The network with every capacity turned round.
    pub(super) fn reversed(&self) -> Self {
        let turn = |edge: &Edge| Edge { residual: self.twin(edge).residual, ..*edge };
        Self { starts: self.starts.clone(), edges: self.edges.iter().map(turn).collect() }
    }

    /// The node other than the root that the least capacity enters, after that capacity.
    pub(super) fn least_entered_node(&self, root: NodeId) -> Option<(f64, NodeId)> {
        let mut entering = vec![0.0; self.node_count()];
        self.edges.iter().for_each(|edge| entering[edge.head] += edge.residual);
        let others = (0..self.node_count()).map(NodeId::new).filter(|&node| node != root);
        others.map(|node| (entering[node], node)).min_by(|a, b| f64::total_cmp(&a.0, &b.0))
    }

    pub(super) fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// The positions of the edges that leave the node.
    #[inline]
    pub(super) fn leaving(&self, node: NodeId) -> Range<usize> {
        self.starts[node] as usize..self.starts[node.index() + 1] as usize
    }

    #[inline]
    pub(super) fn twin(&self, edge: &Edge) -> &Edge {
        &self.edges[edge.twin as usize]
    }

    /// Sends flow along an edge. Sending all it has left leaves exactly zero, so no tolerance is needed.
    #[inline]
    pub(super) fn push(&mut self, edge: usize, amount: f64) {
        self.edges[edge].residual -= amount;
        let twin = self.edges[edge].twin as usize;
        self.edges[twin].residual += amount;
    }
}

/// Turns the sizes of groups into their ends, and returns the total.
fn accumulate(sizes: &mut [u32]) -> usize {
    let mut total = 0;
    for size in sizes {
        total += *size;
        *size = total;
    }
    total as usize
}

/// Fills a group from its end. Once it is full, `ends` holds its start.
fn take_slot(ends: &mut [u32], group: NodeId) -> usize {
    ends[group] -= 1;
    ends[group] as usize
}
