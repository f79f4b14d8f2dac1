//! The check of the point, against every cut written out.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::json;

use crate::verify_edited;

#[test]
fn a_point_is_accepted_exactly_if_it_covers_every_cut() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut accepted = 0;
    for _ in 0..3000 {
        // Unions of cycles pass the cuts of single nodes often, so that larger cuts decide.
        let nodes = rng.random_range(2..9_usize);
        let mut arcs = Vec::new();
        for _ in 0..rng.random_range(nodes..3 * nodes) {
            let cycle = [(); 3].map(|()| rng.random_range(0..nodes));
            let sixths = rng.random_range(1..5);
            let kept = if rng.random_bool(0.8) { 3 } else { 1 };
            arcs.extend((0..kept).map(|step| (cycle[step], cycle[(step + 1) % 3], sixths)));
        }
        let feasible = (1..(1 << nodes) - 1).all(|set| {
            let leaving = arcs.iter().filter(|(tail, head, _)| set >> tail & 1 > set >> head & 1);
            leaving.map(|arc| arc.2).sum::<i32>() >= 6
        });
        let sixths = || arcs.iter().map(|arc| arc.2);
        let verdict = verify_edited(&json!({
            "/instance/nodes": Vec::from_iter((0..nodes).map(|node| node.to_string())),
            "/instance/arcs": Vec::from_iter(arcs.iter().map(|&(tail, head, _)| (tail, head, "0"))),
            "/point": {
                "cost": "0",
                "f": format!("{}/6", sixths().min().unwrap()),
                "entries": Vec::from_iter(sixths().map(|value| format!("{value}/6")).enumerate()),
            },
            "/dual": null,
            "/solutions": [],
        }));
        assert_eq!(verdict.is_ok(), feasible, "{arcs:?}: {verdict:?}");
        accepted += usize::from(feasible);
    }
    assert!((500..2500).contains(&accepted), "{accepted}");
}
