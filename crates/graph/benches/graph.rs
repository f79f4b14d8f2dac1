//! The cheapest arborescence and the minimum cut. Equal throughput at two sizes is linear growth.

mod common;

use std::time::Duration;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput};

use self::common::{INSTANCES, PROBLEMS};

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for instance in &INSTANCES {
        let graph = instance.graph();
        for problem in &PROBLEMS {
            let mut group = criterion.benchmark_group(problem.name);
            group.throughput(Throughput::Elements(graph.arc_count() as u64));
            group.bench_function(BenchmarkId::new(instance.kind, graph.arc_count()), |bencher| {
                // A fresh copy, so that building the adjacency lists is timed.
                bencher.iter_batched_ref(
                    || graph.clone(),
                    |graph| assert_eq!((problem.solve)(graph), (problem.answer)(instance)),
                    BatchSize::PerIteration,
                );
            });
        }
    }
    criterion.final_summary();
}
