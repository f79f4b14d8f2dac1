//! Branch and cut, with an answer whenever it is stopped.

use wmscss_graph::{Deadline, Direction, cheapest_arborescence};

use crate::{Algorithm, Answer, Context, Error, Needs};

pub(super) struct Exact;

impl Algorithm for Exact {
    fn name(&self) -> &str {
        "exact"
    }

    fn about(&self) -> &str {
        "A proven optimum, or the best subgraph and bound at the time limit"
    }

    fn needs(&self) -> Needs {
        Needs::Lp
    }

    fn run(&self, context: &Context) -> Result<Answer, Error> {
        match branch_and_cut(context) {
            Err(Error::Stopped(why)) => Ok(without_lp(context)?.cut_short(Some(why))),
            outcome => outcome,
        }
    }
}

fn branch_and_cut(context: &Context) -> Result<Answer, Error> {
    let found = wmscss_solver::exact(context.graph(), context.relaxation()?, context.deadline())?;
    let stopped = context.deadline().check().err().filter(|_| !found.is_optimal());
    let answer = Answer::from(found.arcs().to_vec())
        .with_lower_bound(found.lower_bound(), found.is_optimal());
    Ok(answer.cut_short(stopped))
}

/// The pruned baseline. Every solution holds an arborescence of each direction, so the dearer of
/// the two cheapest ones is a lower bound.
fn without_lp(context: &Context) -> Result<Answer, Error> {
    let graph = context.graph();
    let (mut arcs, mut lower_bound) = (Vec::new(), 0.0_f64);
    for direction in [Direction::In, Direction::Out] {
        let tree = cheapest_arborescence(graph.view(direction), context.root(), graph.weights())?;
        lower_bound = lower_bound.max(graph.cost(tree.arcs()));
        arcs.extend(tree.into_arcs());
    }
    arcs.sort_unstable();
    arcs.dedup();
    let arcs = wmscss_rounding::prune(graph, &arcs, &Deadline::never())?;
    Ok(Answer::from(arcs).with_lower_bound(lower_bound, false))
}
