//! The cut LP and the exact solver, at two sizes each. Every answer is checked.
#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use wmscss_generator::Spec;
use wmscss_graph::{Deadline, Digraph};
use wmscss_solver::{DualCut, exact, solve_dual, solve_lp};

fn generated(family: &str, parameters: &[(&str, usize)]) -> Digraph {
    let parameters = parameters.iter().map(|(name, value)| (name.to_string(), value.to_string()));
    Spec::new(family, parameters).unwrap().generate(1).graph
}

fn lp(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("lp");
    group.sample_size(10);
    let never = Deadline::never();
    let sizes = [("planar", 100), ("random", 1000)];
    for (family, nodes) in sizes.into_iter().flat_map(|(name, n)| [(name, n), (name, 10 * n)]) {
        let graph = generated(family, &[("nodes", nodes)]);
        let bound: f64 = solve_dual(&graph, &never).unwrap().iter().map(DualCut::value).sum();
        group.bench_function(format!("{family}/{nodes}"), |bencher| {
            bencher.iter(|| {
                let value = solve_lp(&graph, &never).unwrap().value();
                assert!((value - bound).abs() <= 1e-9 * bound);
            });
        });
    }
}

fn optimum(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("exact");
    group.sample_size(10);
    let never = Deadline::never();
    for (columns, optimum) in [(3, 141.0), (4, 304.0)] {
        let graph = generated("gap", &[("depth", 3), ("columns", columns)]);
        let relaxation = solve_lp(&graph, &never).unwrap();
        group.bench_function(format!("gap/3-{columns}"), |bencher| {
            bencher.iter(|| {
                assert_eq!(exact(&graph, &relaxation, &never).unwrap().lower_bound(), optimum);
            });
        });
    }
}

criterion_group!(benches, lp, optimum);
criterion_main!(benches);
