//! The problems and graphs of the benchmark and of the comparison with LEMON.

use wmscss_generator::Spec;
use wmscss_graph::{Digraph, Direction, NodeId, cheapest_arborescence, minimum_cut};

pub(crate) struct Problem {
    pub(crate) name: &'static str,
    pub(crate) solve: fn(&Digraph) -> f64,
    pub(crate) answer: fn(&Instance) -> f64,
}

pub(crate) const PROBLEMS: [Problem; 2] = [
    Problem { name: "arborescence", solve: arborescence, answer: |instance| instance.arborescence },
    Problem { name: "cut", solve: cut, answer: |instance| instance.cut },
];

fn arborescence(graph: &Digraph) -> f64 {
    let tree = cheapest_arborescence(graph.view(Direction::Out), NodeId::new(0), graph.weights());
    graph.cost(tree.expect("a family's graphs are strongly connected").arcs())
}

fn cut(graph: &Digraph) -> f64 {
    minimum_cut(graph, graph.weights()).expect("the graph has two nodes").value()
}

/// A seeded graph with its answers, which `scripts/lemon` has LEMON confirm.
pub(crate) struct Instance {
    pub(crate) kind: &'static str,
    nodes: usize,
    arborescence: f64,
    cut: f64,
}

/// Each kind at two sizes, the second with ten times the arcs.
pub(crate) const INSTANCES: [Instance; 8] = [
    Instance { kind: "sparse", nodes: 2_000, arborescence: 372_544.0, cut: 4.0 },
    Instance { kind: "sparse", nodes: 20_000, arborescence: 3_764_160.0, cut: 4.0 },
    Instance { kind: "dense", nodes: 317, arborescence: 1_200.0, cut: 139_813.0 },
    Instance { kind: "dense", nodes: 1_000, arborescence: 1_538.0, cut: 465_748.0 },
    Instance { kind: "planar", nodes: 2_000, arborescence: 1_486_643.0, cut: 791.0 },
    Instance { kind: "planar", nodes: 20_000, arborescence: 14_738_378.0, cut: 452.0 },
    Instance { kind: "cycles", nodes: 2_000, arborescence: 1_999.0, cut: 3.0 },
    Instance { kind: "cycles", nodes: 20_000, arborescence: 19_999.0, cut: 3.0 },
];

impl Instance {
    /// The graph, with its arcs sorted by tail as LEMON's fastest digraph needs them.
    pub(crate) fn graph(&self) -> Digraph {
        let nodes = self.nodes.to_string();
        let (family, parameter) = match self.kind {
            "sparse" => ("random", ("degree", "5")),
            "dense" => ("random", ("degree", nodes.as_str())),
            "planar" => ("planar", ("skew", "0.3")),
            // Every node is a minimum cut, as in an LP's point, so no small bound ends a flow early.
            _ => ("cycles", ("k", "3")),
        };
        let spec = Spec::new(family, [("nodes", nodes.as_str()), parameter]);
        let graph = spec.expect("the parameters are valid").generate(1).graph;
        let by_tail: Vec<_> =
            graph.nodes().flat_map(|node| graph.out_arcs(node)).copied().collect();
        graph.subgraph(&by_tail)
    }
}
