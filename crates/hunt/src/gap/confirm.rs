//! From a point's worst weights to an instance with whole weights and proven values.

use wmscss_graph::{Deadline, Digraph, NodeId, tolerance};
use wmscss_solver::{exact, solve_lp};

use super::reweighted;
use crate::archive::{Find, TIE};
use crate::{Error, Proof, Record};

/// The most nodes of a nesting that branch and cut is asked to prove.
const PROVABLE_NODES: usize = 32;

/// The largest optimum that is tried as the weights' common denominator.
const LARGEST_SCALE: u32 = 1_000_000;

pub(super) fn confirm(find: &Find, nodes: usize) -> Result<Record, Error> {
    let (scale, weights) = whole_multiple(find.graph.weights());
    let mut graph = reweighted(&find.graph, &weights);
    pad(&mut graph, nodes);

    let never = Deadline::never();
    let relaxation = solve_lp(&graph, &never)?;
    let (cost, proof) = match &find.nesting {
        Some(nesting) if nesting.node_count() > PROVABLE_NODES => {
            (graph.cost(&nesting.cheapest(&weights)), Proof::DynamicProgram)
        }
        _ => {
            let solved = exact(&graph, &relaxation, &never)?;
            if !solved.is_optimal() {
                return Err(Error::Unconfirmed("branch and cut proved no optimum".to_owned()));
            }
            (graph.cost(solved.arcs()), Proof::BranchAndCut)
        }
    };
    let (lp, f) = (relaxation.value(), relaxation.point().f());
    let record = Record { graph, lp, f, cost, proof, nesting: find.nesting.clone() };
    // The LP may do better than the point, which only widens the gap.
    if scale.is_some_and(|scale| cost != scale || record.ratio() < find.ratio - TIE) {
        let (found, solved) = (find.ratio, record.ratio());
        return Err(Error::Unconfirmed(format!("its gap is {solved}, and the hunt found {found}")));
    }
    Ok(record)
}

/// The least multiple of the weights that is whole, with its factor; failing that, a rounded one.
fn whole_multiple(weights: &[f64]) -> (Option<f64>, Vec<f64>) {
    let is_whole = |scale: &f64| {
        weights.iter().all(|w| ((w * scale).round() / scale - w).abs() <= tolerance::ENTRY)
    };
    let scale = (1..=LARGEST_SCALE).map(f64::from).find(is_whole);
    (scale, weights.iter().map(|w| (w * scale.unwrap_or(LARGEST_SCALE.into())).round()).collect())
}

/// Adds nodes that change neither the LP optimum nor the optimum.
fn pad(graph: &mut Digraph, nodes: usize) {
    while graph.node_count() < nodes {
        let node = graph.add_node();
        graph.add_arc(NodeId::new(0), node, 0.0);
        graph.add_arc(node, NodeId::new(0), 0.0);
    }
}
