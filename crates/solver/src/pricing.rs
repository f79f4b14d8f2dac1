//! The LP optimum over all arcs, from an LP that holds only a core of them.

use wmscss_graph::{ArcId, Deadline, Digraph, Direction, NodeId, tolerance};
use wmscss_rounding::frederickson_jaja;

use crate::cut::{Cut, CutScanner};
use crate::cut_lp::CutLp;
use crate::edge_cover::EdgeCover;
use crate::simplex::{Outcome, Status};
use crate::{Error, knob, scramble};

/// A basic optimal point of the cut LP, with a dual solution that proves it optimal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Optimum {
    pub(crate) x: Vec<f64>,
    /// The cuts with a positive multiplier.
    pub(crate) dual: Vec<(Cut, f64)>,
    /// Each arc's weight less the multipliers of its cuts.
    pub(crate) reduced_costs: Vec<f64>,
    /// What the dual solution proves, whatever the simplex's tolerances let through.
    pub(crate) bound: f64,
    /// The simplex's work.
    pub(crate) work: u64,
}

/// Solves the cut LP of a strongly connected digraph. Arcs of weight 0 get the value 1.
pub(crate) fn optimise(graph: &Digraph, deadline: &Deadline) -> Result<Optimum, Error> {
    let mut eps = knob("EPS", 1e-5);
    let shaken = |arc: ArcId, eps: f64| 1.0 - eps * (scramble(1, arc.index()) >> 11) as f64 / (1u64 << 53) as f64;
    let (feasible, cover) = rayon::join(|| crate::timed(2, || frederickson_jaja(graph, NodeId::new(0))), || {
        let costs: Vec<f64> = graph.arcs().map(|arc| graph.weight(arc) * shaken(arc, eps)).collect();
        EdgeCover::of(graph, &costs, deadline)
    });
    let (feasible, cover) = (feasible?, cover?);
    let ceiling = graph.cost(&feasible);
    if ceiling == 0.0 {
        let x = graph.weights().iter().map(|&weight| f64::from(weight == 0.0)).collect();
        return Ok(Optimum { x, reduced_costs: graph.weights().to_vec(), ..Optimum::default() });
    }
    // The baseline is within twice the optimum, so this makes the average useful arc cost about 1.
    let unit = ceiling / graph.node_count() as f64;
    let true_cost = |arc: ArcId| scaled(graph.weight(arc), ceiling, unit);
    let column = |arc: ArcId, eps: f64| {
        (graph.tail(arc).index(), graph.head(arc).index(), true_cost(arc) * shaken(arc, eps))
    };
    let mut core = first_core(graph, &feasible, &cover, unit);
    let mut lp = CutLp::new(Digraph::from_arcs(graph.node_count(), core.iter().map(|&arc| column(arc, eps))), &cover, &core)?;
    lp.separate(deadline)?;
    let mut in_core = vec![false; graph.arc_count()];
    core.iter().for_each(|&arc| in_core[arc] = true);
    if knob("PRE", 0.0) > 0.0 { lp.simplex.set("presolve", "on")?; }
    let mut round = 0;
    let thr = knob("THR", 10.0);
    loop {
        if lp.solve(deadline)? != Outcome::Optimal {
            return Err(Error::Numerical("a feasible LP was called infeasible".to_owned()));
        }
        round += 1;
        lp.simplex.set("simplex_strategy", 1)?;
        let early = round >= knob("EARLY", 1.0) as usize && core.len() < graph.arc_count();
        let priced = early.then(|| crate::timed(3, || price(graph, &lp, unit)));
        let cut = lp.separate(deadline)?;
        if cut && !early {
            continue;
        }
        let mut optimum = priced.unwrap_or_else(|| price(graph, &lp, unit));
        let mut entering: Vec<ArcId> = graph
            .arcs()
            .filter(|&arc| {
                !in_core[arc] && optimum.reduced_costs[arc] < -unit * (tolerance::COST / 10.0 + eps * thr)
            })
            .collect();
        if knob("V", 0.0) > 0.0 {
            eprintln!("priced {} iters {} {}", entering.len(), lp.simplex.iterations, crate::times());
        }
        if entering.is_empty() && cut { continue; }
        if !cut && knob("PRIMAL", 0.0) > 0.0 { lp.simplex.set("simplex_strategy", 4)?; }
        if entering.is_empty() && eps > 0.0 {
            eps = 0.0;
            lp.simplex.set_costs(&core.iter().map(|&arc| true_cost(arc)).collect::<Vec<_>>())?;
            continue;
        }
        if entering.is_empty() {
            core.iter().zip(&lp.x).for_each(|(&arc, &value)| optimum.x[arc] = value);
            return confirmed(graph, optimum);
        }
        entering.sort_by(|&a, &b| {
            optimum.reduced_costs[a]
                .total_cmp(&optimum.reduced_costs[b])
                .then_with(|| scramble(0, a.index()).cmp(&scramble(0, b.index())))
        });
        entering.truncate(graph.node_count());
        lp.add_arcs(&entering.iter().map(|&arc| column(arc, eps)).collect::<Vec<_>>())?;
        entering.iter().for_each(|&arc| in_core[arc] = true);
        core.extend(entering);
    }
}

