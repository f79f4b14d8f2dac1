//! Defines a rounding, runs it in a sweep, and draws it beside the built-in ones.

use std::path::PathBuf;
use std::process::ExitCode;

use wmscss_experiment::{Config, Options, Sweep};
use wmscss_graph::StrongComponents;
use wmscss_pipeline::{Algorithm, Algorithms, Answer, Context, Error};

/// Starts from the support of `x`, and drops each arc that it can, those with the least `x` first.
struct ReverseDelete;

impl Algorithm for ReverseDelete {
    fn name(&self) -> &str {
        "reverse-delete"
    }

    fn run(&self, context: &Context) -> Result<Answer, Error> {
        let (graph, point) = (context.graph(), context.point()?);
        let x = point.values();
        let mut kept: Vec<bool> = x.iter().map(|&value| value > 0.0).collect();
        let mut arcs = point.support();
        arcs.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
        for &arc in &arcs {
            context.deadline().check()?;
            let rest = StrongComponents::of_arcs(graph, |other| other != arc && kept[other]);
            kept[arc] = rest.count() > 1;
        }
        arcs.retain(|&arc| kept[arc]);
        Ok(arcs.into())
    }
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let mut algorithms = Algorithms::builtin();
    algorithms.register(ReverseDelete)?;

    let config = Config::parse(include_str!("../sweep.toml"), "own-rounding.toml".as_ref())?;
    let folder = std::env::args_os().nth(1).map_or_else(|| config.result_folder(), PathBuf::from);
    let sweep = Sweep::new(config, &folder)?.with_algorithms(algorithms);
    sweep.run(&Options::default(), |_| ())?;
    let progress = sweep.gather()?;

    let report = wmscss_analysis::report(&folder)?;
    println!("{}See {}", report.summary(), report.page().display());
    Ok(if progress.failed() == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
