//! The whole report of a folder of 100,000 rows: `cargo bench -p wmscss-analysis`.

use criterion::{Criterion, SamplingMode};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wmscss_results::{PointKind, Results, Row, Timing, write_folder};

const INSTANCES: u64 = 10_000;
const ALGORITHMS: [&str; 5] = ["frederickson-jaja", "sampled", "hkr", "conditional", "best"];

/// Made-up runs that fill the whole area under `2 − f`, so that the figures have most to draw.
fn results() -> Results {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut results = Results::default();
    for instance in 0..INSTANCES {
        let mut row = Row::default();
        row.instance = format!("instance-{instance}");
        row.family = format!("family-{}", instance % 6);
        let (nodes, f) = (random.random_range(10..1000), random.random_range(0.0..0.5));
        (row.nodes, row.arcs) = (Some(nodes), Some(6 * nodes));
        (row.point_kind, row.point_cost) = (Some(PointKind::Other), Some(1.0));
        (row.f, row.bound, row.guarantee) = (Some(f), Some(2.0 - f), Some(2.0 - f));
        for pruned in [false, true] {
            for algorithm in ALGORITHMS {
                let ratio = Some(random.random_range(1.0..2.0 - f));
                (row.algorithm, row.pruned) = (algorithm.to_owned(), pruned);
                (row.id, row.cost, row.ratio) = (results.rows.len().to_string(), ratio, ratio);
                let mut timing = Timing::default();
                (timing.id, timing.seconds) = (row.id.clone(), random.random());
                results.rows.push(row.clone());
                results.timings.push(timing);
            }
        }
    }
    results
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    write_folder(folder.path(), &results()).unwrap();
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("report");
    group.sampling_mode(SamplingMode::Flat).bench_function("100,000 rows", |bencher| {
        bencher.iter(|| {
            let report = wmscss_analysis::report(folder.path()).unwrap();
            assert_eq!(report.figures().len(), 11);
        })
    });
}
