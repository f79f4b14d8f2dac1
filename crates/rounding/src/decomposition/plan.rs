//! Choosing the next arborescence of a piece, and how much of it can be peeled.
//!
//! Peeling `λ` of an arborescence that enters a set `d` times takes `λ·(d − 1)` off the set's slack,
//! the capacity that enters it beyond the demand. The largest `λ` that leaves no slack negative
//! comes from Newton's method: try the least capacity in the arborescence, and while some cut falls
//! short, lower `λ` to what that cut allows.
//!
//! If a cut does not allow one tick, it is either tight, and the piece is split there, or it gets a
//! budget of entries and the arborescence is grown again. Lovász's proof of Edmonds's theorem shows
//! that growth never halts before it has broken some cut, so each attempt finds a new one.

use std::collections::BinaryHeap;

use wmscss_graph::{ArcId, Deadline, Direction, NodeId, deficient_sets};

use super::piece::{Piece, SOURCE};
use super::ticks::{Remainder, Ticks};
use crate::error::Result;

/// An arborescence of a piece that may be peeled for a while.
pub(super) struct Plan {
    /// The one arc of the support by which it enters, if the piece is inside a contracted set.
    pub(super) entry: Option<ArcId>,
    pub(super) arcs: Vec<ArcId>,
    /// How much more of it can be peeled.
    pub(super) allowance: Ticks,
    /// The set that sets the allowance, unless an arc does.
    limit: Option<Vec<NodeId>>,
}

pub(super) enum Outcome {
    Peel(Plan),
    /// These sets must first be contracted.
    Split(Vec<Vec<NodeId>>),
    /// There is no arborescence, which only dismissed noise can cause.
    Stuck,
}

/// Finds what follows the `previous` plan of a piece that must be entered by `entry`.
pub(super) fn next_plan(
    piece: &Piece,
    rest: &Remainder,
    entry: Option<ArcId>,
    previous: Option<Plan>,
    deadline: &Deadline,
) -> Result<Outcome> {
    // Nodes alone are entered once, and so is the whole of a piece with an entry.
    let has_cuts = piece.size() > 1 + usize::from(entry.is_some());
    let mut planner = Planner {
        piece,
        rest,
        entry,
        capacities: piece.ids.iter().map(|&id| rest.capacity(id)).collect(),
        budgets: Vec::new(),
        budgeted_around: Vec::new(),
    };
    if has_cuts {
        let mut sets = piece.contractible_pairs(rest);
        if let Some(limit) = previous.and_then(|plan| plan.limit)
            && planner.crossings(vec![limit.clone()], &[])[0].slack <= rest.noise
        {
            sets.insert(0, limit);
        }
        if !sets.is_empty() {
            return Ok(Outcome::Split(sets));
        }
    }
    loop {
        let arcs = planner.grow();
        let bottleneck =
            arcs.iter().map(|&arc| planner.capacities[arc]).fold(rest.demand, Ticks::min);
        let spans = arcs.len() == piece.size();
        let mut plan =
            Plan { entry, arcs, allowance: if spans { bottleneck } else { 1 }, limit: None };
        let blocking = if has_cuts { planner.lower_allowance(&mut plan) } else { Vec::new() };
        if blocking.is_empty() {
            return Ok(if spans { Outcome::Peel(plan) } else { Outcome::Stuck });
        }
        let (tight, loose): (Vec<_>, Vec<_>) =
            blocking.into_iter().partition(|crossing| crossing.slack <= rest.noise);
        if !tight.is_empty() {
            return Ok(Outcome::Split(tight.into_iter().map(|crossing| crossing.set).collect()));
        }
        loose.iter().for_each(|crossing| planner.add_budget(crossing));
        deadline.check()?;
    }
}

/// How an arborescence crosses into a set.
struct Crossing {
    set: Vec<NodeId>,
    slack: Ticks,
    entries: Ticks,
}

impl Crossing {
    /// The most that can be peeled before the slack is gone.
    fn allowance(&self) -> Ticks {
        if self.entries > 1 { self.slack / (self.entries - 1) } else { Ticks::MAX }
    }
}

struct Planner<'a> {
    piece: &'a Piece,
    rest: &'a Remainder,
    entry: Option<ArcId>,
    capacities: Vec<Ticks>,
    /// How often each of some sets may be entered.
    budgets: Vec<Ticks>,
    /// The sets with a budget that each node is in, ascending. Empty while there are none.
    budgeted_around: Vec<Vec<usize>>,
}

