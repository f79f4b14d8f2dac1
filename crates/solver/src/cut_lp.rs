//! The cut LP of a digraph, with its rows found as they are needed.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use wmscss_graph::{ArcId, Deadline, Digraph, Direction, NodeId};

use crate::cut::{Cut, CutScanner};
use crate::separation::violated_cuts;
use crate::edge_cover::EdgeCover;
use crate::simplex::{Basis, Batch, Outcome, Simplex, Status};
use crate::{Error, knob, snap};

/// A row with this much to spare is slack, and so basic.
const SLACK: f64 = 1e-7;

/// The constraint that these arcs, counted as often as they are listed, sum to `demand` or more.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// Sorted.
    pub(crate) arcs: Vec<ArcId>,
    pub(crate) demand: u32,
    /// Where the row came from, if it is a cut. New columns need it.
    pub(crate) cut: Option<Cut>,
    /// For how many solves in a row it has been of no use.
    idle: u32,
}

impl Row {
    pub(crate) fn new(arcs: Vec<ArcId>, demand: u32, cut: Option<Cut>) -> Self {
        Self { arcs, demand, cut, idle: 0 }
    }

    pub(crate) fn activity(&self, x: &[f64]) -> f64 {
        self.arcs.iter().map(|&arc| x[arc]).sum()
    }

    pub(crate) fn is_tight(&self, x: &[f64]) -> bool {
        self.activity(x) <= f64::from(self.demand) + SLACK
    }

    fn fingerprint(&self) -> u64 {
        FxBuildHasher.hash_one((&self.arcs, self.demand))
    }
}

/// Column `a` of the simplex is arc `a` of the digraph, and row `i` is `rows[i]`.
pub(crate) struct CutLp {
    /// Weights are near 1. Those of 0 are bought: their columns are fixed at 1.
    pub(crate) graph: Digraph,
    pub(crate) simplex: Simplex,
    pub(crate) rows: Vec<Row>,
    /// The last solve's point, without solver noise.
    pub(crate) x: Vec<f64>,
    /// For each arc, whether its column is fixed at 1, at 0, or not at all.
    fixed: Vec<Option<bool>>,
    /// Rows that were dropped as slack. Checking them is cheaper than finding them again.
    pool: Vec<Row>,
    scanner: CutScanner,
    round: u64,
    /// The objective when rows were last dropped. It must rise in between, or they could cycle.
    dropped_at: f64,
}

impl CutLp {
    /// The LP with only the cuts of single nodes, at their optimum. Arc `a` is `origin[a]` of the cover.
    pub(crate) fn new(graph: Digraph, cover: &EdgeCover, origin: &[ArcId]) -> Result<Self, Error> {
        let mut columns = Batch::default();
        graph.weights().iter().for_each(|&weight| columns.push(weight, []));
        let mut simplex = Simplex::new()?;
        simplex.add_columns(&columns)?;
        let mut lp = Self {
            simplex,
            rows: Vec::new(),
            x: origin.iter().map(|&arc| cover.is_chosen[arc].into()).collect(),
            fixed: vec![None; graph.arc_count()],
            pool: Vec::new(),
            scanner: CutScanner::new(graph.node_count()),
            round: 0,
            dropped_at: 0.0,
            graph,
        };
        lp.fix(&[])?;
        let singles = [Direction::Out, Direction::In].into_iter().flat_map(|direction| {
            lp.graph.nodes().map(move |node| Cut { nodes: vec![node], direction })
        });
        let rows = lp.rows_of(singles.collect());
        lp.append(rows)?;
        let columns: Vec<Status> = origin.iter().map(|&arc| cover.column(arc)).collect();
        let singles = lp.rows.iter().filter_map(|row| row.cut.as_ref());
        let rows: Vec<Status> = singles.map(|cut| cover.row(cut.nodes[0], cut.direction)).collect();
        lp.simplex.set_basis(&Basis::new(&columns, &rows))?;
        Ok(lp)
    }

    pub(crate) fn add_cuts(&mut self, cuts: Vec<Cut>) -> Result<usize, Error> {
        let rows = self.rows_of(cuts);
        self.add_rows(rows)
    }

    fn rows_of(&mut self, cuts: Vec<Cut>) -> Vec<Row> {
        let rows = cuts
            .into_iter()
            .map(|cut| Row::new(self.scanner.arcs(&self.graph, &cut), 1, Some(cut)));
        rows.filter(|row| {
            row.demand > 1 || row.arcs.iter().all(|&arc| self.graph.weight(arc) > 0.0)
        })
        .collect()
    }

    /// Adds the distinct ones among `rows`, and gives their number.
    pub(crate) fn add_rows(&mut self, mut rows: Vec<Row>) -> Result<usize, Error> {
        let mut seen = FxHashSet::default();
        rows.retain(|row| seen.insert(row.fingerprint()));
        self.append(rows)
    }

    fn append(&mut self, rows: Vec<Row>) -> Result<usize, Error> {
        let mut batch = Batch::default();
        for mut row in rows {
            batch.push(
                row.demand.into(),
                row.arcs.chunk_by(|a, b| a == b).map(|same| (same[0].index(), same.len() as f64)),
            );
            row.idle = 0;
            self.rows.push(row);
        }
        self.simplex.add_rows(&batch)?;
        Ok(batch.len())
    }

