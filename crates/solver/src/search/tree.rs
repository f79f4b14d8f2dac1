//! Branch and cut over HiGHS's simplex.
//!
//! One LP serves the whole tree. Its rows are valid everywhere, so a node is only a list of fixed arcs.
//! The search plunges into a child while that looks promising, and otherwise takes the open node with
//! the lowest bound. Inside, costs and bounds are in the simplex's units.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use wmscss_graph::{ArcId, Deadline, Digraph, NodeId};

use super::branching::Branching;
use super::incumbent::{Incumbent, rounded};
use super::zero_half;
use crate::cut_lp::CutLp;
use crate::pricing::{Optimum, scaled};
use crate::simplex::Outcome;
use crate::{Error, knob, scramble};

/// What a search proved, and the work that it took.
pub(crate) struct Proof {
    pub(crate) bound: f64,
    pub(crate) work: u64,
}

/// Improves the incumbent until it is optimal, `budget` work is done, or the deadline comes.
pub(crate) fn branch_and_cut(
    incumbent: &mut Incumbent,
    optimum: &Optimum,
    budget: u64,
    deadline: &Deadline,
) -> Result<Proof, Error> {
    if optimum.bound >= incumbent.cutoff() {
        return Ok(Proof { bound: optimum.bound, work: 0 });
    }
    let mut tree = Tree::new(incumbent, optimum, deadline)?;
    match tree.explore(budget) {
        Ok(()) | Err(Error::Stopped(_)) => {}
        Err(error) => return Err(error),
    }
    let open = tree.open.iter().chain(&tree.current).map(|node| node.bound * tree.unit);
    if knob("VT", 0.0) > 0.0 {
        eprintln!(
            "nodes {} work {} iters {} cols {} rows {}",
            tree.visited,
            tree.lp.simplex.work,
            tree.lp.simplex.iterations,
            tree.lp.graph.arc_count(),
            tree.lp.rows.len()
        );
    }
    Ok(Proof { bound: open.fold(tree.incumbent.cost(), f64::min), work: tree.lp.simplex.work })
}

struct Node {
    bound: f64,
    /// Arcs, each bought (`true`) or dropped.
    fixed: Vec<(ArcId, bool)>,
    /// The arc that the parent branched on, whether it is bought here, and its value there.
    branch: Option<(ArcId, bool, f64)>,
}

/// Reversed, so that a heap gives the lowest bound first.
impl Ord for Node {
    fn cmp(&self, other: &Self) -> Ordering {
        other.bound.total_cmp(&self.bound)
    }
}

impl PartialOrd for Node {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Node {}

struct Tree<'a, 'g> {
    incumbent: &'a mut Incumbent<'g>,
    deadline: &'a Deadline,
    lp: CutLp,
    /// For each arc of the LP, the arc of the incumbent's digraph.
    origin: Vec<ArcId>,
    /// The weight that costs 1 in the LP.
    unit: f64,
    branching: Branching,
    /// Together, `current` and `open` hold every solution that beats the incumbent.
    current: Option<Node>,
    open: BinaryHeap<Node>,
    visited: u64,
}

impl<'a, 'g> Tree<'a, 'g> {
    fn new(
        incumbent: &'a mut Incumbent<'g>,
        optimum: &Optimum,
        deadline: &'a Deadline,
    ) -> Result<Self, Error> {
        let graph = incumbent.graph;
        // Reduced-cost fixing. The point's support stays, so what is left is strongly connected.
        let is_useful = |&arc: &ArcId| {
            optimum.x[arc] > 0.0 || optimum.bound + optimum.reduced_costs[arc] < incumbent.cutoff()
        };
        let origin: Vec<ArcId> = graph.arcs().filter(is_useful).collect();
        let unit = incumbent.cost() / graph.node_count() as f64;
        let column = |&arc: &ArcId| {
            (
                graph.tail(arc).index(),
                graph.head(arc).index(),
                scaled(graph.weight(arc), incumbent.cost(), unit),
            )
        };
        let useful = Digraph::from_arcs(graph.node_count(), origin.iter().map(column));
        let cover = crate::edge_cover::EdgeCover::of(&useful, useful.weights(), deadline)?;
        let arcs: Vec<ArcId> = useful.arcs().collect();
        let mut lp = CutLp::new(useful, &cover, &arcs)?;
        lp.add_cuts(
            optimum
                .dual
                .iter()
                .map(|(cut, _)| cut)
                .filter(|cut| cut.nodes.len() > 1)
                .cloned()
                .collect(),
        )?;
        let root = Node { bound: optimum.bound / unit, fixed: Vec::new(), branch: None };
        let branching = Branching::new(origin.len());
        Ok(Self {
            incumbent,
            deadline,
            lp,
            origin,
            unit,
            branching,
            current: Some(root),
            open: BinaryHeap::new(),
            visited: 0,
        })
    }

    fn cutoff(&self) -> f64 {
        self.incumbent.cutoff() / self.unit
    }

    fn explore(&mut self, budget: u64) -> Result<(), Error> {
        while let Some(mut node) = self.current.take().or_else(|| self.open.pop()) {
            if node.bound >= self.cutoff() {
                continue;
            }
            if self.lp.simplex.work >= budget {
                self.current = Some(node);
                break;
            }
            if let Err(error) = self.visit(&mut node, budget) {
                self.current = Some(node);
                return Err(error);
            }
            self.visited += 1;
        }
        Ok(())
    }

