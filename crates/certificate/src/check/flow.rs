//! Whether every set of nodes without node 0 is entered by enough capacity, by augmenting paths.
//!
//! Such a set has a lowest node `t`, and so separates `t` from all the nodes below it. It is enough,
//! then, to send the demand to each `t` in turn from the nodes below it. The flow is kept from one
//! turn to the next: it is conserved at `t` and above, so it brings nothing into such a set.

use num_bigint::BigInt;
use num_traits::Signed;

/// A residual network. Edges `e` and `e ^ 1` are each other's reverse.
pub(super) struct Network {
    tails: Vec<usize>,
    residuals: Vec<BigInt>,
    entering: Vec<Vec<usize>>,
    /// During a search, the edge by which each node that was reached goes on towards the sink.
    onward: Vec<Option<usize>>,
}

impl Network {
    pub(super) fn new<'a>(
        node_count: usize,
        arcs: impl Iterator<Item = ((usize, usize), &'a BigInt)>,
    ) -> Self {
        let (mut tails, mut residuals) = (Vec::new(), Vec::new());
        let mut entering = vec![Vec::new(); node_count];
        for ((tail, head), capacity) in arcs {
            entering[head].push(tails.len());
            entering[tail].push(tails.len() + 1);
            tails.extend([tail, head]);
            residuals.extend([capacity.clone(), BigInt::ZERO]);
        }
        Self { tails, residuals, entering, onward: vec![None; node_count] }
    }

    /// A set of nodes without node 0 whose entering arcs have less capacity than `demand`.
    pub(super) fn side_entered_by_less_than(mut self, demand: &BigInt) -> Option<Vec<usize>> {
        for sink in 1..self.entering.len() {
            let mut missing = demand.clone();
            while missing.is_positive() {
                let path = match self.shortest_path(sink) {
                    Ok(path) => path,
                    Err(side) => return Some(side),
                };
                let residuals = path.iter().map(|&edge| &self.residuals[edge]);
                let amount = residuals.fold(&missing, Ord::min).clone();
                for edge in path {
                    self.residuals[edge] -= &amount;
                    self.residuals[edge ^ 1] += &amount;
                }
                missing -= amount;
            }
        }
        None
    }

    /// The edges of a residual path to `sink` from a lower node, or else all nodes that reach `sink`.
    fn shortest_path(&mut self, sink: usize) -> Result<Vec<usize>, Vec<usize>> {
        let mut reached = vec![sink];
        let mut position = 0;
        let source = 'search: loop {
            let Some(&node) = reached.get(position) else { return Err(reached) };
            position += 1;
            for &edge in &self.entering[node] {
                let tail = self.tails[edge];
                if tail != sink && self.onward[tail].is_none() && self.residuals[edge].is_positive()
                {
                    self.onward[tail] = Some(edge);
                    reached.push(tail);
                    if tail < sink {
                        break 'search tail;
                    }
                }
            }
        };
        let next = |&edge: &usize| self.onward[self.tails[edge ^ 1]];
        let path = std::iter::successors(self.onward[source], next).collect();
        reached.into_iter().for_each(|node| self.onward[node] = None);
        Ok(path)
    }
}
