use wmscss_generator::{Nesting, Stream, gap_optimum};
use wmscss_graph::Deadline;

use crate::{brute_force, spec};

#[test]
fn the_cheapest_subgraph_equals_brute_force() {
    let (mut stream, mut tried) = (Stream::new(1), 0);
    while tried < 300 {
        let inside: String =
            (0..=stream.index(7)).map(|_| ['(', ')', '.'][stream.index(3)]).collect();
        let Ok(nesting) = format!("({inside})").parse::<Nesting>() else { continue };
        let weights: Vec<f64> = (0..nesting.arc_count()).map(|_| stream.below(6) as f64).collect();
        let (graph, arcs) = (nesting.graph(&weights), nesting.cheapest(&weights));
        assert!(graph.subgraph(&arcs).is_strongly_connected(), "{nesting} {weights:?}");
        assert_eq!(graph.cost(&arcs), brute_force(&graph), "{nesting} {weights:?}");
        tried += 1;
    }
}

#[test]
fn the_gap_family_is_a_nesting() {
    let nesting: Nesting = "((...)(...)(...))".parse().unwrap();
    let step_weights = [3.0, 1.0, 1.0, 1.0, 1.0].repeat(3).into_iter().chain([3.0]);
    let weights: Vec<f64> = step_weights.flat_map(|weight| [weight; 2]).collect();
    let cost = nesting.graph(&weights).cost(&nesting.cheapest(&weights));
    assert_eq!(cost, gap_optimum(2, 3, &Deadline::never()).unwrap().optimum());
}

#[test]
fn the_nested_family_has_the_gap_that_it_claims() {
    for depth in 1..=12 {
        let built = spec(&format!("nested depth={depth}")).generate(0);
        assert_eq!(built.graph.node_count(), (6 << depth) - 4);
        assert_eq!(built.planted.unwrap().cost(&built.graph), f64::from((4 * depth + 2) << depth));
        assert_eq!(built.optimum, Some(f64::from((6 * depth + 2) << depth)));
    }
}

#[test]
fn malformed_text_is_refused_with_its_place() {
    for (text, place) in [("", 1), ("()", 3), ("(.", 3), (".(.)", 1), ("(é)", 2), ("()()()", 5)] {
        let error = text.parse::<Nesting>().unwrap_err().to_string();
        assert!(error.ends_with(&format!("symbol {place}")), "{text}: {error}");
    }
}