    /// Bounds a node and, unless that settles it, makes its children.
    fn visit(&mut self, node: &mut Node, budget: u64) -> Result<(), Error> {
        self.lp.fix(&node.fixed)?;
        let parent_bound = node.bound;
        let mut reduced_costs = self.raise_bound(node)?;
        if let Some((arc, bought, value)) = node.branch {
            self.branching.record(
                arc,
                bought,
                (f64::from(bought) - value).abs(),
                node.bound.min(self.cutoff()) - parent_bound,
            );
        }
        let is_root = self.visited == 0;
        let mut rounds = if is_root { knob("ZROOT", 30.0) } else { knob("ZNODE", 1.0) } as u32;
        while node.bound < self.cutoff() {
            self.round_point()?;
            let before = node.bound;
            if rounds == 0 || before >= self.cutoff() || self.lp.simplex.work >= budget {
                break;
            }
            let cuts = crate::timed(5, || {
                zero_half::violated(&self.lp.rows, &self.lp.x, knob("ZLIM", 50.0) as usize)
            });
            if self.lp.add_rows(cuts)? == 0 {
                break;
            }
            reduced_costs = self.raise_bound(node)?;
            let _ = before;
            rounds -= 1;
        }
        if knob("VT", 0.0) > 0.0 && (self.visited % 100 == 0) {
            eprintln!(
                "node {} bound {} inc {} open {} rows {} cols {} fixed {} nnz {}",
                self.visited,
                node.bound * self.unit,
                self.incumbent.cost(),
                self.open.len(),
                self.lp.rows.len(),
                self.lp.graph.arc_count(),
                node.fixed.len(),
                self.lp.rows.iter().map(|r| r.arcs.len()).sum::<usize>()
            );
        }
        if node.bound < self.cutoff() {
            self.fix_by_reduced_cost(node, &reduced_costs);
            self.branch(node)?;
        }
        Ok(())
    }

    /// Solves the node's LP with all cuts, and gives each arc's bound when moved from its value.
    fn raise_bound(&mut self, node: &mut Node) -> Result<(f64, Vec<f64>), Error> {
        self.lp.simplex.set("objective_bound", self.cutoff())?;
        loop {
            if self.lp.solve(self.deadline)? == Outcome::CutOff {
                node.bound = f64::INFINITY;
                return Ok(Default::default());
            }
            let (bound, reduced_costs) = self.lp.dual_bound();
            node.bound = node.bound.max(bound);
            if node.bound >= self.cutoff() || !self.lp.separate(self.deadline)? {
                return Ok((bound, reduced_costs));
            }
        }
    }

    /// Offers the incumbent a rounding of the LP's point, which is feasible.
    fn round_point(&mut self) -> Result<(), Error> {
        let support: Vec<ArcId> =
            self.lp.graph.arcs().filter(|&arc| self.lp.x[arc] > 0.0).collect();
        let x: Vec<f64> = support.iter().map(|&arc| self.lp.x[arc]).collect();
        let root = NodeId::new(
            scramble(0, self.lp.simplex.work as usize) as usize % self.lp.graph.node_count(),
        );
        let arcs = crate::timed(2, || {
            rounded(&self.lp.graph.subgraph(&support), &x, root, self.deadline)
        })?;
        self.incumbent.offer(arcs.iter().map(|&arc| self.origin[support[arc]]).collect());
        Ok(())
    }

    /// Fixes, below this node, the arcs that cannot leave their value in a better solution.
    fn fix_by_reduced_cost(&self, node: &mut Node, (bound, reduced_costs): &(f64, Vec<f64>)) {
        let room = self.cutoff() - bound;
        for arc in self.lp.graph.arcs().filter(|&arc| self.lp.is_open(arc)) {
            let bought = reduced_costs[arc] < 0.0;
            if reduced_costs[arc].abs() >= room && self.lp.x[arc] == f64::from(bought) {
                node.fixed.push((arc, bought));
            }
        }
    }

    fn branch(&mut self, node: &Node) -> Result<(), Error> {
        let cutoff = self.cutoff();
        let Some((arc, gains)) = self.branching.choose(
            &mut self.lp,
            cutoff,
            knob("TRIALS", 5.0) as usize,
            self.deadline,
        )?
        else {
            return Err(Error::Numerical(
                "an integral point costs more than its dual proves".to_owned(),
            ));
        };
        let child = |bought: bool| Node {
            bound: node.bound,
            fixed: node.fixed.iter().copied().chain([(arc, bought)]).collect(),
            branch: Some((arc, bought, self.lp.x[arc])),
        };
        let buy_first = gains[1] <= gains[0];
        let (first, second) = (child(buy_first), child(!buy_first));
        let lowest = self.open.peek().map_or(node.bound, |best| best.bound.min(node.bound));
        self.open.push(second);
        if node.bound <= lowest + knob("PLUNGE", 0.5) * (cutoff - lowest) {
            self.current = Some(first);
        } else {
            self.open.push(first);
        }
        Ok(())
    }
}