    /// Adds `(tail, head, weight)` arcs as columns. Every row must be a cut.
    pub(crate) fn add_arcs(&mut self, arcs: &[(usize, usize, f64)]) -> Result<(), Error> {
        let new = Digraph::from_arcs(self.graph.node_count(), arcs.iter().copied());
        let first = self.graph.arc_count();
        let mut columns = vec![Vec::new(); arcs.len()];
        self.pool.clear();
        for (index, row) in self.rows.iter_mut().enumerate() {
            for arc in row.cut.iter().flat_map(|cut| self.scanner.arcs(&new, cut)) {
                columns[arc].push((index, 1.0));
                row.arcs.push(ArcId::new(first + arc.index()));
            }
        }
        let mut batch = Batch::default();
        for (&(tail, head, weight), entries) in arcs.iter().zip(columns) {
            self.graph.add_arc(NodeId::new(tail), NodeId::new(head), weight);
            batch.push(weight, entries);
            self.fixed.push(None);
        }
        self.dropped_at = 0.0;
        self.simplex.add_columns(&batch)
    }

    /// Fixes these arcs at 1 (`true`) or 0, and frees all that were fixed before.
    pub(crate) fn fix(&mut self, arcs: &[(ArcId, bool)]) -> Result<(), Error> {
        let mut fixed: Vec<_> =
            self.graph.weights().iter().map(|&weight| (weight == 0.0).then_some(true)).collect();
        arcs.iter().for_each(|&(arc, bought)| fixed[arc] = Some(bought));
        let changed = (0..fixed.len()).filter(|&arc| fixed[arc] != self.fixed[arc]);
        let bounds: Vec<_> = changed
            .map(|arc| (arc, fixed[arc].map_or(0.0, f64::from), fixed[arc].map_or(1.0, f64::from)))
            .collect();
        (self.fixed, self.dropped_at) = (fixed, 0.0);
        self.simplex.set_bounds(&bounds)
    }

    pub(crate) fn is_open(&self, arc: ArcId) -> bool {
        self.fixed[arc].is_none()
    }

    /// What the last solve's multipliers prove, whatever the simplex's tolerances let through, and the
    /// reduced costs.
    pub(crate) fn dual_bound(&self) -> (f64, Vec<f64>) {
        let (mut bound, mut reduced_costs) = (0.0, self.graph.weights().to_vec());
        for (row, &y) in self.rows.iter().zip(&self.simplex.duals).filter(|&(_, &y)| y > 0.0) {
            bound += y * f64::from(row.demand);
            row.arcs.iter().for_each(|&arc| reduced_costs[arc] -= y);
        }
        for (&cost, fixed) in reduced_costs.iter().zip(&self.fixed) {
            bound += if fixed.unwrap_or(cost < 0.0) { cost } else { 0.0 };
        }
        (bound, reduced_costs)
    }

    /// Solves with the present rows.
    pub(crate) fn solve(&mut self, deadline: &Deadline) -> Result<Outcome, Error> {
        let outcome = crate::timed(0, || self.simplex.solve(deadline))?;
        if outcome == Outcome::Optimal {
            self.x = self.simplex.values.iter().map(|&value| snap::to_halves(value)).collect();
            for (row, &activity) in self.rows.iter_mut().zip(&self.simplex.activities) {
                row.idle = if activity > f64::from(row.demand) + SLACK { row.idle + 1 } else { 0 };
            }
        }
        Ok(outcome)
    }

    /// Adds cuts that the last point violates. False if there are none: the point is feasible.
    pub(crate) fn separate(&mut self, deadline: &Deadline) -> Result<bool, Error> {
        self.round += 1;
        let mut cuts =
            crate::timed(1, || violated_cuts(&self.graph, &self.x, self.round, deadline))?;
        if cuts.is_empty() {
            return Ok(false);
        }
        for pass in 1..knob("PASSES", 1.0) as u64 {
            if cuts.len() < knob("FEW", 1e9) as usize {
                cuts.extend(crate::timed(1, || {
                    violated_cuts(&self.graph, &self.x, self.round + 1000 * pass, deadline)
                })?);
            }
        }
        let mut rows = self.rows_of(cuts);
        let found = rows.len();
        if knob("POOL", 1.0) > 0.0 {
            rows.extend(
                self.pool
                    .extract_if(.., |row| row.activity(&self.x) < f64::from(row.demand) - SLACK),
            );
        }
        let pooled = rows.len() - found;
        let objective = self.simplex.objective();
        self.drop_idle_rows()?;
        let added = self.add_rows(rows)?;
        if knob("V", 0.0) > 0.0 {
            eprintln!(
                "round {} obj {:.6} iters {} rows {} nnz {} found {found} pooled {pooled} added {added} cols {} {:?}",
                self.round,
                objective,
                self.simplex.iterations,
                self.rows.len(),
                self.rows.iter().map(|r| r.arcs.len()).sum::<usize>(),
                self.graph.arc_count(),
                crate::times()
            );
        }
        Ok(true)
    }

    fn drop_idle_rows(&mut self) -> Result<(), Error> {
        let objective = self.simplex.objective();
        let patience = knob("AGE", 2.0) as u32;
        let doomed: Vec<bool> = self.rows.iter().map(|row| row.idle >= patience).collect();
        if objective <= self.dropped_at + SLACK || !doomed.contains(&true) {
            return Ok(());
        }
        self.dropped_at = objective;
        self.pool.extend(self.rows.extract_if(.., |row| row.idle >= patience));
        self.simplex.delete_rows(&doomed)
    }
}
