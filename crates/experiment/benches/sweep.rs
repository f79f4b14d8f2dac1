//! A sweep of many small instances, from the config to `runs.csv`, on one thread and on two.

use criterion::{BatchSize, Criterion, Throughput};
use wmscss_experiment::{Config, Options, Sweep};
use wmscss_results::{Status, read_folder};

const INSTANCES: u64 = 500;

fn sweep(threads: usize, folder: tempfile::TempDir) -> tempfile::TempDir {
    let text = format!("[[instances]]\nfamily = 'planar'\nnodes = 20\nrepeats = {INSTANCES}");
    let config = Config::parse(&text, "bench.toml".as_ref()).unwrap();
    let sweep = Sweep::new(config, folder.path()).unwrap();
    let mut options = Options::default();
    options.threads = Some(threads);
    sweep.run(&options, |_| ()).unwrap();
    assert_eq!(sweep.gather().unwrap().stored[&Status::Ok], 3 * INSTANCES);
    folder
}

fn main() {
    let folder = || tempfile::tempdir().unwrap();
    let [one, two] =
        [1, 2].map(|threads| read_folder(sweep(threads, folder()).path()).unwrap().rows);
    assert_eq!(one, two);
    assert!(one.iter().all(|row| (1.0 - 1e-9..=2.0).contains(&row.ratio.unwrap())));

    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("sweep");
    group.throughput(Throughput::Elements(INSTANCES));
    for threads in [1, 2] {
        group.bench_function(format!("threads/{threads}"), |bencher| {
            bencher.iter_batched(folder, |folder| sweep(threads, folder), BatchSize::PerIteration);
        });
    }
    group.finish();
    criterion.final_summary();
}