/// A weight in the simplex's units. An arc dearer than a whole solution is never used, so its cost
/// can be capped; a positive weight stays positive, since 0 means bought.
pub(crate) fn scaled(weight: f64, ceiling: f64, unit: f64) -> f64 {
    if weight == 0.0 { 0.0 } else { (weight.min(4.0 * ceiling) / unit).max(f64::MIN_POSITIVE) }
}

/// A feasible subgraph, the free arcs, and the cheapest few arcs into and out of each node.
fn first_core(graph: &Digraph, feasible: &[ArcId], cover: &EdgeCover, unit: f64) -> Vec<ArcId> {
    let mut chosen = cheapest_at_each_node(graph, &cover.reduced_costs, knob("CORE", 4.0) as usize);
    let tau = knob("TAU", 1.0) * unit;
    graph.arcs().for_each(|arc| chosen[arc] &= cover.reduced_costs[arc] <= tau);
    feasible.iter().for_each(|&arc| chosen[arc] = true);
    graph.arcs().filter(|&arc| chosen[arc] || !matches!(cover.column(arc), Status::Lower)).collect()
}

/// Marks the `degree` arcs with the lowest `costs` into each node, and out of it.
pub(crate) fn cheapest_at_each_node(graph: &Digraph, costs: &[f64], degree: usize) -> Vec<bool> {
    let mut chosen = vec![false; graph.arc_count()];
    let mut arcs = Vec::new();
    for view in [graph.view(Direction::Out), graph.view(Direction::In)] {
        for node in graph.nodes() {
            arcs.clear();
            // Ties are broken at random: by position, all nodes would choose the same few neighbours.
            arcs.extend(view.out_arcs(node).iter().map(|&arc| {
                ((costs[arc].max(0.0) + 0.0).to_bits(), scramble(0, arc.index()) as u32, arc)
            }));
            if arcs.len() > degree {
                arcs.select_nth_unstable(degree);
            }
            arcs.iter().take(degree).for_each(|&(.., arc)| chosen[arc] = true);
        }
    }
    chosen
}

/// The dual side of the LP's last solve, extended to all arcs of `graph`.
fn price(graph: &Digraph, lp: &CutLp, unit: f64) -> Optimum {
    let multipliers = lp.rows.iter().zip(&lp.simplex.duals).filter(|&(_, &y)| y > 0.0);
    let dual: Vec<(Cut, f64)> =
        multipliers.filter_map(|(row, y)| Some((row.cut.clone()?, y * unit))).collect();
    let mut reduced_costs = graph.weights().to_vec();
    let mut scanner = CutScanner::new(graph.node_count());
    for (cut, y) in &dual {
        scanner.for_each_arc(graph, cut, |arc| reduced_costs[arc] -= y);
    }
    let bound = dual.iter().map(|(_, y)| y).sum::<f64>()
        + reduced_costs.iter().map(|cost| cost.min(0.0)).sum::<f64>();
    Optimum { x: vec![0.0; graph.arc_count()], dual, reduced_costs, bound, work: lp.simplex.work }
}

/// The optimum, if its point and its dual solution have the same value.
fn confirmed(graph: &Digraph, optimum: Optimum) -> Result<Optimum, Error> {
    let value: f64 = optimum.x.iter().zip(graph.weights()).map(|(x, weight)| x * weight).sum();
    if (value - optimum.bound).abs() <= tolerance::COST * value {
        Ok(optimum)
    } else {
        Err(Error::Numerical(format!(
            "the point costs {value}, but its dual proves only {}",
            optimum.bound
        )))
    }
}
