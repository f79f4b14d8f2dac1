//! The generators, through their public interface.

mod families;
mod gap;
mod nestings;
mod specs;

use wmscss_generator::{Error, Spec};
use wmscss_graph::{Digraph, StrongComponents};

/// A spec from text such as `planar nodes=5 skew=0.3`.
fn parse(text: &str) -> Result<Spec, Error> {
    let mut words = text.split(' ');
    Spec::new(words.next().unwrap(), words.map(|word| word.split_once('=').unwrap()))
}

fn spec(text: &str) -> Spec {
    parse(text).unwrap()
}

/// The optimum, by trying every set of arcs.
fn brute_force(graph: &Digraph) -> f64 {
    let subsets = (0_u32..1 << graph.arc_count()).filter(|subset| {
        subset.count_ones() as usize >= graph.node_count()
            && StrongComponents::of_arcs(graph, |arc| subset >> arc.index() & 1 == 1).count() == 1
    });
    let cost = |subset: u32| -> f64 {
        graph.arcs().map(|arc| graph.weight(arc) * f64::from(subset >> arc.index() & 1)).sum()
    };
    subsets.map(cost).fold(f64::INFINITY, f64::min)
}
