//! Reading a million arcs from memory, and ten million to show that the time is linear.

use std::fmt::Write;
use std::path::Path;

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use wmscss_formats::{ReadOptions, read_graph_from};

/// A file's name, its nodes and arcs, its header, and what it writes around `tail`, `head` and the
/// weight.
const CASES: [(&str, usize, usize, &str, [&str; 4]); 6] = [
    ("dense.csv", 1000, 1_000_000, "from,to,weight", ["", ",", ",", ""]),
    ("decimals.csv", 100_000, 1_000_000, "from,to,weight", ["", ",", ",", ".25"]),
    ("names.csv", 100_000, 1_000_000, "from,to,weight", ["node ", ",node ", ",", ""]),
    ("excel.csv", 100_000, 1_000_000, "from;to;weight", ["", ";", ";", ",25\r"]),
    ("sparse.gr", 100_000, 1_000_000, "p sp 100000 1000000", ["a ", " ", " ", ""]),
    ("large.csv", 1_000_000, 10_000_000, "from,to,weight", ["", ",", ",", ""]),
];

fn text(nodes: usize, arcs: usize, header: &str, [a, b, c, d]: [&str; 4]) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut text = format!("{header}\n");
    for arc in 0..arcs {
        let tail = arc * nodes / arcs;
        let head = (tail + rng.random_range(1..nodes)) % nodes;
        let weight = rng.random_range(1..1000);
        writeln!(text, "{a}{}{b}{}{c}{weight}{d}", tail + 1, head + 1).unwrap();
    }
    text
}

fn read(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("read");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for (name, nodes, arcs, header, marks) in CASES {
        let mut made = None;
        group.throughput(Throughput::Elements(arcs as u64)).bench_function(name, |bencher| {
            let text = made.get_or_insert_with(|| text(nodes, arcs, header, marks));
            bencher.iter(|| {
                let named =
                    read_graph_from(text.as_bytes(), Path::new(name), &ReadOptions::default());
                assert_eq!(named.unwrap().graph().arc_count(), arcs);
            });
        });
    }
}

criterion_group!(benches, read);
criterion_main!(benches);