impl Planner<'_> {
    /// Grows an arborescence as far as the budgets let it, always by the arc of most capacity.
    fn grow(&self) -> Vec<ArcId> {
        let graph = &self.piece.graph;
        let mut arcs = Vec::with_capacity(self.piece.size());
        let mut budgets = self.budgets.clone();
        let mut reached = vec![false; graph.node_count()];
        let ranked = |&arc: &ArcId| (self.capacities[arc], arc);
        let may_enter =
            |arc: &&ArcId| self.entry.is_none_or(|entry| entry == self.piece.ids[**arc]);
        let mut frontier: BinaryHeap<_> =
            graph.out_arcs(SOURCE).iter().filter(may_enter).map(ranked).collect();
        while let Some((1.., arc)) = frontier.pop() {
            let head = graph.head(arc);
            if reached[head] || self.budgeted_entered_by(arc).any(|set| budgets[set] == 0) {
                continue;
            }
            self.budgeted_entered_by(arc).for_each(|set| budgets[set] -= 1);
            reached[head] = true;
            arcs.push(arc);
            let onward = graph.out_arcs(head).iter().filter(|&&arc| !reached[graph.head(arc)]);
            frontier.extend(onward.map(ranked));
        }
        arcs
    }

    fn budgeted_entered_by(&self, arc: ArcId) -> impl Iterator<Item = usize> {
        let around =
            |node: NodeId| self.budgeted_around.get(node.index()).map_or(&[][..], |sets| sets);
        let (tail, head) = (self.piece.graph.tail(arc), self.piece.graph.head(arc));
        let around_tail = around(tail);
        around(head).iter().copied().filter(move |set| around_tail.binary_search(set).is_err())
    }

    /// Keeps later growth from entering the set more often than one tick allows.
    fn add_budget(&mut self, crossing: &Crossing) {
        self.budgeted_around.resize(self.piece.graph.node_count(), Vec::new());
        for &node in &crossing.set {
            self.budgeted_around[node].push(self.budgets.len());
        }
        self.budgets.push(crossing.slack + 1);
    }

    /// Newton's method. Returns the cuts that allow nothing, if it meets any.
    fn lower_allowance(&self, plan: &mut Plan) -> Vec<Crossing> {
        let view = self.piece.graph.view(Direction::Out);
        let mut left: Vec<f64> = self.capacities.iter().map(|&ticks| ticks as f64).collect();
        loop {
            for &arc in &plan.arcs {
                left[arc] = (self.capacities[arc] - plan.allowance) as f64;
            }
            let demand = (self.rest.demand - plan.allowance) as f64;
            let short = self.crossings(deficient_sets(view, SOURCE, &left, demand), &plan.arcs);
            // A set that is entered once was short before, by noise, and gets no shorter.
            let (blocking, others): (Vec<_>, Vec<_>) =
                short.into_iter().filter(|crossing| crossing.entries > 1).partition(|crossing| {
                    crossing.slack <= self.rest.noise || crossing.allowance() == 0
                });
            let limit = others.into_iter().min_by_key(Crossing::allowance);
            match limit {
                Some(limit) if blocking.is_empty() && limit.allowance() < plan.allowance => {
                    (plan.allowance, plan.limit) = (limit.allowance(), Some(limit.set));
                }
                _ => return blocking,
            }
        }
    }

    fn crossings(&self, sets: Vec<Vec<NodeId>>, tree: &[ArcId]) -> Vec<Crossing> {
        let graph = &self.piece.graph;
        let mut in_tree = vec![false; graph.arc_count()];
        tree.iter().for_each(|&arc| in_tree[arc] = true);
        let mut last_set_of = vec![usize::MAX; graph.node_count()];
        let measure = |(number, set): (usize, Vec<NodeId>)| {
            set.iter().for_each(|&node| last_set_of[node] = number);
            let (mut slack, mut entries) = (-self.rest.demand, 0);
            for &arc in set.iter().flat_map(|&node| graph.in_arcs(node)) {
                if last_set_of[graph.tail(arc)] != number {
                    slack += self.capacities[arc];
                    entries += Ticks::from(in_tree[arc]);
                }
            }
            Crossing { set, slack, entries }
        };
        sets.into_iter().enumerate().map(measure).collect()
    }
}
