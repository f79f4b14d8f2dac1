//! The randomised rounding of Laekhanukit, Oveis Gharan and Singh.

use wmscss_graph::{Digraph, Point};

use crate::{Algorithm, Answer, Context, Error};

pub(super) struct Sampled;

impl Algorithm for Sampled {
    fn name(&self) -> &str {
        "sampled"
    }

    fn about(&self) -> &str {
        "One seeded draw from each decomposition; within the bound on average only"
    }

    fn run(&self, context: &Context) -> Result<Answer, Error> {
        let seed = mixed(context.seed(), context.graph(), context.point()?);
        Ok(wmscss_rounding::sampled(context.decompositions()?, seed).into())
    }
}

/// The seed hashed with the point's support, by FNV-1a. The files of a sweep share one seed, and
/// would otherwise all be drawn at the same place in their decompositions.
fn mixed(seed: u64, graph: &Digraph, point: &Point) -> u64 {
    let ends = point.support().into_iter().flat_map(|arc| [graph.tail(arc), graph.head(arc)]);
    ends.fold(seed, |hash, node| (hash ^ node.index() as u64).wrapping_mul(0x0100_0000_01B3))
}
