use wmscss_graph::{ArcId, Digraph, Dominators, StrongComponents, strong_bridges};

use crate::{DIRECTIONS, is_arborescence, random_graphs, reached};

#[test]
fn strong_components_are_the_classes_of_mutual_reachability() {
    for (graph, _) in random_graphs(1000, 20) {
        let components = StrongComponents::of(&graph);
        let view = graph.view(DIRECTIONS[0]);
        let reach: Vec<_> = graph.nodes().map(|node| reached(view, node, |_| true)).collect();
        for (u, v) in graph.nodes().flat_map(|u| graph.nodes().map(move |v| (u, v))) {
            let (from, to) = (components.component(u), components.component(v));
            assert_eq!(from == to, reach[u][v] && reach[v][u]);
            assert!(from >= to || !reach[u][v]);
        }
        match components.missing_path() {
            Some((from, to)) => assert!(!reach[from][to]),
            None => assert!(!reach.concat().contains(&false)),
        }
    }
}

#[test]
fn strong_bridges_are_the_arcs_whose_removal_disconnects() {
    for (graph, _) in random_graphs(2000, 25) {
        let disconnects =
            |&gone: &ArcId| StrongComponents::of_arcs(&graph, |a| a != gone).count() > 1;
        assert_eq!(strong_bridges(&graph), graph.arcs().filter(disconnects).collect::<Vec<_>>());
    }
}

#[test]
fn dominators_are_the_nodes_whose_removal_hides_another() {
    for (graph, root) in random_graphs(1000, 25) {
        for view in DIRECTIONS.map(|direction| graph.view(direction)) {
            let Ok(dominators) = Dominators::of(view, root) else {
                assert!(reached(view, root, |_| true).contains(&false));
                continue;
            };
            for gone in graph.nodes() {
                let still = reached(view, root, |arc| view.tail(arc) != gone);
                for node in graph.nodes() {
                    let above = |&node: &_| dominators.immediate(node);
                    let mut chain = std::iter::successors(above(&node), above);
                    assert_eq!(chain.any(|dominator| dominator == gone), !still[node]);
                }
            }
        }
    }
}

#[test]
fn divergent_arborescences_share_only_bridges() {
    for (graph, root) in random_graphs(6000, 60).step_by(2) {
        for view in DIRECTIONS.map(|direction| graph.view(direction)) {
            let [first, second] = Dominators::of(view, root).unwrap().divergent_arborescences();
            assert!(is_arborescence(view, root, &first) && is_arborescence(view, root, &second));
            for &shared in first.iter().filter(|arc| second.contains(arc)) {
                assert!(reached(view, root, |arc| arc != shared).contains(&false));
            }
        }
    }
}

#[test]
fn a_long_cycle_needs_no_deep_stack() {
    let nodes = 300_000;
    let graph = Digraph::from_arcs(nodes, (0..nodes).map(|node| (node, (node + 1) % nodes, 1.0)));
    assert!(graph.is_strongly_connected());
    assert_eq!(strong_bridges(&graph).len(), nodes);
}
