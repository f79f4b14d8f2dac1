use wmscss_generator::gap_optimum;
use wmscss_graph::Deadline;

use crate::{brute_force, spec};

#[test]
fn members_have_their_known_sizes_and_optima() {
    for (depth, columns, nodes, lp, optimum) in [
        (2, 2, 9, 12.0, 14.0),
        (2, 3, 16, 24.0, 30.0),
        (3, 3, 52, 108.0, 141.0),
        (3, 4, 105, 240.0, 304.0),
        (3, 6, 301, 756.0, 972.0),
        (4, 3, 160, 432.0, 579.0),
        (5, 5, 4686, 18750.0, 25590.0),
    ] {
        let known = gap_optimum(depth, columns, &Deadline::never()).unwrap();
        assert_eq!((known.nodes(), known.arcs()), (nodes as f64, 2.0 * nodes as f64));
        assert_eq!((known.lp(), known.optimum(), known.gap()), (lp, optimum, optimum / lp));
        assert_eq!(known.optimum_digits(), optimum.to_string());

        let built = spec(&format!("gap depth={depth} columns={columns}")).generate(0);
        assert_eq!((built.graph.node_count(), built.graph.arc_count()), (nodes, 2 * nodes));
        assert_eq!(built.planted.unwrap().cost(&built.graph), lp);
        assert_eq!(built.optimum, Some(optimum));
    }
}

#[test]
fn the_gap_climbs_towards_three_halves() {
    assert_eq!(format!("{:.4}", gap_optimum(10, 101, &Deadline::never()).unwrap().gap()), "1.4462");
    let deep = gap_optimum(100, 101, &Deadline::never()).unwrap();
    assert_eq!(format!("{:.4}", deep.gap()), "1.4903");
    assert_eq!(deep.lp_digits().len(), 203);
}

#[test]
fn the_dynamic_program_equals_brute_force() {
    for (depth, columns) in [(1, 1), (1, 2), (1, 5), (2, 1), (2, 2), (4, 1)] {
        let built = spec(&format!("gap depth={depth} columns={columns}")).generate(0);
        assert_eq!(built.optimum, Some(brute_force(&built.graph)), "({depth}, {columns})");
    }
}

#[test]
fn members_beyond_the_limits_are_refused() {
    for (depth, columns) in [(0, 3), (3, 0), (usize::MAX, 3), (3, usize::MAX), (200, 201)] {
        assert!(gap_optimum(depth, columns, &Deadline::never()).is_err(), "({depth}, {columns})");
    }
}
