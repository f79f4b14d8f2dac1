//! The strongest heuristic.

use wmscss_graph::{ArcId, Deadline};

use crate::{Algorithm, Answer, Context, Error, Guarantee, Needs};

pub(super) struct Best;

impl Algorithm for Best {
    fn name(&self) -> &str {
        "best"
    }

    fn about(&self) -> &str {
        "The strongest heuristic; never worse than conditional"
    }

    fn needs(&self) -> Needs {
        Needs::Lp
    }

    fn guarantee(&self) -> Guarantee {
        Guarantee::RoundingBound
    }

    fn run(&self, context: &Context) -> Result<Answer, Error> {
        match search(context) {
            Ok(arcs) => Ok(Answer::from(arcs).cut_short(context.deadline().check().err())),
            Err(Error::Stopped(why)) => {
                Ok(Answer::from(quick_answer(context)?).cut_short(Some(why)))
            }
            Err(error) => Err(error),
        }
    }
}

fn search(context: &Context) -> Result<Vec<ArcId>, Error> {
    let (relaxation, point) = (context.relaxation()?, context.point()?);
    Ok(wmscss_solver::best(context.graph(), relaxation, point, context.root(), context.deadline())?)
}

/// What can be had after the deadline: `conditional`, or without a point the baseline, pruned.
fn quick_answer(context: &Context) -> Result<Vec<ArcId>, Error> {
    let (graph, root) = (context.graph(), context.root());
    let arcs = match context.point() {
        Ok(point) => wmscss_rounding::conditional(graph, point, root)?,
        Err(_) => wmscss_rounding::frederickson_jaja(graph, root)?,
    };
    Ok(wmscss_rounding::prune(graph, &arcs, &Deadline::never())?)
}
